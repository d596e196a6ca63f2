"""What the command line shows: progress on standard error, the table on standard output."""

import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

from sqs import messages
from sqs.phrases.wording import one_line
from sqs.result import Result, mean_gap
from sqs_app.cli import streams
from sqs_engine import Pattern

ShowProgress = Callable[[str, float | None], None]

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Text without the control characters that would steer a terminal."""
    return _CONTROLS.sub("\ufffd", text)


def tell(message: str) -> None:
    """A notice that cannot be shown is no reason to lose the result."""
    with suppress(OSError), streams.writing_to(sys.stderr):
        print(printable(message), file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[ShowProgress]:
    """Yield a function that takes what is being done and, if known, the fraction done."""
    if not sys.stderr.isatty():
        yield lambda what, fraction: None
        return
    columns = BarColumn(20), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)

        def show(what: str, fraction: float | None) -> None:
            # `update` cannot take a total away again, and a full bar would stop the clock.
            bar.tasks[0].total = None if fraction is None else 1.001
            bar.update(task, description=printable(what), completed=fraction or 0)

        yield show


def print_result(result: Result, top: int, sentence_count: int) -> None:
    corpus, summary = result.corpus, result.summary
    lines = [messages.describe_corpus(corpus)]
    if total := len(summary.patterns):
        shown = summary.patterns[: top or total]
        lines += [messages.describe_result(summary), "", *_table(result, shown)]
        if total > len(shown):
            lines.append(f"… and {total - len(shown):,} more; --top 0 prints them all.")
    else:
        lines.append(messages.why_no_pattern(corpus, summary))
    if summary.near_misses:
        lines += ["", messages.NEAR_MISSES, *_table(result, summary.near_misses)]
    if sentences := result.key_sentences(sentence_count):
        lines += ["", "Key sentences"]
        lines += [f"- {one_line(s.text)} [{corpus.documents[s.document].name}]" for s in sentences]
    print(printable("\n".join(lines)))


def _table(result: Result, patterns: Sequence[Pattern]) -> Iterator[str]:
    """The phrase comes last, where neither its length nor its script can upset the columns."""
    yield f"{'rank':>5}  {'bits saved':>10}  {'uses':>7}  {'mean gap':>8}  phrase"
    for rank, pattern in enumerate(patterns, start=1):
        figures = f"{pattern.delta_bits:>10,.1f}  {pattern.usage:>7,}  {mean_gap(pattern):>8.2f}"
        yield f"{rank:>5}  {figures}  {result.phrase(pattern)}"
