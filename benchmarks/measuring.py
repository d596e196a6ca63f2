"""Clocks, fresh processes and Markdown tables."""

import multiprocessing
import resource
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import TypeVar

Result = TypeVar("Result")


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_seconds(*rivals: Callable[[], object], repeats: int = 5) -> list[float]:
    """Each rival's best time. They take turns, so that other load on the machine hits all."""
    rounds = [[seconds(rival) for rival in rivals] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def in_new_process(job: Callable[..., Result], *arguments: object) -> Result:
    # A fork server's children do not inherit this process's peak memory.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as pool:
        return pool.submit(job, *arguments).result()


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table with the first column on the left. Integers get thousands separators."""
    rule = ["---", *["--:"] * (len(header) - 1)]
    cells = ([f"{c:,}" if isinstance(c, int) else str(c) for c in row] for row in rows)
    return "\n".join(f"| {' | '.join(line)} |" for line in (header, rule, *cells))
