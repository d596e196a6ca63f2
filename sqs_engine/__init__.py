"""SQS: the small set of gapped patterns that compresses event sequences best."""

from sqs_engine.api import CodeTable, kernels_ready, search, summarise, warm_up
from sqs_engine.errors import NumbaError, TooManyCandidatesError
from sqs_engine.sequences import EventSequences
from sqs_engine.summary import Pattern, Step, Summary

__all__ = [
    "CodeTable",
    "EventSequences",
    "NumbaError",
    "Pattern",
    "Step",
    "Summary",
    "TooManyCandidatesError",
    "kernels_ready",
    "search",
    "summarise",
    "warm_up",
]
