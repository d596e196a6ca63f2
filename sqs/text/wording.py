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

from preprocessing.languages import language_of
from preprocessing.notices import whole_words
from preprocessing.ragged import offsets_of, ranges
from sqs.text.index import Indices, TextIndex
from sqs.text.negation import negating, with_negation
from sqs.text.words.contractions import host_words
from sqs.text.words.left_out import analysed_quotes
from sqs_engine import Pattern

GAP_MARK = " … "

_COMPARED_USES, _QUOTED_USES = 200, 1000
_WORD = re.compile(r"\w+")
_EDGES = " \t\n,;:-–—，、；：،"
_EMPHASIS = re.compile(r"(?<= )_+(?=[^\W_])|(?<=[^\W_])_+(?=[,;:.!?]? )")
_EMPHASIS_AFTER_ELISION = re.compile(r"(?<=\w['’])_+(?=[^\W_])")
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


def without_emphasis(index: TextIndex, text: str) -> str:
    """Without the marks of _italics_, of which a phrase may hold only one."""
    if "_" not in text or index.corpus.language is None:
        return text
    # Elsewhere "l'Henrietta" would be another word than the text has.
    language = language_of(index.corpus.language, index.corpus.options.word_rules)
    elides = language.elides and language.writing.elides_before_marks
    elides &= not index.corpus.other_languages
    return _EMPHASIS.sub("", _EMPHASIS_AFTER_ELISION.sub("", text) if elides else text)


def shortened(text: str, most: int = 300) -> str:
    return text if len(text) <= most else f"{whole_words(text, most)}…"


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
    """The commonest wording, with an ellipsis at each joint that no one filler dominates."""
    return negated_phrase(index, matches) or _worded(index, matches, np.array([len(matches)]))[0]


def negated_phrase(index: TextIndex, matches: Indices, minds_stop_words: bool = True) -> str | None:
    """The wording with the negation that most uses have, if they have one that the events lack."""
    if (longer := with_negation(index, matches)) is None:
        return None
    return _worded(index, longer, np.array([len(longer)]), minds_stop_words)[0]


def each_use(index: TextIndex, matches: Indices) -> list[str]:
    """Word each match by itself."""
    return _worded(index, matches, np.ones(len(matches), np.int64))


