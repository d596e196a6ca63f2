"""Lists that users supply beside a corpus: stop words and candidate phrases."""

from collections.abc import Iterable
from pathlib import Path

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Corpus, InputError, ReadingOptions, Upload
from preprocessing.decoding import decode
from preprocessing.files import read_bytes
from preprocessing.ragged import Numbering
from preprocessing.text.events import EventFinder


def read_list(file: Path | str | Upload) -> tuple[str, ...]:
    """The lines of a text file in any encoding, trimmed, without the blank ones."""
    name = file.name if isinstance(file, Upload) else str(file)
    try:
        upload = file if isinstance(file, Upload) else Upload(name, read_bytes(Path(file)))
        text = decode(upload, Context(ReadingOptions()))
    except UnreadableError as error:
        raise InputError(f"{name}: {error}") from None
    return tuple(filter(None, map(str.strip, text.split("\n"))))


def phrase_events(phrases: Iterable[str], corpus: Corpus) -> list[tuple[str, ...]]:
    """Each phrase as the events that it would have in the corpus; empty if it has none.

    A phrase may also be written in events, as `sqs events` prints them.
    """
    if corpus.language is None:
        return [tuple(phrase.split()) for phrase in phrases]
    known, alphabet = set(corpus.alphabet), Numbering()
    languages = (corpus.language, *corpus.other_languages)
    finders = [EventFinder(language, corpus.options, alphabet) for language in languages]

    def events_of(phrase: str) -> tuple[str, ...]:
        readings = [
            tuple(
                alphabet.names[event]
                for window in finder.windows(phrase)
                for event in window.content.events.tolist()
            )
            for finder in finders
        ]
        # Stemming a stem can change it, so a phrase made of known events is taken as it is.
        choices = [tuple(phrase.split()), *readings]
        return next(filter(known.issuperset, choices), readings[0])

    return [events_of(phrase) for phrase in phrases]
