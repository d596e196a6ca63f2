"""Key sentences of many short answers: each in turn speaks for the most people not yet heard.

This is greedy facility location, with a liking for plain wording.
"""

import sys
from collections.abc import Iterator

import numpy as np

from sqs.summary.evidence.words import content_words
from sqs.summary.sentences.likeness import Embedder, likeness
from sqs.summary.sentences.plainness import Plainness
from sqs.summary.sentences.remarks import sampled_remarks
from sqs.summary.sentences.selection import FEWEST_WORDS
from sqs.summary.sentences.style import Style
from sqs.summary.sentences.table import find_sentences
from sqs.text.arrays import Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import Spans

FEWEST_ANSWERS = 30
"""With fewer, too few people make any one point for it to stand out."""
LONGEST_ANSWER = 75
"""In content words, for the median text. Abstracts and articles have more, and reviews fewer."""
PLAINNESS_POWER = 2.0
"""How much plain wording counts in the first sentence, which should say what most people say."""
PLAINNESS_LEFT = 0.5
"""The share of that power which each next sentence keeps, so that later ones add other points."""
FAULT = 0.8
"""What is left of a score for each fault of style. Answers are seldom polished, so it is mild."""
DEPENDENT = 0.3
"""What is left of it for a fragment, or for a sentence that needs the one before."""
MOST_SHARED = 0.6
"""A sentence repeats another if they share more than this of the longer one's words."""
_NOTHING = 1e-4
"""A gain below this is an error of rounding."""


def are_many_answers(index: TextIndex, texts: Spans) -> bool:
    """Tell whether these texts are so many and so short that they are answers or reviews."""
    if len(texts) < FEWEST_ANSWERS or index.corpus.language is None:
        return False
    first, stop = index.cached(content_words).edges(texts)
    sizes = (stop - first)[stop > first]
    return len(sizes) >= FEWEST_ANSWERS and bool(np.median(sizes) <= LONGEST_ANSWER)


def covering_sentences(index: TextIndex, answers: Spans, embed: Embedder | None) -> Iterator[int]:
    """Yield rows of `Sentences`, the best first, until no other speaks for anybody new."""
    remarks = sampled_remarks(index, answers)
    table, events = index.cached(find_sentences), index.cached(content_words).events
    words = [set(events[table.first[row] : table.stop[row]].tolist()) for row in remarks.rows]
    alike, plainness = likeness(index, remarks, embed), Plainness(index, remarks.rows)
    fitness = _fitness(index, remarks.rows) * remarks.shares

    heard, power = np.zeros(len(alike), np.float32), PLAINNESS_POWER
    while True:
        gains = (alike - heard).clip(0).sum(axis=1)[remarks.owners]
        scores = gains * (gains > _NOTHING) * fitness * plainness.scores() ** power
        if scores[best := int(scores.argmax())] <= 0:
            return
        yield int(remarks.rows[best])
        heard = np.maximum(heard, alike[remarks.owners[best]])
        heard[remarks.owners[best]] = 1
        plainness.discount(best)
        power *= PLAINNESS_LEFT
        said = words[best]
        fitness *= [len(own & said) <= MOST_SHARED * max(len(own), len(said)) for own in words]


def _fitness(index: TextIndex, rows: Indices) -> Floats:
    """Return how well each sentence stands alone, from 1 down."""
    table, style = index.cached(find_sentences), index.cached(Style)
    lengths = table.stop[rows] - table.first[rows]
    # Where most answers are a word or two, as in "the economy", that is no fragment.
    is_fragment = lengths < min(FEWEST_WORDS, np.median(lengths))
    leans_back = np.array([style.leans_back(row) for row in rows.tolist()])
    faults = np.array([style.faults(row, sys.maxsize) for row in rows.tolist()])
    return np.where(is_fragment | leans_back, DEPENDENT, 1) * FAULT**faults
