import json
from types import SimpleNamespace

import pytest

from sqs_app.jobs import Source, Text
from sqs_app.views.screen import screen
from sqs_app.views.view_state import View
from tests.app.builders import index_of, planted_text, searched, staged

TABS = ["text", "concordance", "wordings", "dispersion", "summary"]
SHIPS = "A red ship. A blue boat. A red ship. A red ship."


def show(analysis, **view):
    done = SimpleNamespace(is_set=lambda: analysis.finished)
    text = Text.of(analysis.index)
    job = SimpleNamespace(analysis=analysis, text=text, done=done, activity="", fraction=None)
    job.source = Source("title", list)
    return screen(job, View.parse(view))


@pytest.mark.parametrize(
    ("place", "hop", "use"),
    [
        (-1, 0, 1),
        (2, 1, 2),
        (2, 2, 3),
        (2, 3, 1),
        (2, -1, 3),
        (14, 1, 2),
        (14, -1, 1),
        (14, 0, None),
    ],
)
def test_previous_and_next_count_from_the_place_and_wrap_round(place, hop, use):
    data = show(staged(index_of(SHIPS), "red ship"), pattern=["red", "ship"], place=place, hop=hop)
    assert data["selection"]["use"] == use


def test_the_selection_and_its_colour_survive_reranking():
    index, view = index_of(SHIPS), {"pattern": ["blue", "boat"]}
    before = show(staged(index, "blue boat", "red ship", stage="testing"), **view)["selection"]
    after = show(staged(index, "red ship", "blue boat", stage="testing"), **view)["selection"]
    assert (before["rank"], after["rank"]) == (1, 2)
    assert (before["phrase"], before["style"]) == (after["phrase"], after["style"])
    gone = show(staged(index, "red ship", stage="testing"), **view)
    assert gone["selection"] == {"phrase": "blue boat", "dropped": True}
    assert gone["view"]["pattern"] == ("blue", "boat")


def test_a_text_without_patterns_opens_on_its_key_sentences_and_says_why():
    data = show(staged(index_of(SHIPS), misses=["red ship"]))
    assert "1,000 words" in data["list"]["why_none"]
    assert [(miss["phrase"], miss["miss"]) for miss in data["list"]["misses"]] == [
        ("red ship", True)
    ]
    assert data["panel"]["sentences"]


@pytest.mark.parametrize("tab", TABS)
def test_a_view_that_is_out_of_range_or_of_the_wrong_type_still_gives_a_screen(analysis, tab):
    numbers = dict.fromkeys(["place", "turn", "line_page", "sentences", "step"], 10**9)
    for odd in (numbers, {"pattern": ["no", 1], "query": 3, "place": None, "axis": "column:x"}):
        assert show(analysis, tab=tab, **odd)["panel"]["tab"] == tab


def test_no_screen_grows_with_the_corpus():
    small, large = (
        searched(*(planted_text(seed=seed) for seed in range(count))) for count in (2, 20)
    )
    for tab in TABS:
        sizes = [len(json.dumps(show(each, tab=tab), allow_nan=False)) for each in (small, large)]
        assert sizes[1] < 1.5 * sizes[0], tab
