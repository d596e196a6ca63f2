"""Cuts a corpus into clauses, which are the stretches of text that can mention a subject.

A sentence is cut at commas, dashes and conjunctions, wherever both sides say enough to be read
alone: "Friendly staff", "no showers" and "the food was cold."
"""

import sys
from collections.abc import Callable, Collection

import numpy as np
from numpy.typing import NDArray

from preprocessing.languages import Language, language_of
from preprocessing.ragged import run_starts
from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans, part_spans
from sqs.text.words.running import Words, running_words

_FEWEST_CONTENT_WORDS = 2
"""A clause names a thing and says something of it. So "small but clean" stays in one piece."""
_CHARACTER_WEIGHT = 0.6
"""In a script without spaces, each running word is one character of a longer word."""
_MOST_WORDS = 60
"""Speech that was typed without punctuation is still cut into pieces that can be quoted."""
_MOST_SIGNS = 6
"""How many signs, such as a full stop and a closing quote, may join either end of a clause."""

_PAUSES = ",;:–—…|•，；：،؛"
_OPENING_BRACKETS, _CLOSING_BRACKETS = "([（", ")]）"
_LEADING_SIGNS = "([（\"'“‘„«「¿¡$£€#@"
_TRAILING_SIGNS = ")]）\"'”’»」.!?。！？؟।%+€"
_EMOJI_RANGES = ((0x2600, 0x27BF), (0x1F000, 0x1FAFF), (0xFE0F, 0xFE0F), (0x200D, 0x200D))

_CONJUNCTIONS = {
    "cs": ("a", "ale"),
    "da": ("og", "men"),
    "de": ("und", "aber sondern obwohl"),
    "en": ("and", "but although whereas"),
    "es": ("y", "pero aunque"),
    "fi": ("ja", "mutta"),
    "fr": ("et", "mais"),
    "it": ("e", "ma però"),
    "nl": ("en", "maar hoewel"),
    "no": ("og", "men"),
    "pl": ("i", "ale"),
    "pt": ("e", "mas porém"),
    "ru": ("и", "но однако"),
    "sv": ("och", "men"),
    "tr": ("ve", "ama fakat"),
    "zh": ("", "但"),
}
"""For each language, its "and" and its words of contrast. Others are cut at punctuation alone."""

CodePoints = NDArray[np.uint32]


def clauses(index: TextIndex) -> Spans:
    """Return the clauses that hold a content word, in text order. Their names are empty.

    None crosses a sentence, a speaker's turn or anything that reading set aside.
    """
    return index.cached(_find_clauses)


def _find_clauses(index: TextIndex) -> Spans:
    words = running_words(index)
    if not words.is_event.any():
        return Spans([], np.empty(0, np.int64), np.empty(0, np.int64))
    text = code_points(index)
    barriers = _barriers(index)
    must_open = np.diff(words.sentence, prepend=-1) != 0
    must_open |= np.diff(barriers.searchsorted(words.starts, "right"), prepend=-1) != 0

    is_and = _is_among(words, lambda language: _conjunctions(language, 0))
    is_contrast = _is_among(words, lambda language: _conjunctions(language, 1))
    may_open = _possible_cuts(words, text, must_open, is_and, is_contrast)
    opens = _without_fragments(words, must_open, may_open)
    first = np.flatnonzero(opens | _overflows(opens))
    last = np.append(first[1:], len(words)) - 1

    # A conjunction that only links two clauses belongs to neither.
    is_link = (is_and | is_contrast)[first] & ~must_open[first] & (first < last)
    has_content = np.add.reduceat(words.is_event, first, dtype=np.int64) > 0
    is_link &= words.stops[first] < words.starts[np.minimum(first + 1, last)]
    first, last = (first + is_link)[has_content], last[has_content]
    starts, stops = _with_signs(words, text, barriers, first, last)
    return Spans([""] * len(starts), starts, stops)


def code_points(index: TextIndex) -> CodePoints:
    """Return the character at each place."""
    joined = "\n".join([*index.texts, ""])
    return np.frombuffer(joined.encode("utf-32-le", "surrogatepass"), "<u4")


def _barriers(index: TextIndex) -> Indices:
    """Return the sorted places that no clause may cross: the edges of documents, turns, asides."""
    turns = part_spans(index, "turn")
    asides = [
        origin + edge
        for document, origin in zip(
            index.corpus.documents, index.document_places.tolist(), strict=False
        )
        for aside in document.asides
        for edge in aside
    ]
    edges = (index.document_places, turns.starts, turns.stops, np.array(asides, np.int64))
    return np.sort(np.concatenate(edges))


def _conjunctions(language: Language, kind: int) -> list[str]:
    return _CONJUNCTIONS.get(language.code, ("", ""))[kind].split()


def _is_among(words: Words, listed: Callable[[Language], Collection[str]]) -> Flags:
    """Return, for each running word, whether its language lists it."""
    lists = {code: set(listed(language_of(code))) for code in words.languages}
    return np.array([form.text in lists[form.language] for form in words.forms], bool)[words.form]


