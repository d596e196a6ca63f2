"""Lists of words, and their events in a corpus: those of users, and those of its languages."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Corpus, InputError, ReadingOptions, SynonymSets, Upload
from preprocessing.decoding import decode
from preprocessing.files import read_bytes
from preprocessing.languages import Language, language_of
from preprocessing.notices import quoted
from preprocessing.ragged import Numbering
from preprocessing.text.events import EventFinder
from preprocessing.text.stop_words import listed_terms


def read_list(file: Path | str | Upload) -> tuple[str, ...]:
    """The lines of a text file in any encoding, trimmed, without the blank ones."""
    name = file.name if isinstance(file, Upload) else str(file)
    try:
        upload = file if isinstance(file, Upload) else Upload(name, read_bytes(Path(file)))
        text = decode(upload, Context(ReadingOptions()))
    except UnreadableError as error:
        raise InputError(f"{name}: {error}") from None
    return tuple(filter(None, map(str.strip, text.split("\n"))))


def synonym_sets(lines: Iterable[str]) -> SynonymSets:
    """Read a set of synonyms from each line, with commas between its members."""
    # A spreadsheet may put quotation marks around the cells, and name its delimiter first.
    rows = (line.replace('"', "") for line in lines if not line.startswith(("sep=", '"sep=')))
    return checked_synonyms(list(listed_terms([row])) for row in rows)


def checked_synonyms(sets: Iterable[Sequence[str]]) -> SynonymSets:
    """Trim the members, and refuse a set of only one, or a member of two sets."""
    found: list[tuple[str, ...]] = []
    heads: dict[str, str] = {}
    for given in sets:
        members = tuple(dict.fromkeys(filter(None, map(str.strip, given))))
        if len(members) == 1:
            raise InputError(
                f"{quoted(members[0])} has no synonym. Put a set on one line, with commas "
                "between its members, as in: staff, employees, team."
            )
        for member in members:
            head = heads.setdefault(member.casefold(), members[0])
            if head.casefold() != members[0].casefold():
                raise InputError(
                    f"{quoted(member)} is a synonym of both {quoted(head)} and "
                    f"{quoted(members[0])}. Join the two sets, or take it out of one."
                )
        found += [members] * bool(members)
    return tuple(found)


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


def languages_of(corpus: Corpus) -> list[Language]:
    """As the rules that read it know them. A token file has none."""
    codes = (corpus.language, *corpus.other_languages)
    return [language_of(code, corpus.options.word_rules) for code in codes if code]


def negation_events(corpus: Corpus) -> frozenset[str]:
    """The events such as "not", "no" and "without"."""
    return _turning_events(corpus, negating=True)


def limiter_events(corpus: Corpus) -> frozenset[str]:
    """The events such as "too" and "hardly"."""
    return _turning_events(corpus, negating=False)


def filler_words(corpus: Corpus) -> frozenset[str]:
    """Words such as "um" and "okay", in lower case, which in speech say nothing."""
    lists = [language.stop_list for language in languages_of(corpus)]
    return frozenset(word for each in lists for word in each.fillers + each.backchannels)


def _turning_events(corpus: Corpus, *, negating: bool) -> frozenset[str]:
    names: list[str] = []
    for language in languages_of(corpus):
        polarity = language.polarity
        for forms in map(str.split, polarity.negations if negating else polarity.limiters):
            names += forms[:1] if corpus.options.stem else forms
        # With stop words kept, a paired word is an event far from its partners too.
        paired = None if corpus.options.keep_stop_words else polarity.paired
        if paired and paired.is_negation == negating:
            names.append(paired.word)
    return frozenset(names).intersection(corpus.alphabet)
