"""Long work in a terminal or a notebook: a bar that goes when it ends, and Ctrl-C."""

import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from html import escape

ShowProgress = Callable[[str, float | None], None]

_QUIET_SECONDS = 0.3  # Work that ends sooner shows no bar.
_NOTEBOOK_REDRAW_SECONDS = 0.1
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Text without the control characters that would steer a terminal."""
    return _CONTROLS.sub("\ufffd", text)


@contextmanager
def progress_bar(quiet_seconds: float = _QUIET_SECONDS) -> Iterator[ShowProgress]:
    """Yield a function that takes what is being done and, if known, the fraction done."""
    is_terminal = sys.stderr is not None and sys.stderr.isatty()
    open_bar = _notebook_bar if _in_notebook() else _terminal_bar if is_terminal else None
    due = time.monotonic() + quiet_seconds
    draw: ShowProgress | None = None
    with ExitStack() as stack:

        def show(what: str, fraction: float | None) -> None:
            nonlocal draw
            if open_bar and time.monotonic() >= due:
                draw = draw or stack.enter_context(open_bar())
                draw(what, fraction)

        yield show


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


@contextmanager
def _terminal_bar() -> Iterator[ShowProgress]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = BarColumn(20), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)

        def draw(what: str, fraction: float | None) -> None:
            # `update` cannot take a total away again, and a full bar would stop the clock.
            bar.tasks[0].total = None if fraction is None else 1.001
            bar.update(task, description=printable(what), completed=fraction or 0)

        yield draw


@contextmanager
def _notebook_bar() -> Iterator[ShowProgress]:
    """Plain HTML, since rich's bar needs ipywidgets there."""
    from IPython.display import display

    output = display({"text/plain": ""}, raw=True, display_id=True)
    drawn_at, drawn = 0.0, ""

    def draw(what: str, fraction: float | None) -> None:
        nonlocal drawn_at, drawn
        stage = what.partition(" ")[0]
        if stage != drawn or time.monotonic() - drawn_at >= _NOTEBOOK_REDRAW_SECONDS:
            drawn_at, drawn = time.monotonic(), stage
            value = "" if fraction is None else f' value="{fraction:.3f}"'
            html = f"<progress{value}></progress> {escape(what)}"
            output.update({"text/html": html, "text/plain": what}, raw=True)

    try:
        yield draw
    finally:
        output.update({"text/plain": ""}, raw=True)


@contextmanager
def catching_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl-C only sets the event. A second one aborts."""
    interrupted = threading.Event()
    if threading.current_thread() is not threading.main_thread():  # No other gets signals.
        yield interrupted
        return

    def interrupt(*_: object) -> None:
        interrupted.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, signal.SIG_DFL if previous is None else previous)
