"""Whole jobs, from upload to download."""

import html
import io
import json
import re
import shlex

import pandas as pd
from playwright.sync_api import expect

from sqs_app.cli import main
from tests.sqs.builders import HOSTILE, planted_text, survey
from tests.sqs.exports.reviews import reviews
from tests.sqs_app.browser.driving import analyse, button, choose_files, download, go_to, search_box
from tests.sqs_app.browser.test_themes import KINDS, SURVEY, TEXTS, open_theme, pick, rename

SELECT = """(passage, words) => {
  const walker = document.createTreeWalker(passage, NodeFilter.SHOW_TEXT);
  while (!walker.nextNode().data.includes(words));
  const at = walker.currentNode.data.indexOf(words);
  getSelection().setBaseAndExtent(walker.currentNode, at, walker.currentNode, at + words.length);
}"""


def expect_kept(page, count):
    expect(page.locator(".findings summary")).to_have_text(f"{count} kept for the report")


def test_reviews_become_a_workbook_with_corrected_themes(page):
    page.set_viewport_size({"width": 1280, "height": 720})
    choose_files(page, SURVEY)
    go_to(page, "Summary")
    rename(page, 0, "=Sea")
    open_theme(page, 3)
    pick(page.locator(".actions"), "Merge with", "=Sea")
    expect(page.locator(".themes .count")).to_have_count(3)
    rows = pd.read_excel(io.BytesIO(download(page, "Workbook").path().read_bytes()), "Texts")
    assert rows.text.tolist() == TEXTS
    assert (rows.theme == "=Sea").tolist() == [kind in ("sea", "sky") for kind in KINDS]


def test_the_themes_chart_is_labelled_in_percent_and_export_opens_with_the_brief(page):
    page.set_viewport_size({"width": 1280, "height": 720})
    choose_files(page, {"a.csv": reviews(90).to_csv(index=False)})
    go_to(page, "Summary")
    expect(page.locator(".themes .count").first).to_be_visible()
    page.get_by_label("Download or keep the themes").click()
    with page.expect_download() as pending:
        button(page.locator(".download[open]"), "SVG").click()
    labels = re.findall(r'class="bartext[^>]*>([^<]+)', pending.value.path().read_text("utf-8"))
    assert labels and all("%" in each for each in labels)
    assert b"90 texts" in download(page, "Brief").path().read_bytes()
    page.locator(".st-key-exports summary").click()
    entries = page.locator(".st-key-exports").get_by_role("button")
    expect(entries.first).to_have_accessible_name("Brief")
    expect(entries.filter(has_text="Comparison")).to_be_in_viewport(ratio=1)


def test_interviews_become_a_report_with_three_quotations_and_their_speakers(page, visit, server):
    answers = planted_text().split("\n\n")[:30]
    said = {"Ann": "🐋 Well. The ferry never waits for us.", "Bo": "We lost our boat in the storm."}
    files = {
        f"{name}.txt": "".join(
            f"Interviewer: And the quarter deck?\n\n{name}: {answer}\n\n"
            for answer in [own, *answers[side::2]]
        )
        for side, (name, own) in enumerate(said.items())
    }
    analyse(page, files)
    page.locator(".passage").first.evaluate(SELECT, "never wa")
    button(page, "Keep quotation").click()
    expect_kept(page, 1)
    search_box(page).fill("storm")
    search_box(page).press("Enter")
    expect(page.locator("mark.current")).to_have_text("storm")
    button(page, "Keep quotation").click()
    expect_kept(page, 2)
    go_to(page, "Summary")
    sentence = page.locator(".halves > section blockquote").last
    third = sentence.locator("p").text_content()
    button(sentence, "Keep").click()
    expect_kept(page, 3)
    page.locator(".findings summary").click()
    page.get_by_label("Note").nth(1).fill(HOSTILE)
    button(page, "Move up").first.click()
    expect(page.locator(".findings li p").first).to_have_text(said["Bo"])

    other = visit(server)
    choose_files(other, {"a.sqs": download(page, "Save analysis").path().read_bytes()})
    expect_kept(other, 3)
    other.set_content(download(other, "Report").path().read_text("utf-8"))
    expect(other.locator(".kept blockquote p")).to_have_text(
        [said["Bo"], "The ferry never waits for us.", third]
    )
    expect(other.locator(".kept cite")).to_have_text(
        ["Bo · Bo.txt", "Ann · Ann.txt", re.compile(r"(Ann|Bo) · ")]
    )
    expect(other.locator(".kept .note")).to_have_text(HOSTILE)
    assert other.evaluate("window.hacked") is None


def test_a_chart_and_a_comparison_are_kept_and_the_command_repeats_the_page(
    page, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    survey().to_csv("my survey.csv", index=False)
    analyse(page, {"my survey.csv": (tmp_path / "my survey.csv").read_bytes()})
    button(page, "Filter").click()
    page.get_by_label("Filter by").select_option("year")
    page.get_by_label("From", exact=True).fill("1985")
    button(page, "Analyse this part").click()
    expect(page.locator(".facts")).to_contain_text("70 documents")
    go_to(page, "Compare")
    assert b'sqs summarise \\"my survey.csv' in download(page, "Full result").path().read_bytes()
    page.keyboard.press("Escape")
    keep = button(page.locator(".compare > .toolbar"), "Keep for the report")
    expect(keep).to_have_css("opacity", "1")
    keep.click()
    page.get_by_label("Download").first.click()
    button(page.locator(".download[open]"), "Keep for the report").click()
    expect_kept(page, 2)
    expect(page.get_by_label("Download").first).to_be_focused()
    export = page.get_by_test_id("stPopoverButton").filter(has_text="Export")
    export.press("Enter")
    expect(page.locator(".st-key-exports button:visible").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(export).to_be_focused()
    expect(page.locator(".st-key-exports")).to_be_hidden()
    on_page = json.loads(download(page, "Full result").path().read_bytes())
    report = download(page, "Report").path().read_text("utf-8")
    _, *words = shlex.split(html.unescape(re.search("<code>(.*)</code>", report)[1]))
    download(page, "Save analysis").save_as(words[1])
    assert main([*words, "--json", "a.json"]) == 0
    again = json.loads((tmp_path / "a.json").read_bytes())
    for key in "patterns", "key_sentences", "kept":
        assert again[key] == on_page[key]
    brief = download(page, "Brief").path().read_text("utf-8")
    page.set_content(report)
    expect(page.locator(".kept table")).to_contain_text("night bus")
    assert page.locator(".kept img").evaluate("image => image.naturalWidth") > 0
    page.set_content(brief)
    expect(page.locator("body")).to_contain_text("70 texts of 80")
    expect(page.locator("body")).to_contain_text("Words that set the groups apart")
    assert page.locator("img").evaluate("image => image.naturalWidth") > 0


def test_a_selection_over_three_rows_is_kept_whole(page):
    rows = "speaker,text\nAnn,Well. The bus is late.\nBo,It always is.\nCy,I walk. It is quicker.\n"
    choose_files(page, {"talk.csv": rows})
    go_to(page, "Phrases")
    expect(page.locator(".passage")).to_have_count(3)
    page.locator(".passage").evaluate_all(
        "([a, , c]) => getSelection().setBaseAndExtent(a.firstChild, 10, c.firstChild, 3)"
    )
    button(page, "Keep quotation").click()
    expect(page.locator(".findings li p")).to_have_text(
        "Ann: The bus is late. Bo: It always is. Cy: I walk."
    )
