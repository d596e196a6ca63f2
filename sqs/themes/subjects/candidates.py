"""Which terms of a corpus may name a subject, and which may only join one."""

import re
from typing import NamedTuple

import numpy as np

from preprocessing.languages import language_of, of_all_languages
from sqs.text.arrays import Flags
from sqs.text.index import TextIndex
from sqs.text.spans import part_spans
from sqs.text.words.forms import Form
from sqs.text.words.running import running_words
from sqs.themes.subjects import english
from sqs.themes.subjects.clause_vectors import unit_length
from sqs.themes.subjects.empty_words import demonstratives, verdicts
from sqs.themes.subjects.noun_cues import follows_closely, has_inner_capital
from sqs.themes.subjects.terms import Terms, corpus_terms
from sqs.themes.subjects.units import counted_units

_KEYNESS = 2.0
"""A term must be this many times commoner here than in English at large, to say anything."""
_LIKE_A_VERDICT = 0.6
"""A cosine. "Terrific" is above it, and "expensive" below."""
_STRIKING_KEYNESS, _COMMON, _FEWEST_ALONE = 10.0, 0.025, 5
"""An English word that is no noun may lead only if it is so key, and in so many units."""
_ALONE, _COMMON_NOUNS = 0.3, 30
"""And only if this share of its uses are in units that have none of so many common nouns."""
_TITLES = {title.lower().rstrip(".") for title in of_all_languages(lambda each: each.titles)}
_POINTED_AT, _FEWEST_POINTINGS = 0.12, 5
"""The thing under review has "this" before an eighth of its uses, and its parts hardly ever."""
_WIDESPREAD = 0.05
"""Only a term in this share of the units is taken for that thing."""
_NEARLY_ALL, _MOST = 0.85, 0.6
"""So is the commonest term, if in nearly all units; or in most, where "this" is not known."""
_FEWEST_UNITS = 30
"""A term can be in all of fewer units by chance."""
_IN_ITS_NAME, _LONGEST_NAME = 0.4, 3
"""A noun with this share of its uses in that thing's name, of so many words, is no subject."""


class Candidates(NamedTuple):
    """Each array has a flag for each term of the corpus."""

    may_join: Flags
    may_lead: Flags
    """These are the nouns among those that may join, and the few other words that act as such."""
    is_noun: Flags
    is_name: Flags


def candidates(index: TextIndex) -> Candidates:
    return index.cached(_find_candidates)


def _find_candidates(index: TextIndex) -> Candidates:
    terms = corpus_terms(index)
    # A phrase is rarer than its rarest word, by a factor that is guessed.
    usual = [english.usual_rates(list(own)).min() / 10 ** (len(own) - 1) for own in terms.forms]
    expected = len(running_words(index)) * np.array(usual)
    is_name = _are_names(index, terms)
    is_noun = terms.is_noun | is_name
    may_join = (terms.use_counts >= _KEYNESS * expected) & (is_name | ~terms.is_empty)
    is_whole = _name_the_whole(index, terms)
    may_join &= ~is_whole & ~(is_noun & _qualify_the_whole(index, terms, is_whole))
    may_join &= ~_are_headings(index, terms)
    may_join &= is_noun | ~_are_like_verdicts(terms)
    may_lead = may_join & is_noun & ~_are_titles(terms)
    is_striking = (expected > 0) & (terms.use_counts >= _STRIKING_KEYNESS * expected)
    may_lead |= may_join & is_striking & _stand_alone(index, terms, may_lead)
    return Candidates(may_join, may_lead, is_noun, is_name)


def _are_titles(terms: Terms) -> Flags:
    return np.array([len(own) == 1 and own[0].text in _TITLES for own in terms.forms], bool)


def _are_headings(index: TextIndex, terms: Terms) -> Flags:
    """Return which terms are the word "chapter", in a text that has chapters."""
    pattern = language_of(index.corpus.language).headings.chapter
    if not len(part_spans(index, "chapter")):
        return np.zeros(len(terms), bool)
    return np.array([bool(re.fullmatch(pattern, own[0].text)) for own in terms.forms], bool)


