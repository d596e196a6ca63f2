"""Mounts the workspace: the phrase list, the curve and the tabs, drawn by frontend/."""

import hashlib
from contextlib import nullcontext
from dataclasses import replace
from functools import cache
from importlib import metadata, resources
from pathlib import Path
from weakref import ref

import streamlit as st
from streamlit.components.v1 import declare_component

from preprocessing import RULES, InputError
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.screens.screen import screen
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.turns import TURNS
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.options import open_options

FRONTEND = Path(__file__).parents[1] / "frontend"
POLL_SECONDS = 0.3
_IDLE_MILLISECONDS = 2500
"""Whoever has not chosen a text by then has time for Plotly to load."""
# One key for all jobs: under a new key, Streamlit briefly shows the old workspace as well.
_KEY = "workspace"
_SECTION_OF_NOTICE = {"candidates": "Search"} | dict.fromkeys(
    ["table", "encoding", "structure"], "Files"
)

_LOADER = """
export default async function (component) {
  const folder = new URL(component.data.folders.frontend, location.href);
  return (await import(new URL("main.js", folder))).default(component);
}
"""
_PRELOADER = """
export default async function ({ data, parentElement }) {
  let hasChosen = false;
  addEventListener("change", () => (hasChosen = true), { capture: true, once: true });
  const folder = new URL(data.frontend, location.href);
  for (const file of data.files) {
    const link = document.createElement("link");
    const kind = file.endsWith(".js") ? { rel: "modulepreload" } : { rel: "preload", as: "style" };
    document.head.append(Object.assign(link, kind, { href: new URL(file, folder) }));
  }
  await import(new URL("main.js", folder));
  const { locatePlotly, loadPlotly } = await import(new URL("plot.js", folder));
  locatePlotly(data.plotly);
  const isIdle = () => parentElement.isConnected && !hasChosen;
  setTimeout(() => isIdle() && loadPlotly(), data.idle_milliseconds);
}
"""


def preload_workspace() -> None:
    """Its scripts take the browser a second or two, which it has while a text is being chosen."""
    mount = st.components.v2.component("sqs_preloader", js=_PRELOADER)
    # Asked for all at once: a file's imports would each wait for another round trip.
    paths = (*FRONTEND.rglob("*.js"), *FRONTEND.rglob("*.css"))
    files = sorted(path.relative_to(FRONTEND).as_posix() for path in paths)
    idle = {"files": files, "idle_milliseconds": _IDLE_MILLISECONDS}
    mount(key="preloader", data=_folders() | idle)


def show_workspace(job: Job, running: bool) -> None:
    """Only a fragment reruns on a click, and on a timer for as long as the job runs."""
    mount = st.components.v2.component("sqs_workspace", js=_LOADER, isolate_styles=False)
    folders = _folders()
    drawn = ref(job)  # Streamlit keeps a fragment after the job is forgotten.

    # A job that is waiting for its turn has no news.
    rounds = TURNS.rounds

    def take_remedy() -> None:
        """A callback, since the run that brings the click may end early if the search has."""
        job, remedy = visit.current_job(), st.session_state[_KEY].get("remedy")
        if job is not None and job is drawn() and isinstance(remedy, dict):
            _apply_remedy(job, str(remedy.get("kind")), str(remedy.get("value")))
            st.rerun()

    is_grouping = job.themes.progress is not None

    @st.fragment(run_every=POLL_SECONDS * rounds if running or is_grouping else None)
    def draw() -> None:
        job = visit.current_job()
        if job is None or job is not drawn() or (running and job.done.is_set()):
            st.rerun()
        if running and rounds != TURNS.rounds:
            st.rerun()
        sent = st.session_state.get(_KEY, {}).get("view")
        is_click = View.parse(sent).serial > View.parse(job.last_view).serial
        with TURNS.answering() if is_click else nullcontext():
            data: Data = _screen(job, _receive(job, sent)) | {"folders": folders, "job": job.token}
            visit.note_view(job, data.get("view", job.last_view))
            mount(key=_KEY, data=data, on_view_change=_ignore, on_remedy_change=take_remedy)
        if is_grouping != bool(data["status"].get("grouping")):
            st.rerun()

    draw()


def _screen(job: Job, refusal: str | None) -> Data:
    """A poll that finds nothing new costs neither the server nor the browser any work."""
    view = View.parse(job.last_view)
    state = (
        job.result,
        job.activity,
        job.fraction,
        job.was_stopped,
        job.done.is_set(),
        job.themes.state,
        view,
        refusal,
    )
    if state != job.last_screen[0]:
        job.last_screen = state, screen(job, view, refusal)
    return job.last_screen[1]


def _receive(job: Job, sent: object) -> str | None:
    """Take up the browser's view. Says why, if its scope cannot be had."""
    if not isinstance(sent, dict) or sent.get("job") != job.token:
        return None
    scope, refusal = job.scopes.parse(sent.get("scope")), None
    if scope is not None and scope != job.scope:
        try:
            visit.rescope(job, scope, sent)
        except InputError as error:
            refusal = str(error)
        else:
            st.rerun()
    job.last_view = sent
    return refusal


def _apply_remedy(job: Job, notice_kind: str, value: str) -> None:
    now = job.reading
    if notice_kind == "boilerplate" and value in RULES:
        visit.restart(job, replace(now, keep=tuple(sorted({*now.keep} ^ {value}))), job.search)
    elif notice_kind == "duplicates":
        visit.restart(job, replace(now, drop_duplicates=not now.drop_duplicates), job.search)
    elif notice_kind == "speakers" and value:
        left_out = tuple(sorted({*now.without_speakers} ^ {value}))
        visit.restart(job, replace(now, without_speakers=left_out), job.search)
    elif notice_kind == "columns" and value:
        name, _, kind = value.rpartition("=")
        column_types = tuple((dict(now.column_types) | {name: kind}).items())
        visit.restart(job, replace(now, column_types=column_types), job.search)
    elif notice_kind == "table" and value and job.whole:
        corpus = job.whole.corpus
        questions = tuple(filter(None, [corpus.text_column, *corpus.rival_columns]))
        visit.restart(job, replace(now, each_column=questions), job.search)
    elif notice_kind == "stopped":
        visit.restart(job, now, job.search)
    else:
        open_options(_SECTION_OF_NOTICE.get(notice_kind, "Words"))


def _ignore() -> None:
    """Streamlit passes on only the values that have a callback."""


def _folders() -> dict[str, str]:
    return {
        "frontend": _serve(f"frontend-{_frontend_version()}", FRONTEND),
        "plotly": _serve(f"plotly-{_plotly_version()}", _plotly_folder()),
    }


def _serve(name: str, folder: Path) -> str:
    """Serve a folder and give its address. A versioned name keeps browsers' caches fresh.

    Declaring a component is the one way to do so that also works under `streamlit run`.
    """
    return f"component/{declare_component(name, path=folder).name}/"


def _plotly_folder() -> Path:
    """The page drives Plotly itself, since st.plotly_chart flickers whenever a figure changes."""
    return Path(str(resources.files("plotly") / "package_data"))


@cache
def _plotly_version() -> str:
    return metadata.version("plotly")


@cache
def _frontend_version() -> str:
    contents = b"".join(path.read_bytes() for path in sorted(FRONTEND.rglob("*.*")))
    return hashlib.sha256(contents).hexdigest()[:12]
