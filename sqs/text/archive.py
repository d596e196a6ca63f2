"""What a cluster found in a whole archive, of which only a sample is at hand."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sqs_engine import Summary

NO_WINDOWS = np.empty((0, 3), np.int32)


class Example(NamedTuple):
    document: str
    left: str
    match: str
    right: str

    def __str__(self) -> str:
        return f"{self.left}[{self.match}]{self.right} ({self.document})"


class Finding(NamedTuple):
    phrase: str
    documents: int
    examples: tuple[Example, ...]


class Size(NamedTuple):
    documents: int
    sequences: int
    events: int
    alphabet: int
    shards: int


class Archive:
    """It has no text, and its patterns have no windows: only a `Result` can be searched or read."""

    def __init__(self, summary: Summary, findings: Sequence[Finding], size: Size) -> None:
        self.summary, self.size = summary, size
        self.patterns = {pattern.events: pattern for pattern in summary.patterns}
        self.findings = dict(zip(self.patterns, findings, strict=True))
