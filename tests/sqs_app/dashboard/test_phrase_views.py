"""Trends, company and gaps, as the page is sent them."""

import csv
import io
from dataclasses import replace

import pytest

from preprocessing import Document
from sqs_app.dashboard.screens.comparison import periods_along
from sqs_app.dashboard.shown import Shown
from tests.sqs.builders import index_of, planted_text, searched, staged
from tests.sqs.compare.test_rules import texts_with
from tests.sqs_app.dashboard.test_screen import show


def yearly(texts):
    dated = (Document(f"{n}", text, {"year": f"{1900 + n}"}) for n, text in enumerate(texts))
    return Shown(staged(index_of(*dated)))


def trend(result, query):
    view = {"destination": "phrases", "tab": "trend", "smooth": True}
    return show(result, **view, found=query)["panel"]


def test_smoothing_weighs_texts_by_length_and_a_spike_of_two_is_marked():
    texts = ["whale " * 10 + "sea " * 90] * 15
    texts[7] = "whale whale"
    panel = trend(yearly(texts), "whale")
    (line,) = panel["series"]
    assert (panel["reach"], line["thin"], line["rates"][7]) == (1, [7], 10_000)
    assert line["smoothed"][7] == pytest.approx(10_000 * (5 + 2 + 5) / (50 + 2 + 50), abs=0.01)
    assert line["smoothed"][0] == 1000 and panel["step"] == "year"
    texts[7] = "whale whale whale"
    assert trend(yearly(texts), "whale")["series"][0]["thin"] == []
    assert trend(yearly(texts[:5]), "whale")["series"][0]["smoothed"] is None


def test_a_trend_says_what_it_does_not_show():
    rows = (Document(f"{n}", "red whale", {"year": f"{1900 + n}" * (n > 1)}) for n in range(12))
    result = Shown(staged(index_of(*rows)))
    assert trend(result, "whale")["left_out"] == "Not shown: 2 occurrences in text with no year."
    whole = yearly(["red whale"] * 3)
    assert trend(whole, "whale")["left_out"] == ""
    said = trend(whole, "b, c, d, e, f, g, h, j, red, whale")["left_out"]
    assert said == "Only the first 8 terms are drawn, not “red”, “whale”."


def test_no_phrase_without_gaps_is_shown_with_one():
    joints = {f"discharge {words} duties": 12 for words in ("of his", "of these", "the", "of my")}
    result = Shown(searched(planted_text(joints | {"red ship": 30})))
    for gaps, phrase in (("without", "red ship"), ("with", "discharge … duties")):
        rows = show(result, destination="phrases", gaps=gaps)["list"]["rows"]
        assert [row["phrase"] for row in rows] == [phrase]


def test_the_replay_ends_with_as_many_phrases_as_the_result(monkeypatch):
    monkeypatch.setattr("sqs_app.dashboard.shown.LIVE_PATTERNS", 1)
    chorus = "Funny sporty gamy jesty joky lad.\n\n"
    text = planted_text({"red ship": 30, "harbour master": 40}).replace("\n\n", f"\n\n{chorus}", 4)
    result = Shown(searched(text))
    for step in (-1, len(result.summary.steps)):
        assert show(result, destination="phrases", step=step)["list"]["total"] == 2


def test_a_trend_marks_the_break_that_compare_tells_of():
    eras = {"sail": 3, "mast": 3, "rope": 3}, {"steam": 3, "coal": 3, "rails": 3}
    result = yearly(texts_with(60, lambda n: eras[n >= 25]))
    periods_along(result, "year").result()
    assert trend(result, "steam")["breaks"] == [{"label": "1925", "bin": 25}]
    notes = show(result, destination="compare")["comparison"]["notes"]
    assert notes[0] == "The language changes most at 1925."


def test_two_words_that_are_mostly_apart_lead_to_the_sentences_with_both():
    text = "Ahab told Starbuck. " * 4 + "Ahab and Starbuck woke. Pip saw the red ship. "
    result = Shown(staged(index_of(text)))

    def pair(query):
        return show(result, destination="phrases", query=query)["list"]["typed"]["pair"]

    assert pair("Ahab and Starbuck") == {"terms": ["Ahab", "Starbuck"], "sentences": 5}
    assert pair("red ship") is None
    said = show(result, destination="phrases", found="ship Pip")["selection"]["said"]
    assert said.endswith("search for “ship, Pip”.")


def test_a_companion_counts_the_sentences_that_its_click_lists():
    far = "=Starbuck, who had kept\nthe long cold watch all night alone, woke “Ahab.”"
    text = (
        f"{planted_text({'Ahab told Starbuck': 55, 'Ahab': 9})} Ahab slept. Starbuck ate.\n\n{far}"
    )
    result, view = Shown(staged(index_of(text))), {"destination": "phrases", "tab": "concordance"}
    company = show(result, **view, query="Ahab")["list"]["typed"]["company"]
    assert {each["text"]: each["sentences"] for each in company}["Starbuck"] == 56
    assert show(result, **view, query="Ahab, Starbuck")["list"]["typed"]["pair"]["sentences"] == 56

    view |= {"found": "Ahab", "beside": "Starbuck", "line_page": 1, "wants_csv": True}
    panel = show(result, **view)["panel"]
    last = panel["sentences"][-1]
    assert (panel["total"], len(panel["sentences"])) == (56, 6)
    assert last["runs"][1::2] == ["Starbuck", "Ahab"]
    assert "".join(last["runs"]) == last["text"] == far.replace("\n", " ")
    rows = list(csv.reader(io.StringIO(panel["csv"])))
    assert len(rows) == 57 and rows[-1][1] == f"'{last['text']}"


def test_one_word_is_not_both_and_stop_words_have_sentences_too():
    result = Shown(staged(index_of("A white whale. It is so. The white whale ate a whale.")))

    def sentences(found, beside):
        panel = show(result, destination="phrases", tab="concordance", found=found, beside=beside)
        return [each["text"] for each in panel["panel"]["sentences"]]

    assert sentences("white whale", "whale") == ["The white whale ate a whale."]
    assert sentences("it", "so") == ["It is so"]


def test_with_gaps_lists_phrases_that_have_them_often_and_aligns_their_uses():
    text = "A red ship. " * 9 + "A red old ship. The king of a deep, cold sea. The king of the sea."
    result = Shown(staged(index_of(text), "red ship", "king sea"))
    view = {"destination": "phrases", "tab": "concordance", "only_used": True}
    data = show(result, **view, gaps="with")
    assert [row["events"] for row in data["list"]["rows"]] == [("king", "sea")]
    assert [line["cells"] for line in data["panel"]["lines"]] == [
        ["king", "of a deep, cold", "sea"],
        ["king", "of the", "sea"],
    ]
    data = show(result, **view, gaps="without")
    assert [row["events"] for row in data["list"]["rows"]] == [("red", "ship")]
    assert "cells" not in data["panel"]["lines"][0]


@pytest.mark.parametrize("setting", [{"gaps": "with"}, {"min_uses": 999}, {"listing": "words"}])
def test_the_lists_settings_do_not_empty_the_replay(analysis, setting):
    plain, set_up = (show(analysis, step=1, **each) for each in ({}, setting))
    assert set_up["list"]["rows"] == plain["list"]["rows"] != []
    assert set_up["view"].items() >= setting.items()


def test_a_text_whose_phrases_barely_pay_opens_on_its_summary():
    result = searched(planted_text({"harbour master": 6}, extra_sentences=30))
    assert result.patterns and "summary" in show(result)
    stopped = replace(result.summary, complete=False)
    assert "list" in show(type(result)(result.index, stopped, result.options))
