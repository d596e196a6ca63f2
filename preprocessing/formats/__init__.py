"""The formats that can be read, and which one a file is in."""

import importlib
import re
from typing import NamedTuple

from preprocessing.archives import ZIP_SIGNATURES, damaged
from preprocessing.context import Context
from preprocessing.corpus import Document, InputError, Upload
from preprocessing.decoding import peek
from preprocessing.formats.tokens import is_spmf
from preprocessing.formats.unsupported import refuse_if_unsupported


class _Format(NamedTuple):
    label: str
    extensions: tuple[str, ...]
    module: str
    """Imported when first needed, with the library behind it."""
    reader: str


_FORMATS = {
    "text": _Format("Plain text", ("txt", "text"), "plain", "read_text"),
    "lines": _Format("One document a line", (), "plain", "read_lines"),
    "markdown": _Format("Markdown", ("md", "markdown"), "markdown", "read_markdown"),
    "pdf": _Format("PDF", ("pdf",), "pdf.reader", "read_pdf"),
    "docx": _Format("Word (DOCX)", ("docx", "docm"), "docx", "read_docx"),
    "epub": _Format("EPUB", ("epub",), "epub", "read_epub"),
    "html": _Format("HTML", ("html", "htm", "xhtml"), "html", "read_html"),
    "rtf": _Format("RTF", ("rtf",), "rtf", "read_rtf"),
    "csv": _Format("CSV", ("csv",), "delimited", "read_csv"),
    "tsv": _Format("TSV", ("tsv", "tab"), "delimited", "read_tsv"),
    "xlsx": _Format("Excel (XLSX)", ("xlsx", "xlsm"), "xlsx", "read_xlsx"),
    "json": _Format("JSON", ("json",), "records", "read_json"),
    "jsonl": _Format("JSON Lines", ("jsonl", "ndjson"), "records", "read_json"),
    "tokens": _Format("Tokens: one sequence a line", ("dat",), "plain", "read_verbatim"),
    "spmf": _Format("SPMF sequences", ("spmf",), "plain", "read_verbatim"),
}
_BY_EXTENSION = {suffix: name for name, each in _FORMATS.items() for suffix in each.extensions}
_CONTAINERS = {
    "docx": b"word/document",
    "xlsx": b"xl/workbook.",
    "epub": b"META-INF/container.xml",
}
_HTML_START = re.compile(r"(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html)\b", re.IGNORECASE)
_JSON_START = re.compile(r'(?:\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*"(?:[^"\\\n]|\\.)*"\s*,\s*"')

FORMATS = {name: each.label for name, each in _FORMATS.items()}
EXTENSIONS = (*_BY_EXTENSION, "lab", "zip", "gz")
TOKEN_FORMATS = ("tokens", "spmf")


def extension(name: str) -> str:
    _, dot, suffix = name.rpartition("/")[2].rpartition(".")
    return suffix.lower() if dot else ""


def is_archive(file: Upload) -> bool:
    """Whether this is a ZIP of files, as opposed to a document that is stored as a ZIP."""
    if not file.data.startswith(ZIP_SIGNATURES):
        return extension(file.name) == "zip"
    if extension(file.name) == "zip":
        return True
    refuse_if_unsupported(file.data, extension(file.name))
    return _container_format(file) is None


def detect_format(file: Upload, context: Context) -> str:
    """The format chosen by the user, shown by the content, or claimed by the extension."""
    suffix, head = extension(file.name), peek(file.data)
    chosen = context.options.format
    if chosen:
        return chosen
    if head.startswith("%PDF-"):
        return "pdf"
    if head.startswith("{\\rtf"):
        return "rtf"
    if file.data.startswith(ZIP_SIGNATURES) and (container := _container_format(file)):
        return container
    if _HTML_START.match(head):
        return "html"
    refuse_if_unsupported(file.data, suffix)
    claimed = _BY_EXTENSION.get(suffix)
    if claimed in (None, "text") and is_spmf(head[: head.rfind("-2") + 2]):
        return "tokens"
    if claimed in (None, "text") and _JSON_START.match(head):
        return "json"
    return claimed or "text"


def read_documents(file: Upload, format_name: str, context: Context) -> list[Document]:
    if not file.data:
        return []
    entry = _FORMATS[format_name]
    reader = getattr(importlib.import_module(f"{__name__}.{entry.module}"), entry.reader)
    try:
        return reader(file, context)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Parsers fail on damaged files in more ways than they document.
        raise damaged(format_name.upper()) from error


def _container_format(file: Upload) -> str | None:
    found = (name for name, member in _CONTAINERS.items() if member in file.data)
    claimed = _BY_EXTENSION.get(extension(file.name))
    return claimed if claimed in _CONTAINERS else next(found, None)
