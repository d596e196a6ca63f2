"""How soon the next text appears when one is accepted, in a small survey and in a large one."""

import tempfile
from pathlib import Path
from statistics import median

import pandas as pd
from playwright.sync_api import Browser

from benchmarks import visiting
from benchmarks.measuring import table
from benchmarks.subjects_speed import answers

SIZES = (500, 20_000)
CHECKED = 30
"""More than the page holds ahead, so a server that falls behind shows."""
READING_MILLISECONDS = 1000
_ACCEPT = """async () => {
  const name = () => document.querySelector(".sheet:not([hidden]) .quiet")?.textContent;
  const [before, start] = [name(), performance.now()];
  document.querySelector(".accept").click();
  do await new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
  while (!name() || name() === before);
  return performance.now() - start;
}"""


def report() -> str:
    if visiting.CHROMIUM is None:
        return visiting.NO_BROWSER
    with tempfile.TemporaryDirectory() as name, visiting.chromium() as browser:
        times = [_times(browser, size, Path(name) / "survey.csv") for size in SIZES]
    rows = [
        [
            f"{size:,}",
            f"{median(own):.0f} ms",
            f"{max(own):.0f} ms",
            f"{median(own) / median(times[0]):.2f}",
        ]
        for size, own in zip(SIZES, times, strict=True)
    ]
    return table(["texts", "next text, median", "slowest", "ratio of medians"], rows)


def _times(browser: Browser, size: int, survey: Path) -> list[float]:
    pd.DataFrame({"answer": answers(size)}).to_csv(survey, index=False)
    with visiting.server() as (address, _):
        page = visiting.new_page(browser)
        page.goto(address)
        page.locator("input[type=file]").set_input_files(survey)
        page.locator(".st-key-export button:enabled").first.wait_for()
        for name in ("Summary", "Check"):
            page.get_by_role("button", name=name, exact=True).click()
        page.locator(".answer").wait_for()
        times = []
        for _turn in range(CHECKED):
            page.wait_for_timeout(READING_MILLISECONDS)
            times.append(page.evaluate(_ACCEPT))
        page.close()
    return times
