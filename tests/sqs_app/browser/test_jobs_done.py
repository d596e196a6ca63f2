"""Whole jobs on real texts, from upload to download, in at most ten actions each."""

from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.sqs.builders import survey
from tests.sqs_app.browser.driving import analyse, button, go_to, search_box
from tests.sqs_app.browser.test_questions import rows_of

MOST_ACTIONS = 10

# A click, a choice of files or from a menu, or a run of typing in one box.
_COUNT_ACTIONS = """() => {
  let typedIn;
  window.actions = 0;
  addEventListener("click", (event) => (actions += event.isTrusted), true);
  addEventListener("input", ({ target }) => {
    actions += target !== typedIn;
    typedIn = target;
  }, true);
}"""


@pytest.fixture
def counted_page(page, record_property):
    page.evaluate(_COUNT_ACTIONS)
    yield page
    record_property("actions", actions := page.evaluate("actions"))
    assert 0 < actions <= MOST_ACTIONS


def saved(page, control):
    with page.expect_download() as pending:
        control.click()
    return pending.value.path().read_bytes()


def chart_as(page, scope, choice):
    scope.locator(".download summary").click()
    return saved(page, button(scope, choice))


def test_the_addresses_become_a_titled_smoothed_figure_with_its_break(counted_page, reference_data):
    page = counted_page
    analyse(
        page, {path.name: path.read_bytes() for path in (reference_data / "addresses").iterdir()}
    )
    go_to(page, "Compare")
    note = page.locator(".compare .notes p").first
    expect(note).to_contain_text("The language changes most at 19")
    year = note.text_content()[-5:-1]
    button(page, "Chart the change").click()
    button(page, "Smooth").click()
    expect(page.locator(".trend .caption")).to_contain_text("weighted averages, 15 years either")
    expect(page.locator(".trend .annotation-text").first).to_have_text(year)
    page.get_by_label("Title of the chart").fill("From <b>Union</b> to world")
    texts = list(ElementTree.fromstring(chart_as(page, page.locator(".trend"), "SVG")).itertext())
    assert {"From <b>Union</b> to world", year} <= set(texts)
    assert all(said in " ".join(texts) for said in ("weighted averages", "mark breaks"))


def test_moby_dick_gives_themes_by_chapter_and_the_sentences_with_two_names(
    counted_page, reference_data
):
    page = counted_page
    analyse(page, {"moby-dick.txt": (reference_data / "moby-dick.txt").read_bytes()})
    go_to(page, "Compare")
    expect(page.get_by_label("Title of the chart")).to_have_value("Themes by chapter")
    expect(page.locator(".across .xtick text").first).to_have_text("1")
    expect(page.locator(".compare")).not_to_contain_text("changes most")
    _, *rows = rows_of(chart_as(page, page.locator(".across"), "Data"))
    assert len({chapter for chapter, *_ in rows}) == 136
    assert rows[0][0] == "CHAPTER 1. Loomings." and {"whale", "Ahab"} < {row[1] for row in rows}

    cell = page.locator(".across .point").first.bounding_box()
    page.mouse.click(cell["x"] + cell["width"] / 2, cell["y"] + cell["height"] / 2)
    expect(page.locator(".applied")).to_contain_text("CHAPTER 1. Loomings.")
    expect(page.locator(".count[aria-expanded=true] b")).to_have_text(rows[0][2])
    page.locator(".applied").click()
    expect(page.locator(".applied")).to_have_count(0)

    go_to(page, "Phrases")
    search_box(page).fill("Ahab, Starbuck")
    link = button(page, "sentences with both")
    count = int(link.text_content().split()[0])
    link.click()
    _, *rows = rows_of(saved(page, button(page, "Download (CSV)")))
    assert len(rows) == count > 20
    assert all("ahab" in said.lower() and "starbuck" in said.lower() for _, said in rows)
    assert all(source.startswith("CHAPTER") for source, _ in rows)
    assert {said.lower().index("ahab") < said.lower().index("starbuck") for _, said in rows} == {
        True,
        False,
    }


def test_the_keyboard_keeps_its_place_when_a_chip_leads_elsewhere(page):
    analyse(page, {"survey.csv": survey().to_csv(index=False)})
    go_to(page, "Summary")
    page.locator(".halves > section .chip").first.press("Enter")
    expect(page.get_by_role("tab", name="Text")).to_be_focused()
    search_box(page).fill("bus")
    page.locator(".rows .chip", has_text="night").press("Enter")
    expect(page.locator(".counting")).to_contain_text("80 sentences with both “bus” and “night”")
    expect(page.locator(".rows .chip", has_text="night")).to_be_focused()
