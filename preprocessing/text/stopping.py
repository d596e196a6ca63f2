"""Decides which words of a text are left out. For a few, that depends on their neighbours."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from preprocessing.corpus import Document, ReadingOptions
from preprocessing.languages import Language, stemmer
from preprocessing.ragged import GrowingTable
from preprocessing.text.lexicon import CAPITALS, HAS_LOWER_CASE, NO_WORD, Lexicon, Pieces
from preprocessing.text.stop_words import PhraseMatcher, listed_terms, stop_phrases

Flags = NDArray[np.bool_]
Rows = NDArray[np.intp]

# The roles of a word, as bits.
_TURNS_SENSE, _ENDING, _PAIRED, _PARTNER = 1, 2, 4, 8
_INFLECTED, _FILLER, _BACKCHANNEL = 16, 32, 64
_NO_ACRONYM = _TURNS_SENSE | _FILLER | _BACKCHANNEL

_SHORTEST_UNLABELLED_TALK = 5000
_SAMPLE, _FILLERS_IN_SAMPLE = 2000, 3


def is_speech(document: Document, language: Language) -> bool:
    """It has speakers, or opens with as many fillers as only a transcript has."""
    if document.parts and any(part.kind == "turn" for part in document.parts):
        return True
    if len(document.text) < _SHORTEST_UNLABELLED_TALK or not language.stop_list.backchannels:
        return False
    filler = rf"\b(?:{'|'.join(language.stop_list.fillers)})\b"
    return len(re.findall(filler, document.text[:_SAMPLE].lower())) >= _FILLERS_IN_SAMPLE


class Stopper:
    def __init__(self, language: Language, options: ReadingOptions, lexicon: Lexicon) -> None:
        self._language, self._uses_stop_list = language, not options.keep_stop_words
        polarity, stop_list = language.polarity, language.stop_list
        turning = [*map(str.split, polarity.negations + polarity.limiters)]
        self._roles: dict[str, int] = {}
        for role, words in (
            (_TURNS_SENSE, [form for forms in turning for form in forms]),
            (_ENDING, polarity.endings),
            (_FILLER, stop_list.fillers),
            (_BACKCHANNEL, stop_list.backchannels),
            (_PAIRED, polarity.paired[:1] if polarity.paired else ()),
            (_PARTNER, polarity.paired.partners if polarity.paired else ()),
        ):
            self._roles |= {word: self._roles.get(word, 0) | role for word in words}
        self._role_of_word = GrowingTable(1)

        kept = set(map(lexicon.phrase, listed_terms(options.keep_words)))
        added = set(map(lexicon.phrase, listed_terms(options.stop_words)))
        for forms in turning:  # Whoever ignores "not" means "n't" too.
            if added and lexicon.phrase(forms[0]) in added:
                added.update(map(lexicon.phrase, forms))
        self._kept = PhraseMatcher(kept)
        self._added = PhraseMatcher(added - kept)

        def numbered(phrases: Sequence[str]) -> list[Sequence[int]]:
            return [lexicon.words.numbers(phrase.split()).tolist() for phrase in phrases]

        listed = map(lexicon.phrase, stop_phrases(language))
        self._listed = PhraseMatcher(
            [*listed, *numbered(stop_list.missing_phrases + stop_list.abbreviated)]
        )
        self._idioms = PhraseMatcher(numbered(polarity.idioms))

    def meet(self, words: Sequence[str], stems: Sequence[str] | None) -> None:
        """The lexicon's new words, in its order, and their stems if those are at hand."""
        roles = [self._roles.get(word, 0) for word in words]
        stop_list, stem = self._language.stop_list, stemmer(self._language)
        if self._uses_stop_list and stop_list.inflected:
            grammar = set(map(stem, stop_list.inflected))
            for number, own in enumerate(stems or map(stem, words)):
                if own in grammar and words[number] not in stop_list.content:
                    roles[number] |= _INFLECTED
        self._role_of_word.extend(np.array([roles], np.int32))

    def acronyms(self, pieces: Pieces) -> Rows:
        """The stop words that stand in capitals among lower case, alone or with one other word
        in capitals that is no stop word: "the US FDA", but not "I LOVE IT" or "DO NOT buy"."""
        rows = np.flatnonzero(pieces.case == CAPITALS)
        roles = self._role_of_word.columns(pieces.word[rows])[0]
        detached = rows[(roles & _ENDING > 0) & pieces.starts_chunk[rows]]
        rows = rows[pieces.is_stop_word[rows] & (roles & _NO_ACRONYM == 0)]
        if not len(rows) or not self._language.writing.has_acronyms:
            return detached
        shouted = np.zeros(len(rows), np.int32)
        is_among_lower_case = np.zeros(len(rows), np.bool_)
        for step in -1, 1:
            near, in_sentence, in_run = rows, *np.ones((2, len(rows)), np.bool_)
            for _ in range(2):
                earlier = (near + min(step, 0)).clip(0)
                in_sentence &= (near + step >= 0) & (near + step < len(pieces.word))
                in_sentence &= ~pieces.ends_sentence[earlier]
                near = (near + step).clip(0, len(pieces.word) - 1)
                is_among_lower_case |= in_sentence & (pieces.case[near] == HAS_LOWER_CASE)
                in_run &= in_sentence & (pieces.case[near] > HAS_LOWER_CASE)
                in_run &= pieces.end[earlier] == pieces.word_end[earlier]
                shouted += in_run * (1 + pieces.is_stop_word[near])
        return np.append(detached, rows[is_among_lower_case & (shouted < 2)])

    def stopped(
        self, pieces: Pieces, rows: Rows, sentence: Rows, acronyms: Rows, in_speech: bool
    ) -> Flags:
        """For the pieces at `rows`, which are those with a word."""
        words = pieces.word.take(rows)
        stopped = self._added.covered(words, sentence)
        if not self._uses_stop_list:
            return stopped
        roles = self._role_of_word.columns(words)[0]
        listed = pieces.is_stop_word.take(rows) | (roles & _INFLECTED > 0)
        listed[rows.searchsorted(acronyms)] = False
        listed |= self._listed.covered(words, sentence)
        if in_speech:
            listed |= (roles & _BACKCHANNEL > 0) & _opens_clause(pieces, rows, roles)
        if paired := self._language.polarity.paired:
            listed[_near_partner(roles, sentence, paired.reach)] = False
        np.copyto(listed, self._idioms.covered(words, sentence), where=roles & _TURNS_SENSE > 0)
        return stopped | (listed & ~self._kept.covered(words, sentence))


def _opens_clause(pieces: Pieces, rows: Rows, roles: NDArray[np.int32]) -> Flags:
    """Whether a word follows punctuation or a filler. A hyphen inside a chunk parts nothing."""
    before = rows - 1
    is_spaced = (pieces.end[before] == pieces.word_end[before]) & (
        pieces.start[rows] == pieces.word_start[rows]
    )
    runs_on = (before >= 0) & (pieces.word[before] != NO_WORD) & ~pieces.ends_sentence[before]
    runs_on &= is_spaced | ~pieces.starts_chunk[rows]
    return ~runs_on | (np.roll(roles, 1) & (_FILLER | _BACKCHANNEL) > 0)


def _near_partner(roles: NDArray[np.int32], sentence: Rows, reach: int) -> Rows:
    """The paired words that have a partner within reach and, if it follows, that partner."""
    at = np.flatnonzero(roles & _PAIRED)[:, None]
    near = (at + np.arange(min(reach, 0), max(reach, 0) + 1)).clip(0, len(roles) - 1)
    is_partner = (roles[near] & _PARTNER > 0) & (sentence[near] == sentence[at])
    return np.append(at[is_partner.any(axis=1)], near[is_partner & (near > at)])
