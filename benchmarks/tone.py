"""Tone against people's coding of real answers, and against the lounges' ratings of each aspect.

A *pair* is a text and a code that both we and people found in it, and that people called positive
or negative. Our tone for it is the majority of its mentions'. Each cell gives Cohen's kappa over
the pairs that we mark, and in brackets their share of all pairs.
"""

import json
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from sklearn.metrics import cohen_kappa_score

from benchmarks import REFERENCE_DATA
from benchmarks.measuring import seconds, table
from benchmarks.subjects import LEAST_GAIN, SUBJECTS
from preprocessing import Document, ReadingOptions, read_corpus
from sqs.text.arrays import Floats
from sqs.text.index import Indices, TextIndex
from sqs.text.spans import document_spans
from sqs.text.words.running import quotes, running_words
from sqs.themes.meaning import DEFAULT_MODEL, embedded, silent
from sqs.themes.subjects import clauses, find_subjects, mentions_of
from sqs.themes.tone import COMPLAINT, PRAISE, UNMARKED, overall_tones, tones

CODED = ("hotels", "courses")
FOLDS = 5
ASPECTS = {
    "staff_service_rating": "staff|service|reception",
    "catering_rating": "food|snack|drink|buffet|catering",
    "cleanliness_rating": "clean|dirty",
    "washrooms_rating": "toilet|shower|washroom|bathroom|restroom",
    "wifi_connectivity_rating": "wifi|wi-fi|internet",
    "comfort_rating": "seat|chair|comfort",
}
"""A clause of the lounges mentions an aspect if one of its words starts so."""
_TONE_OF_CODE = {"positive": PRAISE, "negative": COMPLAINT}
_TONE_OF_STARS = {1: COMPLAINT, 2: COMPLAINT, 4: PRAISE, 5: PRAISE}


class Answers(NamedTuple):
    texts: TextIndex
    codes: list[str]
    has_code: Indices
    """1 or 0, with a row for each code and a column for each text."""
    truth: Indices
    """People's tones, in the same shape. Neutral and mixed ones are unmarked."""


class Mentions(NamedTuple):
    starts: Indices
    stops: Indices
    codes: Indices


def report(part: str = "report") -> str:
    embedded([""], DEFAULT_MODEL, silent, may_download=True)
    return "\n\n".join(
        [_coded_table(part), _lounges_table(), _languages_table(), _facts_table(part)]
    )


def index_of(texts: Sequence[str], language: str) -> TextIndex:
    documents = [Document(str(number), text) for number, text in enumerate(texts)]
    return TextIndex(read_corpus(documents, ReadingOptions(language=language, no_answers=())))


def _answers(name: str, part: str, language: str = "en") -> Answers:
    lines = (REFERENCE_DATA / "coded" / f"{name}.jsonl").read_bytes().splitlines()
    rows = [row for row in map(json.loads, lines) if row["part"] == part]
    codes = sorted({code for row in rows for code in row["codes"]})
    has_code = [[code in row["codes"] for row in rows] for code in codes]
    truth = [[_TONE_OF_CODE.get(row["codes"].get(code), 0) for row in rows] for code in codes]
    index = index_of([row["text"] for row in rows], language)
    return Answers(index, codes, np.array(has_code, np.int64), np.array(truth))


def _searched(index: TextIndex, patterns: Sequence[str]) -> Mentions:
    """Take as a code's mentions the clauses with a word that starts as its pattern says."""
    spans = clauses(index)
    searches = [re.compile(rf"\b(?:{each})", re.IGNORECASE).search for each in patterns]
    texts = quotes(index, spans.starts, spans.stops)
    rows, codes = np.nonzero([[bool(search(text)) for search in searches] for text in texts])
    return Mentions(spans.starts[rows], spans.stops[rows], codes)


def _merged_subjects(answers: Answers, model: str) -> Mentions:
    """Find subjects, and let each of the largest join a code as `benchmarks.subjects` does."""
    index = answers.texts
    subjects = find_subjects(index, model)
    found = mentions_of(index, subjects, model)
    members = np.zeros((len(subjects), len(index.texts)), np.int64)
    members[found.subjects, index.documents_at(found.starts)] = 1
    free = np.argsort(-members.sum(axis=1), kind="stable")[:SUBJECTS].tolist()
    merged, code_of = np.zeros_like(answers.has_code), np.full(len(subjects), -1)
    while free:
        reached = _kappas(merged, answers.has_code)
        gains = np.array([_kappas(merged | members[each], answers.has_code) for each in free])
        row, code = np.unravel_index((gains - reached).argmax(), gains.shape)
        if gains[row, code] - reached[code] < LEAST_GAIN:
            break
        subject = free.pop(row)
        merged[code] |= members[subject]
        code_of[subject] = code
    # A clause that raises two subjects of one code is one mention of it.
    rows = np.column_stack([found.starts, found.stops, code_of[found.subjects]])
    return Mentions(*np.unique(rows[rows[:, 2] >= 0], axis=0).T)


def _kappas(ours: Indices, theirs: Indices) -> Floats:
    """Give Cohen's kappa between each row of zeros and ones and its fellow."""
    our_share, their_share = ours.mean(axis=1), theirs.mean(axis=1)
    by_chance = our_share * their_share + (1 - our_share) * (1 - their_share)
    return ((ours == theirs).mean(axis=1) - by_chance) / (1 - by_chance)


