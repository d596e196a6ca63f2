"""Composes the page from the views."""

from pathlib import Path

import streamlit as st

from sqs_app.dashboard.turns import TURNS
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.add_texts import show_add_texts_if_open
from sqs_app.dashboard.views.header import show_header
from sqs_app.dashboard.views.options import show_options_if_open
from sqs_app.dashboard.views.start import show_start
from sqs_app.dashboard.views.workspace import preload_workspace, show_workspace
from sqs_app.dashboard.warming import start_warm_up

HERE = Path(__file__).parent
# A small text is done within this, and then appears finished rather than flashing by.
_FIRST_RESULT_SECONDS = 0.15


@TURNS.answering()
def show_page() -> None:
    start_warm_up()
    tab = visit.current_tab()
    title = f"{tab.opened.name} · SQS" if tab else "SQS"
    st.set_page_config(page_title=title, page_icon=str(HERE / "icon.svg"), layout="wide")
    st.html(HERE / "page.css")
    # Every screen has all the slots: a late poll must find its own, or the browser disconnects.
    with st.container(key="page", gap=None):
        start, header, workspace, heartbeat, drawer = (st.container() for _ in range(5))
    if tab:
        visit.note_drawn(tab)
        tab.job().wait_once(_FIRST_RESULT_SECONDS)
    job = tab.job() if tab else None
    running = job is not None and not job.done.is_set()
    if tab and job and not job.error:
        if not running:
            visit.forget_way_back()
        with header:
            show_header(tab, job, running)
        with workspace:
            show_workspace(tab, job, running)
    else:
        with start:
            show_start(tab, job)
            preload_workspace()
    if tab and job:
        with heartbeat:
            visit.follow_project()
        with drawer:
            show_options_if_open(tab, job)
            show_add_texts_if_open(tab)


if __name__ == "__main__":
    show_page()
