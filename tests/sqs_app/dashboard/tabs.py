"""Does to a tab what the browser does, without a browser."""

from dataclasses import asdict, replace
from itertools import count

from preprocessing import Upload
from sqs.project import Content, Options, Project, Source
from sqs_app.dashboard.actions.options import with_options
from sqs_app.dashboard.registry import Projects
from sqs_app.dashboard.screens.screen import screen
from sqs_app.dashboard.tab import Tab
from tests.sqs.holding import wait_until

_KEYS = count()


def table(frame, name="a.csv"):
    return Upload(name, frame.to_csv(index=False).encode())


def project_of(*inputs):
    name = inputs[0].name
    return Project((Source(name, Content(inputs)),), Options(has_common_themes=True), name=name)


def tab_on(*inputs, projects=None):
    return settled(Tab((projects or Projects(None)).begin(project_of(*inputs))))


def settled(tab):
    """Waits for all that the tab has set going."""
    if tab.opened.task:
        assert tab.opened.task.done.wait(300)
    wait_until(lambda: tab.job().done.wait(1) and tab.job().done.is_set())
    return tab


def send(tab, *actions, conditions=None, **view):
    """Sends actions and changes of the view, and gives the screen that answers them."""
    seen = tab.opened.history.revision
    tab.receive(
        {
            "project": tab.opened.id,
            "workspace": tab.token,
            "view": asdict(tab.view) | view,
            "conditions": tab.described_filter() if conditions is None else conditions,
            "actions": [{"key": str(next(_KEYS)), "seen": seen} | each for each in actions],
        }
    )
    return screen(tab, settled(tab).job())


def act(tab, kind, **details):
    """Gives the reason if the action is refused."""
    send(tab, {"kind": kind, **details})
    return tab.message


def set_reading(tab, **changes):
    tab.change_options(
        lambda now: with_options(now, "Options", reading=replace(now.options.reading, **changes))
    )
    return settled(tab)


def listed_themes(tab, **view):
    while (themes := send(tab, destination="summary", **view)["summary"]["themes"])["progress"]:
        pass
    return themes


def counts(tab):
    return {row["label"]: row["count"] for row in listed_themes(tab)["rows"]}


def ids(tab):
    return [row["id"] for row in listed_themes(tab)["rows"]]
