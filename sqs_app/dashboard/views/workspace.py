"""Mounts the workspace: the phrase list, the curve and the tabs, drawn by frontend/."""

import hashlib
from dataclasses import replace
from functools import cache
from importlib import metadata, resources
from pathlib import Path

import streamlit as st
from streamlit.components.v1 import declare_component

from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.options import open_options
from sqs_app.dashboard.views.screen import screen
from sqs_app.dashboard.views.view_state import View

FRONTEND = Path(__file__).parents[1] / "frontend"
POLL_SECONDS = 0.3
# One key for all jobs: under a new key, Streamlit briefly shows the old workspace as well.
_KEY = "workspace"

_LOADER = """
export default async function (component) {
  const folder = new URL(component.data.folders.frontend, location.href);
  return (await import(new URL("main.js", folder))).default(component);
}
"""


def show_workspace(job: Job, running: bool) -> None:
    """Only a fragment reruns on a click, and on a timer for as long as the job runs."""
    mount = st.components.v2.component("sqs_workspace", js=_LOADER, isolate_styles=False)
    folders = {
        "frontend": _serve(f"frontend-{_frontend_version()}", FRONTEND),
        "plotly": _serve(f"plotly-{metadata.version('plotly')}", _plotly_folder()),
    }
    token = job.token

    @st.fragment(run_every=POLL_SECONDS if running else None)
    def draw() -> None:
        job = visit.current_job()
        if job is None or job.token != token or (running and job.done.is_set()):
            st.rerun()
        sent = st.session_state.get(_KEY, {}).get("view")
        if isinstance(sent, dict) and sent.get("job") == token:
            job.last_view = sent
        data = screen(job, View.parse(job.last_view)) | {"folders": folders, "job": token}
        answer = mount(key=_KEY, data=data, on_view_change=_ignore, on_remedy_change=_ignore)
        if answer.remedy:
            _apply_remedy(job, answer.remedy)
            st.rerun()

    draw()


def _apply_remedy(job: Job, notice_kind: str) -> None:
    now = job.reading
    if notice_kind == "boilerplate":
        visit.restart(job, replace(now, keep_boilerplate=not now.keep_boilerplate), job.search)
    elif notice_kind == "duplicates":
        visit.restart(job, replace(now, drop_duplicates=not now.drop_duplicates), job.search)
    elif notice_kind == "stopped":
        visit.restart(job, now, job.search)
    else:
        open_options({"language": "Words", "candidates": "Search"}.get(notice_kind, "Files"))


def _ignore() -> None:
    """Streamlit passes on only the values that have a callback."""


def _serve(name: str, folder: Path) -> str:
    """Serve a folder and give its address. A versioned name keeps browsers' caches fresh.

    Declaring a component is the one way to do so that also works under `streamlit run`.
    """
    return f"component/{declare_component(name, path=folder).name}/"


def _plotly_folder() -> Path:
    """The page drives Plotly itself, since st.plotly_chart flickers whenever a figure changes."""
    return Path(str(resources.files("plotly") / "package_data"))


@cache
def _frontend_version() -> str:
    contents = b"".join(path.read_bytes() for path in sorted(FRONTEND.iterdir()))
    return hashlib.sha256(contents).hexdigest()[:12]
