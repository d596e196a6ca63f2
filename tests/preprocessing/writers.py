"""Saves paragraphs in each format, as other programs would."""

import csv
import gzip
import html
import io
import json
import tempfile
import textwrap
import zipfile
from pathlib import Path

import docx
import openpyxl
import pyarrow.parquet
import xlwt
from reportlab.pdfgen.canvas import Canvas

INDENT = "   "
PARAGRAPHS = [
    "The harbour pilot didn’t trust the new charts. Mr. Okafor, who drew them at the café, "
    "said that the northern channel had moved since the winter storms.",
    "“Sound the northern channel again,” the pilot answered; her crew lowered the lead line, "
    "counted 12 fathoms, and wrote a naïve little note in the well-worn log.",
    "By evening the harbour pilot and the surveyor agreed. The U.S. Navy bought the new charts, "
    "and the northern channel was marked with green buoys.",
]


def saved(save):
    stream = io.BytesIO()
    save(stream)
    return stream.getvalue()


def as_zip(members, compression=zipfile.ZIP_DEFLATED):
    def save(stream):
        with zipfile.ZipFile(stream, "w", compression) as archive:
            for name, content in members.items():
                archive.writestr(name, content)

    return saved(save)


def as_text(paragraphs):
    return "\n\n".join(textwrap.fill(text, 50) for text in paragraphs).encode()


def as_markdown(paragraphs):
    text = "\n\n".join(paragraphs).replace("pilot", "**pilot**")
    return ("---\ntitle: Draft\n---\n" + text.replace("charts", "[charts](c/d.html)")).encode()


def as_html(paragraphs):
    body = "".join(
        f"<p>{html.escape(text).replace('pilot', 'pi<b>lot</b>')}" for text in paragraphs
    )
    return (
        "<!DOCTYPE html><title>Site</title><style>p {color: red}</style>"
        f"<nav><a href='/'>Home</a></nav><script>track()</script>{body}<footer>Imprint</footer>"
    ).encode()


def as_epub(paragraphs, extra=None):
    numbers = range(len(paragraphs))
    items = "".join(f'<item id="c{n}" href="part%20{9 - n}.xhtml"/>' for n in reversed(numbers))
    spine = "".join(f'<itemref idref="c{n}"/>' for n in numbers)
    chapters = {
        f"book/part {9 - n}.xhtml": '<?xml version="1.0" encoding="UTF-8"?><html><head><title/>'
        f"</head><body><p>{html.escape(text)}</p></body></html>"
        for n, text in enumerate(paragraphs)
    }
    package = {
        "mimetype": "application/epub+zip",
        "META-INF/container.xml": '<container><rootfile full-path="book/a.opf"/></container>',
        "book/a.opf": f'<package xmlns="http://www.idpf.org/2007/opf"><manifest>{items}'
        '<item id="n" href="nav.xhtml" properties="nav"/></manifest>'
        f'<spine><itemref idref="n"/>{spine}</spine></package>',
        "book/nav.xhtml": "<html><body>Contents</body></html>",
    }
    return as_zip(package | chapters | (extra or {}))


def as_docx(paragraphs):
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Confidential draft"
    document.add_paragraph(paragraphs[0])
    document.add_table(1, 2).cell(0, 1).text = paragraphs[1]
    for text in paragraphs[2:]:
        paragraph = document.add_paragraph(text[:7])
        paragraph.add_run(text[7:]).bold = True
    return saved(document.save)


def as_rtf(paragraphs):
    escaped = ("".join(c if c.isascii() else f"\\u{ord(c)}?" for c in p) for p in paragraphs)
    body = "\\par\n".join(escaped)
    return (r"{\rtf1\ansi{\fonttbl{\f0 Arial;}}{\header Draft}\f0 " + body + "}").encode()


def pdf_of(pages, **options):
    """Each page is a list of (x, y, text) and perhaps a font, drawn in that order."""

    def save(stream):
        canvas = Canvas(stream, pagesize=(600, 800), **options)
        for page in pages:
            for x, y, text, *font in page:
                canvas.setFont(font[0] if font else "Helvetica", 10)
                canvas.drawString(x + 15 * text.startswith(INDENT), y, text.strip())
            canvas.showPage()
        canvas.save()

    return saved(save)


def column(texts, x=60, y=700):
    return [(x, y - 12 * index, text) for index, text in enumerate(texts)]


def as_pdf(paragraphs):
    rows = [row for text in paragraphs for row in textwrap.wrap(INDENT + text, 40)]
    return pdf_of(
        [(60, 770, "Annals of Navigation"), *column(rows[start : start + 4]), (300, 30, f"{start}")]
        for start in range(0, len(rows), 4)
    )


def table(paragraphs):
    rows = [[number, "Ada Quill", text] for number, text in enumerate(paragraphs)]
    return [["id", "author", "entry"], *rows]