def _is_sign(text: CodePoints, signs: str) -> Flags:
    is_listed = np.zeros(sys.maxunicode + 1, bool)
    is_listed[[ord(sign) for sign in signs]] = True
    return is_listed[text]


def _possible_cuts(
    words: Words, text: CodePoints, must_open: Flags, is_and: Flags, is_contrast: Flags
) -> Flags:
    """Return, for each running word, whether punctuation or a conjunction lets it open a clause."""

    def count_before(places: Indices) -> Indices:
        return places.searchsorted(words.starts)

    is_pause = _is_sign(text, _PAUSES)
    is_pause[1:-1] |= (text[1:-1] == ord("-")) & (text[:-2] == ord(" ")) & (text[2:] == ord(" "))
    pauses = np.flatnonzero(is_pause)
    # Those inside a word, as in "1,000" and "10:30", are no pauses.
    follows_pause = count_before(pauses) > pauses.searchsorted(np.roll(words.stops, 1))

    def next_is(flags: Flags) -> Flags:
        return np.roll(flags & ~must_open, -1)

    is_negation = _is_among(words, lambda language: " ".join(language.polarity.negations).split())
    is_determiner = _is_among(words, lambda language: language.grammar.determiners)
    opens_statement = ~words.is_event | is_negation
    # The commas of "clean, quiet and spacious" and of "a small, dark room" only part a list.
    is_second_item = np.roll(is_determiner & next_is(words.is_event), 2)
    is_second_item |= np.roll(follows_pause & ~must_open & words.is_event, 1)
    is_list_item = ~opens_statement & (next_is(is_and) | is_second_item)
    # "Friendly and helpful to all" is one remark, but "and the food" starts another.
    may_open = follows_pause & ~is_list_item | is_contrast | is_and & next_is(opens_statement)

    depth = count_before(np.flatnonzero(_is_sign(text, _OPENING_BRACKETS)))
    depth -= count_before(np.flatnonzero(_is_sign(text, _CLOSING_BRACKETS)))
    is_bracketed = depth > depth[must_open][np.cumsum(must_open) - 1]
    return np.asarray(may_open & ~is_bracketed)


def _without_fragments(words: Words, must_open: Flags, may_open: Flags) -> Flags:
    """Return which words open a clause, leaving out the cuts that would leave too little."""
    weights = [
        _CHARACTER_WEIGHT if language_of(form.language).is_unspaced else 1 for form in words.forms
    ]
    # Whole numbers, so that rounding cannot make a text's clauses depend on the texts before it.
    tenths = np.rint(10 * np.array(weights)).astype(np.int64)[words.form] * words.is_event
    content_before = np.append(0, np.cumsum(tenths))
    cuts = np.flatnonzero(must_open | may_open)
    sentence_starts = cuts[must_open[cuts]][np.cumsum(must_open[cuts]) - 1]
    before = content_before[cuts] - content_before[sentence_starts]
    after = np.diff(content_before[cuts], append=content_before[-1])
    opens = must_open.copy()
    opens[cuts[np.minimum(before, after) >= 10 * _FEWEST_CONTENT_WORDS]] = True
    return opens


def _overflows(opens: Flags) -> Flags:
    """Return the words at which overlong clauses are cut into even pieces."""
    first = np.flatnonzero(opens)
    lengths = np.diff(first, append=len(opens))
    offsets = np.arange(len(opens)) - first.repeat(lengths)
    pieces = offsets * (-(-lengths // _MOST_WORDS)).repeat(lengths) // lengths.repeat(lengths)
    is_cut = np.zeros(len(opens), bool)
    is_cut[run_starts(pieces)] = True
    return is_cut


def _with_signs(
    words: Words, text: CodePoints, barriers: Indices, first: Indices, last: Indices
) -> tuple[Indices, Indices]:
    """Return the places of the clauses, with the quotes, stops and emoji that touch their words."""
    starts, stops = words.starts[first], words.stops[last]
    next_words = np.append(words.starts, len(text))[last + 1]
    limits = np.minimum(next_words, barriers[barriers.searchsorted(stops)])
    for _ in range(_MOST_SIGNS):
        following = text.take(stops + 1, mode="clip")
        is_spaced_emoji = (text[stops] == ord(" ")) & _is_emoji(following) & (stops + 1 < limits)
        joins = _is_sign(text[stops], _TRAILING_SIGNS) | _is_emoji(text[stops])
        stops = stops + (joins & (stops < limits)) + 2 * is_spaced_emoji

    previous_words = np.append(0, words.stops)[first]
    limits = np.maximum(previous_words, barriers[barriers.searchsorted(starts, "right") - 1])
    limits = np.maximum(limits, np.append(0, stops[:-1]))
    for _ in range(_MOST_SIGNS):
        starts = starts - (_is_sign(text[starts - 1], _LEADING_SIGNS) & (starts > limits))
    return starts, stops


def _is_emoji(text: CodePoints) -> Flags:
    return np.any([(low <= text) & (text <= high) for low, high in _EMOJI_RANGES], axis=0)
