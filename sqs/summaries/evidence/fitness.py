"""How well each word would do in a term, judged without a tagger or a dictionary."""

from typing import NamedTuple

import numpy as np

from sqs.summaries.evidence.arrays import Flags, Floats
from sqs.summaries.evidence.surroundings import Joint
from sqs.summaries.evidence.words import find_words
from sqs.text_index import TextIndex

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
    """For each row of `Words`."""

    inside: Floats
    """As a word of a phrase. 1 is no objection, here and in the next two."""
    last: Floats
    alone: Floats
    letters: Floats
    """Its length, as a sign that it is rare in the language at large."""


def find_fitness(index: TextIndex) -> Fitness:
    words = index.derived(find_words)
    around, joints = words.around, words.around.joints
    # Length tells apart most forms of one stem: "present", "presented", "presentation".
    forms = words.events.astype(np.int64) * 8 + around.lengths % 8
    uses = np.bincount(forms)

    def share(flags: Flags, presumed: float) -> Floats:
        return (np.bincount(forms[flags], minlength=len(uses)) + 2 * presumed) / (uses + 2)

    inside = (1 - share(around.before_determiner & ~around.has_capital, 0)) ** 2
    alone = np.ones(len(uses))
    if around.after_determiner.any():
        marked = around.after_determiner | (np.roll(joints, 1) == Joint.LINK)
        run_starts = np.where(np.roll(joints, 1) > Joint.LINK, 0, np.arange(len(forms)))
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
    trust = (words.uses / (words.uses + TRUSTED_USES))[words.events] * (around.lengths > 2)
    trust[around.is_character | (index.corpus.language is None)] = 1
    letters = around.lengths.clip(1, MOST_LETTERS)
    return Fitness(
        inside=inside[forms] * standing[words.events],
        last=last[forms] * np.where(around.is_no_noun, UNFIT, 1),
        alone=alone[forms] * np.where(around.is_character, UNFIT**2, 1),
        letters=letters + trust * (USUAL_LETTERS - letters),
    )
