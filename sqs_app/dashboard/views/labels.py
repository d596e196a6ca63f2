"""How a pattern is described to the browser."""

import zlib
from typing import Any

from sqs.result import mean_gap
from sqs_app.dashboard.shown import Shown
from sqs_engine import Pattern

Data = dict[str, Any]

_LONGEST_TEXT = 300


def shorten(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}…"


def label(result: Shown, pattern: Pattern) -> Data:
    rank = result.ranks.get(pattern.events)
    # While ranks still change, a style that followed them would flicker.
    steady = rank is not None and result.finished
    return {
        "events": pattern.events,
        "phrase": shorten(result.phrase(pattern)),
        "style": rank if steady else zlib.crc32(ascii(pattern.events).encode()),
    }


def list_row(result: Shown, pattern: Pattern) -> Data:
    rank = result.ranks.get(pattern.events)
    return label(result, pattern) | {
        "rank": None if rank is None else rank + 1,
        "miss": any(miss.events == pattern.events for miss in result.summary.near_misses),
        "bits": round(pattern.delta_bits, 1),
        "uses": pattern.usage,
        "gap": round(mean_gap(pattern), 2),
    }
