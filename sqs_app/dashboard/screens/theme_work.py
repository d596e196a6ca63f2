"""Works out the themes and their points in the background, so that the page shows progress."""

import threading

from sqs.pipeline import ShowProgress
from sqs.themes import further_subjects, subjects_of, themes, theming_of
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.tasks import Task

DESCRIBED_THEMES = 12
"""So many have their points and a quotation in the list. The others get them when opened."""
_OFFERED_SUBJECTS = 8
_PATIENCE_SECONDS = 0.6


class ThemeWork:
    def __init__(self, result: Shown) -> None:
        self.are_counted = threading.Event()
        self.trouble = ""
        self.uncoded: list[str] = []
        """Subjects that the user's codebook leaves out."""
        self._result = result
        self.task = Task("Finding the themes", self._work, self._tell)

    def _tell(self, trouble: str) -> None:
        self.trouble = trouble

    def _work(self, report: ShowProgress) -> None:
        theming_of(self._result, report)
        described = themes(self._result).listed[:DESCRIBED_THEMES]
        report("Weighing praise and complaints", None)
        for theme in described:
            _ = theme.praise, theme.are_long or theme.sentence
        self.are_counted.set()
        for number, theme in enumerate(described):
            report("Finding what is said of each", number / len(described))
            _ = theme.points
        if (theming := theming_of(self._result)).is_several and themes(self._result).has_codebook:
            report("Looking for other subjects", None)
            found = further_subjects(self._result.index, subjects_of(theming), "", report)
            self.uncoded = [each.label for each in found[:_OFFERED_SUBJECTS]]


def theme_work(result: Shown, is_stopped: bool, waits: bool = True) -> ThemeWork:
    """Give the work on a result's themes: begun, stopped, or begun again after a stop."""
    latest: list[ThemeWork] = result.remember(("theme work", result.theming), list)
    if not latest or (latest[0].task.was_stopped and not is_stopped):
        latest[:] = [ThemeWork(result)]
    if waits and not latest[0].task.done.wait(_PATIENCE_SECONDS) and is_stopped:
        latest[0].task.stop()
    return latest[0]
