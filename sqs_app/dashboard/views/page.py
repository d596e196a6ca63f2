"""Composes the page from the views."""

from pathlib import Path

import streamlit as st

from sqs_app.dashboard.turns import TURNS
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.header import show_header
from sqs_app.dashboard.views.options import show_options_if_open
from sqs_app.dashboard.views.start import show_start
from sqs_app.dashboard.views.workspace import preload_workspace, show_workspace
from sqs_app.dashboard.warming import start_warm_up

HERE = Path(__file__).parent


@TURNS.answering()
def show_page() -> None:
    job = visit.current_job()
    title = f"{job.source.title} · SQS" if job else "SQS"
    st.set_page_config(page_title=title, page_icon=str(HERE / "icon.svg"), layout="wide")
    st.html(HERE / "page.css")
    start_warm_up()
    running = job is not None and not job.done.is_set()
    # Every screen has all the slots: a late poll must find its own, or the browser disconnects.
    with st.container(key="page", gap=None):
        start, header, workspace, heartbeat, drawer = (st.container() for _ in range(5))
    if job is None or job.error:
        with start:
            show_start(job)
            preload_workspace()
    else:
        with header:
            show_header(job, running)
        with workspace:
            show_workspace(job, running)
    if job is not None:
        with heartbeat:
            visit.keep_alive()
        with drawer:
            show_options_if_open(job)


if __name__ == "__main__":
    show_page()
