"""The user's work as the page shows it: the last step, the findings, and whether it is saved."""

from collections.abc import Sequence

from sqs.project import Project, Step
from sqs.text import shortened
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.tab import Tab


def work(tab: Tab) -> Data:
    opened = tab.opened
    task, history = opened.running_task, opened.history

    def said(versions: Sequence[tuple[Step, Project]]) -> str:
        return "".join(
            step.said if step.author == tab.id else f"In another tab: {step.said}"
            for step, _ in versions[-1:]
        )

    return {
        "revision": history.revision,
        "undo": said(history.done),
        "redo": said(history.undone),
        "message": tab.message or opened.notice,
        "answered": tab.answered,
        "task": task and task.progress,
        "autosaves": opened.stored is not None,
        "trouble": opened.trouble,
        "is_at_risk": opened.is_at_risk,
    }


def findings(project: Project) -> list[Data]:
    return [
        {
            "id": each.id,
            "text": shortened(each.kept.quotation or each.kept.title),
            "source": shortened(each.kept.source, 160),
            "note": each.kept.note,
        }
        for each in project.kept
    ]
