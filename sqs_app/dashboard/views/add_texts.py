"""The dialog that adds a batch of texts to the open project."""

import streamlit as st

from sqs_app.dashboard.tab import Tab
from sqs_app.dashboard.views.uploads import uploaded_files

_IS_OPEN = "add_texts_open"


def open_add_texts() -> None:
    st.session_state[_IS_OPEN] = True


def show_add_texts_if_open(tab: Tab) -> None:
    if st.session_state.get(_IS_OPEN):
        _dialog(tab)


def _close() -> None:
    st.session_state[_IS_OPEN] = False


@st.dialog("Add texts", on_dismiss=_close)
def _dialog(tab: Tab) -> None:
    st.write(
        "Choose the next batch, such as this month's answers. They are sorted into your themes, "
        "and the texts that are here keep theirs. **Compare** then sets the batches side by side."
    )
    if files := uploaded_files("added"):
        tab.add_texts(files)
        _close()
        st.rerun()
