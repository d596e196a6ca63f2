from dataclasses import replace

import pytest

from preprocessing import Document, InputError, Part
from sqs.find.hits import find
from sqs.find.trends import trend
from sqs.text.columns.grouping import MAX_GROUPS
from sqs.text.columns.groupings import column_grouping, comparable_groupings, groupings, timelines
from sqs.text.index import TextIndex
from tests.sqs.builders import index_of


def table(text="the red ship", **columns):
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return index_of(*(Document(f"d{n}", text, row) for n, row in enumerate(rows)))


@pytest.mark.parametrize(
    "ordered",
    [
        ["-3", "2.5", "10", "1,200"],
        ["31/12/2019", "2/1/2020", "1/2/2020"],
        ["December 2019", "April 2020"],
        ["Q4 2019", "Q1 2020"],
        ["January", "February", "April"],
        ["Monday", "Tuesday", "Friday"],
        ["chapter 2", "Chapter 10"],
    ],
)
def test_values_sort_as_people_expect(ordered):
    assert column_grouping(table(value=ordered[::-1]), "value").labels == ordered


@pytest.mark.parametrize(
    "written",
    [
        *("2020-03-04", "2020-03-04T10:00:00Z", "2020-03-04 23:00:00+02:00", "20200304"),
        *("2020/3/4", "3/4/2020", "3/4/20 1:05 PM", "4.3.2020", "04-03-2020", "4-Mar-20"),
        *("March 4th, 2020", "4 March 2020", "Wed, 04 Mar 2020 10:00:00 +0000", "2020年3月4日"),
        *("Wed Mar 04 10:00:00 +0000 2020", "Wed, 4 Mar 2020 10:00:00 -0800 (PST)"),
    ],
)
def test_the_usual_forms_of_a_date_are_read(written):
    assert column_grouping(table(sent=[written]), "sent").range_end(0).startswith("2020-03-04")


def test_dates_of_mixed_precision_are_still_dates():
    column = groupings(table(date=["1946-03-04", "1945", "1946-02", "n/a"]))["date"]
    assert (column.labels, column.is_dated) == (["1945", "1946-02", "1946-03-04"], True)


def test_a_name_helps_to_tell_dates_from_what_looks_like_them():
    index = table(created_date=["1583316000"], phone=["1583316000"], version=["1.2.10"])
    assert [each.type for each in index.corpus.columns] == ["unix-time", "decimal-point", "text"]
    assert column_grouping(index, "created_date").range_end(0) == "2020-03-04T10:00:00"
    assert column_grouping(table(sent=["1999", "2001"] * 9 + ["undated"]), "sent").labels == [
        "1999",
        "2001",
    ]
    assert (
        column_grouping(table(score=["1", "2"] * 9 + ["refused"]), "score").labels[-1] == "refused"
    )


