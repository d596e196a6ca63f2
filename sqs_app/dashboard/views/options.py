"""The options drawer: how the text is read and searched."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

import streamlit as st

from preprocessing import (
    COLUMN_TYPES,
    FORMATS,
    LANGUAGES,
    NO_ANSWERS,
    Corpus,
    InputError,
    ReadingOptions,
    Upload,
    read_list,
    synonym_sets,
)
from preprocessing.columns.types import DATE_ORDERS
from preprocessing.notices import counted, shortened
from sqs.project import Options, Project
from sqs.text import SearchOptions
from sqs_app.dashboard.actions.action import Change
from sqs_app.dashboard.actions.options import with_options
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.screens.notices import speakers
from sqs_app.dashboard.tab import Tab
from sqs_app.dashboard.views.alert import show_alert

T = TypeVar("T")

_OPEN = "options_open"
_OPENED_WITH = "options_opened_with"
_IS_APPLIED = "options_applied"
_SHOWN_ROWS = 3
_MARKDOWN = re.compile(r"[!-/:-@\[-`{-~]")
_SECTIONS = ("Words", "Files", "Search")
_UNITS = {"sentence": "a sentence", "paragraph": "a paragraph", "document": "a document"}
_HEADERS = {True: "Names the columns", False: "Is data"}
_DELIMITERS = {",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Vertical bar"}
_ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "utf-32": "UTF-32",
    "cp1252": "Western European (Windows-1252)",
    "mac_roman": "Western European (Mac)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1258": "Vietnamese (Windows-1258)",
    "cp874": "Thai (Windows-874)",
    "gb18030": "Simplified Chinese (GB18030)",
    "big5": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift JIS)",
    "euc-jp": "Japanese (EUC-JP)",
    "cp949": "Korean (EUC-KR)",
}


def open_options(section: str = _SECTIONS[0]) -> None:
    st.session_state[_OPEN] = section
    st.session_state.pop(_OPENED_WITH, None)


def show_options_if_open(tab: Tab, job: Job) -> None:
    # Held in the session, so that the drawer stays open when a search ends behind it.
    if st.session_state.get(_OPEN):
        _drawer(tab, job, st.session_state.setdefault(_OPENED_WITH, tab.opened.project.options))


def _close() -> None:
    st.session_state[_OPEN] = None


def _apply() -> None:
    """A button's value lasts one run, which a search that ends may cut short. A callback stays."""
    st.session_state[_IS_APPLIED] = True


@st.dialog("Options", position="right", on_dismiss=_close)
def _drawer(tab: Tab, job: Job, before: Options) -> None:
    """Show the options as they were `before` it opened, whatever another tab does meanwhile."""
    words, files, search = st.tabs(_SECTIONS, default=st.session_state[_OPEN])
    with words:
        chosen = _word_options(job, before.reading)
    with files:
        chosen |= _file_options(job, before.reading, tab.opened.table_columns)
    with search:
        search_options = _search_options(before.search)
    st.button(
        "Apply and search again", type="primary", width="stretch", key="apply", on_click=_apply
    )

    def changed(project: Project) -> Change:
        """Change only what the user touched, so that another tab's changes stay."""
        touched = {
            name: new for name, new in chosen.items() if new != getattr(before.reading, name)
        }
        now, was_searched = project.options, replace(before.search, is_applied=False)
        return with_options(
            project,
            "Changed the options.",
            reading=replace(now.reading, **touched),
            search=now.search if search_options == was_searched else search_options,
        )

    if st.session_state.pop(_IS_APPLIED, False):
        tab.change_options(changed)
        if tab.job() is job and (job.was_stopped or job.error):
            tab.job(is_afresh=True)
        _close()
        st.rerun()


