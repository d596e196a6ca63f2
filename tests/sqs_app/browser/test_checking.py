"""A codebook, checking by keyboard, and the counts that are handed in."""

import re

import pandas as pd
from playwright.sync_api import expect

from tests.sqs.themes.reviews import REVIEWS, TABLE, with_word
from tests.sqs_app.browser.driving import button, choose_files, download, go_to
from tests.sqs_app.browser.test_never_lost import forker, own  # noqa: F401

KEYS = {"Staff": "a", "Food": "b", "Showers": "c"}


def with_codebook(page, table=TABLE):
    choose_files(page, {"a.csv": table.to_csv(index=False)})
    go_to(page, "Summary")
    button(page, "New theme or codebook").click()
    codes = {"name": "codes.csv", "mimeType": "text/csv", "buffer": b"Staff\nFood\nShowers;shower*"}
    page.get_by_label("Codebook file").set_input_files(codes)
    expect(page.locator(".step")).to_contain_text("Used a codebook of 3 codes.")
    expect(page.locator(".checking")).to_contain_text("Not checked yet.")
    return page


def on_the_page(page):
    """Gives each theme's count, estimate, low and high."""
    expect(page.locator(".checking")).to_contain_text("20 of 300 texts checked, all at random")
    rows = (
        page.locator(".themes .count").filter(has=page.get_by_text(name, exact=True))
        for name in KEYS
    )
    said = (
        f"{row.locator('b').text_content()} {row.locator('.estimate').text_content()}"
        for row in rows
    )
    return {
        name: list(map(int, re.findall(r"\d+", text)))
        for name, text in zip(KEYS, said, strict=True)
    }


def test_twenty_texts_checked_by_keyboard_give_the_same_intervals_everywhere(own, visit):  # noqa: F811
    page = with_codebook(visit(own.start()))
    button(page, "Check").press("Enter")
    expect(page.locator(".answer")).to_be_visible()
    seen = {}
    for _ in range(20):
        name = page.locator(".sheet .quiet").first.text_content()
        row = int(name.split()[-1]) - 2
        assert row not in seen and page.locator(".answer").text_content() == REVIEWS.text[row]
        seen[row] = set(REVIEWS.codes[row]) & set(KEYS)
        ticked = page.locator(".ticks [aria-checked=true] bdi").all_text_contents()
        for code in seen[row] ^ set(ticked):
            page.keyboard.press(KEYS[code])
        page.keyboard.press("Enter")
        expect(page.locator(".sheet")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator(".step")).to_contain_text("Learnt from 20 checked texts.")
    before = on_the_page(page)

    own.kill()
    own.start(may_search=False)
    other = visit(page.url)
    go_to(other, "Summary")
    assert on_the_page(other) == before
    sheets = pd.read_excel(download(other, "Workbook").path(), None, engine="openpyxl")
    themes = sheets["Themes"].set_index("theme")
    brief = re.sub("<[^>]*>", "", download(other, "Brief").path().read_text(encoding="utf-8"))
    for name, (count, estimate, low, high) in before.items():
        assert sheets["Texts"][name].sum() == count
        assert themes.loc[name, ["estimate", "low", "high"]].tolist() == [estimate, low, high]
        assert f"{estimate} ({low} to {high})" in brief
        assert [name in codes for codes in seen.values()] == sheets["Texts"][name][
            list(seen)
        ].tolist()


SELECT = """(words) => {
  const walker = document.createTreeWalker(document.querySelector(".answer"), NodeFilter.SHOW_TEXT);
  while (!walker.nextNode().data.includes(words));
  const start = walker.currentNode.data.indexOf(words);
  const node = walker.currentNode;
  getSelection().setBaseAndExtent(node, start, node, start + words.length);
}"""


def test_words_after_an_emoji_get_a_theme_and_a_tone_and_backspace_goes_back(page):
    with_codebook(page, TABLE.assign(text=TABLE.text + " 😊😊 Ann let us in."))
    button(page, "Check").click()
    expect(page.locator(".answer")).to_be_visible()
    first = page.locator(".sheet .quiet").first.text_content()
    page.keyboard.press("Enter")
    expect(page.locator(".tally")).to_contain_text("1 of 300")
    page.keyboard.press("Backspace")
    expect(page.locator(".sheet .quiet").first).to_have_text(first)
    if page.locator(".ticks [aria-checked=true]", has_text="Staff").count():
        page.keyboard.press("a")
    page.evaluate(SELECT, "Ann let")
    for key in "a", "Shift+A", "Shift+A", "Enter", "Escape":
        page.keyboard.press(key)
    expect(page.locator(".step")).to_contain_text("Learnt from 1 checked text.")
    mentions = pd.read_excel(download(page, "Workbook").path(), "Mentions", engine="openpyxl")
    (row,) = mentions[mentions.eq("Ann let").any(axis=1)].values.tolist()
    assert {"Staff", "complaint"} <= set(row)


def test_a_point_opens_its_texts_and_a_cell_of_the_chart_opens_its_own(page):
    with_codebook(page)
    page.locator(".themes .count", has_text="Showers").first.click()
    page.locator(".opened button.point", has_text="no showers").click()
    expect(page.locator(".member mark")).to_have_text(["There were no showers."])
    expect(page.locator(".member")).to_contain_text(f"and {len(with_word('no showers')) - 1} more")
    go_to(page, "Compare")
    page.get_by_label("Compare by").select_option(label="themes by site")
    chart = page.locator(".compare .js-plotly-plot")
    expect(chart).to_contain_text("(blank)")
    cell = chart.locator(".barlayer .point path").first.bounding_box()
    page.mouse.click(cell["x"] + cell["width"] / 2, cell["y"] + cell["height"] / 2)
    north = TABLE[TABLE.site == "north"]
    expect(page.locator(".themes h2")).to_have_text(f"Themes of {len(north)} texts")
    expect(page.locator(".count[aria-expanded=true] b")).to_have_text(
        str(len(with_word("shower", north)))
    )
