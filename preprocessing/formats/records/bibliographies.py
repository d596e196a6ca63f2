"""RIS, Web of Science, PubMed and BibTeX: each reference's title and abstract."""

import logging
import re
from collections.abc import Iterable, Iterator

from preprocessing import limits
from preprocessing.archives import damaged
from preprocessing.columns.years import YEAR
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import decode
from preprocessing.formats.tables.columns import record_documents
from preprocessing.ledger import count_words
from preprocessing.notices import counted

Fields = Iterable[tuple[str, str]]

_OPENING = re.compile(r"(?m)^(?:TY( {1,3})|PMID)[-–—] ")
_PUBMED = re.compile(r"([A-Z][A-Z\d]{1,3}) {0,3}[-–—](?: |$)(.*)")
_SPACED = re.compile(r"([A-Z][A-Z\d])(?: |$)(.*)")
_SYNONYMS = {"T1": "TI", "N2": "AB"}
_LISTS = ("AU", "AF", "CR", "C1")
"""In Web of Science, each line of these is an item."""
_QUIET = logging.NullHandler()
"""bibtexparser would print what the notices say."""


def read_tagged(file: Upload, context: Context) -> list[Document]:
    text = decode(file, context)
    limits.check_cells(text.count("\n"), file.name)
    records = _tagged_records(text, file.name, context)
    return reference_documents(file.name, records, ("TI", "AB"), context)


def reference_documents(
    name: str, references: Iterable[Fields], text_fields: tuple[str, str], context: Context
) -> list[Document]:
    records = {}
    for number, fields in enumerate(references, 1):
        context.check_rows(number, name)
        values: dict[str, dict[str, None]] = {}
        for field, value in fields:
            values.setdefault(field, {})[" ".join(value.split())] = None
        record = {
            key: (" " if key in text_fields else "; ").join(own) for key, own in values.items()
        }
        dates = (record.get(field, "") for field in ("year", "PY", "Y1", "DP", "date", "DA"))
        year = re.search(rf"\b{YEAR}\b", " ".join(dates))
        records[f"{name}, record {number}"] = record | ({"year": year[0]} if year else {})
    columns = list(dict.fromkeys(field for record in records.values() for field in record))
    present = [field for field in text_fields if field in columns]
    if not present and not context.options.text_column:
        raise UnreadableError("it holds no titles or abstracts. Export the records with them.")
    return record_documents(name, records, columns, context, usual=present)


def _tagged_records(text: str, name: str, context: Context) -> Iterator[Fields]:
    """RIS runs from TY to ER and Web of Science from PT to ER. PubMed only starts, at PMID."""
    text = text.replace("\xa0", " ").replace("\ufeff", "")  # Joined exports each have a mark.
    is_dashed = _OPENING.search(text)
    pattern, openers = (_PUBMED, ("TY", "PMID")) if is_dashed else (_SPACED, ("PT",))
    if is_dashed and (gap := is_dashed[1]):
        # RIS does not indent a wrapped line, so only the exact shape tells a tag from "HIV- and".
        pattern = re.compile(rf"([A-Z][A-Z\d])(?:  |{gap}|(?<=ER) *)[-–—](?: |$)(.*)")
    fields: list[tuple[str, list[str]]] = []

    def record() -> Fields:
        return [
            (tag, ("; " if tag in _LISTS and not is_dashed else " ").join(lines))
            for tag, lines in fields
        ]

    for line in text.split("\n"):
        found = pattern.match(line)
        if found and found[1] == "ER" and count_words(found[2]) > 1:  # It is a wrapped line.
            found = None
        tag = found[1] if found else ""
        if fields and (tag == "ER" or tag in openers):
            yield record()
            fields = []
        if found and (fields or tag in openers):
            fields.append((_SYNONYMS.get(tag, tag), [found[2]]))
        elif fields and line.strip():
            fields[-1][1].append(line.strip())
    if fields and fields[0][0] != "PMID":
        context.skip(name, "its last record is cut short, so more may be missing. Export it again.")
    if fields:
        yield record()


def _unquoted(value: str) -> str:
    return value[1:-1] if value.startswith('"') and value.endswith('"') else value


def read_bibtex(file: Upload, context: Context) -> list[Document]:
    import bibtexparser
    from bibtexparser.model import Entry, ParsingFailedBlock

    from preprocessing.formats.markup.latex import latex_field

    logging.getLogger("bibtexparser").addHandler(_QUIET)
    text = decode(file, context)
    limits.check_tags(text.count("{"), file.name)
    blocks = bibtexparser.parse_string(text).blocks
    # An entry that repeats a key or a field counts as failed, but can be read.
    usable = [b.ignore_error_block if isinstance(b, ParsingFailedBlock) else b for b in blocks]
    entries = [block for block in usable if isinstance(block, Entry)]
    if failed := sum(block is None for block in usable):
        if not entries:
            raise damaged("BibTeX")
        context.skip(file.name, f"left out {counted(failed, 'damaged record')}. Export it again.")

    def text_of(value: object) -> str:
        return latex_field(_unquoted(str(value)), file.name, context)

    references = (
        [(field.key.lower(), text_of(field.value)) for field in entry.fields] for entry in entries
    )
    return reference_documents(file.name, references, ("title", "abstract"), context)
