import json
from dataclasses import fields, replace
from itertools import accumulate
from types import SimpleNamespace

import pytest

from preprocessing import Document
from sqs.pipeline import Outcome
from sqs.text.archive import Archive, Finding, Size
from sqs.text.result import Result, SearchOptions
from sqs_app.dashboard import shown
from sqs_app.dashboard.open_project import OpenProject
from sqs_app.dashboard.screens.screen import screen
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.tab import Tab
from tests.sqs.builders import index_of, planted_text, searched, staged

TABS = ["text", "concordance", "wordings", "trend"]
SCREENS = [*({"tab": tab} for tab in TABS), {"destination": "summary"}, {"destination": "compare"}]
SHIPS = "A red ship. A blue boat. A red ship. A red ship."


def show(analysis, **view):
    analysis = analysis if isinstance(analysis, Shown) else Shown(analysis)
    done = SimpleNamespace(is_set=lambda: analysis.finished)
    job = SimpleNamespace(
        result=analysis,
        whole=analysis.index,
        done=done,
        activity="",
        part="",
        fraction=None,
        was_stopped=False,
    )
    tab = Tab(OpenProject("id", Outcome.of(analysis).project, None))
    tab.view = View.parse(view)
    return screen(tab, job)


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
    live = Shown(staged(index, "blue boat", "red ship", stage="testing"))
    before = show(live, **view)["selection"]
    after = show(Shown(staged(index, "red ship", "blue boat"), live), **view)["selection"]
    assert (before["rank"], after["rank"]) == (1, 2)
    assert (before["phrase"], before["style"]) == (after["phrase"], after["style"])
    gone = show(staged(index, "red ship", stage="testing"), **view)
    assert gone["selection"] == {"phrase": "blue boat", "said": "Not among the best just now."}
    assert gone["view"]["pattern"] == ("blue", "boat")


def test_a_selection_that_sinks_out_of_a_live_list_keeps_its_marks(monkeypatch):
    index, view = index_of(SHIPS), {"pattern": ["blue", "boat"], "only_selected": True, "place": 0}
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
    assert "does not use it" in ended["selection"]["said"] and ended["panel"]["patterns"] == []


@pytest.mark.parametrize(
    ("text", "options", "counted"),
    [
        ("A red ship.", {}, "2 of 3 words"),
        ("北京很冷。", {"language": "zh", "keep_stop_words": True}, "4 characters"),
        ("a b c", {"format": "tokens"}, "3 events"),
    ],
)
def test_events_are_counted_as_what_they_are(text, options, counted):
    assert counted in show(staged(index_of(text, **options)))["corpus"]["facts"]


def test_a_text_without_patterns_opens_on_its_key_sentences_and_says_why():
    result = staged(index_of(SHIPS), misses=["red ship"])
    assert show(result)["summary"]["sentences"]
    data = show(result, destination="phrases")
    assert "1,000 words" in data["list"]["why_none"]
    assert [(miss["phrase"], miss["miss"]) for miss in data["list"]["misses"]] == [
        ("red ship", True)
    ]


@pytest.mark.parametrize("where", SCREENS)
def test_a_view_that_is_out_of_range_or_of_the_wrong_type_still_gives_a_screen(analysis, where):
    numbers = [field.name for field in fields(View) if type(field.default) is int]
    strings = [field.name for field in fields(View) if type(field.default) is str]
    for odd in (
        dict.fromkeys(numbers, 10**9) | {"one_document": True},
        dict.fromkeys(numbers, -(10**9)),
        dict.fromkeys(strings, "x*y"),
        {"pattern": ["no", 1], "query": 3, "place": None, "axis": "theme"},
        {"found": "the", "query": "a " * 20_000, "listing": "words", "sort": "documents"},
    ):
        data = show(analysis, **odd | where)
        json.dumps(data, allow_nan=False)
        assert data["panel"]["tab"] == where["tab"] if "tab" in where else "panel" not in data


def test_the_views_count_all_occurrences_and_the_reader_marks_the_summarys():
    text = "The next fiscal year ends. " * 3 + "A fiscal year."
    result = Shown(staged(index_of(text), "fiscal year end", "fiscal year"))
    shorter = result.patterns[1]
    result.patterns[1] = replace(shorter, usage=1, windows=shorter.windows[3:])
    view = {"pattern": shorter.events}
    assert show(result, **view)["selection"]["uses"] == 1
    for only_used, count in (False, 4), (True, 1):
        data = show(result, **view, tab="trend", only_used=only_used)
        assert data["selection"]["counts"].items() >= {"all": 4, "used": 1}.items()
        assert sum(data["panel"]["series"][0]["counts"]) == count
        assert (
            len(show(result, **view, tab="concordance", only_used=only_used)["panel"]["lines"])
            == count
        )


def test_no_screen_grows_with_the_corpus():
    small, large = (
        searched(*(planted_text(seed=seed) for seed in range(count))) for count in (2, 20)
    )
    for where in SCREENS:
        sizes = [len(json.dumps(show(each, **where))) for each in (small, large)]
        assert sizes[1] < 1.5 * sizes[0], where


def test_a_hundred_thousand_documents_fit_a_small_screen():
    documents = [Document(f"row {n}", "red ship", {"id": f"{n}"}) for n in range(100_000)]
    analysis = staged(index_of(*documents), "red ship")
    views = [*SCREENS, *({"tab": "trend", "axis": axis} for axis in ("document", "id"))]
    views += [{"picking": True, "document_query": "row"}, {"filtering": "document"}]
    for view in views:
        assert len(json.dumps(show(analysis, **view))) < 30_000, view


def test_a_sample_of_an_archive_is_ranked_by_the_archive_and_counted_in_itself():
    sample = staged(index_of(SHIPS), "red ship", "blue boat")
    ship, boat = sample.patterns
    ranked = [replace(boat, usage=7000, delta_bits=900.0), replace(ship, usage=50, delta_bits=8.0)]
    findings = [Finding(sample.phrase(pattern), 5, ()) for pattern in ranked]
    archive = Archive(replace(sample.summary, patterns=ranked), findings, Size(9, 9, 99, 9, 2))
    data = show(
        Result(sample.index, sample.summary, SearchOptions(is_applied=True), archive=archive)
    )
    rows = [
        (row["phrase"], row["bits"], row["count"], row["in_archive"])
        for row in data["list"]["rows"]
    ]
    assert rows == [("blue boat", 900, 1, 7000), ("red ship", 8, 3, 50)]
    assert data["list"]["is_sample"] and data["selection"]["rank"] == 1
