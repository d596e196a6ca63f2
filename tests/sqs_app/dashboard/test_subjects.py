"""Subjects on the page: their list, their chart, a codebook and checking."""

import base64
import json
from dataclasses import replace

import pytest

from preprocessing import Upload
from sample_corpora import SAMPLES
from sqs.exports import theme_tables
from sqs_app.dashboard.registry import Projects
from sqs_app.dashboard.tab import Tab
from tests.sqs.themes.reviews import TABLE, with_word
from tests.sqs.themes.test_fixed import TEXTS
from tests.sqs_app.dashboard.tabs import (
    act,
    counts,
    listed_themes,
    project_of,
    send,
    set_reading,
    settled,
    table,
)

ONE_EACH = TABLE[:100].assign(text=TEXTS)


def page_on(*inputs):
    project = project_of(*inputs)
    project = replace(project, options=replace(project.options, chooses_several=True))
    return settled(Tab(Projects(None).begin(project)))


@pytest.fixture
def tab():
    tab = page_on(table(TABLE))
    assert act(tab, "codebook", text="Staff\nFood\nShowers: shower*") == ""
    return tab


def checker(tab, queue="random"):
    while (found := send(tab, destination="summary", checking=queue)["summary"]["checker"])[
        "is_ordering"
    ]:
        pass
    return found


def check(tab, mentions=None, queue="random"):
    """Accepts the next text, as it is or with these mentions, and gives it."""
    shown = checker(tab, queue)
    card = shown["cards"][0]
    if mentions is None:
        mentions = [[each["theme"], each["start"], each["end"]] for each in card["mentions"]]
    sent = {"id": card["id"], "themes": [own for own, _ in shown["themes"]], "mentions": mentions}
    assert act(tab, "check", text=json.dumps(sent), is_random=queue == "random") == ""
    return card


def rows(tab):
    return {row["label"]: row for row in listed_themes(tab, checking="")["rows"]}


def test_the_page_chooses_one_theme_or_several_and_can_switch():
    assert not listed_themes(page_on(table(ONE_EACH)))["method"]["is_several"]
    tab = page_on(table(TABLE))
    assert listed_themes(tab)["method"]["is_several"] and sum(counts(tab).values()) > 300
    act(tab, "one")
    assert sum(counts(tab).values()) == 300


def test_the_interviews_have_subjects_across_them():
    themes = listed_themes(page_on(*SAMPLES["interviews"].load()))
    assert themes["unit"] == "turn" and len(themes["rows"]) > 4
    assert int(themes["rows"][0]["spread"].split()[1]) > 1


def test_the_chart_has_a_group_of_blanks_and_a_cell_filters_by_it(tab):
    across = send(tab, destination="compare", by="site", grain="themes")["comparison"]["themes"]
    blank = across["labels"].index("(blank)")
    assert across["bases"][blank] == (TABLE.site == "").sum() and sum(across["bases"]) == 300
    send(tab, conditions=[across["conditions"][blank]])
    assert counts(tab)["Showers"] == len(with_word("shower", TABLE[TABLE.site == ""]))


def test_two_months_are_charted_in_a_few_periods_that_can_be_changed(tab):
    def labels(**view):
        return send(tab, destination="compare", by="date", grain="themes", **view)["comparison"][
            "themes"
        ]["labels"]

    assert 2 <= len(labels()) <= 10 and len(labels(period="day")) > 50


def test_a_row_shows_the_chief_complaint_beside_the_praise(tab):
    assert {point["tone"] for point in rows(tab)["Staff"]["points"]} == {1, -1}


def test_words_can_be_struck_and_the_codebook_goes_on_to_the_next_survey(tab):
    act(tab, "codebook", text="Comfort: shower*, parking")
    theme = rows(tab)["Comfort"]["id"]
    words = dict(listed_themes(tab, theme=theme)["open"]["terms"])
    assert words["parking"] == len(with_word("parking"))
    assert any("staff" in each for each in listed_themes(tab)["uncoded"])
    act(tab, "strike", theme=theme, text="parking")
    assert counts(tab)["Comfort"] == len(with_word("shower"))
    exported = theme_tables.codebook_table(tab.outcome().result).csv()
    other = page_on(Upload("b.csv", table(TABLE[:150]).data))
    act(other, "codebook", text="codes.csv", file=base64.b64encode(exported).decode())
    assert counts(other)["Comfort"] == len(with_word("shower", TABLE[:150]))


def test_selected_words_and_a_corrected_tone_stay_through_learning_and_undo(tab):
    showers = rows(tab)["Showers"]["id"]
    card = check(tab, [[showers, 0, 9, -1]])
    act(tab, "learn")
    mentions = theme_tables.mention_table(tab.outcome().result).frame()
    assert mentions[mentions.by_user][["theme", "text", "tone"]].values.tolist() == [
        ["Showers", card["text"][:9].strip(), "complaint"]
    ]
    assert checker(tab)["cards"][0]["id"] != card["id"]
    act(tab, "undo")
    act(tab, "undo")
    assert checker(tab)["cards"][0] == card


def test_only_the_random_queue_gives_intervals_and_a_new_theme_brings_its_texts_back(tab):
    assert "unchecked" in listed_themes(tab)["checking"]["said"]
    check(tab, queue="doubtful")
    assert rows(tab)["Staff"]["estimate"] is None
    first, *_ = (check(tab) for _ in range(3))
    act(tab, "start", text="parking")
    assert rows(tab)["Staff"]["estimate"] and not rows(tab)["parking"]["estimate"]
    again = [each for each in checker(tab)["cards"] if each["id"] == first["id"]]
    assert [each["was_checked"] for each in again] == [True]


def test_one_theme_for_a_text_can_be_checked_too():
    tab = page_on(table(ONE_EACH))
    before = counts(tab)
    check(tab)
    assert {label: row["count"] for label, row in rows(tab).items()} == before
    assert listed_themes(tab)["checking"]["said"].startswith("1 of 100 texts checked")


@pytest.mark.parametrize("several", ["several", "one"])
def test_a_speaker_who_is_left_out_counts_in_no_fixed_theme(several):
    lines = (
        f"Interviewer: Tell me about the weather and the garden.\n\nAnn: {each}\n\n"
        for each in TEXTS
    )
    tab = page_on(Upload("talk.txt", "".join(lines).encode()))
    act(tab, several)
    act(tab, "start", text="weather")
    before = listed_themes(tab)["total"]
    set_reading(tab, without_speakers=("Interviewer",))
    assert listed_themes(tab)["total"] == before / 2 and not counts(tab).get("weather")


def test_a_word_cannot_be_struck_where_a_text_has_one_theme():
    tab = page_on(table(ONE_EACH))
    assert "only where" in act(tab, "strike", theme=listed_themes(tab)["rows"][0]["id"], text="a")
