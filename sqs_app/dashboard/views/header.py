"""The title bar, with Stop, Options, Export and New."""

import re
from collections.abc import Callable
from html import escape

import streamlit as st

from sqs.exports import saved, tables
from sqs.exports.report import report_html
from sqs.exports.result_json import result_json
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.options import open_options
from sqs_app.dashboard.views.view_state import View, selected_pattern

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
                if not running and job.result:
                    _show_exports(job, job.result)
            st.button("New text", icon=":material/add:", on_click=visit.leave, key="new")


def _show_exports(job: Job, result: Shown) -> None:
    """Each file is made when its button is pressed, from what the visitor is then looking at."""
    stem = re.sub(r"[^\w-]+", "-", re.sub(r"\.\w{1,5}\b", "", job.source.title)).strip("-")[:60]

    def view() -> View:
        return View.parse(job.last_view)

    def selected_concordance() -> bytes:
        selected = selected_pattern(view(), result)
        patterns = [selected] if selected else result.patterns
        return tables.concordance_table(result, patterns, view().order).csv()

    def offer(label: str, ending: str, make: Callable[[], bytes]) -> None:
        name, mime = (stem or "analysis") + ending, _MEDIA_TYPES[ending.rpartition(".")[2]]
        st.download_button(label, make, name, mime, on_click="ignore", type="tertiary")

    with st.container(gap=None):
        st.caption("To reopen here, without searching again")
        offer("Save analysis (.sqs)", saved.SUFFIX, lambda: saved.dump(result))
        st.divider()
        st.caption("To share")
        offer(
            "Report (HTML)",
            "-report.html",
            lambda: report_html(result, view().sentences, job.source.title),
        )
        offer("Phrases (CSV)", "-phrases.csv", lambda: tables.pattern_table(result).csv())
        offer("Concordance of the selected phrase (CSV)", "-concordance.csv", selected_concordance)
        offer(
            "Concordance of all phrases (CSV)",
            "-concordance-all.csv",
            lambda: tables.concordance_table(result, result.patterns).csv(),
        )
        offer(
            "Summary of each document (CSV)",
            "-documents.csv",
            lambda: tables.document_summary_table(result, view().sentences).csv(),
        )
        offer("Full result (JSON)", ".json", lambda: result_json(result, view().sentences))
