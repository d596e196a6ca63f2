"""Two tabs on one analysis."""

from playwright.sync_api import expect

from tests.sqs.builders import survey
from tests.sqs_app.browser.driving import analyse, button, expect_finished, open_tab


def test_a_filter_in_one_tab_leaves_the_other_as_it_was(page, visit):
    analyse(page, {"survey.csv": survey().to_csv(index=False)})
    address = page.url
    other = visit(address)
    expect_finished(other)
    button(other, "Filter").click()
    other.get_by_role("checkbox", name="South").check()
    button(other, "Analyse this part").click()
    expect(other.locator(".facts")).to_contain_text("40 documents")
    assert other.url == address

    page.reload()
    open_tab(page, "Concordance")
    expect(page.locator(".facts")).to_contain_text("80 documents")
    other.reload()
    expect(other.locator(".applied")).to_have_text("region: South")