def csv_of(rows, delimiter=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    return stream.getvalue().encode()


def xlsx_of(**sheets):
    workbook = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = workbook.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(workbook.save)


def xls_of(rows, hidden_row=99, hidden_column=99):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Log")
    for number, row in enumerate(rows):
        for index, cell in enumerate(row):
            sheet.write(number, index, cell)
    sheet.row(hidden_row).hidden = sheet.col(hidden_column).hidden = True
    return saved(workbook.save)


def tagged(tag, texts):
    return "".join(f"<{tag}>{text}</{tag}>" for text in texts)


def open_document(kind, body):
    content = f'<content xmlns="urn:office"><body><{kind}>{body}</{kind}></body></content>'
    members = {"mimetype": f"application/vnd.oasis.opendocument.{kind}", "content.xml": content}
    return as_zip(members, zipfile.ZIP_STORED)


def ods_of(rows, hidden_row=99, hidden_column=99):
    hidden = 'visibility="collapse"'
    columns = f'<table-column number-columns-repeated="{hidden_column}"/><table-column {hidden}/>'
    cells = (tagged("table-cell", (f"<p>{cell}</p>" for cell in row)) for row in rows)
    body = "".join(
        f"<table-row {hidden * (n == hidden_row)}>{row}</table-row>" for n, row in enumerate(cells)
    )
    rest = '<table-row number-rows-repeated="1048000"><table-cell/></table-row>'
    return open_document("spreadsheet", f"<table>{columns}{body}{rest}</table>")


def as_pptx(paragraphs):
    """The slides are stored in the reverse of their order."""
    numbers = range(len(paragraphs), 0, -1)
    ids = "".join(f'<sldId id="s{n}"/>' for n in numbers)
    links = "".join(f'<link Id="s{n}" Target="slides/{n}.xml"/>' for n in numbers)
    slides = {
        f"ppt/slides/{n}.xml": f"<sld><sp><txBody><p><r><t>{text}</t></r></p></txBody></sp></sld>"
        for n, text in zip(numbers, paragraphs, strict=True)
    }
    index = {
        "ppt/presentation.xml": f"<presentation><sldIdLst>{ids}</sldIdLst></presentation>",
        "ppt/_rels/presentation.xml.rels": f"<links>{links}</links>",
    }
    return as_zip(index | slides)


def as_parquet(paragraphs):
    rows = pyarrow.Table.from_pylist(records(paragraphs))
    return saved(lambda stream: pyarrow.parquet.write_table(rows, stream))


def labelled(write, columns, **options):
    """An SPSS or Stata file. The library writes only to a path."""
    import pandas as pd
    import pyreadstat

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table")
        getattr(pyreadstat, write)(pd.DataFrame(columns), path, **options)
        return path.read_bytes()


def qdpx_of(content, sources):
    project = f'<Project xmlns="urn:QDA-XML:project:1.0">{content}</Project>'
    return as_zip({"project.qde": project, **sources})


def as_qdpx(paragraphs):
    source = '<Sources><TextSource name="Log" plainTextPath="internal://a.txt"/></Sources>'
    return qdpx_of(source, {"Sources/a.txt": as_text(paragraphs)})


def as_captions(paragraphs):
    cues = [(n, row) for n, text in enumerate(paragraphs) for row in textwrap.wrap(text, 30)]
    return "".join(
        f"{index}\n00:0{n}:{index:02},000 --> 00:0{n}:{index:02},900\n{row}\n\n"
        for index, (n, row) in enumerate(cues, 1)
    ).encode()


def each_as(layout):
    return lambda paragraphs: "".join(layout.replace("TEXT", text) for text in paragraphs).encode()


def records(paragraphs):
    return [{"id": number, "post": {"entry": text}} for number, text in enumerate(paragraphs)]


WRITERS = {
    "txt": as_text,
    "md": as_markdown,
    "html": as_html,
    "rtf": as_rtf,
    "pdf": as_pdf,
    "docx": as_docx,
    "epub": as_epub,
    "csv": lambda paragraphs: csv_of(table(paragraphs)),
    "tsv": lambda paragraphs: csv_of(table(paragraphs), "\t"),
    "xlsx": lambda paragraphs: xlsx_of(Log=table(paragraphs)),
    "json": lambda paragraphs: json.dumps({"data": records(paragraphs)}).encode(),
    "jsonl": lambda paragraphs: "\n".join(map(json.dumps, records(paragraphs))).encode(),
    "xls": lambda paragraphs: xls_of(table(paragraphs)),
    "ods": lambda paragraphs: ods_of(table(paragraphs)),
    "parquet": as_parquet,
    "sav": lambda paragraphs: labelled("write_sav", {"text": paragraphs}),
    "dta": lambda paragraphs: labelled("write_dta", {"text": paragraphs}),
    "qdpx": as_qdpx,
    "odt": lambda paragraphs: open_document("text", tagged("p", paragraphs)),
    "pptx": as_pptx,
    "xml": lambda paragraphs: f"<TEI><text>{tagged('p', paragraphs)}</text></TEI>".encode(),
    "tex": each_as("TEXT\n\n"),
    "srt": as_captions,
    "ris": each_as("TY  - JOUR\nAB  - TEXT\nER  - \n"),
    "bib": each_as("@misc{a,\n abstract = {TEXT}\n}\n"),
    "mbox": each_as("From ada Mon Mar  4 10:00:00 2024\nSubject: Log\n\nTEXT\n\n"),
    "chat.txt": each_as("03/02/2024, 09:00 - Ada Quill: TEXT\n"),
    "zip": lambda paragraphs: as_zip({f"{n + 9}.txt": text for n, text in enumerate(paragraphs)}),
    "txt.gz": lambda paragraphs: gzip.compress(as_text(paragraphs), mtime=0),
}
