import datetime
import json

import openpyxl
import pytest

from preprocessing import InputError
from tests.preprocessing.support import read_file, said, texts
from tests.preprocessing.writers import PARAGRAPHS, WRITERS, csv_of, ods_of, saved, xls_of, xlsx_of

ANSWERS = [
    "The room was small, but clean; we slept well.",
    'Staff said "welcome" and\nmeant it.',
    "Breakfast came late on both days",
]
HEADER = ["id", "guest", "How was your stay?", "link"]
ROWS = [
    [f"R{n}", f"Guest Number{'abc'[n]}", answer, f"https://example.org/{'long' * 30}/{n}"]
    for n, answer in enumerate(ANSWERS)
]
LAYOUTS = {
    "header": [HEADER, *ROWS],
    "no header": ROWS,
    "title": [["Guest survey, spring"], [], HEADER, *ROWS],
    "padded title": [["Guest survey", "", "", ""], ["Exported", "today"], [""] * 4, HEADER, *ROWS],
    "blank rows": [[], HEADER, ROWS[0], [""] * 4, *ROWS[1:], []],
    "empty first column": [["", *row] for row in [HEADER, *ROWS]],
    "unnamed index": [["", "said"], *([str(n), text] for n, text in enumerate(ANSWERS))],
    "one column": [["Answer"], *([text] for text in ANSWERS)],
    "one column, no header": [[text] for text in ANSWERS],
    "one column, title": [
        ["Guest survey"],
        ["Source: desk"],
        [],
        ["text"],
        *([text] for text in ANSWERS),
    ],
    "qualtrics": [["id", "Q1"], ["Id", "How was it"], ['{"ImportId":"a"}'] * 2]
    + [row[::2] for row in ROWS],
}


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("delimiter", [",", ";", "\t", "|"])
def test_delimiter_header_and_text_column_are_detected(layout, delimiter):
    assert texts(read_file("a.csv", csv_of(LAYOUTS[layout], delimiter))) == ANSWERS


@pytest.mark.parametrize("layout", LAYOUTS)
def test_workbooks_are_laid_out_like_other_tables(layout):
    assert texts(read_file("a.xlsx", xlsx_of(Sheet=LAYOUTS[layout]))) == ANSWERS


def test_the_choice_is_reported_and_other_columns_are_metadata():
    corpus = read_file("a.csv", csv_of(LAYOUTS["title"], ";"))
    assert (corpus.text_column, corpus.table_columns) == (HEADER[2], tuple(HEADER))
    assert corpus.documents[0].name == "a.csv, row 4"
    assert corpus.documents[0].metadata == {"id": "R0", "guest": ROWS[0][1], "link": ROWS[0][3]}
    for finding in (HEADER[2], "semicolon", "row 3 is the header", "Guest survey"):
        assert finding in said(corpus, "table")


def test_the_choice_can_be_changed():
    data = csv_of(LAYOUTS["header"])
    for column in ("guest", " GUEST", "2"):
        assert texts(read_file("a.csv", data, text_column=column))[0] == "Guest Numbera"
    assert texts(read_file("a.csv", data, header=False)) == [HEADER[2], *ANSWERS]
    assert texts(read_file("a.csv", csv_of(ROWS), header=True)) == ANSWERS[1:]
    assert texts(read_file("a.csv", csv_of(ROWS, "~"), delimiter="~")) == ANSWERS
    with pytest.raises(InputError, match=r"a\.csv: there is no column “x”.*id, guest"):
        read_file("a.csv", data, text_column="x")


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.csv", "sep=;\nid;text\n1;red, green", ["red, green"]),
        ("a.csv", "id, text\n1, red sky\n2, blue sea", ["red sky", "blue sea"]),
        ("a.csv", "review\nGood, cheap\nSlow, rude", ["Good, cheap", "Slow, rude"]),
        ("a.csv", "Good, cheap food\nSlow, rude staff", ["Good, cheap food", "Slow, rude staff"]),
        (
            "a.csv",
            "Yes, sir, 1,000 men, or so, came, no comment",
            ["Yes, sir, 1,000 men, or so, came, no comment"],
        ),
        ("a.csv", "id,text\n1,good, cheap\n2,slow", ["good, cheap", "slow"]),
        ("a.csv", 'id,text\n1,a 12" disc\n2,"Hi" he said', ['a 12" disc', "Hi he said"]),
        ("a.tsv", 'id\ttext\n1\t"Open quote\n2\tnext', ['"Open quote', "next"]),
        ("a.csv", "text,text\nred,deep blue sea", ["deep blue sea"]),
        (
            "a.csv",
            "编号,内容\n1,房间很小但是很干净\n2,早餐来得太晚了",
            ["房间很小但是很干净", "早餐来得太晚了"],
        ),
    ],
)
def test_untidy_files(name, content, expected):
    assert texts(read_file(name, content)) == expected


