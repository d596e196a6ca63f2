from datetime import datetime, timedelta

import pytest

from preprocessing import Document, InputError
from preprocessing.columns.guessing import decided
from preprocessing.columns.types import value_of
from preprocessing.structure.file_names import metadata_of_names
from tests.preprocessing.support import read, said


def values(cells, name="value", language="en"):
    column = decided(name, cells, language)
    return [(value_of(cell, column) or [None])[0] for cell in cells]


def days(cells, language="en"):
    starts = values(cells, language=language)
    return [str((datetime(1970, 1, 1) + timedelta(seconds=start)).date()) for start in starts]


def table(column_types=(), **columns):
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    documents = (Document(f"d{n}", f"Ship {n} sails.", row) for n, row in enumerate(rows))
    return read(*documents, language="en", column_types=column_types)


@pytest.mark.parametrize(
    "numbers",
    [
        {"0,125": 0.125, "2": 2},
        {"0,125": 0.125, "1,250": 1.25},
        {"1.000,5": 1000.5, "2.000": 2000},
        {"1,000.5": 1000.5, "2,000": 2000},
        {"1 004": 1004, "1\u202f005,5": 1005.5, "#N/A": None, "": None},
        {"1’234.5": 1234.5, "12,34,567": 1234567},
        {"１２３": 123, "４．５": 4.5, "－１，０００": -1000},
        {"5 kg": 5, "12.5kg": 12.5},
        {"$1,200.50": 1200.5, "($30)": -30, "-$4": -4, "7": 7},
        {"12,50 €": 12.5, "1.200,00 €": 1200},
        {"1 year": 1, "20 years": 20},
        {"12%": 12, "7.5 %": 7.5},
        {"1e3": 1000, "−2": -2, "4.5-": -4.5, "12,-": 12},
    ],
)
def test_numbers_are_read_as_people_write_them(numbers):
    assert values(list(numbers)) == list(numbers.values())


@pytest.mark.parametrize(
    "cells", [["5 kg", "300 g"], ["$5", "€5"], ["5k", "300"], ["1,2,3"], ["18-24", "25-34"]]
)
def test_what_is_not_on_one_scale_is_text(cells):
    assert decided("value", cells).type == "text"


@pytest.mark.parametrize("cells", ["12a 14a", "5б 6б", "3G 4G", "4th 5th", "720p 1080p"])
def test_codes_are_no_numbers_with_a_unit(cells):
    assert decided("value", cells.split()).type == "text"
    assert decided("value", cells.split(), chosen="number").type == "decimal-point"


@pytest.mark.parametrize(
    "cells",
    [
        ["Jan-24", "Oct-99"],
        ["Jan '24", "October '99"],
        ["janv.-24", "oct.-99"],
        ["Q1-24", "4Q99"],
        ["2024M01", "1999M10"],
        ["202401", "199910"],
    ],
)
def test_a_period_may_be_written_short(cells):
    assert values(cells, "period") == values(["2024-01", "1999-10"])


@pytest.mark.parametrize(
    "cells", [["Jan 24", "Feb 24"], ["Jan-05", "Jan-06", "Feb-17"], ["Q1-12", "Q2-12"], ["3-Jan"]]
)
def test_two_digits_that_may_be_no_year_make_no_date(cells):
    assert decided("value", cells).type == "text"


@pytest.mark.parametrize(
    "cell",
    [
        "17/03/2024 9h05",
        "17.3.2024 9.05",
        "17.3.2024 klo 9.05.00",
        "17MAR2024:09:05:00",
        "20240317T090500Z",
        "17 MART 2024 09:05",
    ],
)
def test_a_clock_is_read_in_its_other_spellings(cell):
    assert values([cell]) == values(["2024-03-17 09:05"])


def test_one_odd_cell_among_thousands_is_not_misread():
    cells = [str(number) for number in range(3000)]
    assert decided("value", [*cells[:701], "5k", *cells[701:]]).type == "text"


@pytest.mark.parametrize(
    "cells",
    [
        ["4. März 2020", "Dienstag, 1. Dezember 2020"],
        ["4 mars 2020", "1er déc. 2020"],
        ["4 de marzo de 2020", "1 de diciembre de 2020"],
        ["4 марта 2020 г.", "1 декабря 2020 г."],
        ["4 Mart 2020", "1 Aralık 2020"],
        ["4 MART 2020", "1 ARALIK 2020"],
        ["04.03.20", "01.12.20"],
        ["2020. március 4.", "2020. december 1."],
        ["２０２０年３月４日", "２０２０年１２月１日"],
    ],
)
def test_months_are_read_in_other_languages_than_the_texts(cells):
    assert days(cells) == ["2020-03-04", "2020-12-01"]


def test_a_month_without_a_day_is_read_in_another_language():
    assert days(["Mai 2024", "Oktober 2024"]) == ["2024-05-01", "2024-10-01"]
    assert decided("term", ["Spring 2024", "Fall 2024"]).type == "text"


def test_the_language_of_the_text_decides_a_month_that_two_languages_share():
    assert days(["4 listopada 2020"], "pl") == ["2020-11-04"]
    assert days(["4 listopada 2020"], "hr") == ["2020-10-04"]


@pytest.mark.parametrize(
    ("usual", "telling", "kind"),
    [("{}/{}/2020", "13/2/2020", "day-first"), ("{}{},500", "1,25", "decimal-comma")],
)
def test_one_cell_among_thousands_settles_a_doubt(usual, telling, kind):
    cells = [
        usual.format(1 + n % 9, 2 + n % 8).replace("2020", str(1900 + n // 9)) for n in range(1500)
    ]
    assert decided("value", cells).rival == kind
    settled = decided("value", [*cells[:701], telling, *cells[701:]])
    assert (settled.type, settled.rival) == (kind, None)


def test_only_a_column_that_may_be_misread_gets_a_notice():
    corpus = table(size=["1,250", "3,500"], age=["31", "40"], sent=["2020-01-02", "2020-03-04"])
    assert said(corpus, "columns") == (
        "“size” was read as numbers like 1,234.5, which is a guess. If it holds numbers like "
        "1.234,5, set its column type to decimal-comma."
    )


def test_a_choice_that_does_not_fit_is_told():
    corpus = table((("age", "number"), ("aeg", "text")), age=["31", "old", "old"])
    assert "in 2 rows, such as “old”" in said(corpus, "columns")
    assert "There is no column “aeg”" in said(corpus, "columns")
    with pytest.raises(InputError, match="“age” cannot be read as"):
        table((("age", "time"),), age=["31", "40"])
    with pytest.raises(InputError, match=r"“integer” is not a column type.*number"):
        table((("age", "integer"),), age=["31", "40"])


@pytest.mark.parametrize(
    ("name", "year"),
    [
        *[(name, None) for name in ("ES2004b.txt", "IMG2019.txt", "120045.txt", "a1999x7.txt")],
        *[(name, "2004") for name in ("2004b.txt", "Smith2004b.txt", "FY2004.txt", "2004Q1.txt")],
        *[(name, "2004") for name in ("2004/ES1999b.txt", "talk_2004-03-01.txt", "ES 2004.txt")],
    ],
)
def test_the_digits_of_a_code_are_no_year(name, year):
    assert metadata_of_names([name])[name].get("year") == year
