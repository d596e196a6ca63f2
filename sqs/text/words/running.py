"""The running words of a corpus, stop words included, with the place of each."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from preprocessing import Corpus, InputError
from preprocessing.context import Context
from preprocessing.corpus import SynonymSets
from preprocessing.languages import language_of
from preprocessing.ragged import offsets_of, ranges, stable_order
from preprocessing.text.detection import group_by_language
from preprocessing.text.lexicon import Lexicon
from preprocessing.text.sequences import text_corpus, word_options
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans
from sqs.text.words.forms import Form, WordPart, is_joined, parts_of, stem_of

RATE_BASE = 10_000
"""Rates are per so many running words."""


@dataclass(frozen=True, eq=False)
class Words:
    """Arrays have a row for each running word. A *position* counts those rows."""

    forms: list[Form]
    """Sorted, so that those with one prefix stand together."""
    stems: list[Form]
    """The stem of each form."""
    form: NDArray[np.int32]
    starts: Indices
    stops: Indices
    sentence: NDArray[np.int32]
    is_event: NDArray[np.bool_]
    """False for a stop word, and for what the user chose to ignore."""
    continues_word: NDArray[np.bool_]
    """True for the later characters of a word that reading kept whole. It has one row more."""
    word_rules: int
    synonyms: SynonymSets = ()

    def __len__(self) -> int:
        return len(self.form)

    def count_in(self, spans: Spans) -> Indices:
        return self.starts.searchsorted(spans.stops) - self.starts.searchsorted(spans.starts)

    @cached_property
    def languages(self) -> list[str]:
        return sorted({form.language for form in self.forms})

    @cached_property
    def counts(self) -> Indices:
        """How often each form occurs."""
        return np.bincount(self.form, minlength=len(self.forms))

    def spelled(self, form: Form) -> list[int]:
        at = bisect_left(self.forms, form)
        return [at] if self.forms[at : at + 1] == [form] else []

    def starting(self, prefix: Form) -> range:
        beyond = Form(prefix.language, prefix.text + "\U0010ffff")
        return range(bisect_left(self.forms, prefix), bisect_left(self.forms, beyond))

    def inflected(self, form: Form) -> list[int]:
        known = self.spelled(form)
        stem = self.stems[known[0]] if known else stem_of(form, self.word_rules, self.synonyms)
        return self._forms_of_stem.get(stem, [])

    def positions(self, forms: Indices) -> Indices:
        """Where any of the forms stands, in text order."""
        order, offsets = self._postings
        found = order[ranges(offsets[forms], self.counts[forms])]
        return np.sort(found).astype(np.int64)

    @cached_property
    def _forms_of_stem(self) -> dict[Form, list[int]]:
        found: dict[Form, list[int]] = {}
        for number, stem in enumerate(self.stems):
            found.setdefault(stem, []).append(number)
        return found

    @cached_property
    def _postings(self) -> tuple[NDArray[np.int32], Indices]:
        return stable_order(self.form).astype(np.int32), offsets_of(self.counts)


def running_words(index: TextIndex) -> Words:
    """Built on the first call, which reads the text again unless the corpus has its `words`."""
    return index.cached(_build)


def quotes(index: TextIndex, starts: Indices, stops: Indices) -> list[str]:
    """The text between each pair of places."""
    owners = index.documents_at(starts)
    origins = index.document_places[owners]
    spans = zip(
        owners.tolist(), (starts - origins).tolist(), (stops - origins).tolist(), strict=True
    )
    return [index.texts[owner][start:stop] for owner, start, stop in spans]


def _build(index: TextIndex) -> Words:
    corpus = index.corpus
    languages = _languages(corpus)
    every = index if corpus.language is None else TextIndex(_every_word(corpus, languages))
    read, starts = every.corpus, every.event_places
    stops = starts + (read.end_char - read.start_char)
    sentence = np.repeat(np.arange(len(read.offsets) - 1, dtype=np.int32), np.diff(read.offsets))
    written, kind = _kinds(every, languages)

    at = starts.searchsorted(index.event_places).clip(max=len(starts) - 1)
    is_event = np.zeros(len(starts), np.bool_)
    is_event[at] = True
    known = _known_stems(corpus, written, kind[at], starts[at] == index.event_places)

    parts = [parts_of(text) if code else [WordPart(text, 0, len(text))] for code, text in written]
    flat = [(code, p.text) for (code, _), own in zip(written, parts, strict=True) for p in own]
    numbers = {form: number for number, form in enumerate(sorted(set(flat)))}
    forms = list(map(Form._make, numbers))
    word, part, starts, stops = _split(parts, kind, starts, stops)
    form = np.array([numbers[each] for each in flat], np.int32)[part]

    # A part of a longer word is ignored if it is so where it stands alone: "au" in "au-dessus".
    is_whole = np.array([len(own) == 1 for own in parts for _ in own], np.bool_)[part]
    is_event = is_event[word]
    votes = np.bincount(form, is_whole * (2 * is_event.view(np.int8) - 1), len(forms))
    is_event &= is_whole | (votes >= 0)[form]

    joined = np.array([is_joined(text) for _, text in written], np.bool_)
    continues_word = np.zeros(len(word) + 1, np.bool_)
    if joined.any():
        continues_word[1:-1] = (word[1:] == word[:-1]) & joined[kind[word[1:]]]

    rules, synonyms = corpus.options.word_rules, corpus.options.synonyms
    stems = [known.get(each) or stem_of(each, rules, synonyms) for each in forms]
    words = Words(
        forms, stems, form, starts, stops, sentence[word], is_event, continues_word, rules, synonyms
    )
    for language in words.languages:  # So that the first query waits for nothing.
        words.positions(np.array(words.inflected(Form(language, "warm")), np.int64))
        if language:
            Lexicon(language_of(language, rules))
    return words


def _languages(corpus: Corpus) -> dict[str, list[int]]:
    if corpus.other_languages:
        return group_by_language(corpus.documents, Context(corpus.options))
    return {corpus.language or "": list(range(len(corpus.documents)))}


def _every_word(corpus: Corpus, languages: dict[str, list[int]]) -> Corpus:
    """The corpus with each word as an event, unstemmed, and each sentence as a sequence."""
    try:
        # Even unstemmed events hide which of its synonyms a word is, and the words do not.
        context = Context(word_options(corpus.options), with_words=True)
        return corpus.words or text_corpus(corpus.documents, languages, context).words or corpus
    except InputError:  # There is no word, and so no event either.
        return corpus


def _kinds(
    every: TextIndex, languages: dict[str, list[int]]
) -> tuple[list[Form], NDArray[np.int32]]:
    """The distinct words of each language, and the number among them of each event."""
    alphabet, codes = every.corpus.alphabet, list(languages)
    origins = np.zeros(len(every.texts), np.int32)
    for number, members in enumerate(languages.values()):
        origins[members] = number * len(alphabet)
    pairs = origins.repeat(np.diff(every.document_events)) + every.corpus.events
    is_used = np.bincount(pairs) > 0
    used = (divmod(pair, len(alphabet)) for pair in np.flatnonzero(is_used).tolist())
    written = [Form(codes[language], alphabet[event]) for language, event in used]
    return written, (is_used.cumsum(dtype=np.int32) - 1)[pairs]


def _known_stems(
    corpus: Corpus, written: list[Form], kinds: NDArray[np.int32], is_aligned: NDArray[np.bool_]
) -> dict[Form, Form]:
    """The stems that the events give away, since stemming is half the cost of reading."""
    if not corpus.options.stem or corpus.language is None or corpus.other_languages:
        return {}
    events = np.full(len(written), -1)
    events[kinds[is_aligned]] = corpus.events[is_aligned]
    return {
        form: Form(form.language, corpus.alphabet[event])
        for form, event in zip(written, events.tolist(), strict=True)
        if event >= 0 and form.text.isalpha()
    }


def _split(
    parts: list[list[WordPart]], kind: NDArray[np.int32], starts: Indices, stops: Indices
) -> tuple[NDArray[np.int32], Indices, Indices, Indices]:
    """For each part of each word: the word, its number among all parts, and its span."""
    counts = np.array([len(own) for own in parts], np.int64)
    spans = np.array([part[1:] for own in parts for part in own], np.int64).reshape(-1, 2)
    word = np.arange(len(kind), dtype=np.int32).repeat(counts[kind])
    part, starts, stops = offsets_of(counts)[kind[word]], starts[word], stops[word]
    later = np.flatnonzero(word[1:] == word[:-1]) + 1
    part[later] += later - word.searchsorted(word[later])
    # Folding may have lengthened the word.
    origins, ends = starts[later], stops[later]
    stops[later - 1] = np.minimum(origins + spans[part[later] - 1, 1], ends)
    starts[later] = np.minimum(origins + spans[part[later], 0], ends - 1)
    return word, part, starts, stops
