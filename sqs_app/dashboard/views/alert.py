"""An error message that stays literal; st.error would read a file's name as Markdown."""

from html import escape

import streamlit as st


def show_alert(message: str) -> None:
    st.html(f'<div class="sqs-alert" role="alert">{escape(message)}</div>')
