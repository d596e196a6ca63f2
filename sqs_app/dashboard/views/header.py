"""The title bar, with Stop, Options, Add texts, Export and New text."""

import re
from collections.abc import Callable
from html import escape
from typing import cast

import streamlit as st

from preprocessing import InputError
from sqs.exports import (
    Table,
    brief_html,
    query_tables,
    report_html,
    result_json,
    tables,
    theme_tables,
    workbook,
)
from sqs.find import Hits
from sqs.storage import saved
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.repeating import command_for
from sqs_app.dashboard.screens.comparison import contrast_in
from sqs_app.dashboard.screens.selection import selected_in
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.tab import Tab
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.add_texts import open_add_texts
from sqs_app.dashboard.views.options import open_options

_MEDIA_TYPES = {
    "sqs": "application/x-sqs",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "html": "text/html",
    "csv": "text/csv",
    "json": "application/json",
}


def show_header(tab: Tab, job: Job, running: bool) -> None:
    with st.container(key="header", horizontal=True, vertical_alignment="center", wrap=False):
        title = escape(tab.opened.name)
        st.html(f'<h1 class="sqs-title" title="{title}"><span>SQS</span><bdi>{title}</bdi></h1>')
        with st.container(horizontal=True, width="content", gap="xsmall", wrap=False):
            if running and not job.was_stopped:
                st.button("Stop", type="primary", on_click=job.stop, key="stop")
            st.button("Options", icon=":material/tune:", on_click=open_options, key="options")
            st.button(
                "Add texts", icon=":material/playlist_add:", on_click=open_add_texts, key="add"
            )
            with st.popover("Export", icon=":material/download:", disabled=running, key="export"):
                if not running and job.result:
                    _show_exports(tab, job.result)
            st.button("New text", icon=":material/add:", on_click=visit.leave, key="new")


def _show_exports(tab: Tab, searched: Shown) -> None:
    """Each file is made when its button is pressed, from what the visitor is then looking at."""
    stem = re.sub(r"[^\w-]+", "-", re.sub(r"\.\w{1,5}\b", "", tab.opened.name)).strip("-")[:60]
    stem = stem or "analysis"

    def view() -> View:
        return tab.view

    def themed() -> Shown:
        return cast(Shown, tab.outcome().result)

    def selected_uses() -> Table:
        selected = selected_in(view(), searched)
        if selected and not selected.pattern:
            return all_occurrences()
        patterns = [selected.pattern] if selected and selected.pattern else searched.patterns
        return tables.concordance_table(searched, patterns, view().order)

    def all_occurrences() -> Table:
        selected = selected_in(view(), searched)
        hits = selected.counted() if selected else Hits.of([], [], [])
        return query_tables.occurrence_table(searched.index, hits, view().order)

    def compared() -> Table:
        contrast = contrast_in(themed(), view())
        return (
            query_tables.comparison_table(searched.index, contrast)
            if contrast
            else Table(("group", "phrase"), ())
        )

    def command() -> str:
        return command_for(tab.opened.project, searched, stem + saved.SUFFIX, view().sentences)

    def report() -> bytes:
        result = themed()
        contrast = contrast_in(result, view()) if view().by else None
        return report_html(result, view().sentences, tab.opened.name, contrast, command())

    def sheets() -> bytes:
        more = {"Comparison": compared()} if view().by else {}
        found = all_occurrences().led_by("name", "left", "match", "right")
        # Each line has its own speaker, beside which all those of its file would mislead.
        more["Occurrences"] = found.without("speakers")
        try:
            return workbook(themed(), view().sentences, command(), more, tab.opened.project)
        except InputError as error:
            tab.message = str(error)
            raise

    def project_file() -> bytes:
        project = tab.opened.project
        data = saved.dump(tab.outcome(), tab.settings)
        tab.opened.expendable = project
        return data

    def offer(label: str, ending: str, make: Callable[[], bytes], about: str = "") -> None:
        mime = _MEDIA_TYPES[ending.rpartition(".")[2]]
        st.download_button(label, make, stem + ending, mime, on_click="ignore", type="tertiary")
        if about:
            st.caption(about)

    def offer_table(label: str, name: str, make: Callable[[], Table]) -> None:
        offer(label, f"-{name}.csv", lambda: make().csv())

    with st.container(gap=None, key="exports"):
        part = ", under the filter" * bool(searched.index.scope.conditions)
        offer(
            "Brief",
            "-brief.html",
            lambda: brief_html(themed(), tab.opened.name),
            f"Two pages to print or paste into Word{part}",
        )
        offer("Report (HTML)", "-report.html", report, f"All that was found and kept{part}")
        offer(
            "Workbook (Excel)",
            ".xlsx",
            sheets,
            f"Your rows with their themes, and each table{part}",
        )
        offer(
            "Save analysis (.sqs)",
            saved.SUFFIX,
            project_file,
            "To reopen anywhere. It holds your files, with all their columns",
        )
        with st.expander("Data (CSV, JSON)", type="compact"), st.container(gap=None):
            offer(
                "Full result (JSON)",
                ".json",
                lambda: result_json(themed(), view().sentences, command()),
            )
            offer_table("Phrases", "phrases", lambda: tables.phrase_table(searched))
            offer_table("Occurrences of the selection", "occurrences", all_occurrences)
            offer_table("Concordance of the selected phrase's uses", "concordance", selected_uses)
            offer_table(
                "Concordance of all phrases",
                "concordance-all",
                lambda: tables.concordance_table(searched, searched.patterns),
            )
            offer_table(
                "Summary of each document",
                "documents",
                lambda: tables.document_summary_table(themed(), view().sentences),
            )
            offer_table("Themes", "themes", lambda: theme_tables.theme_table(themed()))
            offer_table("Codebook", "codebook", lambda: theme_tables.codebook_table(themed()))
            offer_table("Points", "points", lambda: theme_tables.point_table(themed()))
            offer_table("Mentions", "mentions", lambda: theme_tables.mention_table(themed()))
            offer_table("Repeated passages", "passages", lambda: tables.passage_table(searched))
            offer_table("Comparison", "comparison", compared)