def _are_like_verdicts(terms: Terms) -> Flags:
    """Return which terms mean much the same as a listed verdict, as "terrific" does."""
    listed = english.word_vectors([Form("en", word) for word in verdicts("en")])
    vectors = english.word_vectors([own[-1] for own in terms.forms])
    return (unit_length(vectors) @ unit_length(listed).T).max(axis=1) >= _LIKE_A_VERDICT


def _stand_alone(index: TextIndex, terms: Terms, may_lead: Flags) -> Flags:
    """Return which common terms are often all that a text raises, as "late" in "Always late"."""
    units = len(counted_units(index)[0])
    has_noun = np.zeros(units, bool)
    has_noun[terms.use_units[terms.uses(np.flatnonzero(may_lead)[:_COMMON_NOUNS])]] = True
    is_alone = np.bincount(terms.use_terms, ~has_noun[terms.use_units]) >= _ALONE * terms.use_counts
    is_common = terms.unit_counts >= max(_COMMON * units, _FEWEST_ALONE)
    is_adverb = ~english.word_vectors([own[-1] for own in terms.forms]).any(axis=1)
    return is_alone & is_common & ~is_adverb


def _are_names(index: TextIndex, terms: Terms) -> Flags:
    has_capital = index.cached(has_inner_capital)[terms.use_positions]
    shows_names = [
        not language_of(own[0].language).grammar.capitalises_nouns for own in terms.forms
    ]
    return (2 * np.bincount(terms.use_terms, has_capital) > terms.use_counts) & np.array(
        shows_names, bool
    )


def _name_the_whole(index: TextIndex, terms: Terms) -> Flags:
    """Return which terms name what all the texts are about, as "hotel" does in hotel reviews."""
    words, (units, unit_name) = running_words(index), counted_units(index)
    if not len(terms) or unit_name not in ("text", "paragraph"):
        return np.zeros(len(terms), bool)
    is_this = np.array([text in demonstratives(code) for code, text in words.forms])
    is_unspaced = np.array([language_of(code).is_unspaced for code, _ in words.forms])
    # Chinese has a classifier after its "this".
    own, before, earlier = (words.form[(terms.use_positions - back).clip(0)] for back in range(3))
    is_pointed_at = is_this[before] | is_this[earlier] & is_unspaced[own]
    is_pointed_at &= words.sentence[terms.use_positions] == words.sentence[terms.use_positions - 1]
    pointings = np.bincount(terms.use_terms, is_pointed_at)
    is_whole = pointings >= np.maximum(_POINTED_AT * terms.use_counts, _FEWEST_POINTINGS)
    is_whole &= terms.unit_counts >= _WIDESPREAD * len(units)

    share = _NEARLY_ALL if demonstratives(terms.forms[0][0].language) else _MOST
    stands_out = terms.unit_counts[0] > terms.unit_counts[1:2].sum()
    is_whole[0] |= stands_out and terms.unit_counts[0] >= share * max(len(units), _FEWEST_UNITS)

    # A phrase that ends in such a word is another name for the same: "business class lounge".
    wholes = [terms.forms[row] for row in np.flatnonzero(is_whole).tolist()]
    return np.array([any(own[-len(w) :] == w for w in wholes) for own in terms.forms], bool)


def _qualify_the_whole(index: TextIndex, terms: Terms, is_whole: Flags) -> Flags:
    """Return which terms mostly say what kind the whole is, as "business" in "business lounge"."""
    words = running_words(index)
    joins_next = np.append(index.cached(follows_closely)[1:], False) & words.is_event
    is_in_name = np.zeros(len(words), bool)
    is_in_name[terms.use_positions[is_whole[terms.use_terms]]] = True
    for _ in range(_LONGEST_NAME - 2):
        is_in_name |= joins_next & np.roll(is_in_name, -1)
    leads_into_name = joins_next & np.roll(is_in_name, -1)
    lengths = np.array([len(own) for own in terms.forms], np.int64)
    last_positions = terms.use_positions + lengths[terms.use_terms] - 1
    uses = np.bincount(terms.use_terms, leads_into_name[last_positions], len(terms))
    return uses >= np.maximum(_IN_ITS_NAME * terms.use_counts, _FEWEST_POINTINGS)
