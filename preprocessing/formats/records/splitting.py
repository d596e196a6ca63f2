"""A file of records to documents: the running text is read, and the fields are metadata."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from preprocessing import limits
from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.formats.records.layouts import (
    Layout,
    Record,
    field_values,
    find_layout,
    has_prose,
    holds_text,
    regular_labels,
)
from preprocessing.formats.records.lines import (
    DATE,
    LENGTH,
    TAGS,
    Line,
    is_rule,
    is_running_text,
    is_sentence,
    read_lines,
)
from preprocessing.formats.records.openings import opening_fields
from preprocessing.formats.tables.wordiness import is_text_name
from preprocessing.notices import counted
from preprocessing.structure.edits import Edit, Span, edited, excerpts, outside

_OPTIONAL_SHARE = 0.3
_LONGEST_VALUE = 200
"""Of running text in a field that is otherwise terse."""
_WRAPPED = 60
_TITLE = re.compile(r"(?i)title|headline|hd|ti|\.t|titel|titre|t[ií]tulo")
_COPYRIGHT = re.compile(
    r"(?i)(?:copyright:? (?:©|\(c\)|\d{4})|©|\(c\) (?:copyright|\d{4})).{0,200}"
    r"|all rights reserved\.?"
)
_TAG = re.compile(r'\*([^\s*_]+)_?(\S*)|([\w:-]+)="([^"]*)"')
_INNER_TAG = re.compile(r"-\*\S+|</\w+>")
_NEXIS_LABEL = re.compile(
    r"(?i)section|length|byline|dateline|highlight|load-date|language|publication-type"
    r"|journal-code|document-type|subject|industry|geographic|organization|company|person|ticker"
    r"|graphic|url|headline|body|distribution|rubrik|länge|autor|update|sprache"
)
_NEXIS_HEADINGS = ("Body", "Classification", "Graphic")


def split_records(document: Document, context: Context) -> list[Document]:
    """The document itself, if it is no file of records."""
    layout = find_layout(document.text)
    if layout is None:
        return [document]
    limits.check_cells(document.text.count("\n"), document.name)
    pieces = [piece for piece in layout.pieces(list(read_lines(document.text))) if piece]
    context.budget.documents.check(len(pieces), document.name)
    reader = _Reader(layout, pieces)
    documents: list[Document] = []
    spans = (("", (piece[0].start, piece[-1].end)) for piece in pieces)
    for index, (piece, whole) in enumerate(zip(pieces, excerpts(document, spans), strict=True)):
        context.check_rows(index, document.name)
        kept, fields = reader.parted(piece, is_first=not index)
        if not fields and index in (0, len(pieces) - 1) and reader.is_wrapping(piece):
            kept = []
        own = _cut_down(whole, kept, piece[0].start, document.name, context)
        if own.text:
            name = f"{document.name}, {reader.noun} {len(documents) + 1}"
            documents.append(replace(own, name=name, metadata={**document.metadata, **fields}))
    message = f"read as {counted(len(documents), reader.noun)}, with their fields as metadata."
    context.notices.add(
        "records", message if documents[1:] else "read as one record.", document.name
    )
    return documents


def _cut_down(
    whole: Document, kept: list[Span], offset: int, file: str, context: Context
) -> Document:
    length = len(whole.text)
    gaps = outside(((start - offset, end - offset) for start, end in kept), length)
    gaps = tuple(context.asides("record-fields", whole.text, gaps, file))
    return edited(whole, [Edit(a, b, "\n\n" * (a > 0 and b < length)) for a, b in gaps])


class _Reader:
    """Knows from all the records which labels are fields, and which of those hold text."""

    def __init__(self, layout: Layout, records: Sequence[Record]) -> None:
        self.noun = "article" if layout.is_nexis else "record"
        self._layout = layout
        lines = [line for record in records for line in record]
        labels = regular_labels(records, _OPTIONAL_SHARE) if layout.mark != TAGS else set()
        if layout.is_nexis:
            labels = {DATE, *filter(_NEXIS_LABEL.fullmatch, {line.label for line in lines})}
        self._is_dated, self._labels = DATE in labels, labels - {DATE}
        values = field_values(self._labels, records)
        is_text = has_prose if layout.is_nexis else holds_text  # Nexis's own fields are known.
        self._texts = {
            label
            for label, own in values.items()
            if _TITLE.fullmatch(label) or is_text_name(label) or is_text(own)
        }
        inline = {line.label for line in lines if line.value}
        self._alone = self._labels - inline
        self._repeats = Counter(line.text for line in lines if len(line.text) < _LONGEST_VALUE)

    def is_wrapping(self, piece: Record) -> bool:
        """Whether what stands before or after the records is only the exporter's."""
        if self._layout.is_nexis:
            return not any(map(self._layout.is_mark, piece))
        return not any(is_running_text(line.text) or is_sentence(line.text) for line in piece)

    def parted(self, record: Record, is_first: bool) -> tuple[list[Span], dict[str, str]]:
        """The spans of its text, and its fields."""
        names = dict(self._fields(record))
        labelled = {n for n, line in enumerate(record) if line.label in self._texts}
        if self._is_dated:
            has_title = any(_TITLE.fullmatch(record[n].label) for n in labelled)
            has_cover = is_first and self._layout.is_nexis
            taken = names.keys() | labelled
            names |= opening_fields(record, taken, self._recurs, has_title, has_cover)
        spans: list[Span] = []
        fields: dict[str, str] = {}
        for index, line in enumerate(record):
            if index in names:
                _enter(names[index], line, fields)
            elif index in labelled or line.label in self._labels:
                is_copy = index in labelled and _is_repeated(line, record[index + 1 :])
                spans += [] if is_copy else [(line.end - len(line.value), line.end)]
            elif spans and spans[-1][1] == record[index - 1].end and _runs_on(record[index - 1]):
                spans[-1] = spans[-1][0], line.end
            else:
                spans.append((line.start, line.end))
        return spans, fields

    def _recurs(self, line: Line) -> bool:
        return self._layout.is_nexis or self._repeats[line.text] > 1

    def _fields(self, record: Record) -> Iterator[tuple[int, str]]:
        """The lines that are no text, each with its field's name or none."""
        name, opening = "", record[0]
        for index, line in enumerate(record):
            above, below = record[max(index - 1, 0)], record[index + 1 : index + 2]
            is_prose = is_running_text(line.value)
            if line.label in self._labels:
                is_long = is_prose and len(line.value) > _LONGEST_VALUE
                name, opening = "" if is_long or line.label in self._texts else line.label, line
            elif line.label == TAGS == self._layout.mark:
                yield index, TAGS
            elif self._is_scaffolding(line):
                name = ""
                yield index, ""
            elif is_prose or is_sentence(line.value):
                name = ""
            elif not (above.label in self._alone or _goes_on(opening, above, line)):
                # A field that few records have stands among the others.
                is_among = name and below and below[0].label and line.label != DATE
                name, opening = line.label if is_among and line.value else "", line
            if name:
                yield index, name

    def _is_scaffolding(self, line: Line) -> bool:
        layout = self._layout
        if layout.mark == TAGS:
            return _INNER_TAG.fullmatch(line.text) is not None
        if layout.is_nexis and line.text in _NEXIS_HEADINGS:
            return True
        is_separator = not layout.is_field and layout.is_mark(line)
        return is_separator or is_rule(line.text) or _COPYRIGHT.fullmatch(line.text) is not None


