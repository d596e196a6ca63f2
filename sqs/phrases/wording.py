"""Turns a pattern of stems back into the words of the text.

Functions take `matches`: one row for each use, holding the index of each of the pattern's events.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of
from sqs.text_index import Indices, TextIndex
from sqs_engine import Pattern

GAP_MARK = " … "

_EDGES = " \t\n,;:-–—，、；：،"
_UNSPACED = "\u0e00-\u0eff\u3000-\u30ff\u3400-\u9fff\uff00-\uffef"
_UNSPACED_LINE_END = re.compile(rf"(?<=[{_UNSPACED}])\s*\n\s*(?=[{_UNSPACED}])")
_HYPHEN_LINE_END = re.compile(r"(?<=\w-)[ \t\r]*\n\s*")
_SOFT_HYPHEN = re.compile("\u00ad(?:[ \t\r]*\n\\s*)?")


@dataclass(frozen=True)
class Wording:
    text: str
    count: int
    first_use: int
    """The position of its first use among the texts that were counted."""


@dataclass(frozen=True)
class Gap:
    """What stands between two neighbouring events of a pattern, where other events do."""

    after: str
    before: str
    fillers: list[Wording]


def one_line(text: str) -> str:
    """Undo line wrapping, without putting spaces into scripts that use none."""
    if "\u00ad" in text or ("\n" in text and ("-" in text or not text.isascii())):
        for line_end in (_SOFT_HYPHEN, _HYPHEN_LINE_END, _UNSPACED_LINE_END):
            text = line_end.sub("", text)
    return " ".join(text.split())


def shortened(text: str, most: int = 300) -> str:
    return text if len(text) <= most else f"{text[:most]}…"


def fold(text: str) -> str:
    """The form in which texts are compared."""
    return text.casefold().replace("’", "'")


def count_wordings(texts: Sequence[str]) -> list[Wording]:
    """Commonest first. Texts that differ only in case count as one, in its commonest form."""
    first_uses = dict(zip(reversed(texts), range(len(texts) - 1, -1, -1), strict=True))
    spellings: dict[str, dict[str, int]] = {}
    group_first_uses: dict[str, int] = {}
    for text, count in Counter(texts).items():
        line = one_line(text)
        group = spellings.setdefault(fold(line), {})
        group[line] = group.get(line, 0) + count
        group_first_uses.setdefault(fold(line), first_uses[text])
    wordings = [
        Wording(max(group, key=group.__getitem__), sum(group.values()), group_first_uses[key])
        for key, group in spellings.items()
    ]
    return sorted(wordings, key=lambda wording: -wording.count)


def phrase(index: TextIndex, matches: Indices) -> str:
    """The commonest wording, with an ellipsis at each gap that no one filler dominates."""
    gapless = matches[:, -1] - matches[:, 0] < matches.shape[1]
    if 2 * np.count_nonzero(gapless) >= len(matches):
        return _commonest(index.quotes(matches[gapless, 0], matches[gapless, -1]))
    cuts = [joint for joint in range(1, matches.shape[1]) if _varies(index, matches, joint)]
    runs = [
        _commonest(index.quotes(matches[:, start], matches[:, stop - 1]))
        for start, stop in zip([0, *cuts], [*cuts, matches.shape[1]], strict=True)
    ]
    return GAP_MARK.join(runs)


def phrases(
    index: TextIndex, patterns: Sequence[Pattern], windows: Sequence[NDArray[np.int32]]
) -> list[str]:
    """The `phrase` of each pattern in its windows, with the array operations done once for all."""
    uses = np.array(list(map(len, windows)), np.int64)
    lengths = np.array([len(pattern.events) for pattern in patterns], np.int64)
    first, last = index.bounds(np.concatenate(windows))
    gapless = last - first < lengths.repeat(uses)
    quotes = index.quotes(first[gapless], last[gapless])
    edges = offsets_of(gapless.view(np.int8))[offsets_of(uses)].tolist()
    return [
        _commonest(quotes[start:stop])
        if 2 * (stop - start) >= len(own)
        else phrase(index, index.matches(pattern, own))
        for pattern, own, (start, stop) in zip(patterns, windows, pairwise(edges), strict=True)
    ]


def gaps(index: TextIndex, matches: Indices) -> list[Gap]:
    found = []
    for joint in (np.flatnonzero((np.diff(matches) > 1).any(axis=0)) + 1).tolist():
        left, right = matches[:, joint - 1], matches[:, joint]
        uses = np.flatnonzero(right - left > 1)
        texts = [text.strip(_EDGES) or text for text in index.between(left[uses], right[uses])]
        fillers = [
            Wording(filler.text, filler.count, int(uses[filler.first_use]))
            for filler in count_wordings(texts)
        ]
        after, before = (_commonest(index.quotes(side, side)) for side in (left, right))
        found.append(Gap(after, before, fillers))
    return found


def _commonest(texts: Sequence[str]) -> str:
    if 2 * texts.count(texts[0]) > len(texts):
        return one_line(texts[0])
    text, count = Counter(texts).most_common(1)[0]
    return one_line(text) if 2 * count > len(texts) else count_wordings(texts)[0].text


def _varies(index: TextIndex, matches: Indices, joint: int) -> bool:
    left, right = matches[:, joint - 1], matches[:, joint]
    if 2 * np.count_nonzero(right - left == 1) >= len(matches):
        return False
    spans: Iterable[tuple[int, int]] = zip(left.tolist(), right.tolist(), strict=True)
    fillers = Counter(index.corpus.events[start:stop].tobytes() for start, stop in spans)
    return 2 * max(fillers.values()) <= len(matches)