def phrases(
    index: TextIndex,
    patterns: Sequence[Pattern],
    windows: Sequence[NDArray[np.int32]],
    minds_stop_words: bool = True,
) -> list[str]:
    """The `phrase` of each pattern in its windows. Those of one length share array operations.

    Unless it `minds_stop_words`, only other events make a joint vary.
    """
    of_length = defaultdict(list)
    for row, pattern in enumerate(patterns):
        of_length[len(pattern.events)].append(row)
    found: dict[int, str] = {}
    for rows in of_length.values():
        own = [windows[row] for row in rows]
        if minds_stop_words:  # Else these are tokens, which stay as earlier releases gave them.
            own = [each[:: 1 + len(each) // _QUOTED_USES] for each in own]
        matches = index.matches_of_each([patterns[row] for row in rows], own)
        uses = np.array(list(map(len, own)))
        worded, edges = _worded(index, matches, uses, minds_stop_words), offsets_of(uses)
        has_one = negating(index, *index.window_places(matches[:, 0], matches[:, -1])) >= 0
        for at in np.flatnonzero(2 * np.add.reduceat(has_one, edges[:-1], dtype=int) > uses):
            negated = negated_phrase(index, matches[edges[at] : edges[at + 1]], minds_stop_words)
            worded[at] = negated or worded[at]
        found.update(zip(rows, worded, strict=True))
    return [found[row] for row in range(len(patterns))]


def _worded(
    index: TextIndex, matches: Indices, uses: Indices, minds_stop_words: bool = True
) -> list[str]:
    """For patterns that each have the next so many matches."""
    edges, length = offsets_of(uses), matches.shape[1]
    is_gapless = matches[:, -1] - matches[:, 0] < length
    is_tight = 2 * np.add.reduceat(is_gapless, edges[:-1], dtype=np.int64) >= uses
    is_loose = 2 * np.add.reduceat(np.diff(matches) > 1, edges[:-1], dtype=np.int64) > uses[:, None]
    is_quoted = is_gapless | ~is_tight.repeat(uses)
    # A run is quoted between two cuts: at a pattern's ends, and at the joints that vary.
    is_cut = np.ones((len(uses), length + 1), bool)
    is_cut[:, 1:-1] = False
    for owner, joint in np.argwhere(is_loose & ~is_tight[:, None]).tolist():
        own = matches[edges[owner] : edges[owner + 1], joint : joint + 2]
        is_cut[owner, joint + 1] = _events_vary(index, own.tolist())

    # Models know the tokens of an earlier release as they were.
    corpus = index.corpus
    is_current = bool(corpus.language) and (minds_stop_words or corpus.options.word_rules > 1)

    def quoted(owners: Indices) -> list[list[Wording]]:
        """For each of these patterns, the commonest wording of each run."""
        (own, starts), lasts = np.nonzero(is_cut[owners, :-1]), np.nonzero(is_cut[owners, 1:])[1]
        sizes = uses[owners[own]]
        rows, runs = ranges(edges[owners[own]], sizes), np.arange(len(own)).repeat(sizes)
        rows, runs = rows[is_quoted[rows]], runs[is_quoted[rows]]
        first = matches[rows, starts[runs]]
        last = matches[rows, lasts[runs]]
        quotes = analysed_quotes(index, first, last) if is_current else index.quotes(first, last)
        hosts = host_words(index, first) if is_current else [""] * len(quotes)
        spans = pairwise(offsets_of(np.bincount(runs)).tolist())
        best = [_commonest_whole(quotes[a:b], hosts[a:b]) for a, b in spans]
        return [best[a:b] for a, b in pairwise(offsets_of(np.bincount(own)).tolist())]

    found = quoted(np.arange(len(uses)))
    # "discharge of these duties" must not stand for 18 uses if it is 2 of them.
    rare = [
        owner
        for owner, (runs, total) in enumerate(zip(found, uses.tolist(), strict=True))
        if any(2 * run.count < total for run in runs)
    ]
    if rare and minds_stop_words:
        for owner in rare:
            own = matches[edges[owner] : edges[owner + 1]]
            is_cut[owner, 1:-1] |= _words_vary(index, own[:: 1 + len(own) // _COMPARED_USES])
        for owner, runs in zip(rare, quoted(np.array(rare)), strict=True):
            found[owner] = runs
    texts = [
        [without_emphasis(index, run.text) if is_current else run.text for run in runs]
        for runs in found
    ]
    if minds_stop_words and corpus.language and corpus.options.unit != "sentence":
        # A gap that holds the end of a sentence shows it, or a search would stop there.
        sentences = index.sentence_places.searchsorted(index.event_places[matches], "right")
        crossings = np.add.reduceat(np.diff(sentences) > 0, edges[:-1], dtype=np.int64)
        for owner, joint in np.argwhere(is_cut[:, 1:-1] & (2 * crossings > uses[:, None])).tolist():
            run = np.count_nonzero(is_cut[owner, 1 : joint + 1])
            texts[owner][run] = texts[owner][run].removesuffix(".") + "."
    return [GAP_MARK.join(runs) for runs in texts]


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
        after, before = (_commonest(index.quotes(side, side)).text for side in (left, right))
        found.append(Gap(after, before, fillers))
    return found


def _commonest_whole(texts: list[str], hosts: list[str]) -> Wording:
    """A search for "not working" finds every contraction, but one for "doesn't work" only that.
    So a contraction is chosen only if it is most of the uses, or if all are contractions."""
    if not any(hosts):
        return _commonest(texts)
    best = _commonest([host + text for host, text in zip(hosts, texts, strict=True)])
    if 2 * best.count > len(texts) or all(hosts):
        return best
    return _commonest([text for host, text in zip(hosts, texts, strict=True) if not host])


def _commonest(texts: Sequence[str]) -> Wording:
    """Where one spelling is most of the texts, its variants are not counted."""
    text, count = texts[0], texts.count(texts[0])
    if 2 * count <= len(texts):
        text, count = Counter(texts).most_common(1)[0]
    return Wording(one_line(text), count, 0) if 2 * count > len(texts) else count_wordings(texts)[0]


def _events_vary(index: TextIndex, neighbours: list[list[int]]) -> bool:
    """Whether no one filler stands between most pairs of events."""
    events = index.corpus.events
    fillers = Counter([events[left:right].tobytes() for left, right in neighbours])
    return 2 * max(fillers.values()) <= len(neighbours)


def _words_vary(index: TextIndex, matches: Indices) -> NDArray[np.bool_]:
    """For each joint, whether no one run of words, or none at all, fills half of its uses."""
    texts = index.between(matches[:, :-1].T.ravel(), matches[:, 1:].T.ravel())
    fillers = [tuple(_WORD.findall(fold(text))) for text in texts]
    uses = len(matches)
    joints = (Counter(fillers[at : at + uses]) for at in range(0, len(fillers), uses))
    return np.array([2 * max(joint.values()) < uses for joint in joints])
