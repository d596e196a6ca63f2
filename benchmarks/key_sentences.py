"""Key sentences against sumy's summarisers and the opening sentences, by ROUGE-1."""

import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np
from rouge_score.rouge_scorer import RougeScorer
from sumy.models.dom import ObjectDocumentModel, Paragraph, Sentence
from sumy.nlp.stemmers import Stemmer
from sumy.summarizers.lex_rank import LexRankSummarizer
from sumy.summarizers.lsa import LsaSummarizer
from sumy.summarizers.luhn import LuhnSummarizer
from sumy.summarizers.sum_basic import SumBasicSummarizer
from sumy.summarizers.text_rank import TextRankSummarizer
from sumy.utils import get_stop_words

from benchmarks import REFERENCE_DATA
from benchmarks.judging import HELD_OUT, comparison, records, searched, without_patterns
from sqs.text.result import Result
from sqs.text.spans import document_span
from sqs.themes.overview import summary_sentences

SETS = {
    "news": ("news-writers", 50),
    "reviews": ("amazon", 50),
    "papers": ("scisumm", 150),
    "meetings": ("qmsum", 100),
}
"""Each with its budget of words."""
PEERS = {
    "LexRank": LexRankSummarizer,
    "LSA": LsaSummarizer,
    "Luhn": LuhnSummarizer,
    "SumBasic": SumBasicSummarizer,
    "TextRank": TextRankSummarizer,
}
ENOUGH_SENTENCES = 30
OPINOSIS_SENTENCES = 2

_SCORER = RougeScorer(["rouge1"], use_stemmer=True)


class WordTokenizer:
    """Stands in for sumy's tokenizer, which needs a download, and keeps the same kind of word."""

    @staticmethod
    def to_words(sentence: str) -> list[str]:
        return re.findall(r"\b[^\W\d_]+(?:['-][^\W\d_]+)*\b", sentence)


def ours(result: Result, document: int | None = None) -> list[str]:
    within = None if document is None else document_span(result.index, document)
    chosen = summary_sentences(result, ENOUGH_SENTENCES, within)
    return [sentence.text for sentence in sorted(chosen, key=lambda sentence: sentence.rank)]


def opening(result: Result) -> list[str]:
    texts = result.index.texts
    return [texts[document][start:end] for document, start, end in result.corpus.sentences]


def peer(name: str, result: Result) -> list[str]:
    """A peer's ranking of the same sentences, with sumy's English stemmer and stop list."""
    summariser = PEERS[name](Stemmer("english"))
    summariser.stop_words = get_stop_words("english")
    ranked: list[str] = []

    def keep(best_first: Sequence[Any]) -> list[Any]:  # sumy takes a filter in place of a count.
        ranked.extend(str(rated.sentence) for rated in best_first)
        return []

    sentences = [Sentence(text, WordTokenizer) for text in opening(result)]
    with warnings.catch_warnings(action="ignore"):
        summariser(ObjectDocumentModel([Paragraph(sentences)]), keep)
    return ranked


def _rankings(result: Result) -> dict[str, list[str]]:
    return {
        "SQS": ours(result),
        "SQS without patterns": ours(without_patterns(result)),
        "opening sentences": opening(result),
    } | {name: peer(name, result) for name in PEERS}


def _scores(
    rankings: Iterable[dict[str, list[str]]],
    references: Iterable[Sequence[str]],
    cut: Callable[[list[str]], list[str]],
) -> dict[str, list[float]]:
    """Stemmed ROUGE-1 F, averaged over each text's references."""
    scores: dict[str, list[float]] = {}
    for by_method, summaries in zip(rankings, references, strict=True):
        for method, ranked in by_method.items():
            text = " ".join(cut(ranked))
            each = [_SCORER.score(summary, text)["rouge1"].fmeasure for summary in summaries]
            scores.setdefault(method, []).append(100 * float(np.mean(each)))
    return scores


def _set_scores(name: str, budget: int) -> dict[str, list[float]]:
    items = records(f"summaries/{name}")
    groups = [item.get("texts") or [item["text"]] for item in items]
    collection = searched("\n\n".join(texts) for texts in groups)
    rankings = (
        _rankings(searched(texts)) | {"SQS, the set as one corpus": ours(collection, number)}
        for number, texts in enumerate(groups)
    )
    references = (item["summaries"] for item in items)
    return _scores(rankings, references, lambda ranked: " ".join(ranked).split()[:budget])


def _opinosis_scores() -> dict[str, list[float]]:
    folder = REFERENCE_DATA / "opinosis"
    topics = sorted((folder / "topics").glob("*.txt"))
    # The files hold a sentence a line, and a blank line always ends a sentence.
    texts = ("\n\n".join(map(str.strip, path.read_text("cp1252").splitlines())) for path in topics)
    references = (
        [gold.read_text("cp1252") for gold in (folder / "summaries" / path.stem).glob("*.gold")]
        for path in topics
    )
    rankings = (_rankings(searched([text])) for text in texts)
    return _scores(rankings, references, lambda ranked: ranked[:OPINOSIS_SENTENCES])


def report() -> str:
    scores = {title: _set_scores(*options) for title, options in SETS.items()}
    return "\n\n".join(
        [
            "ROUGE-1 on the held-out half, with SQS's lead ± its paired standard error:",
            comparison(scores, HELD_OUT),
            "On all texts:",
            comparison(scores),
            f"Summaries of {OPINOSIS_SENTENCES} sentences:",
            comparison({"Opinosis": _opinosis_scores()}),
        ]
    )


if __name__ == "__main__":
    print(report())
