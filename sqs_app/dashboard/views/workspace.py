"""Mounts the workspace: the phrase list, the curve and the tabs, drawn by frontend/."""

import hashlib
from contextlib import nullcontext
from functools import cache
from importlib import metadata, resources
from pathlib import Path
from weakref import ref

import streamlit as st
from streamlit.components.v1 import declare_component

from sqs_app.dashboard.actions.options import remedy
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.registry import shared_projects
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.screens.screen import screen
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.screens.work import work
from sqs_app.dashboard.tab import Tab
from sqs_app.dashboard.turns import TURNS
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.options import open_options

FRONTEND = Path(__file__).parents[1] / "frontend"
POLL_SECONDS = 0.3
_IDLE_MILLISECONDS = 2500
"""Whoever has not chosen a text by then has time for Plotly to load."""
# One key for all jobs: under a new key, Streamlit briefly shows the old workspace as well.
_KEY = "workspace"
_PRELOADER_KEY, _LAST_SCREEN = "preloader", "last_screen"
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
export default async function ({ data, parentElement, setStateValue }) {
  // A project's address does not hold the owner's key, so the tab remembers it across a reload.
  const key = new URLSearchParams(location.search).get("key");
  if (key) sessionStorage.setItem("sqs-key", key);
  else if (!data.is_owner && sessionStorage.getItem("sqs-key") && !parentElement.hasSentKey) {
    parentElement.hasSentKey = true;
    setStateValue("owner_key", sessionStorage.getItem("sqs-key"));
  }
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

    def take_key() -> None:
        visit.is_owner(st.session_state[_PRELOADER_KEY].get("owner_key"))

    data = _folders() | idle | {"is_owner": visit.is_owner()}
    mount(key=_PRELOADER_KEY, data=data, on_owner_key_change=take_key)


def show_workspace(tab: Tab, job: Job, running: bool) -> None:
    """Only a fragment reruns on a click, and on a timer for as long as the job runs."""
    mount = st.components.v2.component("sqs_workspace", js=_LOADER, isolate_styles=False)
    constant = {
        "folders": _folders(),
        "whereabouts": shared_projects().whereabouts(visit.is_owner()),
    }
    drawn = ref(job)  # Streamlit keeps a fragment after the job is forgotten.

    # A job that is waiting for its turn has no news.
    rounds, has_task = TURNS.rounds, tab.opened.running_task is not None

    @st.fragment(run_every=POLL_SECONDS * rounds if running or has_task else None)
    def draw() -> None:
        tab = visit.current_tab()
        if tab is None or (job := tab.job()) is not drawn() or (running and job.done.is_set()):
            st.rerun()
        if (running and rounds != TURNS.rounds) or has_task != bool(tab.opened.running_task):
            st.rerun()
        visit.note_drawn(tab)
        names = {"project": tab.opened.id, "workspace": tab.token, "tab": tab.id}
        data = _screen(tab, job) | constant | names | {"is_fresh": tab.is_fresh}
        mount(key=_KEY, data=data, on_request_change=_take_request, on_remedy_change=_take_remedy)

    draw()


def _screen(tab: Tab, job: Job) -> Data:
    """A poll that finds nothing new costs neither the server nor the browser any work."""

    def state() -> object:
        progress = job.activity, job.fraction, job.was_stopped, job.done.is_set()
        return (
            tab.token,
            ref(job),
            job.result and ref(job.result),
            progress,
            tab.opened.name,
            work(tab),
        )

    before, view, data = st.session_state.get(_LAST_SCREEN, (None, None, {}))
    if (now := state()) != before or view != tab.view:
        is_click = view is not None and view.serial < tab.view.serial
        with TURNS.answering() if is_click else nullcontext():
            data = screen(tab, job)
        tab.view = View.parse(data["view"]) if "view" in data else tab.view  # With its moves made.
        st.session_state[_LAST_SCREEN] = now, tab.view, data
    return data


@TURNS.answering()
def _take_request() -> None:
    """Carry out what the browser asks for. As a callback, it runs before anything is drawn."""
    if tab := visit.current_tab():
        tab.receive(st.session_state[_KEY].get("request"))


def _take_remedy() -> None:
    """A callback, since the run that brings the click may end early if the search has."""
    tab, link = visit.current_tab(), st.session_state[_KEY].get("remedy")
    if tab is None or not isinstance(link, dict) or link.get("workspace") != tab.token:
        return
    kind, value, whole = str(link.get("kind")), str(link.get("value")), tab.job().whole
    corpus = whole.corpus if whole else None
    if kind == "stopped":
        tab.job(is_afresh=True)
    elif not tab.change_options(lambda project: remedy(project, corpus, kind, value)):
        open_options(_SECTION_OF_NOTICE.get(kind, "Words"))
    st.rerun()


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
