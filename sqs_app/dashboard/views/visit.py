"""Ties a browser tab to its project, whose id is in the address, so that it outlives the server.

The address also says which project the tab has just left, and may hold the owner's key.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

import streamlit as st

from preprocessing import Document, InputError, ReadingOptions, Upload
from sqs.project import Content, Options, Project, Source
from sqs.storage import StoreError, saved
from sqs_app.dashboard import filters
from sqs_app.dashboard.open_project import OpenProject
from sqs_app.dashboard.registry import shared_projects
from sqs_app.dashboard.screens.work import work
from sqs_app.dashboard.tab import Tab

_PROJECT, _LEFT, _KEY = "analysis", "left", "key"
_TAB, _IS_OWNER, _FAILURE, _DRAWN = "tab", "is_owner", "failure", "drawn_work"
_HEARTBEAT_SECONDS = 1.5
"""So soon a tab shows another's edit."""


@cache
def print_owner_address() -> None:
    """Do under `streamlit run` what `sqs` does as it starts."""
    key = shared_projects().owner_key
    print(f"To list your projects, add /?{_KEY}={key} to the address above.", flush=True)


def is_owner(key: object = None) -> bool:
    """Say whether this tab has shown the owner's key, now or earlier."""
    keys = [each for each in (key, st.query_params.get(_KEY)) if isinstance(each, str)]
    if any(map(shared_projects().is_owner_key, keys)):
        st.session_state[_IS_OWNER] = True
    return bool(st.session_state.get(_IS_OWNER))


def current_tab() -> Tab | None:
    """Give the tab on the address's project. If that cannot be opened, `failure` says why."""
    if _PROJECT not in st.query_params:
        return None
    try:
        opened = shared_projects().watch(st.query_params[_PROJECT])
    except StoreError as error:
        opened, said = None, str(error)
    else:
        said = "That analysis is no longer here. Choose the text, or its .sqs file, again."
    if opened is None:
        st.session_state.pop(_TAB, None)
        fail(said)
        del st.query_params[_PROJECT]
        return None
    opened.sync()
    if (tab := st.session_state.get(_TAB)) is None or tab.opened is not opened:
        tab = st.session_state[_TAB] = Tab(opened)
    return tab


def fail(message: str) -> None:
    st.session_state[_FAILURE] = message


def failure() -> str:
    """Say why the last attempt to open something failed, if it did."""
    return str(st.session_state.get(_FAILURE, ""))


def begin(name: str, inputs: Sequence[Upload | Document], reading: ReadingOptions) -> None:
    """Start a project, or open a saved one. The one that was left stays as it is."""
    try:
        found, others = saved.opened_among(inputs)
    except InputError as error:
        fail(str(error))
        return
    if found is None:
        options = Options(reading, has_common_themes=True, chooses_several=True)
        project = Project((Source(name, Content(inputs)),), options, name=name)
        _show(Tab(shared_projects().begin(project)))
        return
    outcome = found.outcome
    project = replace(outcome.project, name=outcome.project.name or name, is_reopened=True)
    if not outcome.conditions:
        project = replace(
            project, options=replace(project.options, has_common_themes=True, chooses_several=True)
        )
    opened, conditions = shared_projects().begin(project), filters.following_themes(outcome)
    opened.settings = found.settings
    opened.saved_filter = project.reading_key, tuple(each for each in conditions if each.spans)
    opened.jobs.give(outcome)
    _show(tab := Tab(opened, conditions))
    if uploads := [each for each in others if isinstance(each, Upload)]:
        tab.add_texts(uploads)


def _show(tab: Tab) -> None:
    st.session_state[_TAB] = tab
    open_project(tab.opened.id, keeps_way_back=True)


def open_project(project_id: str, keeps_way_back: bool = False) -> None:
    """Go to a project. Its address may be passed on, so the owner's key is not in it."""
    is_owner()
    st.session_state.pop(_FAILURE, None)
    left = {_LEFT: st.query_params[_LEFT]} if keeps_way_back and _LEFT in st.query_params else {}
    st.query_params.from_dict({_PROJECT: project_id} | left)


def forget_way_back() -> None:
    """Take the project that was left out of the address, once another has been read."""
    if _LEFT in st.query_params:
        del st.query_params[_LEFT]


def leave() -> None:
    """Go to the first screen, from which one click leads back."""
    key = {_KEY: shared_projects().owner_key} if is_owner() and shared_projects().store else {}
    st.query_params.from_dict(key | {_LEFT: st.query_params.get(_PROJECT, "")})


def left_project() -> OpenProject | None:
    with suppress(StoreError):
        return shared_projects().watch(st.query_params.get(_LEFT, ""))
    return None


def note_drawn(tab: Tab) -> None:
    st.session_state[_DRAWN] = _news(tab)


@st.fragment(run_every=_HEARTBEAT_SECONDS)
def follow_project() -> None:
    """Draw the page again when another tab has changed its project. This also keeps that open."""
    tab = current_tab()
    if tab is None or _news(tab) != st.session_state.get(_DRAWN):
        st.rerun()


def _news(tab: Tab) -> object:
    return tab.opened.name, work(tab) | {"task": None}
