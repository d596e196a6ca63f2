import json
import re
import time

from playwright.sync_api import expect

from tests.sqs.builders import HOSTILE, planted_text
from tests.sqs_app.browser.driving import (
    analyse,
    apply_options,
    button,
    choose,
    choose_files,
    download,
    go_to,
    listed,
    open_tab,
)


def test_moby_dick_gives_its_whale_marked_in_the_novel(page, reference_data):
    analyse(page, {"moby-dick.txt": (reference_data / "moby-dick.txt").read_bytes()})
    expect(listed(page).filter(has_text="Moby Dick").first).to_be_in_viewport()
    whale = re.compile(r"^sperm.whales?$", re.IGNORECASE)
    listed(page).filter(has_text=whale).click()
    expect(page.locator("mark.current")).to_have_text(whale)
    button(page, "Keep it").click()
    expect(listed(page).filter(has_text="Gutenberg").first).to_be_visible()


def test_the_notes_open_to_a_ledger_with_a_switch_for_each_rule(page):
    letter = (
        "From ada\nSubject: {0}\n\nThe red ship sank at {0}.\n> Fog <b> lifts\n-- \nTide Office\n"
    )
    analyse(page, {"a.mbox": "\n".join(map(letter.format, range(20))).encode()})
    expect(page.locator(".ledger")).to_have_count(0)
    page.locator(".notices .fold").click()
    rows = page.locator(".ledger tr")
    expect(rows.first).to_have_text("60 wordsquoted replies> Fog <b> liftsKeep it")
    rows.filter(has_text="signatures").get_by_role("button").click()
    expect(listed(page).filter(has_text="Tide Office").first).to_be_visible()
    expect(listed(page).filter(has_text="Fog")).to_have_count(0)
    if not rows.count():
        page.locator(".notices .fold").click()
    rows.get_by_role("button", name="Leave it out").click()
    expect(listed(page).filter(has_text="Tide Office")).to_have_count(0)


def test_a_short_paste_gets_a_plain_verdict_near_misses_and_key_sentences(page):
    open_tab(page, "Paste text")
    text = "The red ship sank in the bay. A gull flew over the town. Then the red ship rose again."
    page.get_by_label("Text to analyse").fill(text)
    button(page, "Analyse").click()
    expect(page.locator("blockquote")).to_contain_text(["A gull flew over the town."])
    go_to(page, "Phrases")
    expect(page.locator(".verdict")).to_contain_text("under about 1,000 words")
    expect(page.locator(".misses ~ .row")).to_contain_text(["red ship"])
    button(page, "New text").click()
    button(page, "Back to your analysis").click()
    expect(page.locator(".verdict")).to_be_visible()


def test_bad_files_get_a_message_and_the_next_choice_works(page):
    choose_files(page, {"![x](pixel.png).txt": ""})
    expect(page.get_by_role("alert")).to_contain_text("![x](pixel.png).txt")
    choose_files(page, {"cut.sqs": b"PK\x03\x04"})
    expect(page.get_by_role("alert")).to_contain_text("cut.sqs is damaged")
    text = planted_text()
    choose_files(page, {"a.txt": text, "b.txt": text, "broken.pdf": b"%PDF-1.4 cut short"})
    expect(page.locator(".summary .chip").first).to_be_visible()  # The copy hides every phrase.
    go_to(page, "Phrases")
    expect(page.locator("[data-kind=unreadable]")).to_contain_text("broken.pdf")
    expect(page.locator("[data-kind]")).to_have_count(1)
    expect(page.locator(".verdict")).to_contain_text("whole passages")
    button(page, "more note").click()
    expect(page.locator("[data-kind=copies]")).to_contain_text("50% of the text")
    button(page, "Drop them").click()
    expect(page.locator(".facts")).to_contain_text("1 document ")


def test_options_choose_the_column_the_stop_words_and_the_method(page):
    rows = zip(
        planted_text().split("\n\n"), planted_text({"quarter deck": 40}).split("\n\n"), strict=False
    )
    analyse(page, {"t.csv": "text,$x$ *b*\n" + "".join(f"{a},{b[:200]}\n" for a, b in rows)})
    drawer = page.get_by_role("dialog")

    button(page, "Options").click()
    drawer.get_by_text("Add from a file").first.click()
    choose_files(drawer.get_by_test_id("stFileUploader").first, {"stop.txt": "harbour\n"})
    expect(drawer).to_contain_text("1 line read")
    apply_options(page)
    expect(listed(page)).to_have_text(["state of the art", "neural … network"])

    button(page, "Options").click()
    open_tab(page, "Search")
    drawer.get_by_text("SQS-Candidates, from my list").click()
    drawer.get_by_role("textbox", name="Candidate phrases").fill("neural networks\nquarter deck")
    apply_options(page)
    expect(listed(page)).to_have_text(["neural … network"])

    button(page, "more note").click()
    page.locator("[data-kind=table]").get_by_role("button", name="Change").first.click()
    drawer.get_by_role("combobox", name="Text column").click()
    page.get_by_role("listbox").get_by_role("option", name="$x$ *b*", exact=True).click()
    apply_options(page)
    expect(listed(page)).to_have_text(["quarter deck"])


