"""How nearly two terms name the same thing, from their sense, their company and their spelling.

The *sense* of a term is a vector from the sentence model or, by words, from the table of English.
Its *company* is the mean vector of the clauses that it stands in, which settles the sense here.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sqs.text.index import TextIndex
from sqs.text.words.forms import Form
from sqs.themes.meaning import DEFAULT_MODEL, Report, embedded, silent
from sqs.themes.subjects import english
from sqs.themes.subjects.clause_vectors import (
    Vectors,
    centre,
    clause_sample,
    clause_vectors,
    unit_length,
)
from sqs.themes.subjects.descriptions import Described, described_terms
from sqs.themes.subjects.spelling import spelled_alike

_COMPANY_WEIGHT = 0.5
_NAME_DISCOUNT = 0.75
"""The sense of a name is doubtful: Mr Flask is no bottle. Two names are never alike in sense."""
_SPELLED_ALIKE = 0.9
_PERSON_DISCOUNT = 0.7
"""A lecturer is near a lecture, and a driver near a bus, but people are a subject of their own."""


class _Space(NamedTuple):
    sense_centre: Vectors
    clause_vectors: Vectors
    """A row for each of the sample of clauses."""
    senses: dict[tuple[str, str], Vectors]
    """Those worked out so far, by language and text."""


def model_for(index: TextIndex, model: str) -> str:
    """Return the model to use, which is none where the default one cannot read the language."""
    return "" if model == DEFAULT_MODEL and index.corpus.language != "en" else model


def prepare(index: TextIndex, model: str, report: Report, may_download: bool) -> None:
    """Do the slow work of `similarities`, once for an index and a model."""
    spaces = index.cached(_spaces_by_model)
    if model in spaces:
        return
    terms, sample = described_terms(index), clause_sample(index)
    vectors = clause_vectors(index, model, report, may_download) if model else None
    report("Comparing words", None)
    senses = _senses(terms, model, lambda *_: report("Comparing words", None))
    middle = centre(senses)
    if vectors is None:  # A clause then means the sum of its terms.
        vectors = np.zeros((len(sample.texts), senses.shape[1]), np.float32)
        for term, sense in zip(terms, _centred(senses, middle), strict=True):
            vectors[sample.rows_of(term.clauses)] += sense
        vectors = unit_length(vectors)
        vectors = _centred(vectors, centre(vectors))
    known = {(each.language, each.text): sense for each, sense in zip(terms, senses, strict=True)}
    spaces[model] = _Space(middle, vectors, known)


def _spaces_by_model(index: TextIndex) -> dict[str, _Space]:
    return {}


def similarities(index: TextIndex, terms: Sequence[Described], model: str) -> Vectors:
    """Return a number up to 1 for each pair of the terms. Unrelated ones get about 0."""
    prepare(index, model, silent, may_download=False)
    space, sample = index.cached(_spaces_by_model)[model], clause_sample(index)
    if new := [each for each in terms if (each.language, each.text) not in space.senses]:
        keys = ((each.language, each.text) for each in new)
        space.senses.update(zip(keys, _senses(new, model, silent), strict=True))
    senses = np.array([space.senses[each.language, each.text] for each in terms])
    senses = _centred(senses, space.sense_centre)
    has_sense = np.count_nonzero(senses, axis=1) > 0
    company = np.array(
        [space.clause_vectors[sample.rows_of(each.clauses)].sum(axis=0) for each in terms]
    )
    vectors = unit_length(senses + _COMPANY_WEIGHT * unit_length(company)) * has_sense[:, None]

    is_name = np.array([each.is_name for each in terms])
    vectors[is_name] *= _NAME_DISCOUNT
    alike = vectors @ vectors.T
    alike[np.ix_(is_name, is_name)] = 0
    is_person = english.are_people([Form(each.language, each.head) for each in terms])
    is_thing = np.array([each.is_noun for each in terms]) & ~is_person & ~is_name
    alike[np.ix_(is_person, is_thing)] *= _PERSON_DISCOUNT
    alike[np.ix_(is_thing, is_person)] *= _PERSON_DISCOUNT
    for first, second in spelled_alike(terms, has_sense.tolist()):
        alike[first, second] = alike[second, first] = _SPELLED_ALIKE
    np.fill_diagonal(alike, 1)
    return alike


def senses_by_words(index: TextIndex) -> Vectors:
    """Return a centred vector for each term of the corpus, from the table of English alone."""
    senses = _senses(described_terms(index), "", silent)
    return _centred(senses, centre(senses))


def _senses(terms: Sequence[Described], model: str, report: Report) -> Vectors:
    if model:
        vectors = embedded([each.text for each in terms], model, report, may_download=False)
        can_read = [model != DEFAULT_MODEL or each.language == "en" for each in terms]
        return unit_length(vectors) * np.array(can_read, bool)[:, None]
    forms = [Form(each.language, word) for each in terms for word in each.words]
    of_words = unit_length(english.word_vectors(forms))
    sums = np.zeros((len(terms), of_words.shape[1]), np.float32)
    np.add.at(sums, np.repeat(np.arange(len(terms)), [len(t.words) for t in terms]), of_words)
    return unit_length(sums)


def _centred(vectors: Vectors, middle: Vectors) -> Vectors:
    return unit_length(vectors - middle) * vectors.any(axis=1, keepdims=True)
