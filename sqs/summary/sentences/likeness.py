"""How far two remarks make the same point, judged by their words and, if it can be, by meaning."""

from collections import Counter
from collections.abc import Callable, Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from preprocessing.ragged import ranges
from sqs.summary.evidence.words import content_words
from sqs.summary.sentences.remarks import Remarks
from sqs.text.index import TextIndex

Embedder = Callable[[Sequence[str]], NDArray[np.number] | None]
"""Gives a vector for each text, or None if there is no model to do so."""
Matrix = NDArray[np.float32]

PIECE_LETTERS = 4
"""Words are compared by pieces of this length, which link "costly" to "cost" and survive typos."""
MOST_PIECES = 2_500
"""Only the commonest pieces are used, which bounds the work."""
MOST_EMBEDDED_WORDS = 2_000
"""Only the commonest words get a vector of their own, for the same reason."""
NEIGHBOURS = 12
"""A remark is blended with so many of the nearest, or with a tenth of all if that is fewer. Two
that share no word are then still alike if other people use the words of both."""
NEIGHBOURS_WEIGHT = 5.0
"""Against the remark's own weight of 1. A few words are poor evidence by themselves."""
TOPIC_SHARE = 0.2
"""A word of more remarks than this repeats the question, and would drown the rest of a meaning."""


def likeness(index: TextIndex, remarks: Remarks, embed: Embedder | None) -> Matrix:
    """Return a square matrix with a number from 0 to 1 for each pair, and 0 on its diagonal."""
    events = index.cached(content_words).events
    said = [events[a:b].tolist() for a, b in zip(remarks.first, remarks.stop, strict=True)]
    cosines = _cosines(_by_words(index, said))
    meanings = _by_meaning(index, remarks, said, embed) if embed else []
    if not meanings:
        return _blended(cosines)
    cosines = (cosines + np.mean([_cosines(view) for view in meanings], axis=0)) / 2
    # A model finds any two remarks on one topic a little alike. Squaring makes that count less.
    return np.square(_blended(cosines))


def _cosines(vectors: Matrix) -> Matrix:
    """Compare all rows, after taking away their mean, which is the topic and not the point."""
    vectors = _unit(vectors)
    # Remarks that share no word with any other would else all be the same: minus the mean.
    centred = _unit(vectors - vectors.mean(axis=0)) * vectors.any(axis=1, keepdims=True)
    return centred @ centred.T


def _blended(cosines: Matrix) -> Matrix:
    """Return the cosines that the remarks have once each is blended with its neighbours."""
    others = cosines - 2 * np.eye(len(cosines), dtype=np.float32)
    count = min(NEIGHBOURS, max(len(cosines) // 10, 1))
    is_near = others >= np.partition(others, -count, axis=1)[:, [-count]]
    near = others.clip(0) * is_near
    blend = NEIGHBOURS_WEIGHT * near / near.sum(axis=1, keepdims=True).clip(1e-9)
    np.fill_diagonal(blend, 1)
    products = blend @ cosines @ blend.T
    lengths = np.sqrt(products.diagonal().clip(1e-9))
    np.fill_diagonal(products, 0)
    return np.asarray((products / np.outer(lengths, lengths)).clip(0, 1), np.float32)


def recurring_features(listed: Sequence[set[Hashable]], most: int) -> Matrix:
    """Return which of some sets hold each of the commonest features that several of them do."""
    counts = Counter(feature for features in listed for feature in features)
    recurring = (feature for feature, count in counts.items() if count > 1)
    commonest = sorted(recurring, key=lambda feature: (-counts[feature], str(feature)))[:most]
    return _holding(listed, commonest)


def _holding(listed: Sequence[set[Hashable]], wanted: Sequence[Hashable]) -> Matrix:
    """Return a row for each set, with a 1 for each wanted feature that it holds."""
    columns = {feature: column for column, feature in enumerate(wanted)}
    holds = np.zeros((len(listed), len(columns)), np.float32)
    for row, features in enumerate(listed):
        holds[row, [columns[feature] for feature in features if feature in columns]] = 1
    return holds


def _by_words(index: TextIndex, said: list[list[int]]) -> Matrix:
    """Describe each remark by the pieces of its words, the rarer ones weighing more."""
    pieces = {event: _pieces(index.corpus.alphabet[event]) for event in set().union(*said)}
    holds = recurring_features(
        [set().union(*map(pieces.__getitem__, own)) for own in said], MOST_PIECES
    )
    return _by_rarity(holds)


def _by_rarity(holds: Matrix) -> Matrix:
    """Weigh each feature by its inverse document frequency."""
    return np.asarray(holds * np.log(len(holds) / holds.sum(axis=0)), np.float32)


def _pieces(word: str) -> list[str]:
    padded = f" {word} "
    return [
        padded[at : at + PIECE_LETTERS] for at in range(max(len(padded) - PIECE_LETTERS, 0) + 1)
    ]


def _by_meaning(
    index: TextIndex, remarks: Remarks, said: list[list[int]], embed: Embedder
) -> list[Matrix]:
    """Describe each remark by the meaning of its words together, and by that of each alone."""
    positions = index.cached(content_words).around.positions
    events = positions[ranges(remarks.first, remarks.stop - remarks.first)]
    quoted = iter(index.quotes(events, events))
    written = [[(event, next(quoted).lower()) for event in own] for own in said]
    holders = Counter(event for own in said for event in set(own))
    texts = [
        " ".join(
            [word for event, word in own if holders[event] < TOPIC_SHARE * len(said)]
            or [word for _, word in own]
        )
        for own in written
    ]
    spellings = dict(pair for own in written for pair in own)
    vocabulary = sorted(spellings, key=lambda event: (-holders[event], spellings[event]))
    vocabulary = vocabulary[:MOST_EMBEDDED_WORDS]
    if (vectors := embed([*texts, *(spellings[event] for event in vocabulary)])) is None:
        return []
    together, alone = np.split(_unit(vectors.astype(np.float32)), [len(texts)])
    holds = _holding([set(own) for own in said], vocabulary)
    return [together, _by_rarity(holds) @ _unit(alone - alone.mean(axis=0))]


def _unit(vectors: Matrix) -> Matrix:
    """Scale each row to length 1, leaving alone those that are next to nothing."""
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    return np.asarray(vectors / np.where(lengths > 1e-4, lengths, 1), np.float32)
