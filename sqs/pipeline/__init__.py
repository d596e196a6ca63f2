"""From arguments to a result: read, filter and search, on one machine or a cluster."""

from sqs.pipeline import reading
from sqs.pipeline.arguments import (
    Metadata,
    Options,
    Texts,
    conditions_from,
    documents_from,
    request_from,
)
from sqs.pipeline.cluster import Cluster
from sqs.pipeline.narrowing import carried_over, ignoring, narrowed
from sqs.pipeline.previews import Previews, concluded, describe_share
from sqs.pipeline.progress import catching_interrupt, printable, progress_bar
from sqs.pipeline.request import Request
from sqs.pipeline.searching import apply, search_live, skipped_candidates

__all__ = [
    "Cluster",
    "Metadata",
    "Options",
    "Previews",
    "Request",
    "Texts",
    "apply",
    "carried_over",
    "catching_interrupt",
    "concluded",
    "conditions_from",
    "describe_share",
    "documents_from",
    "ignoring",
    "narrowed",
    "printable",
    "progress_bar",
    "reading",
    "request_from",
    "search_live",
    "skipped_candidates",
]
