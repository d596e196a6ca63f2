"""How many leading phrases are shown without a negation that most of their uses have.

The judge is a regular expression on the raw text, and shares no code with the product.
"""

import csv
import re
from collections.abc import Iterable
from pathlib import Path

import sqs
from benchmarks import REFERENCE_DATA

FIRST = 200
_NEGATION = re.compile(
    r"\b(?:no|not|never|nor|without|cannot|too|(?:ca|wo|do|does|did|is|was|has|have)nt)\b|n['’]t\b",
    re.IGNORECASE,
)
_CLAUSE_END = re.compile(r"[.,;:!?()/]|\s-|\b(?:and|but)\b", re.IGNORECASE)
_WORDS_BEFORE = 3


def corpora(data: Path) -> dict[str, list[str]]:
    def rows(name: str) -> list[dict[str, str]]:
        with (data / name).open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    return {
        "cons": [row["text"] for row in rows("pros-cons.csv") if row["kind"] == "cons"],
        "Banking77": [row["text"] for row in rows("themes/banking77.csv")],
    }


def _is_mostly_negated(texts: list[str], places: Iterable[Iterable[int]]) -> bool:
    """With a negation inside, or among the three words before it in its clause."""
    verdicts = []
    for document, start, end in places:
        before = _CLAUSE_END.split(texts[document][:start])[-1].split()[-_WORDS_BEFORE:]
        verdicts.append(bool(_NEGATION.search(" ".join([*before, texts[document][start:end]]))))
    return 2 * sum(verdicts) > len(verdicts)


def misleading(texts: list[str]) -> tuple[list[str], list[str]]:
    """The phrases that are so by the summary's uses, and those that are by what a search finds."""
    analysis = sqs.analyse(texts, language="en")
    result, corpus = analysis._result, analysis.corpus
    patterns = dict(zip(result.phrase_of_each(result.patterns), result.patterns, strict=True))
    by_uses, by_search = [], []
    for phrase in analysis.phrases()["phrase"][:FIRST]:
        if _NEGATION.search(phrase):
            continue
        sequences, starts, stops = patterns[phrase].windows.T
        first, last = corpus.offsets[sequences] + starts, corpus.offsets[sequences] + stops - 1
        columns = (
            corpus.sequence_document[sequences],
            corpus.start_char[first],
            corpus.end_char[last],
        )
        if _is_mostly_negated(texts, zip(*columns, strict=True)):
            by_uses.append(phrase)
        found = analysis.find(phrase.replace(",", " "))[["document", "start_char", "end_char"]]
        if _is_mostly_negated(texts, found.itertuples(index=False)):
            by_search.append(phrase)
    return by_uses, by_search


def report() -> str:
    from benchmarks.measuring import table  # The tests use the judge, on Windows too.

    rows = [
        [name, *(f"{len(own)} {', '.join(own)}".strip() for own in misleading(texts))]
        for name, texts in corpora(REFERENCE_DATA).items()
    ]
    return table([f"of the first {FIRST}", "by their uses", "by all occurrences"], rows)


if __name__ == "__main__":
    print(report())
