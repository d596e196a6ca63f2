"""The whole result as JSON."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from typing import Any

from sqs.exports.methods import made_with
from sqs.exports.table import Table, json_bytes
from sqs.exports.theme_tables import estimate_columns, point_table, tone_columns
from sqs.phrases import kind_of, phrase_ranks, rows_of
from sqs.summary import key_phrases
from sqs.text.archive import Archive
from sqs.text.result import Result
from sqs.themes import KEY_PHRASES, summary_sentences, themes
from sqs_engine import Pattern

JSON_FORMAT = 1


def result_json(result: Result, sentence_count: int, command: str | None = None) -> bytes:
    described = _described(result, sentence_count)
    if archive := result.archive:
        described |= _of_archive(result, archive, sample_stats=described["stats"])
    described["made_with"] = made_with(result, command)
    described["kept"] = list(map(asdict, result.kept))
    if result.theming:
        described["themes"] = _themes(result)
    return json_bytes(described)


def _themes(result: Result) -> list[dict[str, object]]:
    found = themes(result)
    listed = found.with_other
    table = Table(("label", "count"), [(theme.label, len(theme.members)) for theme in listed])
    if found.is_several or found.rating:
        table = table.extended(**tone_columns(result, listed))
    if found.is_several:
        points = [
            point_table(result, [each]).without("theme", "documents").records() for each in listed
        ]
        table = table.extended(terms=[each.terms for each in listed], points=points)
        table = table.extended(**estimate_columns(listed))
    return table.records()


def _described(result: Result, sentence_count: int) -> dict[str, Any]:
    corpus, summary = result.corpus, result.summary
    with ThreadPoolExecutor(1) as beside:  # Their arrays and kernels leave the interpreter free.
        listed = beside.submit(phrase_ranks, result)
        sentences = beside.submit(summary_sentences, result, sentence_count)
        result.phrase_of_each(result.patterns)
        phrases = key_phrases(result, KEY_PHRASES)
    listed.result()
    return {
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
        "patterns": _patterns_json(result, result.patterns),
        "near_misses": _patterns_json(result, summary.near_misses),
        "key_phrases": [phrase.text for phrase in phrases],
        "key_sentences": [
            {"document": corpus.documents[sentence.document].name, "text": sentence.text}
            for sentence in sentences.result()
        ],
        "notices": [asdict(notice) for notice in corpus.notices],
    }


def _of_archive(result: Result, archive: Archive, sample_stats: dict[str, int]) -> dict[str, Any]:
    """What takes the place of the sample's counts. `sample` names what is not the archive's."""
    patterns = [
        _pattern_json(
            pattern,
            phrase,
            kind_of(result, pattern),
            documents=documents,
            examples=[example._asdict() for example in examples],
        )
        for pattern, phrase, _, _, documents, examples in rows_of(result, archive.summary.patterns)
    ]
    totals = ("complete", "baseline_bits", "total_bits", "search_seconds")
    return {name: getattr(archive.summary, name) for name in totals} | {
        "counts_of": "archive",
        "stats": archive.size._asdict(),
        "sample": {"stats": sample_stats, "gives": ["key_phrases", "key_sentences"]},
        "patterns": patterns,
    }


def _patterns_json(result: Result, patterns: Sequence[Pattern]) -> Iterator[dict[str, Any]]:
    for pattern, phrase in zip(patterns, result.phrase_of_each(patterns), strict=True):
        # Tuples of integers leave the garbage collector's lists; small lists would not.
        windows = list(zip(*pattern.windows.T.tolist(), strict=True))
        yield _pattern_json(pattern, phrase, kind_of(result, pattern), windows=windows)


def _pattern_json(pattern: Pattern, phrase: str, kind: str, **places: object) -> dict[str, Any]:
    return {
        "events": pattern.events,
        "phrase": phrase,
        "kind": kind,
        "usage": pattern.usage,
        "gaps": pattern.gaps,
        "delta_bits": pattern.delta_bits,
        **places,
    }
