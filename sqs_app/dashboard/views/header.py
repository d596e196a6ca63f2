"""The title bar, with Stop, Options, Export and New."""

import re
from collections.abc import Callable
from html import escape

import streamlit as st

from sqs.exports import Table, query_tables, report_html, result_json, tables, workbook
from sqs.find import Hits
from sqs.storage import saved
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.repeating import command_for
from sqs_app.dashboard.screens.comparison import contrast_in
from sqs_app.dashboard.screens.selection import selected_in
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.options import open_options

_MEDIA_TYPES = {
    "sqs": "application/x-sqs",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "csv": "text/csv",
    "json": "application/json",
}


def show_header(job: Job, running: bool) -> None:
    with st.container(key="header", horizontal=True, vertical_alignment="center", wrap=False):
        title = escape(job.source.title)
        st.html(f'<h1 class="sqs-title" title="{title}"><span>SQS</span><bdi>{title}</bdi></h1>')
        with st.container(horizontal=True, width="content", gap="xsmall", wrap=False):
            if running and not job.was_stopped:
                st.button("Stop", type="primary", on_click=job.stop, key="stop")
            st.button("Options", icon=":material/tune:", on_click=open_options, key="options")
            with st.popover("Export", icon=":material/download:", disabled=running, key="export"):
                if not running and job.result:
                    _show_exports(job, job.result)
            st.button("New text", icon=":material/add:", on_click=visit.leave, key="new")


def _show_exports(job: Job, result: Shown) -> None:
    """Each file is made when its button is pressed, from what the visitor is then looking at."""
    stem = re.sub(r"[^\w-]+", "-", re.sub(r"\.\w{1,5}\b", "", job.source.title)).strip("-")[:60]
    stem = stem or "analysis"

    def view() -> View:
        return View.parse(job.last_view)

    def selected_uses() -> Table:
        selected = selected_in(view(), result)
        if selected and not selected.pattern:
            return all_occurrences()
        patterns = [selected.pattern] if selected and selected.pattern else result.patterns
        return tables.concordance_table(result, patterns, view().order)

    def all_occurrences() -> Table:
        selected = selected_in(view(), result)
        hits = selected.counted() if selected else Hits.of([], [], [])
        return query_tables.occurrence_table(result.index, hits, view().order)

    def compared() -> Table:
        contrast = contrast_in(result, view())
        return (
            query_tables.comparison_table(result.index, contrast)
            if contrast
            else Table(("group", "phrase"), ())
        )

    def command() -> str:
        return command_for(job.source, result, stem + saved.SUFFIX, view().sentences)

    def report() -> bytes:
        contrast = contrast_in(result, view()) if view().by else None
        return report_html(result, view().sentences, job.source.title, contrast, command())

    def sheets() -> bytes:
        more = {"Comparison": compared()} if view().by else {}
        found = all_occurrences().led_by("name", "left", "match", "right")
        # Each line has its own speaker, beside which all those of its file would mislead.
        more["Occurrences"] = found.without("speakers")
        return workbook(result, view().sentences, command(), more)

    def offer(label: str, ending: str, make: Callable[[], bytes], about: str = "") -> None:
        mime = _MEDIA_TYPES[ending.rpartition(".")[2]]
        st.download_button(label, make, stem + ending, mime, on_click="ignore", type="tertiary")
        if about:
            st.caption(about)

    def offer_table(label: str, name: str, make: Callable[[], Table]) -> None:
        offer(label, f"-{name}.csv", lambda: make().csv())

    with st.container(gap=None, key="exports"):
        is_filtered = bool(result.index.scope.conditions)
        part = ", under the filter" * is_filtered
        offer("Report (HTML)", "-report.html", report, f"The summary and what you kept{part}")
        offer(
            "Workbook (Excel)",
            ".xlsx",
            sheets,
            f"Your rows with their themes, and each table{part}",
        )
        offer(
            "Save analysis (.sqs)",
            saved.SUFFIX,
            lambda: saved.dump(result, job.source.title),
            "To reopen here, or to repeat the report"
            + ". It holds the whole text, with the filter" * is_filtered,
        )
        with st.expander("Data (CSV, JSON)", type="compact"), st.container(gap=None):
            offer(
                "Full result (JSON)",
                ".json",
                lambda: result_json(result, view().sentences, command()),
            )
            offer_table("Phrases", "phrases", lambda: tables.phrase_table(result))
            offer_table("Occurrences of the selection", "occurrences", all_occurrences)
            offer_table("Concordance of the selected phrase's uses", "concordance", selected_uses)
            offer_table(
                "Concordance of all phrases",
                "concordance-all",
                lambda: tables.concordance_table(result, result.patterns),
            )
            offer_table(
                "Summary of each document",
                "documents",
                lambda: tables.document_summary_table(result, view().sentences),
            )
            offer_table("Themes", "themes", lambda: tables.theme_table(result))
            offer_table("Repeated passages", "passages", lambda: tables.passage_table(result))
            offer_table("Comparison", "comparison", compared)
