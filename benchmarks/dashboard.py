"""What a click costs, and how large the page is, on one address and on all of them."""

import csv
import io
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from statistics import median

from playwright.sync_api import Browser, Page, WebSocket, sync_playwright

from preprocessing import Document
from sample_corpora import SAMPLES

CLICKS = 15
PATIENCE_MS = 300_000

# From the click to the frame that shows its answer, on the browser's clock.
_TIMED_CLICK = """async (button) => {
  const frame = () => new Promise(requestAnimationFrame);
  const started = performance.now();
  button.click();
  do await frame(); while (document.querySelector(".sqs").ariaBusy === "true");
  await frame();
  return performance.now() - started;
}"""


@dataclass
class Visitor:
    page: Page
    received_bytes: int = 0
    figures: dict[str, list[float]] = field(default_factory=dict)

    def listen(self, connection: WebSocket) -> None:
        def count(message: bytes | str) -> None:
            self.received_bytes += len(message)

        connection.on("framereceived", count)

    def click(self, action: str, selector: str, number: int = 0) -> None:
        before = self.received_bytes
        buttons = self.page.locator(selector)
        measured = {
            f"{action}, ms": buttons.nth(number % buttons.count()).evaluate(_TIMED_CLICK),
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
    names = [os.environ.get("SQS_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    chromium = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if chromium is None:
        return "Clicks were not measured: install Chromium, or point SQS_CHROMIUM at it."
    with _server() as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        visitors = [_open(browser, address, documents) for documents in corpora.values()]
        for number in range(1, CLICKS + 1):  # In turns, so that all meet the same load.
            for visitor in visitors:
                visitor.click("Choose a phrase", ".rows .row", number)
                visitor.click("Turn a page", "[aria-label$=' page']:enabled", -1)
    lines = [f"| Median | {' | '.join(corpora)} | All ÷ one |", "|---|" + "--:|" * 4]
    for name in sorted(visitors[0].figures, key=lambda name: not name.endswith("ms")):
        medians = [median(visitor.figures[name]) for visitor in visitors]
        cells = " | ".join(f"{value:,.0f}" for value in medians)
        lines.append(f"| {name} | {cells} | {medians[-1] / medians[0]:.2f} |")
    return "\n".join(lines)


def _open(browser: Browser, address: str, documents: Sequence[Document]) -> Visitor:
    table = io.StringIO()
    csv.writer(table).writerows([("name", "text"), *((d.name, d.text) for d in documents)])
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(PATIENCE_MS)
    visitor = Visitor(page)
    page.on("websocket", visitor.listen)
    page.goto(address)
    page.locator("input[type=file]").set_input_files(
        {"name": "addresses.csv", "mimeType": "text/csv", "buffer": table.getvalue().encode()}
    )
    page.get_by_text("Finished in").wait_for()
    page.locator(".js-plotly-plot").wait_for()
    return visitor


@contextmanager
def _server() -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "sqs_app", "--no-browser", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None:
                with socket.socket() as client:
                    if client.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}"
        finally:
            server.kill()


if __name__ == "__main__":
    print(report())