def _word_options(job: Job, now: ReadingOptions) -> dict[str, Any]:
    if job.whole and job.whole.corpus.language is None:
        st.caption("Token files are read as they are. To treat one as text, change its format.")
        return {}
    detected = LANGUAGES.get(job.whole.corpus.language or "") if job.whole else None
    languages = dict(sorted(LANGUAGES.items(), key=lambda item: item[1]))
    left, right = st.columns(2)
    with left:
        language = _detected_or("Language", languages, now.language, detected)
    unit = right.selectbox(
        "A phrase stays within", _UNITS, list(_UNITS).index(now.unit), _UNITS.__getitem__
    )
    return (
        {
            "language": language,
            "unit": unit,
            "stem": st.checkbox("Treat forms of a word as one (whale, whales)", now.stem),
            "keep_stop_words": not st.checkbox(
                "Ignore common words (the, of, and)", not now.keep_stop_words
            ),
            "stop_words": _word_list(
                "Also ignore these words (list each form: “whale” leaves “whales”)",
                now.stop_words,
                "say, says, said, et al",
            ),
            "keep_words": _word_list(
                "Never ignore these words", now.keep_words, "first, may, will"
            ),
        }
        | _list_options(now)
        | _speaker_options(job, now.without_speakers)
    )


def _list_options(now: ReadingOptions) -> dict[str, Any]:
    """Offer the lists that few need to change, folded away."""
    with st.expander("Synonyms, and what is no answer", bool(now.synonyms), type="compact"):
        sets = st.text_area(
            "Count these as one: a set a line",
            "\n".join(map(", ".join, now.synonyms)),
            placeholder="For example: staff, employees, front desk",
        )
        try:
            synonyms = synonym_sets(sets.splitlines())
        except InputError as error:
            show_alert(str(error))
            st.session_state.pop(_IS_APPLIED, None)  # The drawer stays open, to mend the line.
            synonyms = now.synonyms
        typed = st.text_area(
            "Leave out the texts that say only one of these",
            "\n".join(NO_ANSWERS if now.no_answers is None else now.no_answers),
        )
    no_answers = tuple(filter(None, map(str.strip, typed.splitlines())))
    return {"no_answers": None if no_answers == NO_ANSWERS else no_answers, "synonyms": synonyms}


def _speaker_options(job: Job, left_out: tuple[str, ...]) -> dict[str, Any]:
    names = dict.fromkeys([*(job.whole.cached(speakers) if job.whole else ()), *left_out])
    if not names:
        return {}
    return {"without_speakers": tuple(st.multiselect("Leave out these speakers", names, left_out))}


def _file_options(job: Job, now: ReadingOptions, table_columns: tuple[str, ...]) -> dict[str, Any]:
    changes: dict[str, Any] = {
        "drop_duplicates": st.checkbox("Drop duplicate documents", now.drop_duplicates)
    } | _column_options(job, dict(now.column_types))
    if not job.project.has_files:
        st.caption("To change how the files are read, open the original files.")
        return changes
    changes["keep_boilerplate"] = st.checkbox(
        "Keep boilerplate (licences, page headers and footers)", now.keep_boilerplate
    )
    changes["format"] = _detected_or("Format", FORMATS, now.format)
    changes["encoding"] = _detected_or("Encoding", _ENCODINGS, now.encoding)
    return changes | (_table_options(job, now, table_columns) if table_columns or job.error else {})


def _column_options(job: Job, chosen: dict[str, str]) -> dict[str, Any]:
    columns = {each.name: each for each in job.whole.corpus.columns} if job.whole else {}
    if not (names := list(dict.fromkeys([*chosen, *columns]))):
        return {}
    types = {kind: what[0].upper() + what[1:] for kind, what in COLUMN_TYPES.items()}
    kept = []
    with st.expander("Column types: text, numbers or dates", bool(chosen), type="compact"):
        if job.whole:
            st.dataframe(_roles(job.whole.corpus), hide_index=True)
        for name in st.multiselect("Columns to set", names, list(chosen)):
            found = columns.get(name)
            kind = found and found.type
            if found and not found.rival and kind in DATE_ORDERS:
                kind = "date"  # Most dates show their order, and then none was assumed.
            label = _MARKDOWN.sub(r"\\\g<0>", name)
            chosen[name] = (
                _detected_or(label, types, chosen.get(name), COLUMN_TYPES.get(kind or "")) or ""
            )
            kept.append(name)
    return {"column_types": tuple((name, chosen[name]) for name in kept if chosen[name])}


