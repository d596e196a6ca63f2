"""Finding, filtering, comparing and summarising, as a visitor does them."""

import csv
import io
import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.sqs.builders import LETTER, planted_text, survey
from tests.sqs_app.browser.driving import (
    analyse,
    apply_options,
    button,
    choose,
    download,
    expect_finished,
    go_to,
    listed,
    open_tab,
    search_box,
)

SURVEY = {"survey.csv": survey().to_csv(index=False)}
BOOK = {"book.txt": planted_text()}


def heading(page):
    return page.locator(".selection h2")


def save_chart(page, scope, choice):
    scope.locator(".download summary").focus()
    page.keyboard.press("Enter")
    with page.expect_download() as pending:
        button(scope, choice).click()
    return pending.value.path().read_bytes()


def rows_of(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def test_any_word_drives_the_reader_the_concordance_the_wordings_and_the_chart(page):
    analyse(page, SURVEY)
    search_box(page).fill("the night")
    expect(page.locator("mark.current")).to_have_text("the night")
    search_box(page).fill("bus")
    expect(page.locator(".selection p")).to_contain_text("80 occurrences in 40 documents")
    expect(listed(page)).to_contain_text(["night bus"])
    expect(page.locator(".rows .chip").first).to_have_text("night 80")
    open_tab(page, "Concordance")
    expect(page.locator(".counting")).to_have_text("All 80 occurrences")
    first = page.locator(".line").first
    narrow = first.text_content()
    button(page, "More context").click()
    expect(first).not_to_have_text(narrow)
    assert len(first.text_content()) > len(narrow)
    button(page, "Place").click()
    expect(first).to_contain_text("row 41")
    open_tab(page, "Wordings")
    expect(page.locator(".wordings .count")).to_have_text(["bus80"])
    search_box(page).fill("bus, waiting list")
    open_tab(page, "Trend")
    expect(page.locator(".trend .legendtext")).to_have_text(["bus", "waiting list"])
    assert len(rows_of(download(page, "Occurrences").path().read_bytes())) == 1 + 160
    search_box(page).fill("unicorn")
    expect(page.locator(".selection p")).to_have_text("It does not occur in this text.")
    search_box(page).fill("docter")
    expect(page.locator(".selection p")).to_contain_text("Did you mean “doctor”?")


def test_every_chart_downloads_with_its_title_and_axes_and_as_data(page):
    analyse(page, SURVEY)
    choose(page, "night bus")
    open_tab(page, "Trend")
    page.get_by_label("Group by").select_option("region")
    expect(page.locator(".trend .ytick text")).to_have_text(["North", "South"])
    trend = page.locator(".trend")
    assert save_chart(page, trend, "PNG").startswith(b"\x89PNG")
    assert [row[:3] for row in rows_of(save_chart(page, trend, "Data"))[1:]] == [
        ["North", "night bus", "80"],
        ["South", "night bus", "0"],
    ]
    for destination, chart, words in [
        ("Phrases", ".trend", ["“night bus” by region", "per 10,000 words"]),
        ("Phrases", ".curve", ["step by step", "Step of the search"]),
        ("Summary", ".themes", ["Themes by size", "Percent of 80 texts"]),
        ("Compare", ".scatter", ["North and South", "North, per 10,000"]),
    ]:
        go_to(page, destination)
        picture = save_chart(page, page.locator(chart), "SVG").decode()
        assert all(each in picture for each in words), chart


def test_the_list_shows_single_words_and_reverses_and_is_one_tab_stop(page):
    analyse(page, SURVEY)
    expect(
        page.locator(".row", has_text="night bus").first.locator("[data-column=documents]")
    ).to_have_text("40")
    top = listed(page).first.text_content()
    button(page.locator(".head"), "Bits saved").click()
    expect(listed(page).last).to_have_text(top)
    expect(page.locator(".rows .row[tabindex='0']")).to_have_count(1)
    expect(page.locator(".rows .row:not([tabindex])")).to_have_count(0)
    button(page, "List settings").click()
    page.get_by_label("Show", exact=True).select_option("words")
    listed(page).filter(has_text=re.compile("^doctor$")).click()
    expect(page.locator("mark.current")).to_have_text("doctor")


def test_a_filter_applies_everywhere_stays_visible_and_is_saved(page, visit, server):
    analyse(page, SURVEY)
    button(page, "Filter").click()
    page.get_by_label("Filter by").select_option("year")
    expect(page.get_by_label("From", exact=True)).to_be_visible()
    page.get_by_label("From", exact=True).fill("2050")
    button(page, "Analyse this part").click()
    expect(page.get_by_role("alert")).to_contain_text("Widen the filter")
    button(page, "Filter").click()
    page.get_by_label("Filter by").select_option("region")
    page.get_by_role("checkbox", name="South").check()
    button(page, "Analyse this part").click()
    expect(page.locator(".facts")).to_contain_text("40 documents")
    expect_finished(page)
    expect(listed(page).filter(has_text="night bus")).to_have_count(0)
    go_to(page, "Summary")
    expect(page.locator(".applied")).to_have_text("region: South")
    assert json.loads(download(page, "Full result").path().read_bytes())["stats"]["documents"] == 40

    other = visit(server)
    analyse(other, {"renamed.sqs": download(page, "Save analysis").path().read_bytes()})
    expect(other).to_have_title("survey.csv · SQS")
    button(other, "Remove filter: region: South").click()
    expect(other.locator(".facts")).to_contain_text("80 documents")


def test_one_click_ignores_a_gapped_phrase_and_back_undoes_each_step(page):
    analyse(page, BOOK)
    choose(page, "harbour master")
    open_tab(page, "Concordance")
    choose(page, "neural … network")
    button(page, "Ignore").click()
    expect(listed(page)).to_have_text(["state of the art", "harbour master"])
    button(page, "Bring back: Ignoring").click()
    expect(listed(page)).to_have_count(3)
    for count in (2, 3):
        button(page, "Undo").click()
        expect(listed(page)).to_have_count(count)
    for phrase in ("neural … network", "harbour master"):
        page.go_back()
        expect(heading(page)).to_have_text(phrase)
    page.go_back()
    expect(page.locator("mark.current")).to_have_text("harbour master")
    page.go_forward()
    expect(page.locator(".line")).to_have_count(40)

    for query in ("neural", "network", "state"):
        search_box(page).fill(query)
        expect(heading(page)).to_have_text(query)
    for move, query in ((page.go_back, "network"), (page.go_forward, "state")):
        move()
        expect(search_box(page)).to_have_value(query)

    button(page, "Options").click()
    page.get_by_role("textbox", name="“whale” leaves “whales”").fill("harbour, 1,000 leagues")
    apply_options(page)
    expect(page.locator("[data-kind=unmatched]")).to_contain_text("“1,000 leagues”.")
    expect_finished(page)
    for query in ("network", "neural"):
        page.go_back()
        expect(heading(page)).to_have_text(query)


def test_groups_and_periods_lead_to_the_text_and_into_the_report(page):
    analyse(page, SURVEY)
    go_to(page, "Compare")
    expect(page.locator(".group h2")).to_have_text(["North", "South"])
    expect(page.locator(".scatter .point").first).to_be_attached()
    assert "Compared by <bdi>region" in download(page, "Report").path().read_text("utf-8")
    page.keyboard.press("Escape")
    page.locator(".marker", has=page.locator("bdi", has_text="waiting list")).click()
    expect(page.locator("mark.current")).to_have_text("waiting list")
    page.go_back()
    page.get_by_label("Compare by").select_option("year")
    expect(page.locator(".group h2")).to_have_text(["1980 – 1999", "2000 – 2019"])
    expect(page.locator(".movers section", has_text="Rising")).to_contain_text("waiting list")
    button(page, "Summarise only 2000 – 2019").click()
    expect(page.locator(".applied")).to_have_text("year: 2000 to 2019")
    expect(page.locator(".chip", has_text="waiting list").first).to_be_visible()


def test_themes_and_passages_lead_to_the_text_and_narrow_the_analysis(page):
    analyse(page, SURVEY)
    go_to(page, "Summary")
    passage = page.locator(".passages blockquote").first
    expect(passage).to_contain_text(LETTER[:-1])
    button(passage, "row 29").click()
    expect(page.locator(".page")).to_contain_text(LETTER)
    page.go_back()
    button(page, "Leave the copies out").click()
    expect(page.locator(".passages")).to_be_hidden()
    expect(page.locator(".themes .count")).to_have_count(2)
    page.locator(".themes .count").first.click()
    button(page, "Analyse only this theme").click()
    expect(page.locator(".facts")).to_contain_text("40 documents")
    phrase = page.locator(".halves > section .chip").first
    text = phrase.text_content()
    phrase.click()
    expect(page.locator("mark.current")).to_have_text(text, ignore_case=True)


def test_a_slow_answer_shows_that_it_is_on_its_way(page):
    held = []

    def hold(socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: held.append(message) if held else server.send(message))

    page.route_web_socket("**/stream", hold)
    page.reload()
    analyse(page, BOOK)
    expect(page.locator(".busy")).to_be_hidden()
    held.append(None)
    page.get_by_role("tab", name="Concordance").click()
    expect(page.locator(".busy")).to_be_visible()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_no_screen_has_a_serious_fault_of_accessibility(visit, server, scheme):
    page, faults = visit(server, color_scheme=scheme), []

    def check():
        expect(page.locator(".sqs[aria-busy=true]")).to_have_count(0)
        found = Axe().run(page).response["violations"]
        faults.extend(
            (each["id"], node["html"][:150], node["failureSummary"])
            for each in found
            if each["impact"] in ("serious", "critical")
            for node in each["nodes"]
        )

    expect(button(page, "Bus survey")).to_be_visible()
    check()
    analyse(page, SURVEY)
    search_box(page).fill("bus")
    expect(heading(page)).to_have_text("bus")
    for tab in ("Concordance", "Wordings", "Trend", "Text"):
        open_tab(page, tab)
        check()
    go_to(page, "Summary")
    page.locator(".themes .count").first.click()
    check()
    go_to(page, "Compare")
    button(page, "Filter").click()
    check()
    page.keyboard.press("Escape")
    page.get_by_label("Compare by").select_option(label="themes by region")
    expect(page.locator(".across .bartext")).to_have_text(["100%", "100%"])
    check()
    go_to(page, "Phrases")
    page.locator(".rows .chip").first.click()
    check()
    assert not faults, "\n".join(map(str, faults))


def test_on_a_phone_the_title_and_the_list_are_usable(visit, server):
    page = visit(server, 390)
    analyse(page, SURVEY)
    assert page.locator(".sqs-title").evaluate("title => title.scrollWidth <= title.clientWidth")
    expect(listed(page).first).to_be_in_viewport(ratio=1)
    assert listed(page).first.bounding_box()["width"] > 140
    for destination in ("Summary", "Compare", "Phrases"):
        go_to(page, destination)
        assert page.locator(".sqs").evaluate("root => root.scrollWidth <= root.clientWidth")


def test_speakers_are_shown_but_not_counted_and_one_click_leaves_out_the_interviewer(page):
    answers = planted_text().split("\n\n")
    turns = (f"Interviewer: And the quarter deck?\n\nResident: {answer}\n\n" for answer in answers)
    analyse(page, {"interview.txt": "".join(turns)})
    expect(page.locator(".aside").first).to_contain_text("Interviewer")
    expect(listed(page).filter(has_text="quarter deck")).to_have_count(1)
    button(page, "Leave out Interviewer").click()
    expect(listed(page)).to_have_text(["state of the art", "harbour master", "neural … network"])
    expect(page.locator(".aside").first).to_contain_text("And the quarter deck?")


def test_a_chapter_can_be_jumped_to_and_summarised(page):
    phrases = ("night bus", "waiting list", "flood barrier")
    chapters = (
        f"CHAPTER {n}\n\n{planted_text({each: 40}, n)}\n\n" for n, each in enumerate(phrases, 1)
    )
    analyse(page, {"book.txt": "".join(chapters)})
    button(page, "Choose a document or part").click()
    page.get_by_label("Search by name").fill("3")
    expect(page.locator(".offers button")).to_have_count(1)
    page.keyboard.press("Enter")
    expect(page.locator(".picker .opener")).to_have_text("CHAPTER 3")
    expect(page.locator(".picker .menu")).to_be_hidden()
    expect(page.locator(".passage")).to_contain_text("CHAPTER 3")
    go_to(page, "Summary")
    button(page, "One chapter").click()
    expect(page.locator(".chip").first).to_have_text("flood barrier")


def test_the_selection_leads_to_its_negated_occurrences(page):
    analyse(
        page,
        {"a.txt": planted_text({"good value": 40, "not good value": 2, "never good value": 1})},
    )
    button(page, "3 with “not” or “never”").click()
    expect(page.locator(".line .match")).to_have_count(3)
    expect(page.locator(".line .match").first).to_contain_text(re.compile("(not|never) good value"))
    page.get_by_label("Count", exact=True).select_option("all")
    expect(page.locator(".line .match")).to_have_count(43)
