"""An analysis as JSON and as CSV."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

from preprocessing import Document
from sqs.phrases.concordance import concordance
from sqs.phrases.wording import one_line
from sqs.result import Result, mean_gap
from sqs_engine import Pattern

JSON_FORMAT = 1
DEFAULT_KEY_SENTENCES = 5
KEY_PHRASES = 10

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def result_json(result: Result, sentence_count: int) -> bytes:
    corpus, summary = result.corpus, result.summary
    described = {
        "format": JSON_FORMAT,
        "complete": summary.complete,
        "stats": {
            "documents": len(corpus.documents),
            "sequences": len(corpus.offsets) - 1,
            "events": len(corpus.events),
            "alphabet": len(corpus.alphabet),
        },
        "language": corpus.language,
        "min_support": summary.min_support,
        "candidate_count": summary.candidate_count,
        "baseline_bits": summary.baseline_bits,
        "total_bits": summary.total_bits,
        "search_seconds": summary.search_seconds,
        "patterns": [_pattern_json(result, pattern) for pattern in result.patterns],
        "near_misses": [_pattern_json(result, pattern) for pattern in summary.near_misses],
        "key_sentences": [
            {"document": corpus.documents[sentence.document].name, "text": sentence.text}
            for sentence in result.key_sentences(sentence_count)
        ],
        "notices": [asdict(notice) for notice in corpus.notices],
    }
    return utf8(json.dumps(described, ensure_ascii=False, check_circular=False) + "\n")


def _pattern_json(result: Result, pattern: Pattern) -> dict[str, Any]:
    return {
        "events": pattern.events,
        "phrase": result.phrase(pattern),
        "usage": pattern.usage,
        "gaps": pattern.gaps,
        "delta_bits": pattern.delta_bits,
        # Tuples of integers leave the garbage collector's lists; a million small lists would not.
        "windows": list(zip(*pattern.windows.T.tolist(), strict=True)),
    }


def patterns_csv(result: Result) -> bytes:
    header = ("rank", "phrase", "bits_saved", "uses", "mean_gap", "length", "events")
    rows = (
        (
            rank,
            result.phrase(pattern),
            round(pattern.delta_bits, 2),
            pattern.usage,
            round(mean_gap(pattern), 2),
            len(pattern.events),
            " ".join(map(str, pattern.events)),
        )
        for rank, pattern in enumerate(result.patterns, start=1)
    )
    return _spreadsheet(header, rows)


def concordance_csv(result: Result, patterns: Iterable[Pattern], order: str = "text") -> bytes:
    documents = result.corpus.documents
    columns = _metadata_columns(documents)

    def metadata(place: int) -> list[str]:
        values = documents[result.index.document_at(place)].metadata if columns else {}
        return [values.get(name, "") for name in columns]

    rows = (
        (
            result.phrase(pattern),
            line.document,
            line.left.strip(),
            line.match,
            line.right.strip(),
            *metadata(line.place),
        )
        for pattern in patterns
        for line in concordance(result, pattern, order)
    )
    return _spreadsheet(("phrase", "document", "left", "match", "right", *columns), rows)


def documents_csv(result: Result, sentence_count: int) -> bytes:
    """A row for each document, with a line of a cell for each key phrase and key sentence."""
    documents = result.corpus.documents
    columns = _metadata_columns(documents)
    rows = (
        (
            document.name,
            "\n".join(map(result.phrase, result.key_phrases(KEY_PHRASES, number))),
            "\n".join(one_line(s.text) for s in result.key_sentences(sentence_count, number)),
            *(document.metadata.get(name, "") for name in columns),
        )
        for number, document in enumerate(documents)
    )
    return _spreadsheet(("document", "key_phrases", "key_sentences", *columns), rows)


def _metadata_columns(documents: Iterable[Document]) -> list[str]:
    return list(dict.fromkeys(name for document in documents for name in document.metadata))


def _spreadsheet(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    out = io.StringIO()
    out.write("\ufeff")  # Without the mark, Excel reads UTF-8 as a legacy code page.
    writer = csv.writer(out)
    writer.writerow(map(_inert, header))
    writer.writerows(map(_inert, row) for row in rows)
    return utf8(out.getvalue())


def _inert(cell: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS):
        return f"'{cell}"
    return cell


def utf8(text: str) -> bytes:
    """UTF-8, also for a file name that the system could not decode."""
    return text.encode("utf-8", "replace")
