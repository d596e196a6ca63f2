from pathlib import Path

import pytest

from preprocessing import InputError, ReadingOptions, read_corpus
from sqs.pipeline import narrowed
from sqs.text import Condition, Scope, TextIndex
from sqs.text.columns.groupings import column_grouping
from tests.sqs.builders import loaded
from tests.sqs.storage.test_saved import VERSION_1
from tests.sqs.text.test_columns import table

INPUTS = Path(__file__).with_name("inputs")


def opened(name, **options):
    return TextIndex(read_corpus([INPUTS / name], ReadingOptions(language="en", **options)))


def kept(index, column, value):
    part = narrowed(index, Scope((Condition(column, (value,)),)))
    return [document.metadata[column] for document in part.corpus.documents]


def doubts(index):
    return [notice.message for notice in index.corpus.notices if notice.kind == "columns"]


@pytest.mark.parametrize(
    ("name", "column", "value", "rows"),
    [
        ("daily.csv", "date", "Q1 2024", 91),
        ("daily.csv", "date", "2024-02..Q1 2024", 60),
        ("daily.csv", "price", "0..1800", 76),
        ("serial-dates.csv", "date", "2024-01", 7),
        ("serial-dates.csv", "amount", "1000..1005", 5),
        ("dates-forms.csv", "Timestamp", "2024-02", 3),
    ],
)
def test_a_filter_keeps_the_rows_that_a_person_would(name, column, value, rows):
    index = opened(name)
    assert (len(kept(index, column, value)), doubts(index)) == (rows, [])


def test_a_guessed_order_of_day_and_month_is_told_and_can_be_changed():
    guessed = opened("dates-uk.csv")
    (said,) = doubts(guessed)
    assert "“date” was read as dates with the day first" in said
    assert "month-first" in said
    assert kept(guessed, "date", "2024-01") == ["01/01/2024"]
    chosen = opened("dates-uk.csv", column_types=(("Date", "month-first"),))
    assert (len(kept(chosen, "date", "2024-01")), doubts(chosen)) == (12, [])


@pytest.mark.parametrize(
    ("cells", "value", "inside"),
    [
        (["Q4 2023", "Q1 2024", "Q2 2024"], "2024-03-31", ["Q1 2024"]),
        (["2023-12", "2024-03", "2024-04"], "Q1 2024", ["2024-03"]),
        (["2024-03-31 23:59:59", "2024-04-01 00:00:00"], "March 2024", ["2024-03-31 23:59:59"]),
        (["2024", "2024-06-02", "2024-07-01"], "2024-06", ["2024-06-02"]),
        (["3. März 2024", "1. Mai 2024"], "Mai 2024", ["1. Mai 2024"]),
        (["0,125", "0,5", "125"], "0,1..0.2", ["0,125"]),
        (["9:30", "18:00", "23:15"], "10 pm..10:00", ["9:30", "23:15"]),
    ],
)
def test_a_range_is_typed_as_the_cells_are_or_in_any_usual_way(cells, value, inside):
    assert kept(table(sent=cells), "sent", value) == inside


def test_a_part_keeps_the_types_of_the_whole():
    whole = table(sent=["01/02/2024", "01/03/2024", "13/03/2024"], side=[*"aab"])
    part = narrowed(whole, Scope((Condition("side", ("a",)),)))
    assert column_grouping(part, "sent").range_end(0) == "2024-02-01"


def test_a_column_that_is_set_to_text_has_no_range():
    with pytest.raises(InputError, match=r"“price” holds neither.*set its column type"):
        kept(opened("daily.csv", column_types=(("price", "text"),)), "price", "0..1800")


@pytest.mark.parametrize(
    ("path", "rows", "described"),
    [
        (VERSION_1.with_name("version-2.sqs"), 10, "Only region: South"),
        (INPUTS / "quarter-version-2.sqs", 31, "Only date: 2024-01-01, 2024-01-02, 2024-01-03 and"),
    ],
)
def test_a_filter_of_version_2_still_keeps_what_it_kept(path, rows, described):
    index = loaded(path).index
    assert index.scope.described()[0].startswith(described)
    assert len(narrowed(index.whole, index.scope).texts) == len(index.texts) == rows


def test_the_columns_of_older_files_are_typed_on_opening():
    assert kept(loaded(VERSION_1).index, "year", "1850s") == ["1851"]
    whole = loaded(INPUTS / "quarter-version-2.sqs").index.whole
    assert len(kept(whole, "date", "Q1 2024")) == 91
