"""What a workbook or a Parquet table knew of its columns is kept."""

from datetime import date, datetime, time

import pyarrow
import pyarrow.parquet
import pytest
import xlwt

from tests.preprocessing.support import read_file, said
from tests.preprocessing.writers import csv_of, open_document, saved, xlsx_of

TEXT = "The ferry was late again."


def parquet_of(table):
    return saved(lambda stream: pyarrow.parquet.write_table(table, stream))


def types(corpus):
    return {column.name: column.type for column in corpus.columns}


def xls_with(value, shown_as, is_1904=False):
    book = xlwt.Workbook()
    book.dates_1904 = is_1904
    sheet = book.add_sheet("Log")
    sheet.write(0, 0, "text"), sheet.write(0, 1, "when"), sheet.write(1, 0, TEXT)
    sheet.write(1, 1, value, xlwt.easyxf(num_format_str=shown_as))
    return read_file("a.xls", saved(book.save), language="en")


@pytest.mark.parametrize(
    ("value", "shown_as", "is_1904", "cell", "kind"),
    [
        (45292, "d/m/yy", False, "2024-01-01", "year-first"),
        (45292, "d/m/yy", True, "2028-01-02", "year-first"),
        (45292.75, "d/m/yy h:mm", False, "2024-01-01 18:00:00", "year-first"),
        (0.75, "h:mm", False, "18:00:00", "time"),
        (0.75, "h:mm", True, "18:00:00", "time"),
        (1.5, "[h]:mm", False, "1 day, 12:00:00", "time"),
    ],
)
def test_xls_has_times_and_two_epochs(value, shown_as, is_1904, cell, kind):
    corpus = xls_with(value, shown_as, is_1904)
    assert (corpus.documents[0].metadata, types(corpus)) == ({"when": cell}, {"when": kind})


@pytest.mark.parametrize("extension", ["xlsx", "parquet"])
def test_a_typed_table_leaves_no_doubt(extension):
    names = ["text", "ratio", "sent", "at"]
    rows = [[TEXT, 1.125, datetime(2024, 1, 2), time(9)], [TEXT, 2.375, datetime(2024, 3, 4), None]]
    table = pyarrow.table(list(map(list, zip(*rows, strict=True))), names=names)
    data = xlsx_of(Log=[names, *rows]) if extension == "xlsx" else parquet_of(table)
    corpus = read_file(f"a.{extension}", data, language="en")
    assert types(corpus) == {"ratio": "decimal-point", "sent": "year-first", "at": "time"}
    assert not said(corpus, "columns")
    assert {type(cell) for cell in corpus.documents[0].metadata.values()} == {str}
    assert "“ratio”" in said(read_file("a.csv", csv_of([names, *rows]), language="en"), "columns")


def test_json_numbers_leave_no_doubt():
    data = f'[{{"text": "{TEXT}", "ratio": 1.125}}, {{"text": "{TEXT}", "ratio": 2}}]'
    corpus = read_file("a.json", data, language="en")
    assert (types(corpus), said(corpus, "columns")) == ({"ratio": "decimal-point"}, "")
    assert type(corpus.documents[0].metadata["ratio"]) is str


def test_ods_gives_the_stored_values_and_not_their_local_spelling():
    cells = [
        ("", TEXT),
        ('value="1250.125"', "1.250,13"),
        (f'date-value="{date(2024, 2, 1)}"', "01.02.24"),
        ('time-value="PT18H30M00S"', "6:30 PM"),
    ]
    rows = [[("", name) for name in ("text", "ratio", "sent", "at")], cells]
    body = "".join(
        "<table-row>"
        + "".join(f"<table-cell {value}><p>{text}</p></table-cell>" for value, text in row)
        + "</table-row>"
        for row in rows
    )
    corpus = read_file("a.ods", open_document("spreadsheet", f"<table>{body}</table>"))
    assert [*corpus.documents[0].metadata.values()] == ["1250.125", "2024-02-01", "18:30:00"]


@pytest.mark.parametrize("extension", ["csv", "xlsx", "parquet", "json"])
def test_both_columns_of_one_name_are_kept(extension):
    names, row = ["text", "side", "side"], [TEXT, "left", "right"]
    data = {
        "csv": csv_of([names, row]),
        "xlsx": xlsx_of(Log=[names, row]),
        "parquet": parquet_of(pyarrow.table([[cell] for cell in row], names=names)),
        "json": f'[{{"text": "{TEXT}", "side": "left", "side": "right"}}]',
    }[extension]
    corpus = read_file(f"a.{extension}", data, language="en")
    assert corpus.documents[0].metadata == {"side": "left", "side (3)": "right"}
