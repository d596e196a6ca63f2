"""Finds the themes of a text: by its words, by meaning, or from the user's examples."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from operator import index as as_integer

import numpy as np

from preprocessing import InputError
from sqs.find import find
from sqs.text.arrays import Flags
from sqs.text.filtering import spans_in_whole
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans
from sqs.text.theming import OTHER, ThemedTexts, Theming, theme_ids
from sqs.themes.groups import broad_groups, counted_groups, natural_groups
from sqs.themes.labels import Labeller
from sqs.themes.ordered import ordered
from sqs.themes.texts import grouped_texts

Examples = Mapping[str, str | Iterable[int]]


def theme_groups(index: TextIndex) -> list[Spans]:
    """The texts of each broad group by words, the largest first. It spares the work of naming."""
    texts = index.cached(grouped_texts)
    groups = texts.cached(broad_groups)[ordered(texts).ranks]
    return [texts.spans.take(groups == group) for group in np.unique(groups[groups >= 0])]


def theming_by_words(index: TextIndex) -> Theming:
    return find_themes(index.cached(grouped_texts))


def find_themes(
    texts: ThemedTexts, count: int | None = None, examples: Examples | None = None
) -> Theming:
    """With `examples`, `count` is of further themes."""
    order = ordered(texts)
    names = [name for name in checked_names(examples or {}) if name != OTHER]
    seeds = _seeds(texts, examples or {}, names)[order.rows]
    if names:
        groups = order.space.grown(np.where(seeds == len(names), -1, seeds), count or 0)
        groups = np.where(seeds < 0, groups[order.twins], np.where(seeds == len(names), -1, seeds))
    else:
        groups = texts.cached(natural_groups) if count is None else counted_groups(texts, count)
        groups = np.where(seeds < 0, groups, -1)
    wanted = np.unique(groups[groups >= len(names)]).tolist()
    labels = dict(enumerate(names)) | Labeller(texts, groups).labels(wanted, names)
    listed = tuple(labels.get(group, "") for group in range(max(labels, default=-1) + 1))
    theming = Theming(
        _in_whole(texts),
        groups[order.ranks],
        (seeds >= 0)[order.ranks],
        listed,
        theme_ids(listed),
        frozenset(names),
    )
    size = order.space.sample_size(count)
    if theming.labels and len(texts) > size and not names:
        note = f"The themes were found in a sample of {size:,}. Then every {texts.unit} was sorted."
        return replace(theming, notes=(note,))
    return theming


def no_themes(texts: ThemedTexts) -> Theming:
    return Theming(
        _in_whole(texts), np.full(len(texts), -1), np.zeros(len(texts), np.bool_), (), ()
    )


def _in_whole(texts: ThemedTexts) -> ThemedTexts:
    index = texts.index
    if index is index.whole:
        return texts
    spans = spans_in_whole(index, texts.spans)
    return ThemedTexts(index.whole, spans, texts.unit, texts.vectors, texts.model)


def checked_names(examples: Examples) -> list[str]:
    if not isinstance(examples, Mapping):
        raise TypeError('examples must be a dict, such as {"Price": "price, cost*", "Size": [3]}.')
    if any(not isinstance(name, str) or not name.strip() for name in examples):
        raise InputError("Each theme in examples needs a name, as a string that is not blank.")
    return list(examples)


def _seeds(texts: ThemedTexts, examples: Examples, names: list[str]) -> Indices:
    """For each text, the theme that claims it, with Other last; -1 if none does, or several."""
    found, placed = np.zeros((2, len(texts), len(names) + 1), np.bool_)
    for name, given in examples.items():
        column = [*names, OTHER].index(name)
        if isinstance(given, str):
            found[:, column] = texts_with(texts, given)
        else:
            placed[:, column] = texts_at(texts, name, given)
    if len(twice := np.flatnonzero(placed.sum(axis=1) > 1)):
        position = texts.index.document_at(int(texts.spans.starts[twice[0]]))
        raise InputError(f"Document {position} is an example of two themes. Keep it in one.")
    claims = np.where(placed.any(axis=1, keepdims=True), placed, found)
    seeds = np.where(claims.sum(axis=1) == 1, claims.argmax(axis=1), -1)
    if lacking := [name for column, name in enumerate(names) if column not in seeds]:
        raise InputError(
            f"“{lacking[0]}” has no example that no other theme has. Give it one of its own."
        )
    return seeds


def texts_with(texts: ThemedTexts, query: str) -> Flags:
    rows = texts.spans.holding(find(texts.index, query).starts)
    if not (rows >= 0).any():
        raise InputError(f"No {texts.unit} has “{query}”. Try other words, or end one with *.")
    return np.bincount(rows + 1, minlength=len(texts) + 1)[1:] > 0


def texts_at(texts: ThemedTexts, name: str, given: Iterable[int]) -> Flags:
    count = len(texts.index.texts)
    try:
        listed = list(given)
        # Python takes True for position 1.
        is_mask = len(listed) == count and all(isinstance(each, bool | np.bool_) for each in listed)
        positions = np.flatnonzero(listed).tolist() if is_mask else list(map(_position, listed))
    except TypeError:
        raise InputError(
            f"Give “{name}” a query, a list of documents' positions, or True or False for each."
        ) from None
    if wrong := [each for each in positions if not 0 <= each < count]:
        raise InputError(f"“{name}” has document {wrong[0]}. Give positions from 0 to {count - 1}.")
    return np.isin(texts.index.documents_at(texts.spans.starts), positions)


def _position(given: int) -> int:
    if isinstance(given, bool | np.bool_):
        raise TypeError
    return as_integer(given)
