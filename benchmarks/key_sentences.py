"""Key sentences against sumy's summarisers and the opening sentences, by ROUGE.

Those of many answers are also judged by how many of people's points they cover.
"""

import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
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
from preprocessing import InputError
from sqs.text.result import Result
from sqs.text.spans import document_span
from sqs.themes import asked_themes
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
RANDOM_PICKS = 200

_SCORERS = {name: RougeScorer([name], use_stemmer=True) for name in ("rouge1", "rouge2")}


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


def peer(name: str, result: Result, has_stop_list: bool = True) -> list[str]:
    """A peer's ranking of the same sentences, with sumy's English stemmer and stop list."""
    summariser = PEERS[name](Stemmer("english"))
    summariser.stop_words = get_stop_words("english") if has_stop_list else ()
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
    measure: str = "rouge1",
) -> dict[str, list[float]]:
    """Return each method's stemmed ROUGE F, averaged over each text's references."""
    scores: dict[str, list[float]] = {}
    for by_method, summaries in zip(rankings, references, strict=True):
        for method, ranked in by_method.items():
            text = " ".join(cut(ranked))
            each = [_SCORERS[measure].score(one, text)[measure].fmeasure for one in summaries]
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


def _opinosis_scores() -> dict[str, dict[str, list[float]]]:
    folder = REFERENCE_DATA / "opinosis"
    topics = sorted((folder / "topics").glob("*.txt"))
    # The files hold a sentence a line, and a blank line always ends a sentence.
    texts = ("\n\n".join(map(str.strip, path.read_text("cp1252").splitlines())) for path in topics)
    references = [
        [gold.read_text("cp1252") for gold in (folder / "summaries" / path.stem).glob("*.gold")]
        for path in topics
    ]
    # Here sumy does best as it comes, without a stop list.
    rankings = [
        _rankings(result) | {"SumBasic, no stop list": peer("SumBasic", result, False)}
        for result in (searched([text]) for text in texts)
    ]
    return {
        title: _scores(rankings, references, lambda ranked: ranked[:OPINOSIS_SENTENCES], measure)
        for title, measure in (("ROUGE-1", "rouge1"), ("ROUGE-2", "rouge2"))
    }


def cover(key_points: Sequence[set[str]], chosen: Iterable[int]) -> float:
    """Return the percentage of coded arguments that share a key point with a chosen one."""
    covered = set().union(*(key_points[number] for number in chosen))
    return 100 * float(np.mean([bool(own & covered) for own in key_points if own]))


def _group_covers(arguments: Sequence[dict[str, Any]]) -> dict[str, float]:
    """Ask each method for as many sentences as people found key points in one group."""
    key_points = [set(argument["codes"]) for argument in arguments]
    count = len(set().union(*key_points))
    results = {"SQS by words": (result := searched(argument["text"] for argument in arguments))}
    with suppress(InputError):  # The extra "meaning" or its model is missing.
        results["SQS by meaning"] = result.with_theming(asked_themes(result.index, meaning=True))
    covers = {
        method: cover(key_points, (each.document for each in summary_sentences(own, count)))
        for method, own in results.items()
    }
    documents = dict(zip(opening(result), result.corpus.sentences[:, 0].tolist(), strict=True))
    for name in PEERS:
        covers[name] = cover(key_points, (documents[text] for text in peer(name, result)[:count]))
    generator = np.random.default_rng(0)
    picks = (generator.choice(len(arguments), count, replace=False) for _ in range(RANDOM_PICKS))
    return covers | {"a random pick": float(np.mean([cover(key_points, each) for each in picks]))}


def _cover_scores() -> dict[str, dict[str, list[float]]]:
    groups = defaultdict(list)
    for argument in records("coded/arguments"):
        groups[argument["part"], argument["group"]].append(argument)
    scores: dict[str, dict[str, list[float]]] = {"report": {}, "tune": {}}
    for (part, _), arguments in groups.items():
        for method, score in _group_covers(arguments).items():
            scores[part].setdefault(method, []).append(score)
    return scores


def report() -> str:
    scores = {title: _set_scores(*options) for title, options in SETS.items()}
    return "\n\n".join(
        [
            "ROUGE-1 on the held-out half, with SQS's lead ± its paired standard error:",
            comparison(scores, HELD_OUT),
            "On all texts:",
            comparison(scores),
            f"Summaries of {OPINOSIS_SENTENCES} sentences on Opinosis:",
            comparison(_opinosis_scores()),
            "The percentage of arguments whose key point is covered. Only report is held out:",
            comparison(_cover_scores()),
        ]
    )


if __name__ == "__main__":
    print(report())
