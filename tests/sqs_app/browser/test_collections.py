from pathlib import Path

from playwright.sync_api import expect

from tests.sqs_app.browser.driving import analyse, button, expect_finished, open_tab

SURVEY = Path(__file__).parents[2] / "preprocessing" / "inputs" / "two-questions.csv"


def test_each_answer_is_read_apart_in_one_click(page):
    analyse(page, {SURVEY.name: SURVEY.read_bytes()})
    button(page, "Read each answer apart").click()
    expect(page.locator("[data-kind=table]")).to_contain_text("a document for each answer")
    expect_finished(page)
    for phrase in ("friendly staff", "car park"):
        expect(page.locator(".st-key-page")).to_contain_text(phrase)
    button(page, "Options").click()
    open_tab(page, "Files")
    expect(page.get_by_label("Read each answer as a document of its own")).to_be_checked()


def test_one_switch_goes_between_the_open_questions(page):
    analyse(page, {SURVEY.name: SURVEY.read_bytes()})
    switch, text = page.get_by_label("Question", exact=True), page.locator(".rows")
    for number, own, other in (1, "car park", "friendly staff"), (0, "friendly staff", "car park"):
        expect(switch.locator("option")).to_have_count(2)
        switch.select_option(index=number)
        expect(text).to_contain_text(own)
        expect(text).not_to_contain_text(other)
