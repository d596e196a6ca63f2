"""The workbook: its speed against pandas, how that grows, and whether LibreOffice reads it whole.

The last needs Debian's libreoffice-calc.
"""

import io
import json
import random
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path

import openpyxl
import pandas as pd
from openpyxl.utils.escape import unescape

import sqs
from benchmarks import REFERENCE_DATA
from benchmarks.measuring import table
from preprocessing import Upload, read_corpus
from sqs.exports import Table, workbook
from sqs.exports.xlsx import Formatted, xlsx_bytes

REPEATS = 3
RECORDS = 15_000
"""Each has a key of its own, and a sheet holds 16,384 columns."""
AWKWARD = ["=1+1", "007", "_x0041_", "_x0041\x07", "a <b> & c\nd", "🐋 #N/A"]


def report() -> str:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        return "\n\n".join([_against_pandas(folder), _varying_keys(folder), _read_back(folder)])


def _survey(count: int) -> pd.DataFrame:
    """Give real comments, with the invented columns that a survey has."""
    rows = pd.read_csv(REFERENCE_DATA / "pros-cons.csv").sample(count, random_state=0)
    rng = random.Random(0)
    return rows.assign(
        id=[f"{number:06}" for number in range(count)],
        date=[f"2024-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}" for _ in range(count)],
        age=[rng.randint(18, 90) for _ in range(count)],
        region=rng.choices(["North", "South", "East", "West"], k=count),
    )


def _writer(analysis: sqs.Analysis) -> Callable[[], bytes]:
    return partial(workbook, analysis._result, 5, None, project=analysis._outcome.project)


def _seconds(work: Callable[[], object]) -> float:
    """Give this process's own time, which other load on the machine changes least."""
    start = time.process_time()
    work()
    return time.process_time() - start


def _best(*rivals: Callable[[], object]) -> list[float]:
    rounds = [list(map(_seconds, rivals)) for _ in range(REPEATS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _to_excel(sheets: dict[str, pd.DataFrame]) -> None:
    with pd.ExcelWriter(io.BytesIO(), engine="xlsxwriter") as out:
        for name, frame in sheets.items():
            frame.to_excel(out, sheet_name=name, index=False)


def _table_of(frame: pd.DataFrame) -> Table:
    def cell(value: object) -> object:
        if isinstance(value, datetime):
            return Formatted((value - datetime(1899, 12, 30)).days, "yyyy-mm-dd")
        return value

    return Table(list(frame), [list(map(cell, row)) for row in frame.to_numpy()])


def _against_pandas(folder: Path) -> str:
    """Time both on the same sheets. The first export also finds what no view has asked for yet."""
    _survey(200).to_csv(path := folder / "survey.csv", index=False)
    _writer(sqs.analyse_files(path).with_themes(several=True))()  # Loads all that is imported late.
    rows = []
    for is_several in (False, True):
        times = []
        for count in (2_290, 22_900):
            _survey(count).to_csv(path, index=False)
            analysis = sqs.analyse_files(path).with_themes(several=is_several)
            analysis.themes()
            first = _seconds(write := _writer(analysis))
            sheets = pd.read_excel(io.BytesIO(write()), None, dtype=object)
            tables = {name: _table_of(frame) for name, frame in sheets.items()}
            rivals = write, partial(xlsx_bytes, tables), partial(_to_excel, sheets)
            times.append([first, *_best(*rivals)])
            name = f"{count:,} rows, {'several themes' if is_several else 'one theme'} each"
            rows.append([name, *(f"{each:.2f}" for each in times[-1])])
        rows.append(_growth(*times))
    return table(("seconds", "first export", "later export", "writing alone", "`to_excel`"), rows)


def _growth(small: list[float], large: list[float]) -> list[str]:
    return ["growth", *(f"{b / a:.1f}×" for a, b in zip(small, large, strict=True))]


def _varying_keys(folder: Path) -> str:
    rows, times = [], []
    for count in (RECORDS // 10, RECORDS):
        texts = enumerate(_survey(count)["text"])
        data = json.dumps([{"text": text, f"score {n}": n + 0.5} for n, text in texts]).encode()
        (path := folder / "records.json").write_bytes(data)
        analysis = sqs.analyse_files(path)
        times.append(_best(partial(read_corpus, [Upload(path.name, data)]), _writer(analysis)))
        rows.append([f"{count:,} JSON records, a key each", *(f"{t:.2f}" for t in times[-1])])
    return table(("seconds", "reading", "later export"), [*rows, _growth(*times)])


def _read_back(folder: Path) -> str:
    """Have LibreOffice open the workbook and save it again, and compare every cell."""
    if not (program := shutil.which("soffice")):
        return "LibreOffice is not installed."
    rows = pd.read_csv(REFERENCE_DATA / "lounges.csv", dtype=str)
    rows.loc[: len(AWKWARD) - 1, "note"] = AWKWARD
    rows.loc[:2, ["paid", "share", "at"]] = ["$1,200.50", "12.5%", "2024-03-04 10:15:07"]
    rows.loc[5::50, "content"] = ""
    rows.to_csv(path := folder / "lounges.csv", index=False)
    analysis = sqs.analyse_files(path).with_themes(several=True)
    (ours := folder / "lounges.xlsx").write_bytes(_writer(analysis)())
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", "again"]
    subprocess.run([*command, ours.name], cwd=folder, check=True, capture_output=True)
    theirs = folder / "again" / ours.name
    before, after = _cells(ours), _cells(theirs)
    differing = sum(before.get(key) != after.get(key) for key in before.keys() | after.keys())
    counts = analysis.themes().set_index("label")["count"]
    sums = pd.read_excel(theirs, "Texts")[counts.index].sum()
    row = "lounges", len(before), differing, f"{(sums == counts).sum()} of {len(counts)}"
    return table(("LibreOffice", "cells", "that differ", "themes that sum to their count"), [row])


def _cells(path: Path) -> dict[tuple[str, int, int], object]:
    def plain(value: object) -> object:
        # openpyxl undoes a part of the escaping in the strings that LibreOffice saves.
        if isinstance(value, str):
            return unescape(value.replace("x005F_", ""))
        return f"{value:.14g}" if isinstance(value, int | float) else value

    return {
        (sheet.title, row, column): plain(value)
        for sheet in openpyxl.load_workbook(path, read_only=True)
        for row, values in enumerate(sheet.values)
        for column, value in enumerate(values)
        if value is not None
    }
