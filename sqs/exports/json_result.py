"""The whole result as JSON."""

from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from itertools import repeat
from typing import Any

from sqs.exports.table import json_bytes
from sqs.phrases import Archive, archive_of, listed_kinds
from sqs.summary import key_phrases
from sqs.text.result import Result
from sqs.themes import KEY_PHRASES, summary_sentences
from sqs_engine import Pattern

JSON_FORMAT = 1


def result_json(result: Result, sentence_count: int) -> bytes:
    described = _described(result, sentence_count)
    if archive := archive_of(result):
        described |= _of_archive(archive, sample_stats=described["stats"])
    return json_bytes(described)


def _described(result: Result, sentence_count: int) -> dict[str, Any]:
    corpus, summary = result.corpus, result.summary
    with ThreadPoolExecutor(1) as beside:  # Their arrays and kernels leave the interpreter free.
        kinds = beside.submit(listed_kinds, result)
        sentences = beside.submit(summary_sentences, result, sentence_count)
        result.phrase_of_each(result.patterns)
        phrases = key_phrases(result, KEY_PHRASES)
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
        "patterns": _patterns_json(result, result.patterns, kinds.result()),
        "near_misses": _patterns_json(result, summary.near_misses, repeat("phrase")),
        "key_phrases": [phrase.text for phrase in phrases],
        "key_sentences": [
            {"document": corpus.documents[sentence.document].name, "text": sentence.text}
            for sentence in sentences.result()
        ],
        "notices": [asdict(notice) for notice in corpus.notices],
    }


def _of_archive(archive: Archive, sample_stats: dict[str, int]) -> dict[str, Any]:
    """What takes the place of the sample's counts. `sample` names what is not the archive's."""
    patterns = [
        _pattern_json(
            pattern,
            phrase,
            kind,
            documents=documents,
            examples=[example._asdict() for example in examples],
        )
        for pattern, kind, (phrase, documents, examples) in zip(
            archive.patterns, listed_kinds(archive), archive.findings.values(), strict=True
        )
    ]
    totals = ("complete", "baseline_bits", "total_bits", "search_seconds")
    return {name: getattr(archive.summary, name) for name in totals} | {
        "counts_of": "archive",
        "stats": archive.size._asdict(),
        "sample": {"stats": sample_stats, "gives": ["key_phrases", "key_sentences"]},
        "patterns": patterns,
    }


def _patterns_json(
    result: Result, patterns: Sequence[Pattern], kinds: Iterable[str]
) -> Iterator[dict[str, Any]]:
    for pattern, phrase, kind in zip(
        patterns, result.phrase_of_each(patterns), kinds, strict=False
    ):
        # Tuples of integers leave the garbage collector's lists; small lists would not.
        windows = list(zip(*pattern.windows.T.tolist(), strict=True))
        yield _pattern_json(pattern, phrase, kind, windows=windows)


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
