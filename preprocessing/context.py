"""What every reader is given."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any

from preprocessing.corpus import Document, InputError, Progress, ReadingOptions, Upload
from preprocessing.ledger import Ledger, keeps
from preprocessing.limits import Budget
from preprocessing.margins import Margins
from preprocessing.notices import NoticeBoard
from preprocessing.previews import Offer
from preprocessing.workers import Task, Workers


class UnreadableError(InputError):
    """Why one file cannot be read, and the remedy. Whoever catches it adds the file's name."""


class CancelledError(BaseException):
    """Carries what the caller's progress function raised past the handlers for damaged files."""

    def __init__(self, cause: Exception) -> None:
        self.cause = cause


@dataclass
class Context:
    """The options, running totals and findings of one reading."""

    options: ReadingOptions
    progress: Progress | None = None
    preview: Callable[[Offer], None] | None = None
    with_words: bool = False
    notices: NoticeBoard = field(default_factory=NoticeBoard)
    ledger: Ledger = field(default_factory=Ledger)
    budget: Budget = field(default_factory=Budget)
    table_columns: list[str] = field(default_factory=list)
    rows: list[Document] = field(default_factory=list)
    """All those of the tables, blank ones too."""
    text_column: str | None = None
    rival_columns: list[str] = field(default_factory=list)
    nesting: int = 0
    """How many documents lie around the one that is being read."""
    has_event_log: bool = False
    single_pages: dict[str, Margins] = field(default_factory=dict)
    """By its text, each one-page PDF, whose header shows only beside other files."""
    workers: Workers = field(default_factory=Workers)
    begun: dict[Upload, list[Task[Any]]] = field(default_factory=dict)
    """The work on each file that was begun ahead of its turn."""
    activity: tuple[str, float] = ("Reading", 0.0)

    def report(self, what: str, fraction: float) -> None:
        self.activity = (what, fraction)
        self.pulse()

    @property
    def fraction(self) -> float:
        return self.activity[1]

    def pulse(self) -> None:
        """Repeat the last report, so that a long step can be cancelled."""
        if self.progress is not None:
            try:
                self.progress(*self.activity)
            except Exception as error:
                raise CancelledError(error) from error

    def check_rows(self, count: int, name: str) -> None:
        """Called for each row of a file, to stop it at the limit or when cancelled."""
        if count % 1000 == 0:
            self.budget.documents.check(count - 1, name)
            self.pulse()

    def keeps(self, rule: str) -> bool:
        return keeps(self.options, rule)

    def sets_aside(self, rule: str, text: str, name: str) -> bool:
        """Whether to leave out this text of the file `name`. If so, it is entered in the ledger."""
        if keeps(self.options, rule):
            return False
        self.ledger.add(rule, text, name)
        return True

    def asides(
        self, rule: str, text: str, spans: Iterable[tuple[int, int]], name: str
    ) -> list[tuple[int, int]]:
        """The spans of the text to leave out: all, or none if the rule is switched off."""
        return [span for span in spans if self.sets_aside(rule, text[slice(*span)], name)]

    def skip(self, name: str, reason: object) -> None:
        self.notices.add("unreadable", str(reason), name)
