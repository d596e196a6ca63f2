import json
from itertools import accumulate
from types import SimpleNamespace

import pytest

from preprocessing import Document
from sqs.result import Result, SearchOptions
from sqs_app.dashboard import shown
from sqs_app.dashboard.jobs import Source, Text
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.views.screen import screen
from sqs_app.dashboard.views.view_state import View
from tests.sqs.builders import index_of, planted_text, searched, staged

TABS = ["text", "concordance", "wordings", "dispersion", "summary"]
SHIPS = "A red ship. A blue boat. A red ship. A red ship."


def show(analysis, **view):
    analysis = analysis if isinstance(analysis, Shown) else Shown(analysis)
    done = SimpleNamespace(is_set=lambda: analysis.finished)
    text = Text.of(analysis.index)
    job = SimpleNamespace(result=analysis, text=text, done=done, activity="", fraction=None)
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


def test_a_selection_that_sinks_out_of_a_live_list_keeps_its_marks(monkeypatch):
    index, view = index_of(SHIPS), {"pattern": ["blue", "boat"], "only_selected": True}
    snapshots = [
        staged(index, "blue boat", "red ship", stage="testing").summary,
        staged(index, "red ship", "blue boat", stage="testing").summary,
        staged(index, "red ship").summary,
    ]
    monkeypatch.setattr(shown, "LIVE_PATTERNS", 1)
    results = (Result(index, summary, SearchOptions()) for summary in snapshots)
    _, *live = accumulate(
        results,
        lambda earlier, result: Shown(result, earlier),
        initial=Shown(staged(index, stage="starting")),
    )
    listed, sunk, ended = (show(each, **view) for each in live)
    assert (listed["selection"]["rank"], sunk["selection"]["rank"]) == (1, None)
    assert [pattern["phrase"] for pattern in sunk["panel"]["patterns"]] == ["blue boat"]
    assert (ended["selection"]["dropped"], ended["panel"]["patterns"]) == (True, [])


@pytest.mark.parametrize(
    ("text", "options", "counted"),
    [
        ("A red ship.", {}, "2 words"),
        ("北京很冷。", {"language": "zh", "keep_stop_words": True}, "4 characters"),
        ("a b c", {"format": "tokens"}, "3 events"),
    ],
)
def test_events_are_counted_as_what_they_are(text, options, counted):
    assert counted in show(staged(index_of(text, **options)))["corpus"]["facts"]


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


def test_a_hundred_thousand_documents_fit_a_small_screen():
    documents = [Document(f"row {n}", "red ship", {"id": f"{n}"}) for n in range(100_000)]
    analysis = staged(index_of(*documents), "red ship")
    views = [{"tab": tab} for tab in TABS]
    views += [{"tab": "dispersion", "axis": axis} for axis in ("document", "column:id")]
    views += [{"picking": True, "document_query": "row"}]
    for view in views:
        assert len(json.dumps(show(analysis, **view))) < 30_000, view
