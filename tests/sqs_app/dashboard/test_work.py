"""What the user does on the page is kept, done once, and changed by nothing else."""

import random

import pandas as pd
import pytest

import sqs
from preprocessing import Document, Upload
from sqs.storage import saved
from sqs_app.dashboard import filters
from sqs_app.dashboard.registry import Projects
from sqs_app.dashboard.tab import Tab
from tests.sqs.builders import planted_text
from tests.sqs.storage.test_saved import VERSION_1
from tests.sqs.themes.test_themes import about, collection
from tests.sqs_app.dashboard.tabs import (
    act,
    counts,
    ids,
    listed_themes,
    send,
    set_reading,
    settled,
    tab_on,
    table,
)

KINDS, TEXTS = collection()
SECOND = [about(("court", "sky")[row % 2], random.Random(row)) for row in range(100)]
SURVEY = pd.DataFrame({"text": TEXTS, "wish": SECOND, "kind": KINDS, "half": ["a", "b"] * 50})
AT_SEA = [{"column": "kind", "values": ["sea"]}]


@pytest.fixture
def tab():
    return set_reading(tab_on(table(SURVEY)), text_column="text")


def sizes(tab):
    return list(counts(tab).values())


def test_looking_changes_nothing(tab):
    before = tab.opened.history
    for destination in ("summary", "compare", "phrases"):
        send(tab, conditions=AT_SEA, destination=destination)
    assert sizes(tab) == [40]
    send(tab, conditions=[])
    assert sizes(tab) == [40, 30, 20, 10]
    assert tab.opened.history is before and not before.project.codebooks


def test_an_edit_under_a_filter_is_one_of_everyones_themes(tab):
    send(tab, conditions=AT_SEA)
    act(tab, "rename", theme=ids(tab)[0], text="Sea")
    assert [label for _, label in listed_themes(tab)["choices"]][::4] == ["Sea", "Other"]
    send(tab, conditions=[])
    assert sizes(tab) == [40, 30, 20, 10] and counts(tab)["Sea"] == 40


def test_each_column_keeps_its_own_themes(tab):
    sea, _, _, sky = ids(tab)
    act(tab, "rename", theme=sea, text="Sea")
    act(tab, "merge", theme=sky, into=sea)
    first = counts(tab)
    set_reading(tab, text_column="wish")
    assert sizes(tab) == [50, 50] and "“text” are kept" in listed_themes(tab)["notes"][0]
    act(tab, "rename", theme=ids(tab)[0], text="Wished")
    assert counts(set_reading(tab, text_column="text")) == first and first["Sea"] == 50
    assert counts(set_reading(tab, text_column="wish"))["Wished"] == 50


def test_a_second_question_does_not_get_the_first_ones_themes():
    first = [about(("sea", "kitchen")[row % 2], random.Random(row)) for row in range(100)]
    tab = set_reading(tab_on(table(SURVEY.assign(text=first))), text_column="text")
    assert sizes(tab) == [50, 50]
    assert sizes(set_reading(tab, each_column=("text", "wish"))) == [50] * 4


def test_finding_themes_again_inside_one_leaves_the_others(tab):
    sea, kitchen, court, _ = ids(tab)
    act(tab, "rename", theme=court, text="Law")
    act(tab, "merge", theme=kitchen, into=sea)
    inside = listed_themes(tab, theme=sea)["open"]["condition"]
    send(tab, conditions=[inside])
    assert listed_themes(tab)["has_corrections"] and sizes(tab) == [70]
    assert act(tab, "again") == ""
    assert sizes(tab) == [40, 30, 20, 10] and counts(tab)["Law"] == 20


def test_a_filter_on_a_theme_follows_its_name_and_its_texts(tab):
    sea, kitchen, *_ = ids(tab)
    opened = listed_themes(tab, theme=sea)["open"]
    send(tab, conditions=[opened["condition"]])
    act(tab, "rename", theme=sea, text="Sea")
    assert send(tab)["filter"]["conditions"] == ["theme: Sea"]
    act(tab, "move", row=opened["members"][0]["row"], into=kitchen)
    assert counts(tab) == {"Sea": 39}
    said = send(tab, {"kind": "merge", "theme": sea, "into": kitchen})["work"]["message"]
    assert "The filter was lifted" in said and sizes(tab) == [70, 20, 10]


def test_an_action_that_is_sent_twice_is_done_once(tab):
    split = {"kind": "split", "theme": ids(tab)[0], "key": "once"}
    send(tab, split)
    send(tab)
    send(tab, split)
    send(Tab(tab.opened), split)
    assert len(sizes(tab)) == 5 and tab.opened.history.revision == 2


def test_a_name_that_is_taken_moves_nothing(tab):
    sea, kitchen, *_ = ids(tab)
    act(tab, "rename", theme=kitchen, text="Food")
    answer = send(tab, {"kind": "rename", "theme": sea, "text": "food"}, theme=sea)
    assert "already" in answer["work"]["message"] and answer["view"]["theme"] == sea
    assert send(Tab(tab.opened))["work"]["message"] == send(tab)["work"]["message"] == ""


