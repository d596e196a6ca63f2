"""What a click costs, and how large the page is, on one address and on all of them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median

from playwright.sync_api import Browser, Page, WebSocket

from benchmarks import visiting
from preprocessing import Document
from sample_corpora import SAMPLES

# Typed in this order, so that the first query that the corpus gets is among them.
QUERIES = ("fiscal year", "tarif*", "army ... navy", "we the people", "war, peace")
CLICKS = 15


@dataclass
class Visitor:
    page: Page
    received_bytes: int = 0
    figures: dict[str, list[float]] = field(default_factory=dict)

    def listen(self, connection: WebSocket) -> None:
        def count(message: bytes | str) -> None:
            self.received_bytes += len(message)

        connection.on("framereceived", count)

    def click(self, action: str, selector: str, number: int = 0, typed: str = "") -> None:
        before = self.received_bytes
        measured = {
            f"{action}, ms": visiting.milliseconds(self.page, selector, number, typed),
            "Sent for a click, kB": (self.received_bytes - before) / 1000,
            "Elements in the page": self.page.evaluate("document.querySelectorAll('*').length"),
        }
        for name, value in measured.items():
            self.figures.setdefault(name, []).append(value)


def report() -> str:
    addresses = SAMPLES["sotu-full"].load()
    typical = sorted(addresses, key=lambda address: len(address.text))[len(addresses) // 2]
    corpora = {"One address": [typical], "A tenth": addresses[::10], "All": addresses}
    return _clicks_table(corpora)


def _clicks_table(corpora: dict[str, list[Document]]) -> str:
    if visiting.CHROMIUM is None:
        return visiting.NO_BROWSER
    with visiting.dashboard() as (browser, address):
        visitors = [_open(browser, address, documents) for documents in corpora.values()]
        for number in range(1, CLICKS + 1):  # In turns, so that all meet the same load.
            for visitor in visitors:
                visitor.click("Choose a phrase", ".rows .row", number)
                visitor.click("Turn a page", "[aria-label$=' page']:enabled", -1)
        for number, query in enumerate(QUERIES):
            for visitor in visitors:
                action = "Later queries" if number else "The first query"
                visitor.click(action, ".search input", typed=query)
    lines = [f"| Median | {' | '.join(corpora)} | All ÷ one |", "|---|" + "--:|" * 4]
    for name in sorted(visitors[0].figures, key=lambda name: not name.endswith("ms")):
        medians = [median(visitor.figures[name]) for visitor in visitors]
        cells = " | ".join(f"{value:,.0f}" for value in medians)
        lines.append(f"| {name} | {cells} | {medians[-1] / medians[0]:.2f} |")
    return "\n".join(lines)


def _open(browser: Browser, address: str, documents: Sequence[Document]) -> Visitor:
    page = visiting.new_page(browser)
    visitor = Visitor(page)
    page.on("websocket", visitor.listen)
    page.goto(address)
    page.locator("input[type=file]").set_input_files(
        {"name": "addresses.csv", "mimeType": "text/csv", "buffer": visiting.as_table(documents)}
    )
    page.get_by_text("Finished in").wait_for()
    page.locator(".js-plotly-plot").wait_for()
    return visitor


if __name__ == "__main__":
    print(report())
