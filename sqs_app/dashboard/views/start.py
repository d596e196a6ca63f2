"""The first screen: upload, paste, pick a sample, or go on with a project."""

from html import escape

import streamlit as st

from preprocessing import Document, ReadingOptions
from preprocessing.notices import listed
from sample_corpora import SAMPLES, Sample
from sqs.text import SearchOptions
from sqs_app.dashboard.actions.options import with_options
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.registry import shared_projects
from sqs_app.dashboard.tab import Tab
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.alert import show_alert
from sqs_app.dashboard.views.options import open_options
from sqs_app.dashboard.views.recent import show_recent
from sqs_app.dashboard.views.uploads import uploaded_files

_WIDTH = 720
_INTRODUCTION = """
<h1 class="sqs-name">SQS</h1>
<p class="sqs-lead">Finds the <span>recurring phrases</span> that sum up a text, and shows you
each of them in context.</p>
"""


def show_start(tab: Tab | None, failed: Job | None) -> None:
    """Show the first screen. If a `tab` has a project, that is since its job `failed`."""
    with st.container(key="start", width=_WIDTH):
        st.html(_INTRODUCTION)
        # One slot, so that a message does not shift the uploader and have it built anew.
        with st.container(key="start_messages"):
            if said := visit.failure() or (failed and failed.error):
                show_alert(said)
            _show_ways_on(tab, failed)
        _show_choices()
        with st.container(key="start_projects"):
            if visit.is_owner():
                show_recent()
            said = shared_projects().whereabouts(visit.is_owner())
            st.html(f'<p class="sqs-whereabouts">{escape(said)}</p>')
        _show_samples()


def _show_ways_on(tab: Tab | None, failed: Job | None) -> None:
    can_undo = tab is not None and bool(tab.opened.history.done)
    left = None if can_undo else visit.left_project()
    at_stake = tab.opened if tab and can_undo else left
    if at_stake and at_stake.is_at_risk:
        show_alert(
            f"Your changes to {at_stake.name} are not saved, and starting another text drops "
            "them. To keep them, go back and choose Save analysis under Export."
        )
    if not (failed or left):
        return
    with st.container(horizontal=True):
        if tab and failed:
            if support := failed.suggested_support:
                label = f"Use a minimum support of {support:,}"
                st.button(label, type="primary", on_click=_use_support, args=(tab, support))
            elif failed.was_stopped:
                st.button("Start again", on_click=_start_again, args=[tab])
            st.button("Options", icon=":material/tune:", on_click=open_options)
        label, icon = "Back to your analysis", ":material/arrow_back:"
        if tab and can_undo:
            st.button(label, icon=icon, on_click=tab.undo)
        elif left:
            st.button(label, icon=icon, on_click=visit.open_project, args=[left.id])


def _use_support(tab: Tab, support: int) -> None:
    said, search = f"Set the minimum support to {support:,}.", SearchOptions("candidates", support)
    tab.change_options(lambda project: with_options(project, said, search=search))


def _start_again(tab: Tab) -> None:
    tab.job(is_afresh=True)


def _show_choices() -> None:
    upload, paste = st.tabs(["Upload files", "Paste text"])
    with upload:
        if files := uploaded_files("upload"):
            visit.begin(listed([each.name for each in files], 1), files, ReadingOptions())
            st.rerun()
        st.caption(
            "Text, PDF, Word, web pages, spreadsheets, transcripts, mail, chat and citation files, "
            "a ZIP of these, or a saved .sqs analysis. Nothing is sent to the internet."
        )
    with paste, st.form("paste", border=False):
        st.text_area(
            "Text to analyse",
            key="pasted",
            height=150,
            persist_state="session",
            placeholder="Paste a text here. Phrases begin to show at about 1,000 words.",
            label_visibility="collapsed",
        )
        st.form_submit_button("Analyse", type="primary", on_click=_begin_paste)


def _show_samples() -> None:
    st.html('<h2 class="sqs-section">Or try a sample</h2>')
    with st.container(key="samples", gap="xsmall"):
        for name, sample in SAMPLES.items():
            if not sample.is_synthetic:
                _show_sample(name, sample)
        with st.expander("The paper's synthetic data, and the samples' sources", type="compact"):
            for name, sample in SAMPLES.items():
                if sample.is_synthetic:
                    _show_sample(name, sample)
            for credit in dict.fromkeys(sample.credit for sample in SAMPLES.values()):
                st.caption(credit)


def _show_sample(name: str, sample: Sample) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.button(sample.title, f"sample_{name}", on_click=_begin_sample, args=[sample], width=250)
        st.caption(sample.description)


def _begin_sample(sample: Sample) -> None:
    visit.begin(sample.title, sample.load(), sample.options)


def _begin_paste() -> None:
    document = Document("Pasted text", st.session_state["pasted"])
    visit.begin(document.name, [document], ReadingOptions())
