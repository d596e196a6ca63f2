"""Chooses the words that show a point, from among those that people wrote."""

import re
from collections import Counter

import numpy as np

from sqs.text.arrays import Flags
from sqs.text.index import Indices, TextIndex
from sqs.text.wording import GAP_MARK, one_line, without_emphasis
from sqs.text.words.contractions import whole_word_places
from sqs.text.words.running import quotes, running_words
from sqs.themes.points.cues import Cue
from sqs.themes.points.roles import Role, find_roles
from sqs.themes.points.statements import Statements
from sqs.themes.points.whole_words import run_keys, whole_words

_COMPARED_WORDINGS = 12
"""The phrase is one of so many of the commonest wordings, since a rarer one is not typical."""
_USUAL_SHARE = 0.6
"""A wording stops in the middle of a name if this share of its uses have a noun beside them."""
_PRONOUN_I = re.compile(r"I\b")


def phrase_of(index: TextIndex, statements: Statements, uses: Indices) -> tuple[str, Flags]:
    """Return the phrase that shows a point, and which of its uses are worded so.

    It is the commonest wording without other content words, or else has an ellipsis for those.
    """
    whole = index.cached(whole_words)
    worded = statements.with_markers(uses)
    first, stop = worded[:, 0], worded[:, -1] + 1
    _, examples, wording, counts = np.unique(
        run_keys(whole.spelling, first, stop),
        return_index=True,
        return_inverse=True,
        return_counts=True,
    )
    commonest = np.lexsort(((stop - first)[examples], -counts))[:_COMPARED_WORDINGS].tolist()
    runs_in = {at: _runs(index, worded[examples[at]]) for at in commonest}
    best = next((at for at in commonest if len(runs_in[at]) == 1), commonest[0])
    is_so_worded, runs = wording == best, runs_in[best]

    # "Desk was helpful" needs its "front", and "short battery" its "life".
    shown = np.flatnonzero(is_so_worded)
    for step in (-1, 1, 2):
        has_word = _has_usual_neighbour(index, statements, uses, shown, step)
        if has_word.any():
            shown = shown[has_word]
            runs[(0, 0) if step < 0 else (-1, 1)] += np.sign(step)
        elif step > 0:
            break
    quoted = (_commonest_quote(index, first[shown] + a, first[shown] + b) for a, b in runs.tolist())
    return GAP_MARK.join(quoted), is_so_worded


def _runs(index: TextIndex, use: Indices) -> Indices:
    """Cut a use where a content word stands that is no part of the point.

    Each row says where a run starts and stops, counting words from the first.
    """
    whole, roles = index.cached(whole_words), index.cached(find_roles)
    runs = [[use[0], use[0] + 1]]
    for word in np.unique(use)[1:].tolist():
        if (roles.role[whole.spelling[runs[-1][1] : word]] != Role.GRAMMAR).any():
            runs.append([word, word + 1])
        else:
            runs[-1][1] = word + 1
    return np.array(runs) - use[0]


def _has_usual_neighbour(
    index: TextIndex, statements: Statements, uses: Indices, shown: Indices, step: int
) -> Flags:
    """If a phrase usually goes on by a step, tell which `shown` uses do so in the commonest way."""
    whole, roles = index.cached(whole_words), index.cached(find_roles)
    end = 0 if step < 0 else -1
    edges, rows = statements.with_markers(uses[shown])[:, end], uses[shown, end]
    spellings = whole.spelling[(edges + step).clip(0, len(whole.spelling) - 1)]
    if step < 0 and roles.cues[whole.spelling[edges[0]]] & Cue.NEGATION:  # The "did" of "did not".
        belongs = (roles.cues[spellings] & Cue.ACTOR > 0) & ~whole.follows_mark[edges]
    else:
        belongs = _has_noun_at(statements, rows, step) & (statements.word[rows] == edges)
        # The count is of all wordings, so most of those must go on too.
        in_all = uses[statements.key[uses] == statements.key[rows[0]]]
        belongs &= _has_noun_at(statements, in_all, step).mean() >= _USUAL_SHARE
    is_commonest: Flags = belongs & (spellings == np.bincount(spellings, belongs).argmax())
    return is_commonest & (2 * is_commonest.sum() >= len(shown))


def _has_noun_at(statements: Statements, rows: Indices, step: int) -> Flags:
    """Tell for some content words whether a thing stands exactly so many words away."""
    beside = (rows + step).clip(0, len(statements) - 1)
    is_there: Flags = statements.word[beside] == statements.word[rows] + step
    is_there &= statements.statement[beside] == statements.statement[rows]
    return is_there & (statements.role[beside] == Role.THING)


def _commonest_quote(index: TextIndex, first: Indices, stop: Indices) -> str:
    """Quote some runs of the same words, without a capital that only opens a sentence."""
    words, whole, roles = running_words(index), index.cached(whole_words), index.cached(find_roles)
    starts = whole_word_places(index, words.starts[whole.first[first]])
    counts = Counter(map(one_line, quotes(index, starts, words.stops[whole.first[stop] - 1])))
    best = max(counts, key=lambda text: (counts[text], text))
    lowered = best[:1].lower() + best[1:]
    role = roles.role[whole.spelling[first[0]]]
    has_more_capitals = best[1:] != best[1:].lower() and role != Role.GRAMMAR
    may_be_name = (role == Role.THING or has_more_capitals) and lowered not in counts
    keeps_capital = may_be_name or best[1:2].isupper() or _PRONOUN_I.match(best)
    return without_emphasis(index, best if keeps_capital else lowered)
