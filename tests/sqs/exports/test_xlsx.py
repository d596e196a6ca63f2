"""The Excel file: text stays text, numbers and dates are typed, and no limit loses a cell."""

import io
from datetime import datetime, time, timedelta

import numpy as np
import openpyxl
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from openpyxl.utils.escape import unescape

from preprocessing import Column, InputError
from sqs.exports import Table, xlsx
from sqs.exports.typed_cells import typed
from tests.sqs.builders import HOSTILE
from tests.sqs.exports.sheets import sheets_of


def written(values):
    data = xlsx.xlsx_bytes({"T": Table(["a"], [[value] for value in values])})
    return [row[0] for row in openpyxl.load_workbook(io.BytesIO(data))["T"]][1:]


def test_a_cell_is_text_whatever_it_says_and_no_limit_loses_any(monkeypatch):
    long = "🐋 _x0041_ \x07 " * 9000
    texts = ["=1+1", "#N/A", "@x", "007", "a\x00b", HOSTILE, long]
    monkeypatch.setattr(xlsx, "MOST_ROWS", 5)
    sheets = sheets_of(xlsx.xlsx_bytes({"T": Table(["=head", "n"], [(text, 1) for text in texts])}))
    assert list(sheets) == ["T", "T (2)"]
    assert sheets["T"][0][:3] == ("=head", "n", "=head (continued 1)")
    rows = sheets["T"][1:] + sheets["T (2)"][1:]
    cells = [[cell for cell in (row[0], *row[2:]) if cell] for row in rows]
    assert max(len(cell.encode("utf-16-le")) for own in cells for cell in own) <= 2 * 32_767
    assert ["".join(map(unescape, own)) for own in cells] == texts


PIECES = ["_", "_x0041", "_x005F", "x0041", "\x07", "\r", "\n", " ", "&", "<", "]]>", "\uffff"]


@settings(max_examples=15, deadline=None)
@example(["_x0041\x07"])
@given(st.lists(st.lists(st.sampled_from(PIECES), min_size=1).map("".join), max_size=40))
def test_escaping_gives_the_same_text(texts):
    assert [unescape(cell.value) for cell in written(texts)] == texts


def test_a_formula_stays_text_when_it_is_edited():
    assert [cell.quotePrefix for cell in written(["=1+1", "-x", "plain"])] == [True, True, False]


def test_numbers_of_any_class_are_numbers():
    values = [np.int64(3), np.float32(0.5), float("nan"), 1e-9, True, "\ud800"]
    assert [cell.value for cell in written(values)] == [3, 0.5, None, 1e-9, True, "\ufffd"]


def test_the_widest_sheet_is_written_and_a_wider_one_refused():
    heads = [f"c{number}" for number in range(16_384)]
    data = xlsx.xlsx_bytes({"T": xlsx.SparseTable(heads, [{16_383: 7}])})
    assert openpyxl.load_workbook(io.BytesIO(data))["T"]["XFD2"].value == 7
    for table in xlsx.SparseTable([*heads, "x"], []), xlsx.SparseTable(heads, [{0: "a" * 40_000}]):
        with pytest.raises(InputError, match="“T” needs 16,385 columns, and Excel holds 16,384"):
            xlsx.xlsx_bytes({"T": table})


@pytest.mark.parametrize(
    ("kind", "cell", "value", "shown"),
    [
        ("decimal-point", "-1,200.5", -1200.5, "General"),
        ("decimal-comma", "1.200,50 €", 1200.5, '#,##0.00" €"'),
        ("decimal-point", "($12)", -12, '"$"#,##0'),
        ("decimal-point", "12.5%", 0.125, "#,##0.0%"),
        ("decimal-point", "1.5e-7", 1.5e-7, "General"),
        ("year", "1999", 1999, "General"),
        ("day-first", "04/03/2024", datetime(2024, 3, 4), "yyyy-mm-dd"),
        ("month-first", "4/3/2024 2:05 pm", datetime(2024, 4, 3, 14, 5), "yyyy-mm-dd hh:mm"),
        ("excel-date", "45293", datetime(2024, 1, 2), "yyyy-mm-dd"),
        ("time", "18:30:07", time(18, 30, 7), "hh:mm:ss"),
        ("time", "26:30", timedelta(hours=26.5), "[h]:mm"),
    ],
)
def test_a_number_or_a_date_is_typed_and_keeps_its_unit(kind, cell, value, shown):
    (found,) = written(typed([cell, "n/a", ""], Column("a", kind)).values())
    assert (found.value, found.number_format) == (value, shown)


@pytest.mark.parametrize(
    ("kind", "cells"),
    [
        ("decimal-point", ["007", "700"]),
        ("decimal-point", ["1234567890123456789", "5"]),
        ("decimal-point", ["+441234567890"]),
        ("year-first", ["2024-03", "Q1 2024", "1899-12-31"]),
        ("text", ["12"]),
    ],
)
def test_what_a_type_would_spoil_stays_text(kind, cells):
    assert typed(cells, Column("a", kind)) == {}
