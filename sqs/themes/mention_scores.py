"""The tone and the rank of each mention, which no filter changes."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sqs.text.index import Indices
from sqs.text.theming import NO_USER_TONE, MentionTable, Theming
from sqs.themes.ordered import ordered
from sqs.themes.rating import ratings_in
from sqs.themes.texts import WHOLE_CHARS, fingerprints
from sqs.themes.tone import learns_from, tone_note, tones


class MentionScores:
    """What is worked out for all of a theming's mentions at once, when it is first needed."""

    def __init__(self, theming: Theming) -> None:
        self._theming = replace(theming)  # A copy, or this would keep its own key in a cache alive.
        self.ratings = ratings_in(theming.texts.index, theming.rating)

    @cached_property
    def has_tone(self) -> bool:
        """Say whether tone makes sense, as it does not of an article or a piece of a novel."""
        theming = self._theming
        lengths = theming.mentions.stops - theming.mentions.starts
        is_of_answers = theming.texts.unit not in ("chapter", "part") or self.ratings is not None
        return is_of_answers and bool(lengths.sum() <= WHOLE_CHARS * len(lengths))

    @cached_property
    def tones(self) -> NDArray[np.int8]:
        """Give each mention's tone. It is learnt from all the texts, so no filter changes it."""
        return self.tones_of(self._theming.mentions)

    def tones_of(self, mentions: MentionTable) -> NDArray[np.int8]:
        found = np.zeros(len(mentions), np.int8)
        if self.has_tone:
            found = tones(self._theming.texts.index, mentions.starts, mentions.stops, self.ratings)
        is_corrected = mentions.user_tones != NO_USER_TONE
        return np.where(is_corrected, mentions.user_tones, found).astype(np.int8)

    @cached_property
    def learns(self) -> bool:
        return learns_from(self._theming.texts.index, self.ratings)

    @property
    def note_on_tone(self) -> str:
        return tone_note(self._theming.texts.index, self.learns) if self.has_tone else ""

    @cached_property
    def ranks(self) -> Indices:
        """Rank the mentions by how well each shows its theme.

        Of those that fit alike the shortest leads, and never the one that stands first in the file.
        """
        texts, mentions = self._theming.texts, self._theming.mentions
        fits: NDArray[np.number] = mentions.strengths
        if not self._theming.is_several:
            fits = ordered(texts).typicality(mentions.groups[ordered(texts).rows])
        lots = texts.cached(fingerprints)[mentions.texts]
        return np.argsort(np.lexsort((lots, mentions.stops - mentions.starts, -fits)))