def _pairs(
    index: TextIndex, mentions: Mentions, marked: Indices, truth: Indices
) -> tuple[Indices, Indices]:
    """Give our tone and people's for each pair."""
    owners = mentions.codes * len(index.texts) + index.documents_at(mentions.starts)
    ours = overall_tones(owners, marked.astype(np.int8), truth.size)
    is_pair = (np.bincount(owners, minlength=truth.size) > 0) & (truth.ravel() != UNMARKED)
    return ours[is_pair].astype(np.int64), truth.ravel()[is_pair]


def _marked(index: TextIndex, mentions: Mentions, ratings: Floats | None = None) -> Indices:
    return tones(index, mentions.starts, mentions.stops, ratings).astype(np.int64)


def _cell(ours: Indices, theirs: Indices) -> str:
    is_marked = ours != UNMARKED
    return f"{cohen_kappa_score(ours[is_marked], theirs[is_marked]):.2f} ({is_marked.mean():.0%})"


def _coded_table(part: str) -> str:
    books = json.loads((REFERENCE_DATA / "coded" / "codebooks.json").read_bytes())
    coded = {name: _answers(name, part) for name in CODED}
    rows = []
    for way, model in {"by words": "", "by meaning": DEFAULT_MODEL}.items():
        found: dict[str, list[tuple[Indices, Indices]]] = {}
        for name, answers in coded.items():
            index, words = answers.texts, [books[name][code] for code in answers.codes]
            sources = {
                "our subjects, merged": _merged_subjects(answers, model),
                "the codebook's words": _searched(index, [w.replace(", ", "|") for w in words]),
            }
            for source, mentions in sources.items():
                pairs = _pairs(index, mentions, _marked(index, mentions), answers.truth)
                found.setdefault(source, []).append(pairs)
        for source, own in found.items():
            together = (np.concatenate(each) for each in zip(*own, strict=True))
            rows.append([f"{way}, on {source}", *(_cell(*each) for each in own), _cell(*together)])
    return table(["without ratings", *CODED, "together"], rows)


def _cross_validated(index: TextIndex, mentions: Mentions, ratings: Floats) -> Indices:
    """Mark each text's mentions with its rating hidden, and those of its fold."""
    folds, marked = np.arange(len(ratings)) % FOLDS, np.zeros(len(mentions.starts), np.int64)
    fold_of_mention = folds[index.documents_at(mentions.starts)]
    for fold in range(FOLDS):
        known = np.where(folds == fold, np.nan, ratings)
        marked += _marked(index, mentions, ratings=known) * (fold_of_mention == fold)
    return marked


def _lounges_table() -> str:
    """Score against the aspects' ratings: 1 and 2 complain, 4 and 5 praise, and 3 is left out.

    Only the overall rating is learnt from.
    """
    reviews = pd.read_csv(REFERENCE_DATA / "lounges.csv")
    index, ratings = index_of(reviews["content"].tolist(), "en"), reviews["overall_rating"].values
    truth = np.array([reviews[name].map(_TONE_OF_STARS).fillna(0) for name in ASPECTS], np.int64)
    mentions = _searched(index, list(ASPECTS.values()))
    running_words(index)
    taken = seconds(lambda: _marked(index, mentions, ratings=ratings))
    stars = np.nan_to_num(ratings, nan=3)[index.documents_at(mentions.starts)]
    ways = {
        "by words, without ratings": _marked(index, mentions),
        f"learning from the overall rating, in {taken:.2f} s": _marked(index, mentions, ratings),
        "the same, with each text's own rating hidden": _cross_validated(index, mentions, ratings),
        "the overall rating alone, for all of a text's mentions": np.sign(stars - 3),
    }
    # Most aspects are rated as the whole lounge is. The others show whether the words are read.
    contrary = truth * (truth == -np.sign(ratings - 3))
    rows = []
    for way, marked in ways.items():
        ours, theirs = _pairs(index, mentions, marked, contrary)
        right = f"{np.sum(ours == theirs)} of {np.sum(ours != UNMARKED)}"
        rows.append([way, _cell(*_pairs(index, mentions, marked, truth)), right])
    return table(["lounges", "all aspects", "right where the overall rating is contrary"], rows)


def _languages_table() -> str:
    """Score learning in other languages, on sentences, each of which is one mention of its codes.

    They have no ratings, so a sentence's is the mean of its codes' tones. It would give the answer
    away, so it is hidden when the sentence is marked.
    """
    rows = []
    for language, name in {"de": "German", "zh": "Chinese"}.items():
        index, _, has_code, truth = _answers(f"hotels-{language}", "tune", language)
        counts, texts = has_code.sum(axis=0), document_spans(index)
        ratings = np.where(counts > 0, truth.sum(axis=0) / np.maximum(counts, 1), np.nan)
        owners, codes = np.nonzero(has_code.T)
        mentions = Mentions(texts.starts[owners], texts.stops[owners], codes)
        marked = _cross_validated(index, mentions, ratings)
        rows.append([name, _cell(*_pairs(index, mentions, marked, truth))])
    return table(["hotels", f"learning from ratings, in {FOLDS} folds"], rows)


def _facts_table(part: str) -> str:
    """Count the clauses that get a tone in texts which mostly name things or state facts."""
    sentences = (REFERENCE_DATA / "lemmas" / "en.jsonl").read_bytes().splitlines()
    corpora = {
        "the country's most important problem": _answers("problems", part).texts,
        "news and Wikipedia": index_of([json.loads(line)["text"] for line in sentences], "en"),
    }
    rows = []
    for name, index in corpora.items():
        spans = clauses(index)
        rows.append([name, f"{np.mean(tones(index, spans.starts, spans.stops) != UNMARKED):.0%}"])
    return table(["texts", "clauses with a tone"], rows)


if __name__ == "__main__":
    print(report())
