"""Composes the page from the views."""

from pathlib import Path

import streamlit as st

from sqs_app.jobs import start_warm_up
from sqs_app.views import visit
from sqs_app.views.header import show_header
from sqs_app.views.options import show_options_if_open
from sqs_app.views.start import show_failure, show_start
from sqs_app.views.workspace import show_workspace

HERE = Path(__file__).parent


def show_page() -> None:
    st.set_page_config(page_title="SQS", page_icon=str(HERE / "icon.svg"), layout="wide")
    st.html(HERE / "page.css")
    start_warm_up()
    job = visit.current_job()
    if job is None:
        show_start()
        return
    running = not job.done.is_set()
    if job.error:
        show_failure(job)
    else:
        with st.container(key="analysis"):
            show_header(job, running)
            show_workspace(job, running)
    show_options_if_open(job)
    visit.keep_alive()


if __name__ == "__main__":
    show_page()
