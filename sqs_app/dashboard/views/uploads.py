"""Takes the files of an uploader, so that Streamlit does not hold them a second time."""

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx

from preprocessing import Upload

_ROUND = "uploads_so_far"


def uploaded_files(name: str) -> list[Upload]:
    """Show an uploader, and give the files once they are there. It is then empty again."""
    key = f"{name}_{st.session_state.get(_ROUND, 0)}"
    files = st.file_uploader(
        "Files", accept_multiple_files=True, key=key, label_visibility="collapsed"
    )
    if not files:
        return []
    st.session_state[_ROUND] = st.session_state.get(_ROUND, 0) + 1
    context = get_script_run_ctx()
    if context and isinstance(context.uploaded_file_mgr, MemoryUploadedFileManager):
        for file in files:
            context.uploaded_file_mgr.remove_file(context.session_id, file.file_id)
    return [Upload(file.name, file.getvalue()) for file in files]
