"""The title bar, with Stop, Options, Export and New."""

import re
from collections.abc import Callable
from html import escape

import streamlit as st

from sqs_app import exports, saved
from sqs_app.analysis import Analysis
from sqs_app.jobs import Job
from sqs_app.report import report_html
from sqs_app.views import visit
from sqs_app.views.options import open_options
from sqs_app.views.view_state import View, selected_pattern

_MEDIA_TYPES = {
    "sqs": "application/x-sqs",
    "html": "text/html",
    "csv": "text/csv",
    "json": "application/json",
}


def show_header(job: Job, running: bool) -> None:
    with st.container(key="header", horizontal=True, vertical_alignment="center", wrap=False):
        title = escape(job.source.title)
        st.html(f'<h1 class="sqs-title" title="{title}"><span>SQS</span><bdi>{title}</bdi></h1>')
        with st.container(horizontal=True, width="content", gap="xsmall", wrap=False):
            if running:
                st.button("Stop", type="primary", on_click=job.stop, key="stop")
            st.button("Options", icon=":material/tune:", on_click=open_options, key="options")
            with st.popover("Export", icon=":material/download:", disabled=running, key="export"):
                if not running and job.analysis:
                    _show_exports(job, job.analysis)
            st.button("New text", icon=":material/add:", on_click=visit.leave, key="new")


def _show_exports(job: Job, analysis: Analysis) -> None:
    """Each file is made when its button is pressed, from what the visitor is then looking at."""
    stem = re.sub(r"[^\w-]+", "-", re.sub(r"\.\w{1,5}\b", "", job.source.title)).strip("-")[:60]

    def view() -> View:
        return View.parse(job.last_view)

    def selected_concordance() -> bytes:
        selected = selected_pattern(view(), analysis)
        patterns = [selected] if selected else analysis.patterns
        return exports.concordance_csv(analysis, patterns, view().order)

    def offer(label: str, ending: str, make: Callable[[], bytes]) -> None:
        name, mime = (stem or "analysis") + ending, _MEDIA_TYPES[ending.rpartition(".")[2]]
        st.download_button(label, make, name, mime, on_click="ignore", type="tertiary")

    with st.container(gap=None):
        st.caption("To reopen here, without searching again")
        offer("Save analysis (.sqs)", saved.SUFFIX, lambda: saved.dump(analysis))
        st.divider()
        st.caption("To share")
        offer(
            "Report (HTML)",
            "-report.html",
            lambda: report_html(analysis, view().sentences, job.source.title),
        )
        offer("Phrases (CSV)", "-phrases.csv", lambda: exports.patterns_csv(analysis))
        offer("Concordance of the selected phrase (CSV)", "-concordance.csv", selected_concordance)
        offer(
            "Concordance of all phrases (CSV)",
            "-concordance-all.csv",
            lambda: exports.concordance_csv(analysis, analysis.patterns),
        )
        offer(
            "Summary of each document (CSV)",
            "-documents.csv",
            lambda: exports.documents_csv(analysis, view().sentences),
        )
        offer(
            "Full result (JSON)", ".json", lambda: exports.result_json(analysis, view().sentences)
        )
