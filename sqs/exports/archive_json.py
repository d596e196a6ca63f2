"""The result of a whole archive as JSON."""

import json

from sqs.cluster.archive import Archive
from sqs.exports.result_json import pattern_json, result_json
from sqs.exports.table import json_bytes
from sqs.phrases import listing
from sqs.result import Result


def archive_json(sample: Result, archive: Archive, sentence_count: int) -> bytes:
    """As `result_json`, with the archive's counts. `sample` names what is not the archive's."""
    described, summary = json.loads(result_json(sample, sentence_count)), archive.summary
    patterns = [
        pattern_json(
            pattern,
            phrase,
            kind,
            documents=documents,
            examples=[example._asdict() for example in examples],
        )
        for pattern, kind, (phrase, documents, examples) in zip(
            archive.patterns, listing.kinds(archive), archive.findings.values(), strict=True
        )
    ]
    totals = ("complete", "baseline_bits", "total_bits", "search_seconds")
    of_archive = {name: getattr(summary, name) for name in totals} | {
        "counts_of": "archive",
        "stats": archive.size._asdict(),
        "sample": {"stats": described["stats"], "gives": ["key_phrases", "key_sentences"]},
        "patterns": patterns,
    }
    return json_bytes(described | of_archive)
