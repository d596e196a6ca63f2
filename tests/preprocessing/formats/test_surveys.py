"""Tables as survey tools, review sites and spreadsheets export them."""

import csv
import io
import json
from pathlib import Path

import pytest
import xlsxwriter
import xlwt

from preprocessing.columns.guessing import decided
from preprocessing.columns.roles import role_of, ticked
from preprocessing.columns.types import value_of
from tests.preprocessing.support import VERBATIM, lines, read_file, said, texts
from tests.preprocessing.writers import csv_of, open_document, saved, xlsx_of

SURVEYS = Path(__file__).parents[1] / "inputs" / "surveys"
GERMAN = [
    f"{thing} ist {fault}"
    for thing in ("Der Radweg", "Die Halle", "Das Bad", "Der Bus")
    for fault in ("zu teuer", "oft voll", "sehr alt")
]


def rows_of(name):
    return list(csv.reader(io.StringIO((SURVEYS / name).read_text("utf-8"))))


@pytest.fixture(params=["csv", "xlsx"])
def table(request):
    def read(rows, **options):
        rows = rows_of(rows) if isinstance(rows, str) else rows
        data = csv_of(rows) if request.param == "csv" else xlsx_of(Sheet=rows)
        return read_file(f"a.{request.param}", data, **options)

    return read


@pytest.mark.parametrize(
    ("name", "column"),
    [
        ("tick-boxes.csv", "What should we change?"),
        ("owner-replies.csv", "content"),
        ("question-header.csv", "Is there anything else you want to tell us?"),
    ],
)
def test_what_people_wrote_is_the_text(table, name, column):
    assert table(name).text_column == column


@pytest.mark.parametrize("separator", [None, ";", ", ", "|"])
def test_a_closed_question_is_not_the_text_however_long_its_options(table, separator):
    options = [f"Ich fahre damit {where}, wenn es regnet" for where in ("heim", "fort", "hin")]
    chosen = [separator.join(options[n % 3 :]) if separator else options[n % 3] for n in range(120)]
    answers = GERMAN[:4] + [""] * 116
    corpus = table([["Antwort", "Warum"], *zip(chosen, answers, strict=True)], language="de")
    assert (corpus.text_column, corpus.rival_columns) == ("Warum", ())


def test_a_table_of_only_closed_questions_says_so(table):
    rows = [["id", "Q1"], *([str(n), ("Strongly agree", "Disagree")[n % 2]] for n in range(12))]
    assert "as a closed question does" in said(table(rows), "table")


def test_an_owners_reply_is_not_the_text_in_any_language(table):
    replies = [f"Vielen Dank, wir kümmern uns sehr gern darum: {each}" for each in GERMAN]
    rows = [["Bewertung", "Antwort des Inhabers"], *zip(GERMAN, replies, strict=True)]
    assert table(rows, language="de").text_column == "Bewertung"


def test_long_questions_without_a_question_mark_are_a_header(table):
    header = ["Nummer", *(f"Bitte beschreiben Sie uns Ihren {n}. Besuch" for n in (1, 2, 3))]
    rows = [header, *([str(n), each, each, each] for n, each in enumerate(GERMAN))]
    assert texts(table(rows, language="de")) == GERMAN


@pytest.mark.parametrize(
    ("cells", "role"),
    [
        (["Yes, often", "Yes, sometimes", "No, never"] * 5, "closed answer"),
        (["London, UK", "Leeds, UK", "Paris, France"] * 5, "closed answer"),
        (["No"] * 30 + GERMAN, "open answer"),
        (GERMAN * 2, "open answer"),
        (["Bus, Train", "Train", "Bus", "Train, My own legs"] * 3, "tick boxes"),
        (["公交、地铁", "地铁", "公交"] * 3, "tick boxes"),
        (["a@example.org", "b@example.org"], "address or path"),
    ],
)
def test_a_role_follows_from_the_values(cells, role):
    assert role_of("Q1", cells).name == role


def test_an_option_may_hold_a_comma():
    options = ["Online (Facebook, X)", "Friends, family or colleagues", "Radio"]
    assert ticked(", ".join(options), ",") == options


def test_captions_are_read_from_posts_with_one_picture_or_several():
    def post(number, caption):
        media = [{"uri": f"media/posts/{number}_{n}.jpg", "title": ""} for n in range(9)]
        if number % 3:
            return {"media": media, "title": caption}
        return {"media": [media[0] | {"title": caption}]}

    posts = json.dumps([post(*each) for each in enumerate(GERMAN)])
    assert texts(read_file("posts_1.json", posts, language="de")) == GERMAN


