"""The first screen: upload, paste or pick a sample."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from preprocessing import Document, ReadingOptions, Upload
from preprocessing.notices import listed
from sample_corpora import SAMPLES, Sample
from sqs.text import SearchOptions
from sqs_app.dashboard.jobs import Job, Source
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.alert import show_alert
from sqs_app.dashboard.views.options import open_options

_WIDTH = 720
_INTRODUCTION = """
<h1 class="sqs-name">SQS</h1>
<p class="sqs-lead">Finds the <span>recurring phrases</span> that sum up a text, and shows you
each of them in context.</p>
"""


def show_start(failed: Job | None) -> None:
    left = visit.left_job()
    with st.container(key="start", width=_WIDTH):
        st.html(_INTRODUCTION)
        if failed:
            _show_failure(failed)
        elif visit.link_has_expired():
            show_alert("That analysis is no longer open. Choose the text, or its .sqs file, again.")
        elif left:
            _offer_way_back(visit.go_back)
        previous = failed or left
        _show_choices(uploader_key=f"upload_{previous.token if previous else ''}")


def _show_failure(job: Job) -> None:
    show_alert(job.error or "")
    with st.container(horizontal=True):
        if support := job.suggested_support:
            retry = job, job.reading, SearchOptions("candidates", support)
            label = f"Use a minimum support of {support:,}"
            st.button(label, type="primary", on_click=visit.restart, args=retry)
        elif job.was_stopped:
            st.button("Start again", on_click=visit.restart, args=(job, job.reading, job.search))
        st.button("Options", icon=":material/tune:", on_click=open_options)
        if job.previous:
            _offer_way_back(partial(visit.restore, job.previous))


def _offer_way_back(go_back: Callable[[], None]) -> None:
    st.button("Back to your analysis", on_click=go_back, icon=":material/arrow_back:")


def _show_choices(uploader_key: str) -> None:
    """A new key gives an empty uploader."""
    upload, paste = st.tabs(["Upload files", "Paste text"])
    with upload:
        if files := st.file_uploader(
            "Files", accept_multiple_files=True, key=uploader_key, label_visibility="collapsed"
        ):
            _begin_upload(files)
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
        begin = Source(sample.title, sample.load), sample.options
        st.button(sample.title, key=f"sample_{name}", on_click=visit.begin, args=begin, width=250)
        st.caption(sample.description)


def _begin_upload(files: list[UploadedFile]) -> None:
    _release_earlier_uploads({file.file_id for file in files})
    uploads = [Upload(file.name, file.getvalue()) for file in files]
    title = listed([upload.name for upload in uploads], 1)
    names = tuple(upload.name for upload in uploads)
    visit.begin(Source(title, lambda: uploads, file_names=names), ReadingOptions())
    st.rerun()


def _release_earlier_uploads(current: set[str]) -> None:
    """Streamlit would hold their bytes until the tab closes."""
    context = get_script_run_ctx()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        for file_id in st.session_state.get("uploaded", set()) - current:
            context.uploaded_file_mgr.remove_file(context.session_id, file_id)
    st.session_state["uploaded"] = current


def _begin_paste() -> None:
    document = Document("Pasted text", st.session_state["pasted"])
    visit.begin(Source(document.name, lambda: [document]), ReadingOptions())
