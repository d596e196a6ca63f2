"""Tick boxes, spellings of one value and short years, in filters and comparisons."""

import pytest

import sqs
from sqs.compare.theme_shares import theme_shares
from sqs.find import find
from sqs.find.trends import trend
from sqs.text import groupings, with_blank
from tests.preprocessing.formats.test_surveys import SURVEYS, rows_of

TICKS = [row[1] for row in rows_of("tick-groups.csv")[1:]]


def size(analysis, **where):
    return len(analysis.where(**where).corpus.documents)


@pytest.fixture(scope="module")
def travel():
    ticks = ["Bus, Zug", "Zug", "bus", "Rad, Bus", "Rad", ""] * 20
    said = {"Zug": "Der Bahnsteig ist kalt.", "Rad": "Der Weg hat Löcher.", "": "Alles gut."}
    texts = [" ".join(text for box, text in said.items() if box in each) for each in ticks]
    return sqs.analyse(texts, {"Mittel": ticks}, language="de")


def test_a_filter_keeps_all_who_ticked_a_box(travel):
    analysis = sqs.analyse_files([SURVEYS / "tick-groups.csv"])
    assert size(analysis, travel="Train") == 14
    assert size(analysis, travel="Bus;Bicycle") == TICKS.count("Bus;Bicycle")
    assert size(travel, Mittel="Bus") == 60
    assert size(travel, Mittel=["Zug", "Bus"]) == 80
    assert size(travel, Mittel=["Zug", "Rad, Bus", ""]) == 80


def test_a_text_is_compared_in_each_group_that_it_ticked(travel):
    found = travel.compare("Mittel")
    assert set(found[found["phrase"].str.contains("Bahnsteig")]["group"]) == {"Zug"}
    result = travel._outcome.result
    by = groupings(result.index)["Mittel"]
    assert with_blank(result.index, by).labels == ["Bus", "Rad", "Zug", "(blank)"]
    assert theme_shares(result, by).bases.tolist() == [60, 40, 40, 20]
    assert trend(result.index, find(result.index, "Bahnsteig"), by).lines[0].counts == [20, 0, 40]


def test_the_user_can_say_that_a_column_has_tick_boxes_or_not():
    path = SURVEYS / "tick-groups.csv"
    whole = sqs.analyse_files([path], column_types={"travel": "text"})
    assert size(whole, travel="Train") == TICKS.count("Train")
    few = sqs.analyse(
        ["Red ship", "Blue ship"], {"q": ["a;b", "b"]}, column_types={"q": "tick-boxes"}
    )
    assert size(few, q="b") == 2


def test_values_that_differ_in_case_or_spaces_are_one_group():
    analysis = sqs.analyse_files([SURVEYS / "group-case.csv"])
    assert len(groupings(analysis._outcome.result.index)["org"].labels) == 2
    towns = ["Нижний Новгород", "нижний  новгород", "Нижний Новгород", "Тверь"]
    analysis = sqs.analyse(["Автобус опоздал"] * 4, {"город": towns}, language="ru")
    assert groupings(analysis._outcome.result.index)["город"].labels == [towns[0], towns[3]]
    assert size(analysis, город=towns[1]) == 3


def test_a_year_of_two_digits_is_not_far_in_the_future():
    assert size(sqs.analyse_files([SURVEYS / "short-years.csv"]), date="1940..1999") == 5
    analysis = sqs.analyse(["Der Bus kam spät"] * 2, {"Datum": ["20.01.61", "13.05.24"]})
    assert size(analysis, Datum="1961") == size(analysis, Datum="2024") == 1
