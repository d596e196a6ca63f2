"""How well each word would do in a term, judged without a tagger or a dictionary."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sqs.summary.evidence.surroundings import Joint
from sqs.summary.evidence.words import ContentWords, content_words
from sqs.text.arrays import Flags, Floats
from sqs.text.index import Indices, TextIndex

NOUN_SHARE = 0.4
"""A word that is in a marked noun phrase in this share of its uses belongs in one."""
ALONE_SHARE = 0.1
"""A word that is itself marked as a noun in this share of its uses can stand alone."""
UNFIT = 0.1
"""The weight of a number, of a verb at the end, and of one character on its own."""
USUAL_LETTERS, MOST_LETTERS = 7, 12
TRUSTED_USES = 100
"""With this many uses, a word's length counts half: its spread then says more."""


class Fitness(NamedTuple):
    """Its methods take content words. A column of numbers for each would take much memory."""

    words: ContentWords
    forms: NDArray[np.int32]
    """For each row: its row in the next three."""
    insides: Floats
    lasts: Floats
    alones: Floats
    standing: Floats
    """For each event id."""

    def inside(self, rows: Indices | slice = slice(None)) -> Floats:
        """As a word of a phrase. 1 is no objection, here and in the next two."""
        return self.insides[self.forms[rows]] * self.standing[self.words.events[rows]]

    def last(self, rows: Indices) -> Floats:
        return self.lasts[self.forms[rows]] * np.where(self.words.around.is_no_noun[rows], UNFIT, 1)

    def alone(self, rows: Indices) -> Floats:
        is_character = self.words.around.is_character[rows]
        return self.alones[self.forms[rows]] * np.where(is_character, UNFIT**2, 1)


def find_fitness(index: TextIndex) -> Fitness:
    words = index.cached(content_words)
    around, joints = words.around, words.around.joints
    # Length tells apart most forms of one stem: "present", "presented", "presentation".
    forms = words.events * 8 + around.lengths % 8
    uses = np.bincount(forms)

    def share(flags: Flags, presumed: float) -> Floats:
        return (np.bincount(forms[flags], minlength=len(uses)) + 2 * presumed) / (uses + 2)

    inside = (1 - share(around.before_determiner & ~around.has_capital, 0)) ** 2
    alone = np.ones(len(uses))
    if around.after_determiner.any():
        marked = around.after_determiner | (np.roll(joints, 1) == Joint.LINK)
        run_starts = np.where(
            np.roll(joints, 1) > Joint.LINK, 0, np.arange(len(forms), dtype=np.int32)
        )
        in_marked_run = marked[np.maximum.accumulate(run_starts)]
        named = around.has_capital & ~around.opens_sentence
        inside *= (share(in_marked_run | named, NOUN_SHARE) / NOUN_SHARE).clip(max=1)
        alone *= (share(marked | named, ALONE_SHARE) / ALONE_SHARE).clip(max=1)
    last = np.sqrt(share((joints != Joint.SPACE) & (joints != Joint.HYPHEN), 0.5))

    is_number = np.array([event[:1].isdigit() for event in index.corpus.alphabet], bool)
    order, starts, _ = words.by_document
    each = words.uses / np.bincount(words.events[order[starts]], minlength=len(words.uses)).clip(1)
    # A book keeps using the names that it is about.
    standing = np.where(is_number, UNFIT, 1 + words.is_name * each / (each + TRUSTED_USES))
    return Fitness(words, forms, inside, last, alone, standing)


def letters(index: TextIndex) -> Floats:
    """For each content word: its length, as a sign that it is rare in the language at large."""
    words = index.cached(content_words)
    around = words.around
    trust = (words.uses / (words.uses + TRUSTED_USES))[words.events] * (around.lengths > 2)
    trust[around.is_character | (index.corpus.language is None)] = 1
    lengths = around.lengths.clip(1, MOST_LETTERS)
    return lengths + trust * (USUAL_LETTERS - lengths)
