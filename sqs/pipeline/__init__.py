"""From a project to a result: read, filter and search, on one machine or a cluster."""

from sqs.pipeline import reading
from sqs.pipeline.adding import addition
from sqs.pipeline.arguments import (
    Keywords,
    Metadata,
    Texts,
    conditions_from,
    documents_from,
    request_from,
)
from sqs.pipeline.cluster import Cluster
from sqs.pipeline.narrowing import ignoring, narrowed
from sqs.pipeline.outcome import (
    Conditions,
    Outcome,
    Runner,
    outcome_of,
    prepared,
    unfiltered_work,
    with_themes_found,
    with_work,
)
from sqs.pipeline.previews import Previews, concluded, describe_share
from sqs.pipeline.progress import ShowProgress, catching_interrupt, printable, progress_bar
from sqs.pipeline.request import Request, with_fixed_themes
from sqs.pipeline.searching import apply, search_live, skipped_candidates

__all__ = [
    "Cluster",
    "Conditions",
    "Keywords",
    "Metadata",
    "Outcome",
    "Previews",
    "Request",
    "Runner",
    "ShowProgress",
    "Texts",
    "addition",
    "apply",
    "catching_interrupt",
    "concluded",
    "conditions_from",
    "describe_share",
    "documents_from",
    "ignoring",
    "narrowed",
    "outcome_of",
    "prepared",
    "printable",
    "progress_bar",
    "reading",
    "request_from",
    "search_live",
    "skipped_candidates",
    "unfiltered_work",
    "with_fixed_themes",
    "with_themes_found",
    "with_work",
]