def test_a_very_long_cell():
    cell = "many words,\n" * 20_000 + "end"
    assert texts(read_file("a.csv", csv_of([["id", "text"], [1, cell]]))) == [cell]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("id,text\n", "no rows below its header"),
        ("id,author,entry\n", "no rows below its header"),
        ("a,b\n1,2\n3,4", "none of its columns"),
        ('id,text\n1,fine\n2,"cut sho', "row 3 is never closed"),
    ],
)
def test_unusable_tables(content, cause):
    with pytest.raises(InputError, match=cause):
        read_file("a.csv", content)


def test_every_sheet_of_the_table_is_read_and_notes_are_not():
    header, day = ["day", "text"], datetime.date(2020, 5, 1)
    data = xlsx_of(
        Notes=[["about"], ["Exported by the desk"]],
        May=[header, [day, "calm sea"]],
        June=[header, *([day, text] for text in ANSWERS * 2)],
    )
    corpus = read_file("a.xlsx", data)
    assert texts(corpus) == ["calm sea", *ANSWERS * 2]
    assert corpus.documents[0].metadata == {"day": "2020-05-01"}
    assert "sheet Notes: left out" in said(corpus, "table")
    assert texts(read_file("a.xlsx", data, text_column="about")) == ["Exported by the desk"]


@pytest.mark.parametrize(
    "value",
    [
        ANSWERS,
        {"texts": ANSWERS},
        {"meta": {"count": 3}, "results": [{"n": 1, "tags": ["a"], "said": a} for a in ANSWERS]},
        {"id": [1, 2, 3], "said": ANSWERS},
        {"id": {"0": 1, "1": 2, "2": 3}, "said": dict(enumerate(ANSWERS))},
        dict(zip("abc", ANSWERS, strict=True)),
        {key: {"said": text} for key, text in zip("abc", ANSWERS, strict=True)},
        [HEADER, *ROWS],
        [None, {"id": 1}, *({"id": None, "said": text} for text in ANSWERS)],
    ],
)
def test_json_shapes(value):
    assert texts(read_file("a.json", json.dumps(value, indent=1))) == ANSWERS


def test_one_json_record():
    record = {"year": 1851, "by": {"name": "Herman"}, "text": ["First words.", "Last words."]}
    (document,) = read_file("a.json", json.dumps(record)).documents
    assert document.text == "First words.\n\nLast words."
    assert document.metadata == {"year": "1851", "by.name": "Herman"}


def test_damaged_json_names_the_line():
    with pytest.raises(InputError, match="line 2"):
        read_file("a.jsonl", '{"text": "fine"}\n{"text": "cut')


@pytest.mark.parametrize("extension", ["tsv", "json", "jsonl"])
def test_a_table_saved_as_txt(extension):
    assert texts(read_file("a.txt", WRITERS[extension](PARAGRAPHS))) == PARAGRAPHS


@pytest.mark.parametrize(
    "text",
    [
        "Ann:\tWe sail at dawn\nBob:\tThe tide is wrong\nAnn:\tThen we row out\n",
        "Chapter\tPage\nOne\t1\nTwo\t5\n\nThe pilot sounded the channel.\n",
        '["Sound it," said the pilot.]',
    ],
)
def test_text_that_only_starts_like_a_table(text):
    assert texts(read_file("a.txt", text)) == [text]


@pytest.mark.parametrize("separator", ["\u2028", "\x85"])
def test_a_rare_line_separator_does_not_end_a_row(separator):
    cells = [f"Whales swim{separator}far north", "Ships sail far south"]
    assert texts(read_file("a.csv", f"id,text\n1,{cells[0]}\n2,{cells[1]}\n")) == cells


def test_a_second_text_column_is_pointed_out():
    rows = [["who", "liked", "disliked"], *(["Ada Quill", text, text[:60]] for text in PARAGRAPHS)]
    assert "also text in “disliked”;" in said(read_file("a.csv", csv_of(rows)), "table")


