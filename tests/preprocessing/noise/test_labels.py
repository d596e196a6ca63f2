"""A site's labels, marks of removed names and the line breaks of a list make no phrases."""

from pathlib import Path

import pytest

from tests.preprocessing.support import lines, read, read_file
from tests.preprocessing.writers import xlsx_of

INPUTS = Path(__file__).parents[1] / "inputs"
OWN = ["Nebel", "Eis", "Seile", "Wellen", "Bojen", "Karten"] * 2


def workbook(cells, **options):
    rows = [["Nr", "Kommentar"], *([str(n), cell] for n, cell in enumerate(cells))]
    return read_file("a.xlsx", xlsx_of(Blatt=rows), language="de", stem=False, **options)


@pytest.mark.parametrize(
    ("name", "rule", "words"),
    [
        ("site-labels.csv", "app-notices", {"translated", "google", "original"}),
        ("site-labels-badge.csv", "app-notices", {"trip", "verified"}),
        ("redactions.csv", "placeholders", {"redacted", "removed", "xxxx"}),
    ],
)
def test_they_are_set_aside_and_can_be_kept(name, rule, words):
    def counted(**options):
        alphabet = read(INPUTS / name, stem=False, language="en", **options).alphabet
        return {word.lower() for word in alphabet} & {*words, "xx", "park"}

    assert counted() == {"park"}
    assert counted(keep=(rule,)) > words


@pytest.mark.parametrize(
    "layout", ["(Übersetzt von Google) {}", "Geprüfter Kauf | {}", "{} [Name entfernt]"]
)
def test_in_german(layout):
    assert lines(workbook(map(layout.format, OWN))) == lines(workbook(OWN))


@pytest.mark.parametrize(
    "cells",
    [
        [f"{verdict} | {own}" for verdict in ("Super", "Schlecht") for own in OWN],
        [f"{own} (viel zu viel) heute" for own in OWN],
        ["(Leider wahr) Nebel", *OWN],
    ],
)
def test_peoples_own_titles_and_brackets_stay(cells):
    assert workbook(cells).ledger == ()


def test_a_line_break_in_a_cell_ends_an_item():
    assert max(len(line.split()) for line in lines(read(INPUTS / "lines-in-cell.csv"))) == 3
    wrapped = "Nebel Eis Seile Wellen Bojen Karten Anker Segel Ruder\nMasten"
    cells = ["dichter nebel\nalte karten", wrapped, wrapped.replace("\n", "\n- ")]
    for keep in (False, True):
        sizes = [len(line.split()) for line in lines(workbook(cells, keep_boilerplate=keep))]
        assert sizes == [2, 2, 10, 9, 1]
