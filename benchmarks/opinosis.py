"""Key sentences against sumy's summarisers, by ROUGE on the Opinosis review topics."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np
from numpy.typing import NDArray
from rouge_score.rouge_scorer import RougeScorer
from sumy.models.dom import ObjectDocumentModel, Paragraph, Sentence
from sumy.nlp.stemmers import Stemmer
from sumy.summarizers.lex_rank import LexRankSummarizer
from sumy.summarizers.sum_basic import SumBasicSummarizer
from sumy.summarizers.text_rank import TextRankSummarizer
from sumy.utils import get_stop_words

from benchmarks import REFERENCE_DATA
from preprocessing import Corpus, Document, ReadingOptions, read_corpus
from sqs.summaries.sentences import key_sentences, selection
from sqs_engine import EventSequences, Summary, summarise

SENTENCE_COUNT = 2
MEASURES = ("rouge1", "rouge2")
PEERS = {
    "LexRank": LexRankSummarizer,
    "SumBasic": SumBasicSummarizer,
    "TextRank": TextRankSummarizer,
}
OTHER_SETTINGS = {
    "PATTERN_WEIGHT": (1.0, 2.5, 10.0, 20.0),
    "IDEAL_LENGTH": (1.0, 1.5, 3.0),
    "WEIGHT_LEFT": (0.0, 0.25, 0.75),
    "MOST_OVERLAP": (0.33, 0.67, 1.0),
    "FEWEST_EVENTS": (1, 5),
    "SHORTLIST": (1, 10, 40),
}


@dataclass(frozen=True)
class Topic:
    corpus: Corpus
    summary: Summary
    references: list[str]


Summariser = Callable[[Topic], Sequence[str]]
Scores = NDArray[np.float64]
"""For each topic: the F-score of each measure, then the summary's length in words."""


class WordTokenizer:
    """Stands in for sumy's tokenizer, which needs a download, and keeps the same kind of word."""

    @staticmethod
    def to_words(sentence: str) -> list[str]:
        return re.findall(r"\b[^\W\d_]+(?:['-][^\W\d_]+)*\b", sentence)


def load_topic(path: Path) -> Topic:
    # The files hold a sentence a line, and a blank line always ends a sentence.
    text = "\n\n".join(line.strip() for line in path.read_text("cp1252").splitlines())
    corpus = read_corpus([Document(path.stem, text)], ReadingOptions(language="en"))
    summary = summarise(EventSequences(corpus.events, corpus.offsets, corpus.alphabet))
    references = sorted((path.parents[1] / "summaries" / path.stem).glob("*.gold"))
    return Topic(corpus, summary, [reference.read_text("cp1252") for reference in references])


def load_topics(folder: Path) -> list[Topic]:
    return [load_topic(path) for path in sorted((folder / "topics").glob("*.txt"))]


def with_patterns(topic: Topic) -> list[str]:
    return [key.text for key in key_sentences(topic.corpus, topic.summary, SENTENCE_COUNT)]


def without_patterns(topic: Topic) -> list[str]:
    return with_patterns(replace(topic, summary=replace(topic.summary, patterns=())))


def with_peer(name: str, use_stop_words: bool, topic: Topic) -> list[str]:
    """A peer's choice among the same sentences, with sumy's English stemmer."""
    peer = PEERS[name](Stemmer("english"))
    peer.stop_words = get_stop_words("english") if use_stop_words else ()
    sentences = [
        Sentence(topic.corpus.documents[document].text[start:end], WordTokenizer)
        for document, start, end in topic.corpus.sentences
    ]
    chosen = peer(ObjectDocumentModel([Paragraph(sentences)]), SENTENCE_COUNT)
    return [str(sentence) for sentence in chosen]


def score(summariser: Summariser, topics: Sequence[Topic]) -> Scores:
    """Stemmed ROUGE, averaged over each topic's reference summaries."""
    scorer = RougeScorer(MEASURES, use_stemmer=True)
    rows = []
    for topic in topics:
        text = " ".join(summariser(topic))
        results = [scorer.score(reference, text) for reference in topic.references]
        means = [np.mean([result[name].fmeasure for result in results]) for name in MEASURES]
        rows.append([*means, len(re.findall(r"\w+", text))])
    return np.array(rows)


def _table(heading: str, scores: dict[str, Scores]) -> str:
    lines = [f"| {heading} | ROUGE-1 F | ROUGE-2 F | words |", "|---|--:|--:|--:|"]
    for name, rows in scores.items():
        rouge1, rouge2, words = rows.mean(axis=0)
        lines.append(f"| {name} | {rouge1:.3f} | {rouge2:.3f} | {words:.0f} |")
    return "\n".join(lines)


def _lead(ours: Scores, theirs: Scores) -> str:
    leads = (ours - theirs)[:, : len(MEASURES)]
    errors = leads.std(axis=0, ddof=1) / np.sqrt(len(leads))
    pairs = zip(leads.mean(axis=0), errors, strict=True)
    return " | ".join(f"{lead:+.3f} ± {error:.3f}" for lead, error in pairs)


def _sensitivity(topics: Sequence[Topic]) -> dict[str, Scores]:
    scores = {}
    for name, values in OTHER_SETTINGS.items():
        default = getattr(selection, name)
        for value in values:
            with mock.patch.object(selection, name, value):
                scores[f"`{name}` {value}, not {default}"] = score(with_patterns, topics)
    return scores


def report() -> str:
    topics = load_topics(REFERENCE_DATA / "opinosis")
    ours = score(with_patterns, topics)
    others = {"SQS without patterns": score(without_patterns, topics)}
    for name in PEERS:
        # Both ways, because a stop list helps some peers on these reviews and hurts others.
        others[f"{name}, with stop list"] = score(partial(with_peer, name, True), topics)
        others[f"{name}, no stop list"] = score(partial(with_peer, name, False), topics)
    leads = ["| SQS's lead over | ROUGE-1 F | ROUGE-2 F |", "|---|--:|--:|"]
    leads += [f"| {name} | {_lead(ours, theirs)} |" for name, theirs in others.items()]
    return "\n\n".join(
        [
            f"Summaries of {SENTENCE_COUNT} sentences, mean of {len(topics)} Opinosis topics:",
            _table("method", {"SQS": ours} | others),
            "Differences topic by topic, as mean ± standard error:",
            "\n".join(leads),
            "SQS with one constant changed:",
            _table("constant", _sensitivity(topics)),
        ]
    )


if __name__ == "__main__":
    print(report())
