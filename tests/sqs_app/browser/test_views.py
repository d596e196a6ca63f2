import re

import pytest
from playwright.sync_api import expect

from tests.sqs.builders import planted_text
from tests.sqs_app.browser.driving import (
    analyse,
    button,
    choose,
    go_to,
    listed,
    open_tab,
    search_box,
)

BOOK = {"book.txt": planted_text()}
YEARS = (
    "title,year,text\n"
    f'Late,2010,"{planted_text({"quarter deck": 40}, seed=1)}"\n'
    f'Early,1851,"{planted_text()}"\n'
)


def test_the_reader_marks_hops_pages_and_selects_on_a_click(page):
    analyse(page, BOOK)
    use = page.locator(".use")
    expect(use).to_have_text("Use 1 of 60")
    button(page, "Next use").click(click_count=3)
    expect(use).to_have_text("Use 4 of 60")
    gappy = page.locator("mark", has_text="neural").first
    expect(gappy.locator("b")).to_have_text(["neural", "network"])
    expect(gappy.locator("i")).to_have_count(1)
    gappy.hover()
    expect(page.get_by_role("tooltip")).to_have_text(
        re.compile(r"neural … network.*saves [\d.]+ bits")
    )
    gappy.click()
    expect(page.locator(".row[aria-current=true]")).to_contain_text("neural … network")
    button(page, "List settings").click()
    page.get_by_label("mark only the selected").check()
    expect(page.locator("mark:not(.selected)")).to_have_count(0)
    button(page, "Next page").click()
    expect(page.locator(".panel .pager")).to_contain_text("Page 2 of")
    assert page.locator(".passage").text_content() in BOOK["book.txt"][2000:]
    choose(page, "harbour master")
    button(page, "Previous use").click()
    expect(use).to_have_text("Use 40 of 40")
    expect(page.locator("mark.current")).to_be_in_viewport()


def test_the_concordance_and_the_wordings_lead_back_to_the_text(page):
    analyse(page, BOOK)
    choose(page, "neural … network")
    open_tab(page, "Concordance")
    expect(page.locator(".line")).to_have_count(30)
    button(page, "Wording").click()
    expect(button(page, "Wording")).to_have_attribute("aria-pressed", "true")
    fillers = page.locator(".line .filler")
    assert len({each.bounding_box()["x"] for each in fillers.all()[:5]}) == 1
    matches = [f"neural {filler} network" for filler in fillers.all_text_contents()]
    assert matches == sorted(matches)
    page.locator(".line").last.click()
    expect(page.locator("mark.current")).to_have_text(matches[-1])
    open_tab(page, "Wordings")
    expect(page.locator(".wordings h4")).to_have_text("Between neural and network")
    page.locator(".wordings section").last.get_by_text(matches[0].split()[1]).click()
    expect(page.locator("mark.current")).to_have_text(matches[0])


def test_the_list_is_searched_filtered_and_walked_with_the_keyboard(page):
    analyse(page, BOOK)
    choose(page, "state of the art")
    page.keyboard.press("ArrowDown")
    expect(page.locator(".selection h2")).to_have_text("harbour master")
    search_box(page).press_sequentially("HARB")
    expect(listed(page)).to_have_text(["harbour master"])
    button(page, "List settings").click()
    page.get_by_label("Gaps", exact=True).select_option("with")
    button(page, "Show all").click()
    page.get_by_label("Min. uses").fill("35")
    expect(listed(page)).to_have_text(["state of the art", "harbour master"])


def test_documents_have_a_trend_by_year_and_summaries_of_their_own(page):
    analyse(page, {"years.csv": YEARS})
    choose(page, "quarter deck")
    open_tab(page, "Trend")
    expect(page.locator(".trend .xtick text")).to_have_text(["1851", "2010"])
    page.locator(".trend .bars .point").last.click(force=True)
    expect(page.locator("mark.current")).to_have_text("quarter deck")
    go_to(page, "Summary")
    button(page, "Fewer sentences").click()
    expect(page.locator(".halves > section blockquote")).to_have_count(4)
    button(page, "One document").click()
    expect(page.locator(".chip").first).to_have_text("quarter deck")
    button(page, "Choose a document").click()
    other = page.locator(".offers [aria-current=false] bdi").text_content()
    page.get_by_label("Search by name").fill(other.upper())
    expect(page.locator(".offers button")).to_have_count(1)
    page.keyboard.press("Enter")
    expect(page.locator(".chip", has_text="harbour master")).to_be_visible()
    quoted = page.locator("blockquote:visible p").last.text_content()
    button(page.locator("blockquote:visible").last, "row").click()
    expect(page.locator(".page")).to_contain_text(quoted)
    assert page.evaluate("[...CSS.highlights.get('sqs-quotation')].map(String)") == [quoted]


def test_the_replay_drives_the_list_and_the_marks_and_says_why(page):
    analyse(page, BOOK)
    button(page, "Replay the search").click()
    page.get_by_label("Replay step").fill("1")
    expect(page.locator(".steps")).to_contain_text(re.compile(r"Step 1 of.+\+\d+ bits.+one code"))
    expect(listed(page)).to_have_text([page.locator(".changed bdi").text_content()])
    expect(page.locator("mark:not(.selected)")).to_have_count(0)
    expect(page.locator("mark.current")).to_be_in_viewport()
    button(page, "Replay the search").click()
    expect(page.locator(".steps")).to_be_hidden()
    expect(listed(page)).to_have_count(3)


def test_right_to_left_text_reads_from_the_right(page):
    words = ["مدينة", "كتاب", "مدرسة", "طريق", "بحر", "جبل", "سوق", "نهر", "حديقة", "شجرة", "باب"]
    lines = [f"{a} في الأمم المتحدة على {b}." for a in words for b in words]
    analyse(page, {"ar.txt": " ".join(lines)})
    first, second = (page.locator("mark.current b").nth(n).bounding_box()["x"] for n in (0, 1))
    assert first > second
    open_tab(page, "Concordance")
    parts = (page.locator(f".line .{name}").nth(3) for name in ("after", "match", "before"))
    lefts = [part.bounding_box()["x"] for part in parts]
    assert lefts == sorted(lefts)
    expect(page.locator(".line .match").first).to_be_in_viewport(ratio=0.99)


CLIPPED = """() => [...document.querySelectorAll(
    ".st-key-header button, .sqs :is(.toolbar, .tabs, .selection, .search, .replay)" +
    " :is(button, input)"
  )].filter((element) => {
    const box = element.getBoundingClientRect();
    return box.width && (box.left < 0 || box.right > innerWidth || box.bottom > innerHeight);
  }).map((element) => element.outerHTML)"""


@pytest.mark.parametrize(("width", "scheme"), [(800, "dark"), (1366, "light")])
def test_phrases_and_text_fit_side_by_side_in_either_theme(visit, server, width, scheme):
    page = visit(server, width, color_scheme=scheme)
    analyse(page, {f"{'a very long name ' * 9}.csv": YEARS})
    red = page.locator(".passage").first.evaluate("e => +getComputedStyle(e).color.match(/\\d+/)")
    assert (red > 128) == (scheme == "dark")
    for tab in ("Concordance", "Wordings", "Trend", "Text"):
        open_tab(page, tab)
        assert page.evaluate(CLIPPED) == []
        assert page.locator(".selection p").evaluate("p => p.scrollWidth <= p.clientWidth")
        expect(listed(page).first).to_be_in_viewport(ratio=1)
