"""Ties a browser tab to its job. The key is in the address, so it outlives a reload.

Tabs with one address share a job until one of them changes it, and then part ways.
"""

from dataclasses import asdict

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from preprocessing import ReadingOptions
from sqs.text import Scope, SearchOptions
from sqs_app.dashboard.jobs import Job, Source
from sqs_app.dashboard.registry import shared_jobs
from sqs_app.dashboard.screens.view_state import View

_PARAMETER = "analysis"
_LEFT = "left_analysis"
_HEARTBEAT_SECONDS = 60
# A small text is done within this, and then appears finished rather than flashing by.
_FIRST_RESULT_SECONDS = 0.15
_open_tabs: dict[str, tuple[str, object]] = {}
"""The key and the view of each."""


def current_job() -> Job | None:
    return shared_jobs().watch(st.query_params.get(_PARAMETER, ""))


def note_view(job: Job, view: object) -> None:
    """Where this tab is, for a reload, and for another tab to leave as it found it."""
    job.last_view = view
    if context := get_script_run_ctx():
        _open_tabs[context.session_id] = st.query_params.get(_PARAMETER, ""), view


def _views_of_other_tabs(key: str) -> list[object]:
    context, views = get_script_run_ctx(), []
    for tab, (own, view) in list(_open_tabs.items()):
        if not (runtime.exists() and runtime.get_instance().is_active_session(tab)):
            _open_tabs.pop(tab, None)
        elif own == key and context and tab != context.session_id:
            views.append(view)
    return views


def _replace(job: Job, successor: Job) -> None:
    key = st.query_params.get(_PARAMETER)
    if key and (views := _views_of_other_tabs(key)):
        job.last_view, key = views[0], None
    _start(successor, key)


def link_has_expired() -> bool:
    return _PARAMETER in st.query_params and current_job() is None


def begin(source: Source, reading: ReadingOptions) -> None:
    for key in (st.session_state.pop(_LEFT, ""), st.query_params.get(_PARAMETER, "")):
        if not _views_of_other_tabs(key):
            shared_jobs().discard(key)
    _start(Job(source, reading, SearchOptions()))


def restart(job: Job, reading: ReadingOptions, search: SearchOptions) -> None:
    """Cancel the job, and analyse its source under other options."""
    successor = job.with_options(reading, search)
    successor.last_view = asdict(View.parse(job.last_view).without_place())
    _replace(job, successor)


def rescope(job: Job, scope: Scope, view: object) -> None:
    """Cancel the job, and analyse another part of its text."""
    successor = job.with_scope(scope)
    successor.last_view = view
    _replace(job, successor)


def restore(job: Job) -> None:
    """Show a finished job again, in place of the one that followed it."""
    if key := st.query_params.get(_PARAMETER):
        shared_jobs().put(job, key)


def _start(job: Job, key: str | None = None) -> None:
    if (started := shared_jobs().start(job, key)) != key:
        st.query_params[_PARAMETER] = started
    job.done.wait(_FIRST_RESULT_SECONDS)


def leave() -> None:
    """Go to the first screen. The analysis stays within reach until another begins."""
    st.session_state[_LEFT] = st.query_params.pop(_PARAMETER, "")


def left_job() -> Job | None:
    return shared_jobs().watch(st.session_state.get(_LEFT, ""))


def go_back() -> None:
    st.query_params[_PARAMETER] = st.session_state.pop(_LEFT, "")


@st.fragment(run_every=_HEARTBEAT_SECONDS)
def keep_alive() -> None:
    """An open page is not an abandoned one, even if nothing is clicked."""
    current_job()
