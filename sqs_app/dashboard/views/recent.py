"""The owner's recent projects, with Open, Rename and Delete."""

from collections.abc import Callable
from datetime import datetime
from html import escape

import streamlit as st

from sqs.storage import Listed, StoreError
from sqs.text import one_line
from sqs_app.dashboard.registry import shared_projects
from sqs_app.dashboard.views import visit
from sqs_app.dashboard.views.alert import show_alert

_IN_SIGHT = 4
_LONGEST_NAME = 200
_ASKING, _SHOWS_ALL = "recent_asking", "recent_all"


def show_recent() -> None:
    try:
        listed = shared_projects().recent()
    except StoreError as error:
        show_alert(str(error))
        return
    if not listed:
        return
    st.html('<h2 class="sqs-section">Your projects</h2>')
    with st.container(key="recent", gap="xsmall"):
        shows_all = st.session_state.get(_SHOWS_ALL) or len(listed) <= _IN_SIGHT + 1
        for each in listed if shows_all else listed[:_IN_SIGHT]:
            with st.container(key=f"project_{each.id}", gap="xsmall"):
                _show_project(each)
        if not shows_all:
            label = f"Show all {len(listed)}"
            st.button(
                label, type="tertiary", on_click=st.session_state.update, args=[{_SHOWS_ALL: True}]
            )


def _show_project(project: Listed) -> None:
    def button(label: str, act: Callable[..., None], *given: object, is_main: bool = False) -> None:
        kind = "secondary" if is_main else "tertiary"
        st.button(label, f"{label}_{project.id}", on_click=act, args=given, type=kind)  # type: ignore[arg-type]

    asking = st.session_state.get(_ASKING)
    changed = datetime.fromtimestamp(project.changed)
    about = project.trouble or f"{changed.day} {changed:%b %Y, %H:%M}"
    if asking == ("delete", project.id):
        about = "Delete this project, with its copy of your files? That cannot be undone."
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        described = f"<bdi>{escape(project.name)}</bdi><small>{escape(about)}</small>"
        st.html(f'<p class="sqs-project">{described}</p>')
        if asking == ("delete", project.id):
            button("Delete for good", _attempt, shared_projects().delete, project.id, is_main=True)
            button("Cancel", _ask, None)
            return
        if not project.trouble:
            button("Open", visit.open_project, project.id, is_main=True)
            button("Rename", _ask, ("rename", project.id))
        button("Delete", _ask, ("delete", project.id))
    if asking == ("rename", project.id):
        _show_renaming(project)


def _show_renaming(project: Listed) -> None:
    key = f"name_{project.id}"

    def rename() -> None:
        name = one_line(st.session_state[key]) or project.name
        _attempt(shared_projects().rename, project.id, name)

    with st.form("rename", border=False), st.container(horizontal=True, wrap=False):
        st.text_input(
            "Name of the project", project.name, _LONGEST_NAME, key, label_visibility="collapsed"
        )
        st.form_submit_button("Save the name", on_click=rename)


def _ask(question: tuple[str, str] | None) -> None:
    st.session_state[_ASKING] = question


def _attempt(change: Callable[..., None], *given: str) -> None:
    _ask(None)
    try:
        change(*given)
    except StoreError as error:
        visit.fail(str(error))
    else:
        visit.fail("")
