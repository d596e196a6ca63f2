"""The part of a .sqs file that tells of a whole archive. The rest is of its sample."""

import math
from typing import Any

from sqs.text.archive import NO_WINDOWS, Archive, Example, Finding, Size
from sqs_engine import Pattern, Summary


def describe_archive(archive: Archive) -> dict[str, Any]:
    summary = archive.summary
    return {
        "size": archive.size,
        "totals": [summary.baseline_bits, summary.total_bits, summary.search_seconds],
        "complete": summary.complete,
        "patterns": [
            [p.events, p.usage, p.gaps, p.delta_bits, p.window_bits, p.gap_bits]
            for p in summary.patterns
        ],
        "findings": list(archive.findings.values()),
    }


def rebuilt_archive(saved: dict[str, Any], of_sample: Summary) -> Archive:
    """Raises ValueError, or whatever unpacking raises, if the description is damaged."""
    baseline, total, seconds = map(float, saved["totals"])
    patterns = tuple(
        Pattern(
            tuple(map(str, events)),
            int(usage),
            int(gaps),
            float(delta),
            NO_WINDOWS,
            float(window),
            float(gap),
        )
        for events, usage, gaps, delta, window, gap in saved["patterns"]
    )
    findings = [
        Finding(str(phrase), int(documents), tuple(Example(*map(str, each)) for each in examples))
        for phrase, documents, examples in saved["findings"]
    ]
    summary = Summary(baseline, total, patterns, bool(saved["complete"]), "finished", seconds)
    archive = Archive(summary, findings, Size(*map(int, saved["size"])))
    bits = baseline + total + seconds + sum(p.delta_bits + p.window_bits for p in patterns)
    are_valid = all(min(p.usage, p.gap_bits, len(p.events) - 1) > 0 for p in patterns)
    are_known = all(pattern.events in archive.patterns for pattern in of_sample.patterns)
    if not (
        math.isfinite(bits) and are_valid and are_known and len(archive.patterns) == len(patterns)
    ):
        raise ValueError("The archive's patterns do not fit together.")
    return archive
