import os
import sys
from itertools import count
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import ROOT
from tests.sqs.builders import planted_text
from tests.sqs_app.browser.driving import PATIENCE_MS, serving

_HOLDS = count(100)
_SLOWDOWN = float(os.environ.get("SQS_SLOWDOWN", 1))


@pytest.fixture(scope="session")
def releases(tmp_path_factory):
    return tmp_path_factory.mktemp("releases")


@pytest.fixture(scope="session")
def server(releases):
    command = sys.executable, "-m", "tests.sqs_app.browser.held_server", releases, "--no-browser"
    with serving(*command, cwd=ROOT) as address:
        yield address


@pytest.fixture
def held(releases):
    """A text whose search waits in mid-course, and the function that lets it go on."""
    word = f"hold{next(_HOLDS)}"
    release = (releases / word).touch
    yield {"held.txt": f"{planted_text()}\n\nAnd {word} is the end."}, release
    release()


# Chromium's own toolbar costs a second of processor time in each new window. This list takes the
# place of Playwright's, so its second paragraph repeats that.
_UNWANTED = """
WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup InitialWebUI WebUIReloadButton
PreloadTopChromeWebUI SpareRendererForSitePerProcess

AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades
HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter PaintHolding
SuppressFullscreenFromUnfocusedView ThirdPartyStoragePartitioning
AvoidCorsURLLoaderRestartOnRedirect TcpPortRandomizationWin OptimizationHints
NetworkTimeServiceQuerying
"""


@pytest.fixture(scope="session")
def browser(chromium_path):
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium_path,
            args=[f"--disable-features={','.join(_UNWANTED.split())}"],
        )


@pytest.fixture
def visit(browser):
    """Opens an address as a new visitor. Script errors and outside requests fail the test."""
    contexts, faults = [], []

    def check(url):
        if url.startswith(("http", "ws")) and urlsplit(url).hostname != "127.0.0.1":
            faults.append(f"A request left loopback: {url}")

    def open_page(address, width=1366, **settings):
        context = browser.new_context(viewport={"width": width, "height": 700}, **settings)
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        context.on("request", lambda request: check(request.url))
        page = context.new_page()
        page.on("websocket", lambda socket: check(socket.url))
        page.on("pageerror", faults.append)
        # Streamlit catches what the workspace throws, and only logs it.
        page.on("console", lambda said: "Component Error" in said.text and faults.append(said.text))
        if _SLOWDOWN > 1:
            devtools = context.new_cdp_session(page)
            devtools.send("Emulation.setCPUThrottlingRate", {"rate": _SLOWDOWN})
        page.goto(address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(visit, server):
    return visit(server)
