"""Scores the phrases of a span of text, and chooses those that add most to each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from preprocessing.ragged import offsets_of, ranges
from sqs.summary.evidence.words import content_words
from sqs.summary.keywords.candidates import find_candidates
from sqs.text.arrays import Flags, Floats, blocks, leaders, numbered
from sqs.text.index import Indices
from sqs.text.result import Result
from sqs.text.spans import Spans

PATTERN = 1.5
"""The weight of a use that is a pattern's window without gaps."""
LOOSE_LINK = 0.05
"""The weight of a use with "of" or the like inside, unless it lies in such a window."""
WORD_LEFT = 0.85
"""The share of its score that a phrase keeps for each word that it shares with a chosen one."""
CROWDING = 0.6
"""In a large text single words outnumber all phrases, so the nth is divided by n to this power.
Names are counted apart."""
MOST_USES = 0.7
"""A phrase gives way to a longer one that has this share of its uses."""
KNOWN_NAME = 100
"""A name with more uses is given bare, unless a fifth of them have one longer form."""
SHORTLIST = 200
"""So many single words compete, and so many longer phrases; more if more are asked for."""


def best_first(result: Result, within: Spans | None, count: int) -> Iterator[Indices]:
    """Yield the uses of one phrase after another, as rows of the candidates."""
    words, table = result.index.cached(content_words), result.index.cached(find_candidates)
    edges = words.edges(within)
    starts, stops = table.first.searchsorted(edges.astype(np.int32))
    rows = ranges(starts, stops - starts).astype(np.int32) if within is not None else slice(None)
    if not len(phrases := table.phrases[rows]):
        return
    # The whole text has nearly all phrases, so numbering them afresh would gain nothing.
    if within is not None:
        phrases = numbered(phrases, table.phrase_count)[1].astype(np.int32)
    phrase_uses = np.bincount(phrases)
    scores = np.asarray(np.bincount(phrases, result.cached(use_weights)[rows]), np.float64)
    rows = np.arange(len(phrases), dtype=np.int32) if isinstance(rows, slice) else rows
    examples = np.zeros(len(scores), np.int32)
    examples[phrases[::-1]] = rows[::-1]
    first, stop = table.first[examples], table.last[examples] + 1
    is_single = table.is_single[examples]

    events, _, uses, bits = words.subject(
        slice(None) if within is None else ranges(edges[0], edges[1] - edges[0])
    )
    subject = np.zeros(len(words.uses))
    subject[events] = subject_weights(uses, bits)
    for block in blocks(len(scores)):
        own, lengths = scores[block], stop[block] - first[block]
        members = subject[words.events[ranges(first[block], lengths)]]
        own *= np.exp(np.add.reduceat(members, offsets_of(lengths)[:-1]) / lengths)
        heads = words.events[stop[block] - 1]
        named = np.flatnonzero(words.is_name[heads] & ~is_single[block])
        name_uses = uses[events.searchsorted(heads[named]).clip(max=len(uses) - 1)]
        own[named[is_rare_form(phrase_uses[block][named], name_uses)]] = 0

    size = max(SHORTLIST, 2 * count)
    kinds = (is_single & (phrase_uses > 0), ~is_single & (phrase_uses > 0))
    listed = np.concatenate([leaders(scores, kind, size) for kind in kinds])
    listed = listed[examples[listed].argsort()]  # So that the earlier wins a tie.
    spans = zip(first[listed].tolist(), stop[listed].tolist(), strict=True)
    spellings = [words.events[start:end].tolist() for start, end in spans]
    for best in _choose(
        spellings, scores[listed], phrase_uses[listed], is_single[listed], words.is_name
    ):
        yield rows[phrases == int(listed[best])].astype(np.int64)


def subject_weights(uses: Indices, bits: Floats) -> Floats:
    """Give the logarithm of what each word adds to a phrase's score."""
    return np.log(np.log2(1 + uses) * bits)


def is_rare_form(uses: Indices, name_uses: Indices) -> Flags:
    """Mark the phrases that are a rare way to say a name, as "Captain Ahab" is for "Ahab"."""
    return name_uses > np.maximum(KNOWN_NAME, 5 * uses)


def stands_for(uses: Indices, scores: Floats, part_uses: Indices, part_scores: Floats) -> Flags:
    """Mark the phrases that replace a part with few uses of its own, as "state of the art" does."""
    return (uses > np.maximum(MOST_USES * part_uses, 2)) & (scores > part_scores / 4)


def use_weights(result: Result) -> Floats:
    """Weigh each use of each candidate, by how it lies in the patterns' windows."""
    positions = result.index.cached(content_words).around.positions
    table = result.index.cached(find_candidates)
    cover = result.cover
    lengths = cover.last + 1 - cover.first
    gapless = lengths == np.array([len(pattern.events) for pattern in result.patterns])[cover.ranks]
    starts, lengths = cover.first[gapless], lengths[gapless]
    # For each event of such a window: how many of its events are left.
    left = np.zeros(len(result.corpus.events), np.int32)
    is_start = np.zeros(len(left), bool)
    inside = ranges(starts, lengths)
    left[inside], is_start[starts] = np.repeat(starts + lengths, lengths) - inside, True
    weights = table.weights.copy()
    for rows in blocks(len(weights)):
        first, last = positions[table.first[rows]], positions[table.last[rows]]
        beyond = left[first] - (last + 1 - first)
        weights[rows] *= np.where(is_start[first] & (beyond == 0), PATTERN, 1)
        weights[rows] *= np.where(table.is_linked[rows] & (beyond < 0), LOOSE_LINK, 1)
    return weights


def _choose(
    spellings: list[list[int]], scores: Floats, uses: Indices, is_single: Flags, is_name: Flags
) -> Iterator[int]:
    words = list(map(set, spellings))
    holders = defaultdict(list)
    for number, events in enumerate(words):
        for event in events:
            holders[event].append(number)
    kinds = is_single * (1 + is_name[[spelling[-1] for spelling in spellings]])
    taken: Counter[int] = Counter()
    while scores[best := int(scores.argmax())]:
        is_strong = stands_for(uses, scores, uses[[best]], scores[[best]])
        holding = holders[spellings[best][0]]
        fuller = [number for number in holding if words[number] > words[best] and is_strong[number]]
        best = max(fuller, key=scores.__getitem__, default=best)
        yield best
        own, head = words[best], spellings[best][-1]
        for event in own:
            for number in holders[event]:
                is_nested = words[number] <= own or (words[number] > own and not is_single[best])
                # "Mr Blair" and "Tony Blair" are one man, but a sperm whale is not any whale.
                is_namesake = spellings[number][-1] == head and is_name[head]
                scores[number] *= 0 if is_nested or is_namesake else WORD_LEFT
        if kind := int(kinds[best]):
            taken[kind] += 1
            scores[kinds == kind] *= (taken[kind] / (taken[kind] + 1)) ** CROWDING
