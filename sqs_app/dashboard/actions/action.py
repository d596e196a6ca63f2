"""A request from the browser, and the change that answers it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqs.project import Edit
from sqs.text import shortened
from sqs_app.dashboard.screens.view_state import NOWHERE

EVERYTHING = ""
"""The target of a step after which nothing that another tab shows can be relied on."""


@dataclass(frozen=True)
class Action:
    """The browser sends it until it is answered. Its `key` has it done once."""

    key: str = ""
    kind: str = ""
    seen: int = 0
    """The revision of the project that the tab was showing."""
    part: str = ""
    """The `Job.part` that it was showing, to which a row or a place refers."""
    theme: int = NOWHERE
    into: int = NOWHERE
    finding: int = NOWHERE
    text: str = ""
    """What was typed, or a phrase."""
    row: int = NOWHERE
    """Of a text, or the place of a quotation."""
    length: int = 0
    image: str = ""
    file: str = ""
    """In Base64. `text` is then its name."""
    columns: tuple[str, ...] = ()
    is_random: bool = False
    query: str = ""
    events: tuple[str, ...] = ()
    most_gaps: int = 0


class Offer(NamedTuple):
    """Texts that could follow one that was moved, if the user agrees."""

    rows: list[int]
    into: int


class Change(NamedTuple):
    said: str
    edits: Sequence[Edit]
    opens: int | None = None
    """The theme that the tab then opens."""
    offer: Offer | None = None


def in_quotes(text: str) -> str:
    return f"“{shortened(text, 60)}”"
