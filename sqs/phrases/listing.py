"""Which patterns the phrase list holds. The code table also has passages and hyphenated words."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Literal, get_args

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing import Corpus
from sqs.passages import PatternKind, has_length_of_passage, pattern_kinds
from sqs.text.index import TextIndex
from sqs.text.negation import events_near_negations, is_mostly_negated, turning_events
from sqs.text.result import Result
from sqs_engine import Pattern
from sqs_engine.summary import Events

_LONGEST_LIVE_PHRASE = 6
_SAMPLED_USES = 30
_HYPHENS = "-‐‑"
_LETTER = regex.compile(r"\p{LC}")
# Each matches at the start of a use.
_IN_A_NUMBER = regex.compile(r"(?<=(?<![\d.,])\d{1,3}\s)\d{3}\b")
_IN_A_SPACED_WORD = regex.compile(r"(?<=\b\p{Lu}\s)\p{Lu}\s\p{Lu}\b|(?:\p{LC}\s){4}\p{LC}\b")


Shelf = Literal["phrase", "hyphenated", "passage", "negated", "fragment"]


def shelves(result: Result) -> dict[Events, Shelf]:
    """Where each pattern is listed, most bits saved first. A sample's are its archive's."""
    return result.cached(_shelves)


def listed_phrases(result: Result) -> list[Pattern]:
    """Those of the text at hand, in the order of `phrase_ranks`."""
    return result.cached(_listed)["phrase"]


def hyphenated_words(result: Result) -> list[Pattern]:
    """The patterns that are mostly written as one word, as "e-mail" is."""
    return result.cached(_listed)["hyphenated"]


def mostly_negated(result: Result) -> list[Pattern]:
    """The patterns whose count would mislead, as "user friendly" does where a longer pattern has
    taken its many negated occurrences. Those that are nothing but negations are here too."""
    return result.cached(_listed)["negated"]


def phrase_ranks(result: Result) -> dict[Events, int]:
    """Each phrase's place in the list, from 1: the one rank that every view gives."""
    return result.cached(_ranks)


def kind_of(result: Result, pattern: Pattern) -> PatternKind:
    """As the JSON and the CSV give it. A near miss is a phrase."""
    return "passage" if shelves(result).get(pattern.events) == "passage" else "phrase"


def _ranks(result: Result) -> dict[Events, int]:
    listed = (events for events, shelf in shelves(result).items() if shelf == "phrase")
    return {events: rank for rank, events in enumerate(listed, 1)}


def _listed(result: Result) -> dict[Shelf, list[Pattern]]:
    lists: dict[Shelf, list[Pattern]] = {shelf: [] for shelf in get_args(Shelf)}
    for events, shelf in shelves(result).items():
        if events in result.ranks:
            lists[shelf].append(result.patterns[result.ranks[events]])
    return lists


def _shelves(result: Result) -> dict[Events, Shelf]:
    if archive := result.archive:
        return {
            events: _shelf_in_archive(result.corpus, pattern, archive.findings[events].phrase)
            for events, pattern in archive.patterns.items()
        }
    rows = zip(result.patterns, _kinds(result), _are_one_word(result).tolist(), strict=True)
    found: dict[Events, Shelf] = {
        pattern.events: "hyphenated" if is_one_word and kind == "phrase" else kind
        for pattern, kind, is_one_word in rows
    }
    listed = [each for each in result.patterns if found[each.events] != "passage"]
    found |= {each.events: "fragment" for each in listed if _is_fragment(result.index, each)}
    found |= {pattern.events: "negated" for pattern in _mostly_negated(result, listed)}
    # A replay lists a pattern where the result does, or their counts would not meet at its end.
    final = shelves(result.final) if result.final else {}
    return {events: final.get(events, shelf) for events, shelf in found.items()}


def _is_fragment(index: TextIndex, pattern: Pattern) -> bool:
    """Whether most uses lie in what spaces have parted: "50 000 F", or "V E R L A G"."""
    first = str(pattern.events[0])
    if index.corpus.language is None:
        return False
    if len(first) == 3 and first.isdecimal():
        inside = _IN_A_NUMBER
    elif len(first) == 1 and all(_LETTER.fullmatch(str(event)) for event in pattern.events):
        inside = _IN_A_SPACED_WORD
    else:
        return False
    starts, _ = index.bounds(pattern.windows[:: 1 + pattern.usage // _SAMPLED_USES])
    texts = map(index.texts.__getitem__, index.documents_of(starts).tolist())
    found = map(inside.match, texts, index.corpus.start_char[starts].tolist())
    return 2 * sum(map(bool, found)) > len(starts)


def _mostly_negated(result: Result, patterns: Iterable[Pattern]) -> Iterator[Pattern]:
    index = result.index
    if not (turning := turning_events(index)):
        return
    pairs = index.cached(_negated_pairs) if result.finished or result.final else Counter()
    for pattern in patterns:
        if turning.issuperset(pattern.events):
            yield pattern
        # If its own uses are mostly negated, its wording says so. Else others must outnumber them.
        elif 2 * pairs[pattern.events[:2]] > pattern.usage:
            first = index.runs(pattern.events)
            if len(first) == pattern.usage and not pattern.gaps:  # There are no others.
                continue
            uses = index.window_places(*index.bounds(pattern.windows))
            everywhere = index.window_places(first, first + len(pattern.events) - 1)
            if is_mostly_negated(index, *everywhere, pattern.events) and not is_mostly_negated(
                index, *uses, pattern.events
            ):
                yield pattern


def _negated_pairs(index: TextIndex) -> Counter[Events]:
    """How often each two events in a row stand near a negation."""
    first, names = events_near_negations(index), np.array(index.corpus.alphabet, object)
    pairs = (names[index.corpus.events.take(at, mode="clip")] for at in (first, first + 1))
    return Counter(zip(*pairs, strict=True))


def _kinds(result: Result) -> list[PatternKind]:
    if not (
        result.finished or result.final
    ):  # Until the passages are known, only length tells them.
        return [
            "passage" if len(each.events) > _LONGEST_LIVE_PHRASE else "phrase"
            for each in result.patterns
        ]
    if (learned := result.learned) is None:
        return pattern_kinds(result)
    return [kind_of(learned, pattern) for pattern in result.patterns]


def _shelf_in_archive(sample: Corpus, pattern: Pattern, phrase: str) -> Shelf:
    """No process sees all of a pattern's places, so its length, uses and wording have to tell."""
    if has_length_of_passage(sample, len(pattern.events), pattern.usage):
        return "passage"
    is_pair = sample.language is not None and len(pattern.events) == 2
    is_one_word = is_pair and " " not in phrase and any(mark in phrase for mark in _HYPHENS)
    return "hyphenated" if is_one_word else "phrase"


def _are_one_word(result: Result) -> NDArray[np.bool_]:
    index, corpus = result.index, result.corpus
    samples = [each.windows[:: 1 + each.usage // _SAMPLED_USES] for each in result.patterns]
    sizes = np.fromiter(map(len, samples), np.int64)
    first, last = index.bounds(np.concatenate([np.empty((0, 3), np.int32), *samples]))
    joints = corpus.end_char[first]
    tight = np.flatnonzero(corpus.start_char[last] - joints == 1)
    spots = zip(index.documents_of(first[tight]).tolist(), joints[tight].tolist(), strict=True)
    is_joined = [index.texts[document][char] in _HYPHENS for document, char in spots]
    owners = np.repeat(np.arange(len(sizes)), sizes)[tight]
    return 2 * np.bincount(owners, is_joined, len(sizes)) > sizes