def test_only_what_makes_sense_is_offered():
    count = 300
    index = table(
        id=[f"r{n}" for n in range(count)],
        price=[str(n * 1.5) for n in range(count)],
        code=[str(n % 20) for n in range(count)],
        same=["x"] * count,
        candidate=["b", "a", ""] * (count // 3),
        sent=[f"2020-{n % 12 + 1:02}-{n % 28 + 1:02}" for n in range(count)],
    )
    assert list(groupings(index)) == ["price", "code", "candidate", "sent", "document"]
    assert [each.name for each in comparable_groupings(index)] == ["code", "candidate"]
    assert [each.name for each in timelines(index)] == ["sent"]
    assert column_grouping(index, "Candidate").labels == ["a", "b"]
    assert len(column_grouping(index, "id").labels) == count
    with pytest.raises(InputError, match="price, code"):
        column_grouping(index, "region")


def test_values_that_follow_one_another_are_in_order_of_time():
    years = [str(year) for year in range(1908, 1900, -1)]
    offered = groupings(table(year=years, leader=[*"AABCBBZZ"], side=[*"xyxyxyxy"]))
    assert (offered["leader"].labels, offered["side"].labels) == ([*"ZBCA"], ["x", "y"])


def test_folders_files_chapters_and_speakers_are_groupings():
    names = ["a/x.csv, row 2", "a/x.csv, row 3", "a/y.txt", "b/z.txt"]
    offered = groupings(index_of(*(Document(name, "ship") for name in names)))
    assert offered["folder"].labels == ["a", "b"]
    assert offered["file"].labels == ["a/x.csv", "a/y.txt", "b/z.txt"]

    corpus = index_of("ship boat ship raft").corpus
    chapters = [Part("chapter", name, 5 * n, 5 * n + 4) for n, name in enumerate("ZAZ")]
    turns = [Part("turn", name, 5 * n, 5 * n + 4) for n, name in enumerate("QPQP")]
    document = replace(corpus.documents[0], parts=(*chapters, *turns))
    index = TextIndex(replace(corpus, documents=(document,)))
    assert [each.labels for each in timelines(index)] == [["Z", "A", "Z (2)"]]
    chart = trend(index, find(index, "ship"), column_grouping(index, "speaker"))
    assert (chart.labels, chart.lines[0].counts) == (["Q", "P"], [2, 0])


@pytest.mark.parametrize(
    ("name", "low", "high", "inside"),
    [
        ("date", "1946", "1946", [0, 1, 1]),
        ("date", None, "1946-01-21", [1, 1, 0]),
        ("date", "February 1946", "", [0, 0, 1]),
        ("year", "1946-06-01", None, [0, 1, 1]),
        ("age", "9", "10.5", [1, 1, 0]),
    ],
)
def test_a_range_includes_both_its_ends(name, low, high, inside):
    dates = ["1945-12-31", "1946-01-21 18:30", "1946-12-31"]
    index = table(date=dates, year=["1945", "1946", "1947"], age=["9", "10", "11"])
    assert column_grouping(index, name).between(low, high).tolist() == inside
    with pytest.raises(InputError, match="soon"):
        column_grouping(index, name).between("soon", None)


def test_a_trend_gives_each_term_its_rate_per_running_word():
    rows = [
        ("2012", "the ship and a ship"),
        ("2010", "a boat"),
        ("", "ship"),
        ("2012", "a big ship"),
    ]
    index = index_of(*(Document("d", text, {"Year": year}) for year, text in rows))
    chart = trend(index, find(index, 'ship, boat, "ship"'), timelines(index)[0])
    ship, boat, exact = chart.lines
    assert (chart.labels, chart.words) == (["2010", "2011", "2012"], [2, 0, 8])
    assert (ship.counts, ship.rates, ship.left_out) == ([0, 0, 3], [0, None, 3750], 1)
    assert (ship.first_places, boat.first_places) == ([-1, -1, 4], [22, -1, -1])
    assert exact.counts == ship.counts


@pytest.mark.parametrize(
    ("dates", "first"),
    [
        ([f"2020-01-{day:02}" for day in range(1, 20)], "2020-01-01"),
        ([f"{year}-0{month}-11" for year in (2020, 2021) for month in range(1, 9)], "2020-01"),
        ([str(year) for year in range(1790, 2027)], "1790"),
        ([str(year) for year in range(1605, 2000, 3)], "1600s"),
    ],
)
def test_dates_are_binned_as_the_data_suits(dates, first):
    assert column_grouping(table(date=dates), "date").binned().labels[0] == first


def test_a_trend_stays_small_and_loses_no_hit():
    index = index_of(*["red ship"] * (3 * MAX_GROUPS + 1))
    for axis in (None, column_grouping(index, "document")):
        chart = trend(index, find(index, "ship"), axis)
        assert len(chart.labels) <= MAX_GROUPS
        assert 2 * sum(chart.lines[0].counts) == sum(chart.words) == 2 * len(index.texts)
