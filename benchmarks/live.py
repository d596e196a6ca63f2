"""How soon phrases show, how often they change, what previews cost, and how fast Stop answers."""

import re
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median
from unittest.mock import patch

from playwright.sync_api import Browser, Page

from benchmarks import visiting
from benchmarks.measuring import best_seconds, table
from preprocessing import Document, Upload
from sample_corpora import SAMPLES
from sqs.pipeline.previews import Previews
from sqs.project import Content, Project, Source
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.warming import start_warm_up

TURNS = 5
BUSY_VISITORS = 6

# The times at which the title bar appears, the list changes and the search is finished.
_WATCH = """() => {
  const times = (window.times = { changes: [] });
  let shown = "";
  new MutationObserver(() => {
    const now = performance.now();
    if (document.querySelector(".st-key-header")) times.begun ??= now;
    const listed = document.querySelector(".rows .row")?.parentElement.textContent ?? "";
    if (listed !== shown && !times.finished) times.changes.push(now);
    shown = listed;
    if (document.querySelector(".stage")?.textContent.includes("Finished")) times.finished ??= now;
  }).observe(document.body, { childList: true, subtree: true, characterData: true });
  // An upload has ended when its request has, and a sample begins with its click.
  addEventListener("click", () => (times.asked = performance.now()), true);
  new PerformanceObserver((list) => {
    for (const each of list.getEntriesByType("resource"))
      if (each.name.includes("upload_file")) times.asked = each.responseEnd;
  }).observe({ type: "resource" });
}"""

Start = Callable[[Page], None]


def report() -> str:
    if visiting.CHROMIUM is None:
        return visiting.NO_BROWSER
    addresses = SAMPLES["sotu-full"].load()
    tenfold = _tenfold(addresses)
    with visiting.dashboard() as (browser, address), tempfile.TemporaryDirectory() as folder:
        one_file, many = Path(folder, "one.txt"), Path(folder, "many.csv")
        one_file.write_text("\n\n".join(each.text for each in tenfold), encoding="utf-8")
        many.write_bytes(visiting.as_table(tenfold))
        first_file = Path(folder, "first.txt")
        first_file.write_text("\n\n".join(each.text for each in addresses[-30:]), encoding="utf-8")
        starts: dict[str, Start] = {
            "Since 2001": partial(_sample, "sotu-modern"),
            "Since 1790": partial(_sample, "sotu-full"),
            "Ten times that, one file": partial(_upload, one_file),
            "Ten times that, 2,370 rows": partial(_upload, many),
        }
        visit = partial(_visit, browser, address)
        _watched(visit(starts["Since 2001"]))  # Loads the libraries and the kernels.
        sections = {
            "In Chromium": _first_phrases(visit, starts),
            "A first visit": _first_visit(browser, address, first_file),
            "A seventh visitor": _crowded(visit, starts["Since 2001"], starts["Since 1790"]),
        }
    sections["Previews and Stop, in the server's job"] = _jobs(addresses, tenfold)
    return "\n\n".join(f"### {title}\n\n{body}" for title, body in sections.items())


def _tenfold(addresses: Sequence[Document]) -> list[Document]:
    """Each copy respells the longer words. Exact copies would be passages, and hold no phrases."""
    return [
        Document(f"{each.name} ({copy})", re.sub(r"(?<=[a-z]{3})(?=[a-z]{3}\b)", copy, each.text))
        for copy in ("", *"bdfgkmpvz")
        for each in addresses
    ]


def _sample(key: str, page: Page) -> None:
    page.get_by_role("button", name=SAMPLES[key].title).click()


def _upload(path: Path, page: Page) -> None:
    page.locator("input[type=file]").set_input_files(path)


def _visit(browser: Browser, address: str, start: Start | None = None) -> Page:
    page = visiting.new_page(browser)
    page.goto(address)
    page.get_by_text("Or try a sample").wait_for()
    page.wait_for_function("window.Plotly")  # A person takes longer than this to choose.
    page.evaluate(_WATCH)
    if start:
        start(page)
    return page


def _first_phrase(page: Page) -> float:
    """Seconds until it shows. The job is then ended, so that it slows no other."""
    page.wait_for_function("times.changes.length", polling=250)
    times = page.evaluate("times")
    page.evaluate("document.querySelector('.st-key-stop button')?.click()")
    page.wait_for_function("!document.querySelector('.status.running')", polling=250)
    page.close()
    return float(times["changes"][0] - times["asked"]) / 1000


