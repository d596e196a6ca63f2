"""`sqs themes`, `sqs find`, `sqs compare` and `--where`."""

import csv
import re
from pathlib import Path

import pytest

from tests.sqs.builders import survey
from tests.sqs_app.cli.test_commands import phrases_of, result_of


@pytest.fixture(autouse=True)
def table(sqs):
    survey().to_csv("survey.csv", index=False)


def rows_of(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_summary_is_printed_briefly_and_opens_the_report(sqs):
    out = sqs("summarise survey.csv --html a.html --passages b.csv")[1]
    report = Path("a.html").read_text(encoding="utf-8")
    titles = ["Key phrases", "Key sentences", "Themes", "Repeated passages"]
    assert all(f"\n{title}" in out for title in titles)
    assert "meadow" not in out.partition("Key phrases")[0]
    headings = "Key phrases, Themes, Key sentences, Repeated passages, Phrases"
    assert re.findall("<h2>(.*?)<", report)[:5] == headings.split(", ")
    assert [row["document"] for row in rows_of("b.csv")[:4]] == ["7", "27", "47", "67"]
    result = result_of(sqs, "summarise survey.csv")
    assert {"night bus", "waiting list"} <= set(result["key_phrases"])
    kinds = {each["phrase"]: each["kind"] for each in result["patterns"]}
    assert kinds["night bus"] == "phrase" and "passage" in kinds.values()
    without = result_of(sqs, "summarise survey.csv --drop-copies")
    assert {each["kind"] for each in without["patterns"]} == {"phrase"}


def test_themes_are_printed_and_written(sqs):
    out = sqs("themes survey.csv --count 2 --csv a.csv")[1]
    assert all(row["label"] in out for row in rows_of("a.csv")) and "     40   50%  " in out
    themes = result_of(sqs, "themes survey.csv --count 2")
    assert sorted(theme["documents"] for theme in themes) == [[*range(40)], [*range(40, 80)]]


def test_find_lists_occurrences_or_counts_them_by_group(sqs):
    out = sqs("find 'night bus' survey.csv --top 3")[1]
    assert out.startswith("80 occurrences in 40 documents") and out.count("[night bus]") == 3
    assert len(result_of(sqs, "find 'night bus' survey.csv")) == 80
    counts = result_of(sqs, "find 'night bus, meadow' survey.csv --by region")
    assert [(row["group"], row["count"]) for row in counts] == [
        ("North", 80),
        ("South", 0),
        ("North", 2),
        ("South", 2),
    ]
    assert counts[0]["rate"] == pytest.approx(10_000 * 80 / counts[0]["words"], abs=0.01)
    assert "North · night bus" in sqs("find 'night bus' survey.csv --by region")[1]
    assert sqs("find unicorn survey.csv")[:2] == (0, "0 occurrences in 0 documents\n")


def test_compare_gives_groups_or_periods(sqs):
    out = sqs("compare survey.csv --by region --csv a.csv --html a.html")[1]
    assert "waiting list" in out.partition("South (40")[2]
    assert {"group": "North", "phrase": "night bus"}.items() <= next(
        row for row in rows_of("a.csv") if row["phrase"] == "night bus"
    ).items()
    assert "Compared by" in Path("a.html").read_text(encoding="utf-8")
    assert (
        "waiting list"
        in sqs("compare survey.csv --by year")[1].partition("Rising")[2].partition("Falling")[0]
    )


def test_every_command_takes_where(sqs):
    south = "survey.csv --where region=South"
    assert "night bus" not in phrases_of(result_of(sqs, f"summarise {south} --save south.sqs"))
    assert "bus" not in sqs(f"events {south}")[1]
    assert result_of(sqs, f"find bus {south}") == []
    assert result_of(sqs, f"compare {south} --by year") == []
    assert len(result_of(sqs, f"themes {south} --count 1")[0]["documents"]) == 40
    assert "Only region: South" in sqs("summarise south.sqs --no-stem")[1]
    for where, documents in [
        ("south.sqs --where year=..2004", 10),
        ("survey.csv --where year=1980 --where year=2000", 4),
        ("survey.csv --where year=1998..2001 --where region=north", 4),
    ]:
        assert result_of(sqs, f"summarise {where}")["stats"]["documents"] == documents


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("compare survey.csv --by party", "region"),
        ("find bus survey.csv --by party", "region"),
        ("find b*s survey.csv", "star"),
        ("summarise survey.csv --where region", "COLUMN=VALUE"),
        ("summarise survey.csv --where region=West", "North, South"),
        ("summarise survey.csv --where theme=99", "a number up to"),
        ("themes survey.csv --count 0", "at least 1"),
        ("find bus survey.csv --csv survey.csv", "would overwrite"),
    ],
)
def test_a_mistake_exits_2_and_names_the_remedy(sqs, line, said):
    status, out, err = sqs(line)
    assert (status, out) == (2, "") and said in err


def test_a_guessed_column_type_is_told_and_can_be_set(sqs):
    rows = "".join(f"01/{month:02}/2024,The ferry was late.\n" for month in range(1, 13))
    Path("uk.csv").write_text(f"date,text\n{rows}")
    line = "events uk.csv --language en --where date=2024-01"
    _, out, err = sqs(line)
    assert len(out.splitlines()) == 1 and "set its column type to month-first" in err
    _, out, err = sqs(f"{line} --column-type date=month-first")
    assert len(out.splitlines()) == 12 and "guess" not in err
    status, _, err = sqs(f"{line} --column-type date=american")
    assert status == 2 and "day-first" in err
