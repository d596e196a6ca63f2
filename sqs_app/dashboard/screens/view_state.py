"""What the visitor is looking at. The browser sends it whole, so no click can be lost."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from sqs.phrases import Filter
from sqs.themes import DEFAULT_KEY_SENTENCES

T = TypeVar("T")

NOWHERE = -1


@dataclass(frozen=True)
class View:
    serial: int = 0
    """Counts the browser's changes, for it to tell an answer to its latest one."""
    destination: str = ""
    filtering: str = ""
    """The column that the filter's menu is open on."""
    filter_query: str = ""

    # The selection: a pattern, or what a query finds.
    pattern: tuple[str, ...] = ()
    found: str = ""
    place: int = NOWHERE
    length: int = 0
    """Characters to highlight from `place`."""
    hop: int = 0
    """Uses of the selection to move on by, from `place`."""
    turn: int = 0
    """Pages to move on by, from `place`."""

    # The list.
    query: str = ""
    listing: str = "phrases"
    min_length: int = 0
    min_uses: int = 0
    gaps: str = "any"
    sort: str = ""
    reversed: bool = False
    rows: int = 50
    step: int = NOWHERE
    """The step being replayed."""
    followed_step: int = NOWHERE
    """The step whose pattern was last selected for the visitor."""

    # The views of the selection.
    tab: str = "text"
    only_selected: bool = False
    only_used: bool = False
    """Count the summary's windows, not all occurrences."""
    negated_of: str = ""
    """While this phrase is selected, count only its negated occurrences."""
    beside: str = ""
    """A query. The concordance then lists the sentences that hold it and the selection."""
    wants_csv: bool = False
    """Of all those sentences, for the browser to save."""
    order: str = "text"
    lines_reversed: bool = False
    wide: bool = False
    line_page: int = 0
    axis: str = ""
    smooth: bool = False
    picking: bool = False
    document_query: str = ""

    # Summary.
    one_document: bool = False
    whole_document: bool = True
    """False when a chapter was picked."""
    sentences: int = DEFAULT_KEY_SENTENCES
    theme: int = NOWHERE
    """The id of the one that is open."""
    members: int = 0
    worst_first: bool = False
    point: str = ""
    """The query of the point whose texts are listed."""
    tone: int = 0
    """That of the mentions that are listed, or 0 for all."""
    themes_stopped: bool = False
    passages: int = 3
    checking: str = ""
    """The queue whose texts are being checked: "random" or "doubtful"."""

    # Compare.
    by: str = ""
    grain: str = ""
    """For a timeline, "periods" or "each". For any column, "themes"."""
    by_passages: bool = False
    groups: int = 0
    period: str = ""
    """The step of a chart of themes by date."""

    @classmethod
    def parse(cls, sent: object) -> "View":
        return filled(cls, sent)

    def without_place(self) -> "View":
        """The same tab and settings, for another search of the same text."""
        return replace(self, pattern=(), place=NOWHERE, hop=0, turn=0, step=NOWHERE, line_page=0)

    def opening(self, theme: int) -> "View":
        return replace(self, theme=theme, members=0, worst_first=False, point="", tone=0)

    def unfiltered(self) -> "View":
        return replace(self, listing="phrases", min_length=0, min_uses=0, gaps="any")

    @property
    def filter(self) -> Filter:
        return Filter(self.min_length, self.min_uses, self.gaps)


def filled(kind: Callable[..., T], sent: object) -> T:
    """Make a dataclass of what the browser sent. What is missing or mistyped takes its default."""
    values = sent if isinstance(sent, dict) else {}
    values = {
        name: tuple(map(str, value)) if isinstance(value, list) else value
        for name, value in values.items()
    }
    defaults = vars(kind())
    return kind(**{n: values[n] for n, v in defaults.items() if type(values.get(n)) is type(v)})
