"""A visitor's themes and the steps to them, which outlive a filter and a change of options."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass
from weakref import ReferenceType, ref

from preprocessing import InputError
from preprocessing.notices import counted
from sqs.text import Result, TextIndex, Theming, shortened
from sqs.themes import asked_themes, carried, correcting, regrouped, themes, theming_of
from sqs_app.dashboard.screens.theme_texts import rows_saying_the_same
from sqs_app.dashboard.screens.view_state import Edit

MOST_STEPS = 100


@dataclass
class _Step:
    theming: Theming | None
    said: str
    fitted_to: ReferenceType[TextIndex] | None = None


class _StoppedError(Exception):
    """Raised from a progress report."""


class ThemeHistory:
    def __init__(self) -> None:
        self._steps = [_Step(None, "")]
        self._lock = threading.RLock()
        self._stop = threading.Event()
        self.error = ""
        self.progress: tuple[str, float | None] | None = None
        """While themes are being found by meaning."""

    @property
    def last_step(self) -> str:
        """What Undo would take back; empty for nothing."""
        return self._steps[-1].said if len(self._steps) > 1 else ""

    @property
    def state(self) -> object:
        """Differs whenever the screen would."""
        return id(self._steps[-1]), self.error, self.progress

    def begin_with(self, theming: Theming | None) -> None:
        """Themes that were only looked at give way; corrected ones never do."""
        with self._lock:
            if len(self._steps) == 1:
                self._steps = [_Step(theming, "")]

    def attach(self, result: Result, report: Callable[..., None] = lambda *_: None) -> None:
        """Give a finished result the current themes, carried over to its text."""
        with self._lock:
            step = self._steps[-1]
            if step.theming and not (step.fitted_to and step.fitted_to() is result.index):
                step.theming = carried(step.theming, result.index, report)
                step.fitted_to = ref(result.index)
            result.theming = step.theming

    def keep(self, result: Result) -> None:
        """Themes that the visitor has seen stay the same from then on."""
        if result.theming is None and (theming := theming_of(result)).labels:
            with self._lock:
                self._steps[-1].theming = result.theming = theming

    def carry_out(self, result: Result, edit: Edit) -> None:
        with self._lock:
            self.error = ""
            self.attach(result)
            try:
                self._carry_out(result, edit)
            except InputError as error:
                self.error = str(error)

    def stop(self) -> None:
        self._stop.set()

    def _carry_out(self, result: Result, edit: Edit) -> None:
        if edit.kind == "stop":
            self.stop()
        elif edit.kind == "undo":
            self._steps = self._steps[:-1] or self._steps
        elif edit.kind == "meaning" and self.progress is None:
            self._stop.clear()
            self.progress = "Loading the sentence model", None
            arguments = result.index, edit.text.strip() or True
            threading.Thread(target=self._find_by_meaning, args=arguments, daemon=True).start()
        elif edit.kind != "meaning":
            self._push(*_corrected(result, edit))

    def _push(self, theming: Theming, said: str) -> None:
        with self._lock:
            self._steps = [*self._steps, _Step(theming, said)][-MOST_STEPS:]

    def _find_by_meaning(self, index: TextIndex, meaning: bool | str) -> None:
        def report(activity: str, fraction: float | None) -> None:
            if self._stop.is_set():
                raise _StoppedError
            self.progress = activity, fraction and round(fraction, 2)

        try:
            theming = asked_themes(index, meaning=meaning, report=report)
            if theming.labels:
                self._push(theming, "Grouped by meaning.")
            else:
                self.error = "By meaning, this text does not fall into distinct themes."
        except _StoppedError:
            self.error = "Stopped. The themes are as they were."
        except InputError as error:
            self.error = f"{error} The themes are as they were."
        except Exception as error:
            logging.getLogger(__name__).exception("Grouping by meaning failed.")
            self.error = f"Grouping by meaning failed ({error!r}). The terminal has the details."
        finally:
            self.progress = None


def _corrected(result: Result, edit: Edit) -> tuple[Theming, str]:
    """The themes after an edit, and what it did, in counts of the text at hand."""
    before, unit = theming_of(result), themes(result).unit
    label, text = (f"“{shortened(each, 60)}”" for each in (edit.theme, edit.text))

    def sizes(theming: Theming) -> dict[str, int]:
        found = themes(result.with_theming(theming))
        return {theme.label: len(theme.members) for theme in (*found.listed, found.other)}

    match edit.kind:
        case "rename":
            return correcting.renamed(before, edit.theme, edit.text), f"Renamed {label} to {text}."
        case "merge":
            return correcting.merged(before, edit.theme, edit.text), f"Merged {label} with {text}."
        case "split":
            after = correcting.split(before, edit.theme)
            return after, f"Split “{after.labels[-1]}” off {label}."
        case "start":
            after = correcting.started(before, edit.text)
            size = counted(sizes(after).get(correcting.theme_named(after, edit.text), 0), unit)
            if correcting.theme_named(before, edit.text):
                return after, f"Gathered what {text} finds in its theme, which has {size}."
            return after, f"Started {text} with {size}."
        case "move":
            rows = rows_saying_the_same(result, edit.row)
            after = correcting.moved(before, rows, edit.text)
            more = sizes(after).get(edit.text, 0) - sizes(before).get(edit.text, 0) - len(rows)
            followed = f", and {more:,} similar followed" * (more > 0)
            return after, f"Moved {counted(len(rows), unit)} to {text}{followed}."
        case "divide":
            return regrouped(result, 2), "Divided in two."
        case "words":
            return asked_themes(result.index), "Grouped by words."
    return regrouped(result, None), "Found the themes again."