def _runs_on(line: Line) -> bool:
    return bool(line.value) and not (_TITLE.fullmatch(line.label) and len(line.text) < _WRAPPED)


def _goes_on(opening: Line, above: Line, line: Line) -> bool:
    """Whether a field's value is a list that is wrapped, or is indented below its label."""
    is_wrapped = len(above.text) >= _WRAPPED and (";" in above.text or above.text.endswith(","))
    is_indented = line.indent > opening.indent and not opening.value
    return not line.opens_paragraph and (is_wrapped or is_indented)


def _is_repeated(line: Line, later: Record) -> bool:
    """An abstract is often the first lines of the full text, cut short."""
    opening = line.value.rstrip(".… ")
    longer = (each.value for each in later[:50] if len(each.value) > len(line.value))
    return len(opening) > _WRAPPED and any(each.startswith(opening) for each in longer)


def _enter(name: str, line: Line, fields: dict[str, str]) -> None:
    if name == TAGS:
        fields |= {a or c: b or d or ("yes" if a else "") for a, b, c, d in _TAG.findall(line.text)}
    elif name:
        value = line.value if line.label in (name, DATE) else line.text
        name = "Length" if name == LENGTH else name.title() if name.isupper() and name[3:] else name
        fields[name] = " ".join(f"{fields.get(name, '')} {value}".split())
