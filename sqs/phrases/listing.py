"""Which patterns the phrase list holds. The code table also has passages and hyphenated words."""

import numpy as np
from numpy.typing import NDArray

from sqs.passages import PatternKind, pattern_kinds
from sqs.text.result import Result
from sqs_engine import Pattern

_LONGEST_LIVE_PHRASE = 6
_SAMPLED_USES = 30
_HYPHENS = "-‐‑"


def listed_kinds(result: Result) -> list[PatternKind]:
    """For each of `result.patterns`."""
    return result.cached(_kinds)


def listed_phrases(result: Result) -> list[Pattern]:
    """Most bits saved first."""
    return result.cached(_listed)[0]


def hyphenated_words(result: Result) -> list[Pattern]:
    """The patterns that are mostly written as one word, as "e-mail" is."""
    return result.cached(_listed)[1]


def _kinds(result: Result) -> list[PatternKind]:
    if not result.finished:  # Until the passages are known, only length tells them.
        return [
            "passage" if len(each.events) > _LONGEST_LIVE_PHRASE else "phrase"
            for each in result.patterns
        ]
    if (learned := result.learned) is None:
        return pattern_kinds(result)
    return [listed_kinds(learned)[learned.ranks[pattern.events]] for pattern in result.patterns]


def _listed(result: Result) -> tuple[list[Pattern], list[Pattern]]:
    lists: tuple[list[Pattern], list[Pattern]] = [], []
    one_words = _are_one_word(result).tolist()
    for pattern, kind, is_one_word in zip(
        result.patterns, listed_kinds(result), one_words, strict=True
    ):
        if kind == "phrase":
            lists[is_one_word].append(pattern)
    return lists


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
