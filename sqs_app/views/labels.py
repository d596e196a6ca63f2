"""How a pattern is described to the browser."""

import zlib
from typing import Any

from sqs_app.analysis import Analysis, mean_gap
from sqs_engine import Pattern

Data = dict[str, Any]

_LONGEST_TEXT = 300


def shorten(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"


def label(analysis: Analysis, pattern: Pattern) -> Data:
    rank = analysis.ranks.get(pattern.events)
    # While ranks still change, a style that followed them would flicker.
    steady = rank is not None and analysis.finished
    return {
        "events": pattern.events,
        "phrase": shorten(analysis.phrase(pattern)),
        "style": rank if steady else zlib.crc32(ascii(pattern.events).encode()),
    }


def list_row(analysis: Analysis, pattern: Pattern) -> Data:
    rank = analysis.ranks.get(pattern.events)
    return label(analysis, pattern) | {
        "rank": None if rank is None else rank + 1,
        "miss": any(miss.events == pattern.events for miss in analysis.summary.near_misses),
        "bits": round(pattern.delta_bits, 1),
        "uses": pattern.usage,
        "gap": round(mean_gap(pattern), 2),
    }