def test_several_text_columns():
    rows = [["headline", "id", "body"], ["Fog lifts", 1, "Tides turn at noon."], ["Calm", 2, ""]]
    corpus = read_file("a.csv", csv_of(rows), text_column="headline", more_text_columns=("body",))
    assert texts(corpus) == ["Fog lifts\n\nTides turn at noon.", "Calm"]
    assert corpus.documents[0].metadata == {"id": "1"}


def test_qualtrics_workbooks_have_two_header_rows():
    rows = [["StartDate", "Q1"], ["Start Date", "What did you see?"], ["2024-03-01", "Fog banks."]]
    assert texts(read_file("a.xlsx", xlsx_of(Survey=rows))) == ["Fog banks."]


def test_qualtrics_header_rows_in_another_language():
    rows = ["StartDate,ResponseId,Q1", "Beginn,Antwort-ID,Was sahen Sie?", "2024-03-01,R_1,Nebel."]
    assert texts(read_file("a.csv", "\n".join(rows), text_column="Q1")) == ["Nebel."]


@pytest.mark.parametrize(
    ("name", "delimiter", "last"), [("a.csv", ",", 'A 5" rope'), ("a.tsv", "\t", 'The rope is 5"')]
)
@pytest.mark.parametrize("around", ["{}", "Log\n{}", "Log,\n,\n{}", "Log\n\n{}By the pilots\n"])
def test_stray_quotation_marks_join_no_rows(name, delimiter, last, around):
    table = 'id,text\n1,"Fog lifts at noon\n2,Tides turn at six\n3,{}\n'
    corpus = read_file(name, around.format(table.format(last)).replace(",", delimiter))
    assert texts(corpus) == ['"Fog lifts at noon', "Tides turn at six", last]


def test_a_last_cell_of_several_lines_stays_whole():
    cell = "Fog lifts\nat noon, mostly\nin spring"
    assert texts(read_file("a.csv", f'Log\nid,text\n1,Tides turn\n2,"{cell}"'))[1:] == [cell]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_hidden_rows_and_columns_are_left_out(extension):
    rows = [["text", "remark"], ["Tides turn.", "A private remark on it."], ["Fog lifts.", "More."]]
    if extension == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.active.column_dimensions["B"].hidden = book.active.row_dimensions[3].hidden = True
        data = saved(book.save)
    else:
        data = {"xls": xls_of, "ods": ods_of}[extension](rows, hidden_row=2, hidden_column=1)
    corpus = read_file(f"a.{extension}", data)
    assert texts(corpus) == ["Tides turn."]
    assert "private" not in repr(corpus.documents)
    assert said(corpus, "table").count("left out hidden") == 2
    assert [(entry.rule, entry.words) for entry in corpus.ledger] == [("hidden", 9)]
    kept = read_file(f"a.{extension}", data, keep=("hidden",), text_column="text")
    assert texts(kept) == ["Tides turn.", "Fog lifts."]


def test_a_damaged_line_of_json_costs_only_itself():
    rows = ['{"text": "Tides turn."}', '{"text": "Fog lifts."}', '{"text": ?', '{"text": "Gales."}']
    corpus = read_file("a.jsonl", "\n".join(rows))
    assert texts(corpus) == ["Tides turn.", "Fog lifts.", "Gales."]
    assert "on line 3" in said(corpus, "unreadable")


def test_a_surveys_header_rows_may_stand_below_a_title():
    table = "Harbour survey\nRespondent ID,Why?\n,Open-Ended Response\n1,Fog banks.\n2,High tides."
    assert texts(read_file("a.csv", table)) == ["Fog banks.", "High tides."]


def test_a_list_of_ids_is_not_the_text():
    table = "slots,remark\nts1 ts2 ts3 ts4 ts5 ts6,Tides turn\nts7 ts8 ts9 ts10 ts11,Fog lifts"
    assert texts(read_file("a.csv", table, header=True)) == ["Tides turn", "Fog lifts"]


def test_a_notebooks_code_is_set_aside():
    cells = '{"cell_type": "markdown", "source": "Tides turn at noon."}, '
    cells += '{"cell_type": "code", "source": "import the tide table as t"}'
    corpus = read_file("a.ipynb", f'{{"cells": [{cells}], "nbformat": 4}}')
    assert (texts(corpus), corpus.ledger[0].rule) == (["Tides turn at noon."], "code")
