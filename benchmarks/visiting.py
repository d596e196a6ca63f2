"""A dashboard on loopback, and Chromium to visit it."""

import csv
import io
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from preprocessing import Document

ROOT = Path(__file__).parents[1]
NO_BROWSER = "Not measured: install Chromium, or point SQS_CHROMIUM at it."
_PATIENCE_MS = 300_000
_NAMES = [os.environ.get("SQS_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
CHROMIUM = next(filter(None, (shutil.which(name) for name in _NAMES if name)), None)

# From the action to the frame that shows its answer, on the browser's clock.
_TIMED = """async (element, typed) => {
  const frame = () => new Promise(requestAnimationFrame);
  const started = performance.now();
  if (typed) {
    element.value = typed;
    element.dispatchEvent(new Event("input"));
    element.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  } else element.click();
  do await frame(); while (document.querySelector(".sqs").ariaBusy === "true");
  await frame();
  return performance.now() - started;
}"""


def milliseconds(page: Page, selector: str, number: int = 0, typed: str = "") -> float:
    """How long a click on an element takes, or a query typed into it."""
    elements = page.locator(selector)
    return float(elements.nth(number % elements.count()).evaluate(_TIMED, typed))


def as_table(documents: Sequence[Document]) -> bytes:
    table = io.StringIO()
    csv.writer(table).writerows([("name", "text"), *((d.name, d.text) for d in documents)])
    return table.getvalue().encode()


def new_page(browser: Browser) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(_PATIENCE_MS)
    return page


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@contextmanager
def dashboard() -> Iterator[tuple[Browser, str]]:
    with server() as (address, _), chromium() as browser:
        yield browser, address


@contextmanager
def server(*program: str, code: Path = ROOT) -> Iterator[tuple[str, int]]:
    """Run `sqs`, or a program that calls it, with an empty store. Gives its address and process."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, *(program or ("-m", "sqs_app")), "--no-browser", "--port", str(port)]
    with (
        tempfile.TemporaryDirectory() as home,
        subprocess.Popen(
            command, cwd=code, env=os.environ | {"SQS_HOME": home}, stdout=subprocess.DEVNULL
        ) as process,
    ):
        try:
            while process.poll() is None:
                with socket.socket() as client:
                    if client.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port}", process.pid
        finally:
            process.kill()