def _watched(page: Page) -> tuple[list[float], float]:
    """Seconds between changes of the list, and to the end."""
    page.wait_for_function("times.finished", polling=250)
    times = page.evaluate("times")
    page.close()
    pauses = [(later - earlier) / 1000 for earlier, later in pairwise(times["changes"])]
    return pauses, (times["finished"] - times["asked"]) / 1000


def _first_phrases(visit: Callable[..., Page], starts: dict[str, Start]) -> str:
    turns = [[_first_phrase(visit(start)) for start in starts.values()] for _ in range(TURNS)]
    firsts = [median(own) for own in zip(*turns, strict=True)]
    rows = []
    for (name, start), first in zip(starts.items(), firsts, strict=True):
        pauses, total = _watched(visit(start))
        slow = f"{sum(pause > 1 for pause in pauses)} of {len(pauses)}"
        longest = f"{max(pauses, default=0):.1f} s"
        rows.append(
            [name, f"{first:.2f} s", f"{first / firsts[0]:.2f}", slow, longest, f"{total:.1f} s"]
        )
    header = ["first phrase", "ratio", "pauses over 1 s", "longest", "finished"]
    return table(["State of the Union", *header], rows)


def seconds_from_choosing(browser: Browser, address: str, path: Path, is_at_once: bool) -> float:
    """From choosing a file to its first phrase, with nothing in the browser's cache."""
    page = visiting.new_page(browser)
    page.goto(address)
    page.locator("input[type=file]").wait_for(state="attached")
    if not is_at_once:
        page.wait_for_function("window.Plotly")
    page.evaluate(_WATCH)
    page.evaluate("addEventListener('change', () => (times.chosen = performance.now()), true)")
    _upload(path, page)
    page.wait_for_function("times.changes.length", polling=250)
    seconds = page.evaluate("(times.changes[0] - times.chosen) / 1000")
    _first_phrase(page)
    return float(seconds)


def _first_visit(browser: Browser, address: str, path: Path) -> str:
    seconds = partial(seconds_from_choosing, browser, address, path)
    turns = [(seconds(True), seconds(False)) for _ in range(TURNS)]
    at_once, later = (median(own) for own in zip(*turns, strict=True))
    row = ["First phrase", f"{at_once:.2f} s", f"{later:.2f} s", f"{at_once / later:.2f}"]
    return table(["file chosen", "on first sight", "once all has loaded", "ratio"], [row])


def _crowded(visit: Callable[..., Page], small: Start, large: Start) -> str:
    seventh = visit(small)
    seventh.wait_for_function("times.finished")
    others = [visit() for _ in range(BUSY_VISITORS)]
    alone = median(visiting.milliseconds(seventh, ".rows .row", n) for n in range(1, 16))
    for page in others:
        large(page)
    among: list[float] = []
    while not among or not any(page.evaluate("times.finished") for page in others):
        among += [visiting.milliseconds(seventh, ".rows .row", len(among) + n) for n in range(3)]
    for page in (seventh, *others):
        page.close()
    row = [
        "Choose a phrase",
        f"{alone:.0f} ms",
        f"{median(among):.0f} ms",
        f"{median(among) / alone:.1f}",
    ]
    return table(["median", "alone", "while six analyse", "ratio"], [row])


def _jobs(addresses: Sequence[Document], tenfold: Sequence[Document]) -> str:
    start_warm_up().previews.wait()
    rows = []
    for name, documents, repeats in ("Once", addresses, 5), ("Ten times", tenfold, 2):
        data = "\n\n".join(each.text for each in documents).encode()
        run = partial(_run, Upload("addresses.txt", data))

        def without_previews(run: Callable[[], float] = run) -> None:
            with patch.object(Previews, "offer", lambda *_: None):
                run()

        plain, live = best_seconds(without_previews, run, repeats=repeats)
        stop = max(run(stop_after=plain * part / 8) for part in range(1, 8))
        rows.append(
            [name, f"{plain:.1f} s", f"{live:.1f} s", f"{live / plain:.2f}", f"{stop:.2f} s"]
        )
    return table(
        ["State of the Union", "without previews", "with", "ratio", "slowest of 7 Stops"], rows
    )


def _run(upload: Upload, stop_after: float | None = None) -> float:
    """Gives the seconds from Stop until the page is told so, with the best phrases so far."""
    job = Job(Project((Source(upload.name, Content([upload])),)))
    job.thread.start()
    job.done.wait(stop_after)
    stopped = time.perf_counter()
    job.stop()
    while not job.has_searched:
        time.sleep(0.005)
    answered = time.perf_counter()
    job.done.wait()
    return answered - stopped


if __name__ == "__main__":
    print(report())
