"""Turns a pattern of stems back into the words of the text.

Functions take `matches`: one row for each use, holding the index of each of the pattern's events.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import offsets_of, ranges
from sqs.text.index import Indices, TextIndex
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
    return _worded(index, matches, np.array([len(matches)]))[0]


def phrases(
    index: TextIndex, patterns: Sequence[Pattern], windows: Sequence[NDArray[np.int32]]
) -> list[str]:
    """The `phrase` of each pattern in its windows. Those of one length share array operations."""
    of_length = defaultdict(list)
    for row, pattern in enumerate(patterns):
        of_length[len(pattern.events)].append(row)
    found: dict[int, str] = {}
    for rows in of_length.values():
        own = [windows[row] for row in rows]
        matches = index.matches_of_each([patterns[row] for row in rows], own)
        found.update(zip(rows, _worded(index, matches, np.array(list(map(len, own)))), strict=True))
    return [found[row] for row in range(len(patterns))]


def _worded(index: TextIndex, matches: Indices, uses: Indices) -> list[str]:
    """For patterns that each have the next so many matches."""
    edges, length = offsets_of(uses), matches.shape[1]
    is_gapless = matches[:, -1] - matches[:, 0] < length
    is_tight = 2 * np.add.reduceat(is_gapless, edges[:-1], dtype=np.int64) >= uses
    is_loose = 2 * np.add.reduceat(np.diff(matches) > 1, edges[:-1], dtype=np.int64) > uses[:, None]
    # A run is quoted between two cuts: at a pattern's ends, and at the gaps that vary.
    is_cut = np.ones((len(uses), length + 1), bool)
    is_cut[:, 1:-1] = False
    for owner, joint in np.argwhere(is_loose & ~is_tight[:, None]).tolist():
        own = matches[edges[owner] : edges[owner + 1], joint : joint + 2]
        is_cut[owner, joint + 1] = _varies(index, own.tolist())
    (owners, starts), lasts = np.nonzero(is_cut[:, :-1]), np.nonzero(is_cut[:, 1:])[1]
    rows, runs = ranges(edges[owners], uses[owners]), np.arange(len(owners)).repeat(uses[owners])
    is_quoted = is_gapless[rows] | ~is_tight[owners[runs]]
    rows, runs = rows[is_quoted], runs[is_quoted]
    quotes = index.quotes(matches[rows, starts[runs]], matches[rows, lasts[runs]])
    texts = [_commonest(quotes[a:b]) for a, b in pairwise(offsets_of(np.bincount(runs)).tolist())]
    return [
        GAP_MARK.join(texts[a:b]) for a, b in pairwise(offsets_of(np.bincount(owners)).tolist())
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


def _varies(index: TextIndex, neighbours: list[list[int]]) -> bool:
    """Whether no one filler stands between most pairs of events."""
    events = index.corpus.events
    fillers = Counter([events[left:right].tobytes() for left, right in neighbours])
    return 2 * max(fillers.values()) <= len(neighbours)
