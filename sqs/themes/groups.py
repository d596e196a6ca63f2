"""Which texts belong together, in the order of `ordered(texts)`, the largest group first."""

from itertools import combinations

import numpy as np

from sqs.text.arrays import largest_first
from sqs.text.index import Indices
from sqs.text.theming import ThemedTexts
from sqs.themes.labels import MIXED, Labeller, Term
from sqs.themes.ordered import ordered

_LARGE_THEME = 200
_REFINING_ROUNDS = 2
_NAMED_SHARE = 1 / 3


def counted_groups(texts: ThemedTexts, count: int) -> Indices:
    order, groups = ordered(texts), np.full(len(texts), -1)
    edges = texts.index.event_places.searchsorted([texts.spans.starts, texts.spans.stops])
    said = np.flatnonzero((edges[1] > edges[0])[order.rows] | (order.space.vectors.squares > 0))
    if count and len(said):
        space = order.space if len(said) == len(texts) else order.space.take(said)
        groups[said] = space.found(min(count, len(said)))
    same = groups[order.twins]
    return largest_first(same if np.isin(groups[groups >= 0], same).all() else groups)


def broad_groups(texts: ThemedTexts) -> Indices:
    order = ordered(texts)
    return largest_first(order.space.found(None)[order.twins]) if len(texts) else order.twins


def natural_groups(texts: ThemedTexts) -> Indices:
    """Groups that can be named: a large one without a chief term is divided, if it has parts, and
    two with the same chief term are one."""
    order, groups = ordered(texts), texts.cached(broad_groups)
    if groups.max(initial=-1) < 1:
        return np.full(len(texts), -1)
    for _ in range(0 if order.bags.are_long else _REFINING_ROUNDS):
        finer = _with_large_divided(texts, groups)
        if np.array_equal(finer, groups):
            break
        groups = order.space.tidied(_merged_by_name(texts, finer))[order.twins]
    return largest_first(_merged_by_name(texts, groups))


def _with_large_divided(texts: ThemedTexts, groups: Indices) -> Indices:
    large = np.flatnonzero(np.bincount(groups + 1)[1:] >= _LARGE_THEME).tolist()
    plain = _chief_terms(texts, groups, large, 2 / 3)
    coarse = [group for group in large if group not in plain]
    finer = ordered(texts).space.refined(groups, coarse)
    parts = np.unique(finer[finer > groups.max()]).tolist()
    is_named = np.isin(finer, list(_chief_terms(texts, finer, parts)))
    # A broad subject has corners too. It stays whole if it has a name, and they mostly lack one.
    is_better = np.bincount(groups + 1, is_named) > _NAMED_SHARE * np.bincount(groups + 1)
    for group, label in Labeller(texts, groups).labels(coarse).items():
        is_better[group + 1] |= label.startswith(MIXED)
    return np.where(is_better[groups + 1], finer, groups)


def _chief_terms(
    texts: ThemedTexts, groups: Indices, wanted: list[int], share: float = 0.5
) -> dict[int, Term]:
    """The first term of each group's label, if over that share of its texts have it."""
    labeller = Labeller(texts, groups)
    firsts = ((group, term) for group in wanted for term in labeller.terms(group, 1))
    return {group: term for group, term in firsts if term.share > share}


def _merged_by_name(texts: ThemedTexts, groups: Indices) -> Indices:
    terms = _chief_terms(texts, groups, np.unique(groups[groups >= 0]).tolist())
    merged = groups.copy()
    for first, second in combinations(terms, 2):
        if terms[first].repeats(terms[second]):
            merged[merged == merged[groups == second][0]] = merged[groups == first][0]
    return merged if len(np.unique(merged[merged >= 0])) > 1 else groups
