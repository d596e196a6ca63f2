from playwright.sync_api import expect

from tests.sqs.builders import planted_text
from tests.sqs_app.browser.driving import analyse, apply_options, button, expect_finished, open_tab


def test_a_guessed_type_is_changed_from_its_note_or_in_the_options(page):
    texts = planted_text().split("\n\n")
    rows = "".join(f"01/{1 + n % 12:02}/2024,{text}\n" for n, text in enumerate(texts))
    analyse(page, {"t.csv": f"$x$ *sent*,text\n{rows}"})
    note, drawer = page.locator("[data-kind=columns]"), page.get_by_role("dialog")
    expect(note).to_contain_text("“$x$ *sent*” was read as dates with the day first")
    note.get_by_role("button", name="Read as dates with the month first").click()
    expect(note).to_have_count(0)
    expect_finished(page)

    button(page, "Options").click()
    open_tab(page, "Files")
    choice = drawer.get_by_role("combobox", name="sent")
    expect(drawer.get_by_text("$x$ *sent*", exact=True)).to_have_count(2)
    expect(choice).to_have_value("Dates with the month first")
    choice.click()
    page.get_by_role("option", name="Detect", exact=True).click()
    apply_options(page)
    expect(note).to_contain_text("day first")


def test_synonyms_and_what_is_no_answer_are_changed_in_the_options(page):
    texts = [*planted_text().split("\n\n"), "N/A", "pass", "pass"]
    analyse(page, {"t.csv": "id,text\n" + "".join(f"{n},{t}\n" for n, t in enumerate(texts))})
    drawer = page.get_by_role("dialog")
    button(page, "Options").click()
    drawer.get_by_text("Synonyms, and what is no answer").click()
    drawer.get_by_label("Leave out the texts that say only one of these").fill("pass")
    sets = drawer.get_by_label("Count these as one: a set a line")
    sets.fill("ship boat")
    button(page, "Apply and search again").click()
    expect(drawer).to_contain_text("has no synonym")
    sets.fill("ship, boat")
    apply_options(page)
    button(page, "more note").click()
    expect(page.locator("[data-kind='no answer']")).to_contain_text("2 texts such as “pass”")
    button(page, "Options").click()
    expect(sets).to_have_value("ship, boat")