def test_a_line_break_in_a_cell_ends_an_item(table):
    assert "free parking" in lines(table("lines-in-cell.csv", **VERBATIM))
    wrapped = "The harbour pilot did not trust the charts of the\nNorthern Channel at all"
    rows = [["text"], ["mehr Bänke\nweniger Lärm"], [wrapped]]
    assert len(lines(table(rows, language="de", **VERBATIM))) == 3


def test_excels_escape_for_a_line_break_is_one():
    cells = [row[1] for row in rows_of("x000d.csv")[1:]]
    for corpus in (
        read_file("a.csv", csv_of(rows_of("x000d.csv")), **VERBATIM),
        read_file("a.json", json.dumps([{"comment": cell} for cell in cells]), **VERBATIM),
    ):
        assert lines(corpus)[0] == "the waiting room was freezing"
        assert "x000d" not in corpus.alphabet


def written(write):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["group", "comment"])
        sheet.write_column(1, 1, GERMAN[:4])
        write(book, sheet)
    return read_file("a.xlsx", out.getvalue(), language="de")


def groups(corpus):
    return [each.metadata.get("group") for each in corpus.documents]


def test_a_failed_formula_is_blank():
    def write(_, sheet):
        sheet.write_formula(1, 1, "=NA()", None, "#N/A")
        sheet.write_formula(2, 1, "=A0", None, "#REF!")

    assert texts(written(write)) == GERMAN[2:4]


def test_a_merged_cell_is_in_each_of_its_rows_but_an_answer_counts_once():
    def write(_, sheet):
        sheet.merge_range(1, 0, 3, 0, "Nord")
        sheet.write(4, 0, "Süd")
        sheet.write(6, 0, "West")
        sheet.merge_range(5, 1, 6, 1, GERMAN[4])

    corpus = written(write)
    assert (groups(corpus), texts(corpus)) == (["Nord", "Nord", "Nord", "Süd", ""], GERMAN[:5])


def test_cells_are_merged_in_the_other_workbooks_too():
    book = xlwt.Workbook()
    sheet = book.add_sheet("a")
    sheet.write(0, 0, "group")
    sheet.write_merge(1, 2, 0, 0, "Nord")
    for number, text in enumerate(["comment", *GERMAN[:2]]):
        sheet.write(number, 1, text)
    assert groups(read_file("a.xls", saved(book.save))) == ["Nord"] * 2
    firsts = [
        "<table-cell><p>group</p></table-cell>",
        "<table-cell number-rows-spanned='2'><p>Nord</p></table-cell>",
        "<covered-table-cell/>",
    ]
    rows = "".join(
        f"<table-row>{first}<table-cell><p>{text}</p></table-cell></table-row>"
        for first, text in zip(firsts, ["comment", *GERMAN], strict=False)
    )
    data = open_document("spreadsheet", f"<table name='a'>{rows}</table>")
    assert groups(read_file("a.ods", data)) == ["Nord"] * 2


@pytest.mark.parametrize("number", [31, 57])
def test_the_east_asian_date_formats_are_dates(number):
    def write(book, sheet):
        sheet.write(1, 0, 45293, book.add_format({"num_format": number}))

    assert groups(written(write))[0] == "2024-01-02"


def test_what_looks_like_an_escape_stays_as_it_was_typed():
    assert groups(written(lambda _, sheet: sheet.write(1, 0, "_x0041_")))[0] == "_x0041_"


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["$(1,200.00)", "$ -", "$  30.50"], [-1200, 0, 30.5]),
        (["(1.200,00) €", "- €", "30,50 €"], [-1200, 0, 30.5]),
        (["19700102T101500+0100", "19700102T000000.5-05"], [123_300, 86_400]),
    ],
)
def test_accounting_and_compact_times_have_values(cells, values):
    column = decided("value", cells)
    assert [value_of(cell, column)[0] for cell in cells] == values


@pytest.mark.parametrize(
    ("cells", "kind", "rival"),
    [
        (["24.01.04", "24.06.17", "24.12.30"], "year-first", "day-first"),
        (["24/01/04", "24/06/17", "24/12/30"], "year-first", "day-first"),
        (["04.01.24", "17.06.24", "30.12.24"], "day-first", None),
        (["01.01.12", "01.01.18", "01.01.24"], "day-first", "year-first"),
    ],
)
def test_three_pairs_of_digits_may_start_with_the_year(cells, kind, rival):
    column = decided("date", cells)
    assert (column.type, column.rival) == (kind, rival)
