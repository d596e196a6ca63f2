"""What a small screen shows at rest."""

from playwright.sync_api import expect

from tests.sqs.builders import survey
from tests.sqs_app.browser.driving import analyse, go_to

# Those of the frame, and not the phrases, themes and quotations, which can also be clicked.
_CONTROLS = """() => [...document.querySelectorAll(".sqs :is(button, input, select, summary)")]
  .filter((each) => each.checkVisibility({ visibilityProperty: true }))
  .filter((each) => !each.matches(".row, .chip, .marker, .count, blockquote *")).length"""
_GAP_BEFORE_A_LONG_FIGURE = """(row) => {
  row.children[3].textContent = "12,290 of 111,462";
  const [rest, found] = [2, 3].map((at) => {
    const range = new Range();
    range.selectNodeContents(row.children[at]);
    return range.getBoundingClientRect();
  });
  return found.left - rest.right;
}"""


def test_no_destination_gains_controls_and_long_figures_stand_apart(page):
    analyse(page, {"survey.csv": survey().to_csv(index=False)})
    counts = {}
    for destination, last in ("Phrases", "mark"), ("Summary", ".count"), ("Compare", ".scatter"):
        go_to(page, destination)
        expect(page.locator(f".sqs {last}").first).to_be_visible()
        counts[destination] = page.evaluate(_CONTROLS)
    assert counts == {"Phrases": 25, "Summary": 15, "Compare": 12}  # To add one, remove one.
    assert page.locator("button.marker").first.evaluate(_GAP_BEFORE_A_LONG_FIGURE) > 8