@pytest.mark.parametrize("is_named_first", [True, False])
def test_a_merge_keeps_the_name_that_the_user_gave(tab, is_named_first):
    named, other, *_ = ids(tab)
    act(tab, "rename", theme=named, text="Mine")
    lost, kept = (named, other) if is_named_first else (other, named)
    act(tab, "merge", theme=lost, into=kept)
    assert counts(tab)["Mine"] == 70


def test_undo_and_redo_cover_every_kind_of_edit(tab):
    versions = [tab.opened.project]
    for edit in (
        lambda: act(tab, "rename", theme=ids(tab)[0], text="Sea"),
        lambda: act(tab, "ignore", text="harbour"),
        lambda: set_reading(tab, stem=False),
        lambda: act(tab, "quote", row=0),
        lambda: [act(tab, "note", finding=versions[-1].kept[0].id, text=t) for t in ("a", "ab")],
        lambda: act(tab, "drop", finding=versions[-1].kept[0].id),
    ):
        edit()
        versions.append(tab.opened.project)
        assert versions[-1] != versions[-2]
    for kind, expected in ("undo", versions[-2::-1]), ("redo", versions[1:]):
        for version in expected:
            act(tab, kind)
            assert tab.opened.project is version


def test_neither_tab_overwrites_or_undoes_what_it_has_not_seen(tab):
    other, (sea, kitchen, *_), seen = Tab(tab.opened), ids(tab), tab.opened.history.revision
    act(tab, "rename", theme=sea, text="Sea")
    for stale in ({"kind": "rename", "theme": sea, "text": "Ships"}, {"kind": "undo"}):
        assert "another tab was first: Renamed" in act(other, **stale, seen=seen)
    assert act(other, "rename", theme=kitchen, text="Food", seen=seen) == ""
    assert list(counts(tab))[:2] == ["Sea", "Food"]
    assert send(tab)["work"]["undo"].startswith("In another tab: Renamed")


WHALES = "A sperm whale swam. The whale dived. We went whaling. A whale rose. Sperm is oil. " * 3


def words_left(tab):
    corpus = tab.job().result.corpus
    starts, ends = corpus.start_char.tolist(), corpus.end_char.tolist()
    return [corpus.documents[0].text[a:b].lower() for a, b in zip(starts, ends, strict=True)]


def ignore(tab, **view):
    found = send(tab, destination="phrases", **view)["selection"]["ignorable"]
    act(tab, "ignore", **found | {"text": found["phrase"], "events": list(found["events"])})


@pytest.mark.parametrize(("query", "whales", "whaling"), [("a whale", 6, 3), ('"whaling"', 9, 0)])
def test_ignore_leaves_out_only_what_was_found(query, whales, whaling):
    ignore(tab := tab_on(Document("a", WHALES)), found=query)
    assert (words_left(tab).count("whale"), words_left(tab).count("whaling")) == (whales, whaling)


def test_an_ignored_phrase_stays_that_phrase_under_other_stop_words():
    tab = tab_on(Document("a", f"{WHALES} {planted_text({'sperm whale': 40})}"))
    ignore(tab, pattern=["sperm", "whale"])
    assert words_left(set_reading(tab, stop_words=("sperm",))).count("whale") == 6


def test_counts_follow_ignore_also_after_saving(tmp_path):
    planted = {"business class lounge": 50, "first class lounge": 30}
    ignore(tab := tab_on(Document("a", planted_text(planted))), found="business class")
    assert send(tab, found="class lounge")["selection"]["uses"] == 30
    (tmp_path / "a.sqs").write_bytes(saved.dump(tab.outcome()))
    reopened = sqs.load(tmp_path / "a.sqs")
    found = [len(reopened.find(each)) for each in ("class lounge", "business class", "lounge")]
    assert found == [30, 50, 80]


def test_a_saved_file_has_the_number_of_sentences_and_the_comparison(tab):
    send(tab, destination="compare", by="half", grain="themes", sentences=9)
    found = saved.load(Upload("a.sqs", saved.dump(tab.outcome(), tab.settings)))
    assert (found.settings.sentences, found.settings.by) == (9, "half")
    assert Tab(tab.opened).view.grain == found.settings.grain == "themes"


def test_a_version_3_filter_on_a_theme_opens_on_the_page():
    outcome = saved.load(VERSION_1.with_name("version-3-filtered.sqs")).outcome
    opened, conditions = Projects(None).begin(outcome.project), filters.following_themes(outcome)
    opened.saved_filter = outcome.project.reading_key, tuple(c for c in conditions if c.spans)
    opened.jobs.give(outcome)
    tab = settled(Tab(opened, conditions))
    send(tab)
    assert tab.job().result.index.texts == outcome.result.index.texts
    assert len(tab.conditions) == 2


def test_a_quotation_is_not_kept_from_a_screen_that_has_gone(tab):
    quote = {"kind": "quote", "row": 0, "length": 9, "part": send(tab)["part"]}
    assert "screen has changed" in send(tab, quote, conditions=AT_SEA)["work"]["message"]
    assert len(send(tab, quote, conditions=[])["findings"]) == 1
