"""Correcting themes on the page."""

import pandas as pd
from playwright.sync_api import expect

from tests.sqs.builders import HOSTILE
from tests.sqs.themes import test_meaning
from tests.sqs.themes.test_themes import collection
from tests.sqs_app.browser.driving import (
    apply_options,
    button,
    choose_files,
    download,
    go_to,
)

KINDS, TEXTS = collection()
SURVEY = {"a.csv": pd.DataFrame({"text": TEXTS, "half": ["a", "b"] * 50}).to_csv(index=False)}


def expect_counts(page, *counts):
    expect(page.locator(".themes .count b")).to_have_text(list(map(str, counts)))


def open_theme(page, rank):
    row = page.locator(".themes .count").nth(rank)
    if row.get_attribute("aria-expanded") == "false":
        row.click()
    expect(row).to_have_attribute("aria-expanded", "true")
    return row.locator("bdi").text_content()


def rename(page, rank, name):
    open_theme(page, rank)
    button(page, "Rename").click()
    page.get_by_label("Name of the theme").fill(name)
    page.keyboard.press("Enter")
    expect(page.locator(".themes .count bdi").nth(rank)).to_have_text(name)


def pick(scope, menu, label):
    scope.get_by_text(menu, exact=True).click()
    scope.locator(".offers").get_by_role("button", name=label, exact=True).click()


def test_every_edit_is_kept_through_a_filter_options_and_saving(page, visit, server):
    choose_files(page, SURVEY)
    go_to(page, "Summary")
    expect_counts(page, 40, 30, 20, 10)
    rename(page, 0, "Sea")
    rename(page, 2, HOSTILE)

    open_theme(page, 3)
    pick(page.locator(".actions"), "Merge with", "Sea")
    expect_counts(page, 50, 30, 20)
    button(page, "Undo").click()
    expect_counts(page, 40, 30, 20, 10)
    open_theme(page, 1)
    pick(page.locator(".actions"), "Merge with", "Sea")
    expect_counts(page, 70, 20, 10)
    open_theme(page, 0)
    button(page, "Split").click()
    expect_counts(page, 40, 30, 20, 10)
    open_theme(page, 3)
    pick(page.locator(".actions"), "Merge with", HOSTILE)
    expect_counts(page, 40, 30, 30)

    open_theme(page, 0)
    first = page.locator(".member").first
    moved = first.locator("p").text_content()
    assert moved in TEXTS
    pick(first, "Move to", "Other")
    expect(page.locator(".step")).to_contain_text("Moved 1 text to “Other”.")
    expect_counts(page, 39, 30, 30, 1)
    labels = page.locator(".themes .count bdi").all_text_contents()

    button(page, "Filter").click()
    page.get_by_label("Filter by").select_option("half")
    page.get_by_role("checkbox").nth(TEXTS.index(moved) % 2).check()
    button(page, "Analyse this part").click()
    expect(page.locator(".themes h2")).to_have_text("Themes of 50 texts")
    button(page, "Options").click()
    page.get_by_role("dialog").get_by_text("Treat forms of a word as one").click()
    apply_options(page)
    expect(page.locator(".themes h2")).to_have_text("Themes of 50 texts")
    saved = download(page, "Save analysis").path().read_bytes()

    other = visit(server)
    choose_files(other, {"a.sqs": saved})
    go_to(other, "Summary")
    other.locator(".applied").click()
    expect_counts(other, 39, 30, 30, 1)
    expect(other.locator(".themes .count bdi")).to_have_text(labels)
    assert {"Sea", HOSTILE, "Other"} < set(labels)
    open_theme(other, 3)
    expect(other.locator(".member p")).to_have_text(moved)
    assert other.evaluate("window.hacked") is None


def test_one_click_groups_by_meaning_and_a_query_starts_a_theme(page, sentence_model):
    choose_files(
        page, {"a.csv": "\n".join(["text", *(f"It is the {text}" for text in test_meaning.TEXTS)])}
    )
    go_to(page, "Summary")
    page.locator(".method summary").click()
    expect(page.locator(".method")).to_contain_text("Downloads 23 MB, once. Your text stays")
    button(page, "Group by meaning").click()
    expect(page.locator(".step")).to_contain_text("Grouped by meaning.")
    expect_counts(page, 25, 25, 25)
    for query, said in ("zebra", ".alerts"), ("waiter, waitress", ".step"):
        button(page, "New theme").click()
        page.get_by_label("Words of the new theme").fill(query)
        page.keyboard.press("Enter")
        expect(page.locator(said)).to_contain_text(f"“{query}”")
    expect_counts(page, 25, 25, 15, 10)