def test_options_that_give_no_result_leave_a_way_back(page):
    analyse(page, {"book.txt": planted_text()})
    choose(page, "harbour master")
    button(page, "Options").click()
    open_tab(page, "Files")
    page.get_by_role("combobox", name="Format").fill("PDF")
    page.get_by_role("option", name="PDF").click()
    apply_options(page)
    expect(page.get_by_role("alert")).to_contain_text("book.txt")
    button(page, "Back to your analysis").click()
    expect(page.locator("mark.current")).to_have_text("harbour master")
    expect(page).to_have_title("book.txt · SQS")


WATCH_FOR_BOTH_SCREENS = """() => new MutationObserver(() => {
    const shown = (selector) => document.querySelector(selector)?.checkVisibility();
    window.sawBoth ||= shown(".st-key-start") && shown(".st-key-header");
  }).observe(document.body, { childList: true, subtree: true })"""


def test_the_first_screen_and_the_analysis_never_show_together(page):
    def trickle(socket):
        """A busy server sends a screen in parts, each of which is drawn."""
        socket.connect_to_server().on_message(lambda part: (time.sleep(0.02), socket.send(part)))

    page.route_web_socket("**/stream", trickle)
    page.reload()
    page.evaluate(WATCH_FOR_BOTH_SCREENS)
    analyse(page, {"book.txt": planted_text()})
    assert not page.evaluate("window.sawBoth")


def test_a_saved_analysis_reopens_and_the_exports_follow_the_selection(
    page, visit, server, tmp_path
):
    analyse(page, {"book.txt": planted_text()})

    def exported_uses():
        text = download(page, "Concordance of the selected").path().read_text("utf-8")
        return [line.split(",")[0] for line in text.splitlines()[1:]]

    assert exported_uses() == ["state of the art"] * 60  # Selected without a click.
    choose(page, "harbour master")
    assert exported_uses() == ["harbour master"] * 40
    assert "neural … network" in download(page, "Phrases").path().read_text("utf-8")
    assert "book.txt" in download(page, "Summary of each").path().read_text("utf-8")
    result = json.loads(download(page, "Full result").path().read_bytes())
    saved = download(page, "Save analysis")
    assert saved.suggested_filename == "book.sqs"
    download(page, "Report").save_as(tmp_path / "report.html")

    other = visit(server)
    analyse(other, {"book.sqs": saved.path().read_bytes()})
    expect(other.locator("mark.current")).to_have_text("state of the art")
    reopened = json.loads(download(other, "Full result").path().read_bytes())
    # Each command names the file that its visitor has.
    commands = [each["made_with"].pop("command") for each in (result, reopened)]
    assert commands == ["sqs summarise book.txt --several", "sqs summarise book.sqs"]
    assert reopened == result  # Even the seconds.

    report = visit((tmp_path / "report.html").as_uri(), offline=True)
    report.locator("summary.row", has_text="harbour master").click()
    expect(report.locator("details[open] mark").first).to_have_text("harbour master")


def test_markup_in_text_names_and_columns_stays_literal_and_aligned(page):
    planted = {"state of the art": 60, "harbour <img src=x> 🐋 master": 40}
    rows = (f'"{HOSTILE}. {planted_text(planted, seed)}",<b>{seed}</b>$x$\n' for seed in range(2))
    name = "<img src=x onerror=window.hacked=1> ![x](pixel.png) $x$ 🐋.csv"
    analyse(page, {name: f"text,{HOSTILE}\n{''.join(rows)}"})
    intruders = page.locator(".st-key-page :is(script, img, .katex)")

    expect(page.locator(".sqs-title")).to_contain_text(name)
    expect(page.locator(".passage").first).to_contain_text(HOSTILE)
    expect(page.locator("article header").first).to_contain_text(HOSTILE)
    expect(page.locator("mark", has_text="state").locator("b").last).to_have_text("art")
    listed(page).filter(has_text="harbour 🐋 master").click()
    expect(page.locator("mark.current")).to_have_text("harbour <img src=x> 🐋 master")
    for tab in ("Text", "Concordance", "Wordings"):
        open_tab(page, tab)
        expect(page.locator(".panels")).to_contain_text("harbour <img src=x> 🐋 master")
        expect(intruders).to_have_count(0)
    open_tab(page, "Trend")
    page.get_by_label("Group by").select_option(value=HOSTILE)
    expect(page.locator(".trend .ytick text")).to_have_text(["<b>0</b>$x$", "<b>1</b>$x$"])
    expect(intruders).to_have_count(0)
    page.get_by_label("Find any word").fill(HOSTILE[:60])
    expect(page.locator(".selection h2")).to_have_text(HOSTILE[:60])
    button(page, "Filter").click()
    expect(page.locator(".offers label").first).to_contain_text("<b>0</b>$x$")
    for destination in ("Summary", "Compare"):
        go_to(page, destination)
        expect(intruders).to_have_count(0)
    assert page.evaluate("window.hacked") is None
