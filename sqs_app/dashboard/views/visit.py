"""Ties a browser tab to its job. The key is in the address, so it outlives a reload."""

from dataclasses import asdict

import streamlit as st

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


def current_job() -> Job | None:
    return shared_jobs().watch(st.query_params.get(_PARAMETER, ""))


def link_has_expired() -> bool:
    return _PARAMETER in st.query_params and current_job() is None


def begin(source: Source, reading: ReadingOptions) -> None:
    for key in (st.session_state.pop(_LEFT, ""), st.query_params.get(_PARAMETER, "")):
        shared_jobs().discard(key)
    st.query_params[_PARAMETER] = _start(Job(source, reading, SearchOptions()))


def restart(job: Job, reading: ReadingOptions, search: SearchOptions) -> None:
    """Cancel the job, and analyse its source under other options."""
    successor = job.with_options(reading, search)
    successor.last_view = asdict(View.parse(job.last_view).without_place())
    _start(successor, st.query_params.get(_PARAMETER))


def rescope(job: Job, scope: Scope, view: object) -> None:
    """Cancel the job, and analyse another part of its text."""
    successor = job.with_scope(scope)
    successor.last_view = view
    _start(successor, st.query_params.get(_PARAMETER))


def restore(job: Job) -> None:
    """Show a finished job again, in place of the one that followed it."""
    if key := st.query_params.get(_PARAMETER):
        shared_jobs().put(job, key)


def _start(job: Job, key: str | None = None) -> str:
    key = shared_jobs().start(job, key)
    job.done.wait(_FIRST_RESULT_SECONDS)
    return key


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