def _roles(corpus: Corpus) -> list[dict[str, str]]:
    """Describe each column by its role and its first few cells."""
    rows = corpus.documents[:_SHOWN_ROWS]
    found = [
        (each.name, each.role or each.type, [row.metadata.get(each.name, "") for row in rows])
        for each in corpus.columns
    ]
    if corpus.text_column:
        found.insert(0, (corpus.text_column, "the text", [row.text for row in rows]))
    return [
        {"Column": name, "Role": role, "First cells": " · ".join(shortened(c, 40) for c in cells)}
        for name, role, cells in found
    ]


def _table_options(job: Job, now: ReadingOptions, table_columns: tuple[str, ...]) -> dict[str, Any]:
    further, is_apart = (*now.each_column, *now.more_text_columns), bool(now.each_column)
    if table_columns:
        detected = job.whole.corpus.text_column if job.whole else None
        columns = {name: name for name in table_columns}
        column = _detected_or("Text column", columns, now.text_column, detected)
        chosen = [name for name in further if name in columns]
        more = tuple(st.multiselect("Further columns of text", columns, chosen))
        if more:
            is_apart = st.checkbox("Read each answer as a document of its own", is_apart)
        if more and is_apart and not now.each_column:
            column = column or detected
    else:
        more = further
        column = st.text_input("Text column", now.text_column, placeholder="Detect") or None
    left, right = st.columns(2)
    with left:
        header = _detected_or("First row", _HEADERS, now.header)
    with right:
        delimiter = _detected_or("Between cells", _DELIMITERS, now.delimiter)
    return {
        "text_column": column,
        "more_text_columns": () if is_apart else more,
        "each_column": more if is_apart else (),
        "header": header,
        "delimiter": delimiter,
    }


def _search_options(now: SearchOptions) -> SearchOptions:
    choices = {
        "SQS-Search": "Builds phrases up from single words. Needs no setting.",
        "SQS-Candidates, mined": "Tests every series of words that occurs often enough.",
        "SQS-Candidates, from my list": "Tests only the phrases that you give.",
    }
    current = 0 if now.method == "search" else 2 if now.candidates else 1
    choice = list(choices).index(st.radio("Method", choices, current, captions=[*choices.values()]))
    if choice == 0:
        return SearchOptions()
    if choice == 1:
        support = st.number_input(
            "Minimum support: how often a candidate must occur",
            min_value=1,
            value=now.min_support,
            placeholder="Choose for me",
        )
        return SearchOptions("candidates", support)
    listed = _word_list("Candidate phrases, one a line", now.candidates)
    if not listed:
        st.caption("With no phrase listed, candidates are mined.")
    return SearchOptions("candidates", candidates=listed)


def _detected_or(
    label: str, names: Mapping[T, str], current: T | None, detected: str | None = None
) -> T | None:
    """A choice among named values, or None to have it detected."""
    values = [None, *dict.fromkeys([*names, *([] if current is None else [current])])]
    automatic = f"Detect ({detected})" if detected and current is None else "Detect"

    def name(number: int) -> str:
        value = values[number]
        return automatic if value is None else names.get(value, str(value))

    return values[st.selectbox(label, range(len(values)), values.index(current), name)]


def _word_list(label: str, current: tuple[str, ...], example: str = "") -> tuple[str, ...]:
    """The lines typed into a box, followed by those of a file. Reading splits both alike."""
    placeholder = f"For example: {example}" if example else None
    typed = st.text_area(label, "\n".join(current), height=68, placeholder=placeholder)
    terms = [line.strip() for line in typed.splitlines()]
    with st.expander("Add from a file, one entry a line", type="compact"):
        file = st.file_uploader(f"{label}: file", label_visibility="collapsed")
    if file:
        try:
            from_file = read_list(Upload(file.name, file.getvalue()))
        except InputError as error:
            show_alert(str(error))
        else:
            terms += from_file
            st.caption(f"{counted(len(from_file), 'line')} read")
    return tuple(dict.fromkeys(filter(None, terms)))
