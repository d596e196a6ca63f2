"""Starts servers, and does to the page what a user does."""

import os
import re
import socket
import subprocess
import tempfile
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.sqs.holding import wait_until

# Generous, as a fresh install's first search waits for the kernels to compile.
PATIENCE_MS = 1000 * int(os.environ.get("SQS_PATIENCE_SECONDS", 100))
_STARTING_SECONDS = 900  # A server may compile its kernels first, on a busy machine.


@contextmanager
def serving(*command, port_option="--port", cwd=None):
    """Run a server on a free port and yield its address. It may not print a traceback."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryFile() as log:
        server = subprocess.Popen(
            [*command, port_option, str(port)], cwd=cwd, stdout=log, stderr=log
        )
        try:
            wait_until(lambda: server.poll() is not None or listens(port), _STARTING_SECONDS)
            if server.poll() is None:
                yield f"http://127.0.0.1:{port}"
        finally:
            ended = server.poll() is not None
            server.kill()
            server.wait()
            log.seek(0)
            output = log.read().decode(errors="replace")
            assert not ended and "Traceback" not in output, output


def listens(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def choose_files(scope, files):
    """`files` maps names to text or bytes."""
    # A page that is still being drawn may be about to replace its uploader.
    app = getattr(scope, "page", scope).get_by_test_id("stApp")
    expect(app).to_have_attribute("data-test-script-state", "notRunning")
    scope.locator("input[type=file]").set_input_files(
        [
            {
                "name": name,
                "mimeType": "application/octet-stream",
                "buffer": data if isinstance(data, bytes) else data.encode(),
            }
            for name, data in files.items()
        ]
    )


def analyse(page, files):
    choose_files(page, files)
    expect_finished(page)


def expect_finished(page):
    expect(page.locator(".stage")).to_contain_text("Finished in")
    expect(button(page, "Export")).to_be_enabled()


def button(page, name):
    return page.get_by_role("button", name=name)


def listed(page):
    """The phrases of the list, without the near misses."""
    return page.locator(".rows .row:not(.misses ~ .row, .typed) .phrase")


def choose(page, phrase):
    listed(page).filter(has_text=phrase).click()
    expect(page.locator(".selection h2")).to_have_text(phrase)


def open_tab(page, name):
    tab = page.get_by_role("tab", name=name, exact=True)
    tab.click()
    expect(tab).to_have_attribute("aria-selected", "true")


def go_to(page, destination):
    link = page.get_by_role("navigation").get_by_role("button", name=destination)
    link.click()
    expect(link).to_have_attribute("aria-current", "page")


def search_box(page):
    return page.get_by_label("Find any word or phrase")


def download(page, label):
    offer = page.get_by_test_id("stDownloadButton").get_by_role(
        "button", name=re.compile(f"^{re.escape(label)}")
    )
    if not offer.is_visible():
        if not page.locator(".st-key-exports").is_visible():
            button(page, "Export").click()
        data = page.locator(".st-key-exports details")
        if (
            not label.startswith(("Brief", "Report", "Workbook", "Save"))
            and data.get_attribute("open") is None
        ):
            data.locator("summary").click()
    with page.expect_download() as pending:
        offer.click()
    return pending.value


def apply_options(page):
    button(page, "Apply and search again").click()
    expect(page.get_by_role("dialog")).to_have_count(0)
