"""Stop lists, and the matching of terms that are several words long."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache

import numpy as np
import regex
from numpy.typing import NDArray

from preprocessing.languages import Language
from preprocessing.text.folding import fold, lower
from preprocessing.text.spacy_rules import spacy_rules

_COMMENT = regex.compile(r"(?:^|\s)(?:#+|\||//)(?:\s.*|$)")
_TERM_SEPARATOR = regex.compile(r"[;\t，、،]|,(?!\d{3})")


@cache
def stop_words(language: Language) -> frozenset[str]:
    """The one-word terms, folded and in lower case. Negations are among them, as grammar.

    Few for a script that is split into characters: a character that is a stop word on its own
    is also a part of many other words.
    """

    def spelled(terms: Iterable[str]) -> set[str]:
        words = {lower(fold(term).text, language) for term in terms if " " not in term} - {""}
        return words | {word.replace("ß", "ss") for word in words}

    own = language.stop_list
    listed = spacy_rules(language.code).stop_words
    if language.is_unspaced:
        listed = stop_phrases(language) if language.writing.may_be_segmented else []
    dotted = [term.replace(" ", ".") + end for term in own.abbreviated for end in (".", "")]
    return frozenset(spelled([*listed, *own.missing, *own.fillers, *dotted]) - spelled(own.content))


def stop_phrases(language: Language) -> list[str]:
    """The terms that span several events."""
    terms = spacy_rules(language.code).stop_words
    if safe := language.safe_stop_terms:
        own = (*language.stop_list.missing, *language.stop_list.fillers)
        found = filter(regex.compile(safe).search, terms)
        return [*own, *(term for term in found if term not in language.stop_list.content)]
    return [term.replace("_", " ") for term in terms if " " in term or "_" in term]


def are_stop_words(words: Iterable[str], listed: frozenset[str]) -> list[bool]:
    return [
        # "lorsqu'" and "dell'" are listed with their vowel.
        any(word[:-1] + vowel in listed for vowel in ("'", "", "e", "a", "o"))
        if word[-1] == "'"
        else word.replace("ß", "ss") in listed  # Old, Swiss and capital spellings differ in these.
        for word in words
    ]


def listed_terms(lines: Iterable[str]) -> Iterator[str]:
    """The terms of a user's list, which may have comments, or commas between its terms."""
    for line in lines:
        yield from _TERM_SEPARATOR.split(_COMMENT.sub("", line))


class PhraseMatcher:
    """Finds any of a set of phrases in an array of word ids, by walking a trie in step."""

    def __init__(self, phrases: Iterable[Sequence[int]]) -> None:
        edges: dict[int, int] = {}
        complete = set()
        for phrase in phrases:
            node = 0
            for word in phrase:
                node = edges.setdefault(node << 32 | word, len(edges) + 1)
            complete.add(node)
        self._edges = np.array(sorted(edges), np.int64)
        self._targets = np.array([edges[edge] for edge in sorted(edges)], np.int64)
        first_words = self._edges[self._edges >> 32 == 0]
        self._may_open = np.append(np.bincount(first_words) > 0, False)
        self._is_complete = np.isin(np.arange(len(edges) + 1), list(complete))

    def covered(self, words: NDArray[np.int32], sentence: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Which words are part of a phrase that lies within one sentence."""
        covered = np.zeros(len(words), np.bool_)
        if not len(self._edges):
            return covered
        position = np.flatnonzero(self._may_open.take(words, mode="clip"))
        node = np.zeros(len(position), np.int64)
        length = 0
        while len(position):
            edge = node << 32 | words[position]
            slot = np.searchsorted(self._edges, edge).clip(max=len(self._edges) - 1)
            found = self._edges[slot] == edge
            position, node = position[found], self._targets[slot[found]]
            length += 1
            covered[position[self._is_complete[node], None] - np.arange(length)] = True
            following = (position + 1).clip(max=len(words) - 1)
            goes_on = (following > position) & (sentence[following] == sentence[position])
            position, node = following[goes_on], node[goes_on]
        return covered
