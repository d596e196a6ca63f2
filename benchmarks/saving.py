"""What saving as you go costs: for an edit, before the first phrase, and in memory."""

import csv
import random
import re
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page

from benchmarks import REFERENCE_DATA, peers, visiting
from benchmarks.live import seconds_from_choosing
from benchmarks.measuring import table

SIZES = (2_000, 200_000)
LAST_WITHOUT_SAVING = "bb6cacd"
TURNS = 3


def report() -> str:
    if visiting.CHROMIUM is None:
        return visiting.NO_BROWSER
    with tempfile.TemporaryDirectory() as name, visiting.chromium() as browser:
        folder = Path(name)
        surveys = {size: _survey(size, folder / f"{size}.csv") for size in SIZES}
        release = peers.unpack_release(LAST_WITHOUT_SAVING, folder / "release")
        edits = [row for size in SIZES for row in _edits(browser, size, surveys[size], folder)]
        costs = [row for size in SIZES for row in _costs(browser, size, surveys, release)]
    return "\n\n".join(
        [
            table(["texts and edit", "saving", "drawing", "ratio"], edits),
            table(["texts", f"at {LAST_WITHOUT_SAVING}", "now", "ratio"], costs),
        ]
    )


def _survey(size: int, path: Path) -> Path:
    """Write answers that each join two questions of one Stack Overflow tag."""
    by_tag: dict[str, list[str]] = {}
    with (REFERENCE_DATA / "themes" / "stackoverflow.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            by_tag.setdefault(row["label"], []).append(row["text"])
    rng, tags = random.Random(0), list(by_tag.values())
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = (
            (" ".join(rng.sample(rng.choice(tags), 2)), rng.choice("NSEW")) for _ in range(size)
        )
        csv.writer(file).writerows([("answer", "region"), *rows])
    return path


def _summary_of(browser: Browser, address: str, survey: Path) -> Page:
    page = visiting.new_page(browser)
    page.goto(address)
    page.locator("input[type=file]").set_input_files(survey)
    page.locator(".st-key-export button:enabled").first.wait_for()
    page.get_by_role("button", name="Summary", exact=True).click()
    page.locator(".themes .count").first.wait_for()
    return page


def _edits(browser: Browser, size: int, survey: Path, folder: Path) -> Iterator[list[str]]:
    """Time each edit from its click to the frame that shows it, and its saving within that."""
    times = folder / "times"
    with visiting.server("-m", "benchmarks.saving", str(times)) as (address, _):
        page = _summary_of(browser, address, survey)

        def timed(edit: str, selector: str, number: int = 0) -> list[str]:
            whole = visiting.milliseconds(page, selector, number)
            saving = 1000 * float(times.read_text())
            drawing = whole - saving
            cells = f"{saving:.1f} ms", f"{drawing:,.0f} ms", f"{saving / drawing:.3f}"
            return [f"{size:,}: {edit}", *cells]

        visiting.milliseconds(page, ".themes .count")
        for edit in ("first correction", "rename"):
            page.get_by_role("button", name="Rename", exact=True).click()
            page.get_by_label("Name of the theme").fill(edit)
            yield timed(edit, ".actions form button")
        yield timed("keep a quotation", ".member .keep")
        page.locator(".member summary").first.click()
        page.locator(".member .offers button").first.wait_for()
        yield timed("move a text", ".member .offers button")
        page.get_by_text("Merge with").click()
        page.locator(".actions .offers button").first.wait_for()
        yield timed("merge", ".actions .offers button")
        visiting.milliseconds(page, ".themes .count")
        yield timed("split", ".actions > button")
        yield timed("undo", "[data-focus=undo]")
        page.close()


def _costs(
    browser: Browser, size: int, surveys: dict[int, Path], release: Path
) -> Iterator[list[str]]:
    """Measure the first phrase, and the server's peak from its start to the Summary."""
    survey, smallest = surveys[size], surveys[min(surveys)]
    with visiting.server(code=release) as then, visiting.server() as now:
        peaks = []
        for address, process in (then, now):
            _summary_of(browser, address, smallest).close()  # Loads the libraries and the kernels.
            # Compiling takes memory too, so the peak is counted from here.
            Path(f"/proc/{process}/clear_refs").write_text("5")
            _summary_of(browser, address, survey).close()
            peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
            peaks.append(int(peak[1]) * 1024 / 1e6 if peak else float("nan"))
        turns = [
            [seconds_from_choosing(browser, address, survey, False) for address, _ in (then, now)]
            for _ in range(TURNS)
        ]
    firsts = [median(own) for own in zip(*turns, strict=True)]
    for what, shown, (old, new) in (
        ("first phrase", "{:.2f} s", firsts),
        ("peak", "{:,.0f} MB", peaks),
    ):
        yield [f"{size:,}: {what}", shown.format(old), shown.format(new), f"{new / old:.2f}"]


def _serve_timed(times: Path, arguments: list[str]) -> None:
    """Be `sqs`, but write to a file how long the last step took to save."""
    from sqs.project import Step
    from sqs.storage import StoredProject
    from sqs_app.cli import main

    append = StoredProject.append

    def timed(stored: StoredProject, steps: list[Step], known: int) -> bool:
        start = time.perf_counter()
        is_saved = append(stored, steps, known)
        times.write_text(str(time.perf_counter() - start))
        return is_saved

    StoredProject.append = timed  # type: ignore[method-assign, assignment]
    main(arguments)


if __name__ == "__main__":
    _serve_timed(Path(sys.argv[1]), sys.argv[2:])
