"""One browser tab on a project: what it looks at, and what it asks for.

The filter and the selection are the tab's own. All else that it changes is a step of the project.
"""

import secrets
from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from functools import partial

from preprocessing import InputError, Upload
from sqs.pipeline import (
    Conditions,
    Outcome,
    ShowProgress,
    with_fixed_themes,
    with_themes_found,
    with_work,
)
from sqs.project import Project, Step
from sqs.storage import ViewSettings
from sqs.themes import silent, theming_of
from sqs_app.dashboard import filters
from sqs_app.dashboard.actions import coding, findings, options, themes
from sqs_app.dashboard.actions.action import EVERYTHING, Action, Change, Offer
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.open_project import OpenProject
from sqs_app.dashboard.screens.view_state import View, filled
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.tasks import Task


class Tab:
    def __init__(self, opened: OpenProject, conditions: Conditions = ()) -> None:
        self.opened, self.conditions = opened, conditions
        self.id = secrets.token_hex(8)
        """The author of its steps. After a reload, the browser gives back the one that it had."""
        self.view = replace(View(), **asdict(opened.settings))
        self.is_fresh = True
        """The browser has sent nothing yet, and may remember a view from before a reload."""
        self.message = ""
        """Why the last request was not carried out."""
        self.answered: tuple[str, ...] = ()
        """The keys of the actions that the browser sent last."""
        self.token = secrets.token_hex(4)
        """Names the workspace in the browser, which is built anew for another reading."""
        self._searched_as = self._placed_in = self._search_key()
        self._shown: tuple[Project, Shown, Shown] | None = None
        self._pin = object()
        self._offer: tuple[int, Offer | None] = 0, None

    def job(self, is_afresh: bool = False) -> Job:
        """Give the job for the project as it now is, and lift a filter that no longer fits it."""
        project, key = self.opened.project, self._search_key()
        if key != self._searched_as:
            self._searched_as, self.token, self.is_fresh = key, secrets.token_hex(4), False
        if any(each.spans for each in self.conditions) and not self._saved_filter():
            self._lift_filter("The text was read anew.")
        job = self.opened.jobs.job_for(self._pin, project, self.conditions, is_afresh)
        if job.error and job.is_filter_at_fault and self.conditions:
            self._lift_filter(job.error.removesuffix(" Widen the filter."))
            return self.job()
        if job.whole:
            self.opened.table_columns = job.whole.corpus.table_columns
        if job.result and key != self._placed_in:
            self._placed_in, self.view = key, self.view.without_place()
        return job

    def result(self, job: Job) -> Shown | None:
        """Give a job's result with the project's present themes, findings and name."""
        searched, project = job.result, self.opened.project
        if searched is None or not searched.finished:
            return searched
        shown = self._shown
        if shown is None or shown[0] is not project or shown[1] is not searched:
            shown = self._shown = project, searched, with_work(project, searched)
        shown[2].saved_title = self.opened.name
        return shown[2]

    def outcome(self) -> Outcome:
        """Give what is shown, to be handed in. Its themes are fixed, so that a file keeps them."""
        job = self.job()
        result, project = self._finished(job), replace(self.opened.project, name=self.opened.name)
        outcome = Outcome(project, result, bool(job.outcome and job.outcome.is_all_read))
        if result.theming is None and (theming := theming_of(result)).labels:
            return with_fixed_themes(outcome, theming)
        return outcome

    @property
    def settings(self) -> ViewSettings:
        view = self.view
        return ViewSettings(view.sentences, view.by, view.grain, view.by_passages)

    def present_offer(self) -> Offer | None:
        """Give the texts that could follow the last move, while nothing else has changed."""
        revision, offer = self._offer
        return offer if revision == self.opened.history.revision else None

    def described_filter(self) -> list[object]:
        return [filters.described(each, self._saved_filter()) for each in self.conditions]

    def receive(self, sent: object) -> None:
        """Take up the browser's view, and carry out the actions that come with it."""
        if not isinstance(sent, dict) or sent.get("project") != self.opened.id:
            return
        self.id, self.message = str(sent.get("tab") or self.id), ""
        if sent.get("workspace") == self.token:
            before, self.is_fresh = self.settings, False
            self.view = View.parse(sent["view"]) if "view" in sent else self.view
            if self.settings != before:
                self.opened.keep_settings(self.settings)
            self._attempt(partial(self._filter, sent.get("conditions")))
        listed = sent.get("actions")
        actions = [filled(Action, each) for each in listed] if isinstance(listed, list) else []
        for action in actions:
            if action.key not in self.answered:
                self._attempt(partial(self._carry_out, action))
        self.answered = tuple(action.key for action in actions)

    def change_options(self, work_out: Callable[[Project], Change | None]) -> bool:
        """Make a change from the project as it now is. False says that there was none to make."""
        self.message = ""
        with self.opened.lock:
            self.opened.sync()
            change = work_out(self.opened.project)
            if change:
                self._attempt(lambda: self._take(change, EVERYTHING, waits_for_task=True))
        return change is not None

    def undo(self) -> None:
        seen = self.opened.history.revision
        self._attempt(lambda: self._carry_out(Action(secrets.token_hex(8), "undo", seen)))

    def add_texts(self, files: Sequence[Upload]) -> None:
        def work(project: Project, report: ShowProgress) -> Change:
            change, read = options.add_texts(files, project, self.opened.jobs.known(), report)
            self.opened.jobs.give(read)
            return change

        self.message = ""
        self._attempt(lambda: self._begin_task("Adding the texts", EVERYTHING, work))

    def _attempt(self, request: Callable[[], None]) -> None:
        try:
            request()
        except InputError as error:
            self.message = str(error)

    def _carry_out(self, action: Action) -> None:
        opened, kind = self.opened, action.kind
        with opened.lock:
            opened.sync()
            history, project, target = opened.history, opened.project, _target(action)
            if history.has(action.key):
                return None
            if kind == "stop":
                return opened.task.stop() if opened.task else None
            if kind in options.KINDS:  # It changes only its own part of the options as they are.
                return self._take(options.change(action, project), target, action.key, True)
            if other := history.clash(self.id, target, action.seen):
                raise InputError(f"Not done, since another tab was first: {other.said}")
            if kind in ("undo", "redo"):
                return self._step_through_history(action)
            if kind in (*findings.KEEPING, "move") and action.part not in ("", self.job().part):
                raise InputError("Not done, since the screen has changed. Try again.")
            if kind in findings.CHANGING:
                change = findings.change(action, project)
            elif kind in findings.KEEPING:
                shown = self.result(self.job()) or self._finished(self.job())
                change = findings.keep(action, project, shown, self.view)
            elif kind in (*themes.OF_ONE, *themes.OF_ALL, *coding.KINDS):
                result, offer = self._finished(self.job()), self.present_offer()

                def work_out(project: Project, report: ShowProgress) -> Change:
                    if kind in coding.KINDS:
                        return coding.change(action, project, result, report)
                    return themes.change(action, project, result, offer, report)

                if kind in (*themes.OF_ALL, "codebook", "columns"):
                    self.conditions = tuple(each for each in self.conditions if each.theme is None)
                if themes.is_slow(action, result) or kind in coding.SLOW:
                    return self._begin_task("Finding the themes", target, work_out, action.key)
                change = work_out(project, silent)
            else:
                return None
            return self._take(
                change, target, action.key, target.startswith("themes/"), kind == "note"
            )

    def _step_through_history(self, action: Action) -> None:
        self._check_no_task()
        history = self.opened.history
        if action.kind == "undo" and history.done:
            last = history.done[-1].step
            self.opened.take(Step(action.key, self.id, "undo", f"Undid: {last.said}", last.target))
        elif action.kind == "redo" and history.undone:
            last = history.undone[-1].step
            self.opened.take(Step(action.key, self.id, "redo", last.said, last.target))

    def _take(
        self,
        change: Change,
        target: str,
        key: str = "",
        waits_for_task: bool = False,
        continues: bool = False,
    ) -> None:
        if waits_for_task:
            self._check_no_task()
        if change.edits:
            key, made = key or secrets.token_hex(8), tuple(change.edits)
            self.opened.take(Step(key, self.id, "edit", change.said, target, continues, made))
        if change.opens is not None:
            self.view = self.view.opening(change.opens)
        self._offer = self.opened.history.revision, change.offer

    def _begin_task(
        self,
        activity: str,
        target: str,
        work_out: Callable[[Project, ShowProgress], Change],
        key: str = "",
    ) -> None:
        opened, project = self.opened, self.opened.project

        def work(report: ShowProgress) -> None:
            change = work_out(project, report)
            with opened.lock:
                opened.sync()
                if replace(opened.project, kept=()) != replace(project, kept=()):
                    raise InputError("Another tab changed the project meanwhile. Try again.")
                self._take(change, target, key)

        def tell(message: str) -> None:
            self.message = message

        with opened.lock:
            self._check_no_task()
            opened.task = Task(activity, work, tell)

    def _check_no_task(self) -> None:
        if self.opened.running_task:
            raise InputError("Another change is still being made. Wait for it, or stop it.")

    def _finished(self, job: Job) -> Shown:
        result = self.result(job)
        if result is None or not result.finished:
            raise InputError("The search has not ended yet. Try again when it has.")
        return result

    def _filter(self, sent: object) -> None:
        """Take the browser's filter. One that no text meets is refused, if the text is read."""
        conditions = filters.parsed(sent, self._saved_filter())
        if conditions is None or conditions == self.conditions:
            return
        project = self.opened.project
        for known in self.opened.jobs.known():
            if known.is_all_read and known.project.reading_key == project.reading_key:
                with_themes_found(project, known.result.index.whole, conditions)
                break
        self.conditions = conditions

    def _lift_filter(self, why: str) -> None:
        self.conditions, self.message = (), f"{why} The filter was lifted."

    def _saved_filter(self) -> Conditions:
        """Give the conditions of the opened file that hold spans, while those spans are right."""
        reading_key, conditions = self.opened.saved_filter
        return conditions if reading_key == self.opened.project.reading_key else ()

    def _search_key(self) -> object:
        project = self.opened.project
        return project.reading_key, project.options.search


def _target(action: Action) -> str:
    """Name what an action changes, so that it can be told whether another tab changed that too."""
    if action.kind in ("rename", "merge", "split", "strike"):
        return f"themes/{action.theme}/"
    if action.kind in ("move", "follow", "start", "rating", "check"):
        return f"themes/{action.kind} {action.row} {action.text[:40]}/"
    if action.kind in (*themes.OF_ALL, *coding.SLOW):
        return "themes/"
    if action.kind in findings.CHANGING:
        return f"findings/{action.finding}/{'note/' * (action.kind == 'note')}"
    return f"findings/{action.key}/" if action.kind in findings.KEEPING else EVERYTHING
