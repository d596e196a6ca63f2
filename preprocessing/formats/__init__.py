"""The formats that can be read, and which one a file is in."""

import importlib
from collections.abc import Sequence
from typing import NamedTuple

from preprocessing import limits
from preprocessing.archives import ZIP_SIGNATURES, damaged
from preprocessing.context import Context
from preprocessing.corpus import Document, InputError, Upload
from preprocessing.decoding import peek
from preprocessing.formats.detection import SCRIPT_OPENING, format_of_text, is_html
from preprocessing.formats.records.splitting import split_records
from preprocessing.formats.tables.columns import table_documents
from preprocessing.formats.tables.table import Table
from preprocessing.formats.unsupported import is_old_workbook, refuse_if_unsupported


class _Format(NamedTuple):
    label: str
    extensions: str
    reader: str
    """Its module is imported when first needed, with the library behind it."""


_FORMATS = {
    "text": _Format("Plain text", "txt text", "plain.read_text"),
    "lines": _Format("One document a line", "", "plain.read_lines"),
    "markdown": _Format("Markdown", "md markdown", "markup.markdown.read_markdown"),
    "pdf": _Format("PDF", "pdf", "pdf.reader.read_pdf"),
    "docx": _Format("Word (DOCX)", "docx docm", "office.docx.read_docx"),
    "odt": _Format("OpenDocument text or slides", "odt odp", "office.opendocument.read_odt"),
    "pptx": _Format("PowerPoint (PPTX)", "pptx pptm ppsx", "office.pptx.read_pptx"),
    "epub": _Format("EPUB", "epub", "markup.epub.read_epub"),
    "html": _Format("HTML", "html htm xhtml", "markup.html.read_html"),
    "rtf": _Format("RTF", "rtf", "office.rtf.read_rtf"),
    "xml": _Format("XML, TEI or JATS", "xml tei nxml xes rss atom", "markup.xml.read_xml"),
    "latex": _Format("LaTeX", "tex ltx", "markup.latex.read_latex"),
    "conllu": _Format("CoNLL-U", "conllu", "markup.conllu.read_conllu"),
    "captions": _Format("Captions (WebVTT, SRT)", "vtt srt sbv", "captions.read_captions"),
    "references": _Format(
        "RIS, Web of Science or PubMed", "ris ciw nbib", "records.bibliographies.read_tagged"
    ),
    "bibtex": _Format("BibTeX", "bib bibtex", "records.bibliographies.read_bibtex"),
    "mail": _Format("Mail (mbox, EML)", "mbox eml mht mhtml", "records.mail.read_mail"),
    "whatsapp": _Format("WhatsApp chat", "", "records.chats.read_whatsapp"),
    "csv": _Format("CSV", "csv", "tables.delimited.read_csv"),
    "tsv": _Format("TSV", "tsv tab", "tables.delimited.read_tsv"),
    "xlsx": _Format("Excel (XLSX)", "xlsx xlsm", "tables.xlsx.read_xlsx"),
    "xls": _Format("Excel (XLS)", "xls", "tables.xls.read_xls"),
    "ods": _Format("OpenDocument spreadsheet", "ods", "tables.ods.read_ods"),
    "parquet": _Format("Parquet", "parquet", "tables.parquet.read_parquet"),
    "spss": _Format("SPSS", "sav zsav", "tables.labelled.read_spss"),
    "stata": _Format("Stata", "dta", "tables.labelled.read_stata"),
    "qdpx": _Format("REFI-QDA project", "qdpx", "qda.read_qdpx"),
    "json": _Format("JSON", "json", "tables.json.read_json"),
    "jsonl": _Format("JSON Lines", "jsonl ndjson", "tables.json.read_json"),
    "tokens": _Format("Tokens: one sequence a line", "dat", "plain.read_verbatim"),
    "spmf": _Format("SPMF sequences", "spmf", "plain.read_verbatim"),
}
_BY_EXTENSION = {end: name for name, each in _FORMATS.items() for end in each.extensions.split()}
_CONTAINERS = {
    "qdpx": b"project.qde",  # First, as it may hold any of the others.
    "ods": b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet",
    "odt": b"mimetypeapplication/vnd.oasis.opendocument.",
    "docx": b"word/document",
    "pptx": b"ppt/presentation.xml",
    "xlsx": b"xl/workbook.",
    "epub": b"META-INF/container.xml",
}
_MAY_HOLD_RECORDS = ("text", "docx", "odt", "rtf", "pdf", "html")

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
    return context.options.format or _evident_format(file)


def _evident_format(file: Upload) -> str:
    suffix, head = extension(file.name), peek(file.data)
    if head.startswith("%PDF-"):
        return "pdf"
    if head.startswith("{\\rtf"):
        return "rtf"
    if file.data.startswith(ZIP_SIGNATURES) and (container := _container_format(file)):
        return container
    if is_html(head):
        return "html"
    if file.data.startswith(b"PAR1") and file.data.endswith(b"PAR1"):
        return "parquet"
    if file.data.startswith((b"$FL2@(#)", b"$FL3@(#)")):
        return "spss"
    if file.data.startswith(b"<stata_dta>"):
        return "stata"
    if is_old_workbook(file.data, suffix):
        return "xls"
    if suffix not in _BY_EXTENSION.keys() - {"txt"} and SCRIPT_OPENING.match(head):
        return "json"
    refuse_if_unsupported(file.data, suffix)
    claimed = _BY_EXTENSION.get(suffix, "text")
    if claimed == "xls" and "\n" in head and "\t" in head and b"\0\0\0" not in file.data[:100]:
        return "tsv"  # Web sites give tables this name so that Excel opens them.
    return format_of_text(head) if claimed == "text" else claimed


def read_documents(file: Upload, format_name: str, context: Context) -> Sequence[Document | Table]:
    """A table stays one, since its column is chosen beside the other files."""
    if not file.data:
        return []
    module, _, reader = _FORMATS[format_name].reader.rpartition(".")
    read = getattr(importlib.import_module(f"{__name__}.{module}"), reader)
    try:
        documents: Sequence[Document | Table] = read(file, context)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # Parsers fail on damaged files in more ways than they document.
        raise damaged(format_name.upper()) from error
    is_whole = format_name in _MAY_HOLD_RECORDS and context.options.format != "text"
    if is_whole and len(documents) == 1 and isinstance(documents[0], Document):
        return split_records(documents[0], context)
    return documents


def read_embedded(file: Upload, context: Context) -> list[Document]:
    """A file that is a part of a document."""
    context.nesting += 1
    try:
        limits.check_nesting(context.nesting, file.name)
        return [
            document
            for each in read_documents(file, _evident_format(file), context)
            for document in (table_documents(each, context) if isinstance(each, Table) else [each])
        ]
    finally:
        context.nesting -= 1


def _container_format(file: Upload) -> str | None:
    found = (name for name, member in _CONTAINERS.items() if member in file.data)
    claimed = _BY_EXTENSION.get(extension(file.name))
    return claimed if claimed in _CONTAINERS else next(found, None)
