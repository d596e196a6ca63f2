"""What `sqs summarise` and `sqs events` do."""

import atexit
import gc
import signal
import sys
import threading
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from preprocessing import Corpus, InputError, ReadingOptions, Upload, read_corpus, read_list
from sqs import messages
from sqs.exports import saved, tables
from sqs.exports.report import report_html
from sqs.result import Result, SearchOptions
from sqs.searching import analyse, skipped_candidates
from sqs.text_index import TextIndex
from sqs_app.cli import destinations, terminal
from sqs_app.cli.destinations import STANDARD_STREAM
from sqs_engine import warm_up

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000

_WRITERS: dict[str, Callable[[Result, Namespace], bytes]] = {
    "save": lambda result, _: saved.dump(result),
    "json": lambda result, given: tables.result_json(result, given.key_sentences),
    "csv": lambda result, _: tables.patterns_csv(result),
    "concordance": lambda result, _: tables.concordance_csv(result, result.patterns),
    "documents": lambda result, given: tables.documents_csv(result, given.key_sentences),
    "html": lambda result, given: report_html(result, given.key_sentences),
}


def events(arguments: Namespace) -> None:
    _collect_garbage_rarely()
    corpus, _ = _read(arguments)
    alphabet = corpus.alphabet
    with destinations.standard_output():
        for start, stop in pairwise(corpus.offsets.tolist()):
            print(" ".join([alphabet[event] for event in corpus.events[start:stop].tolist()]))


def summarise(arguments: Namespace) -> None:
    _collect_garbage_rarely()
    outputs = _outputs(arguments)
    result = _analysis(arguments)
    if note := messages.describe_candidates(result.summary):
        terminal.tell(note)
    if not result.summary.complete:
        terminal.tell("Stopped early. This is the best summary so far.")
    with _catch_interrupt():  # A Ctrl-C that just missed the search must not cost its result.
        for option, name in outputs.items():
            destinations.write(name, _WRITERS[option](result, arguments))
        if STANDARD_STREAM not in outputs.values():
            with destinations.standard_output():
                terminal.print_result(result, arguments.top, arguments.key_sentences)


def _collect_garbage_rarely() -> None:
    """Walking the libraries' objects, again and again and then on exit, adds a fifth to a run."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)


def _outputs(arguments: Namespace) -> dict[str, str]:
    given = {option: getattr(arguments, option) for option in _WRITERS}
    read = [*arguments.inputs, arguments.stop_words, arguments.keep_words, arguments.candidates]
    return destinations.checked(
        {option: name for option, name in given.items() if name is not None},
        [name for name in read if name],
    )


def _analysis(arguments: Namespace) -> Result:
    """A saved analysis is searched again only if it does not hold what was asked for."""
    options = _search_options(arguments)
    corpus, opened = _read(arguments)
    if opened is None:
        return _search(corpus, options or SearchOptions(), arguments)
    same_search = options is None or (options == opened.options and opened.summary.complete)
    if same_search and corpus is opened.corpus:
        return opened
    return _search(corpus, options or opened.options, arguments)


def _read(arguments: Namespace) -> tuple[Corpus, Result | None]:
    """The corpus and, if the input is a saved analysis, that too."""
    inputs = [_input(name) for name in arguments.inputs]
    opened = _open_saved(inputs)
    before = saved.rereading_options(opened) if opened else ReadingOptions()
    options = replace(before, **_given_reading_options(arguments))
    if opened and options == before:
        corpus = opened.corpus
    else:
        with terminal.progress_bar() as show:
            corpus = read_corpus(opened.corpus.documents if opened else inputs, options, show)
    for notice in corpus.notices:
        terminal.tell(notice.message)
    return corpus, opened


def _open_saved(inputs: list[Path | Upload]) -> Result | None:
    found = next(filter(saved.is_saved, inputs), None)
    if found is not None and len(inputs) > 1:
        raise InputError(f"{found.name} is a saved analysis, which opens alone. Give only it.")
    return None if found is None else saved.load(found)


def _given_reading_options(arguments: Namespace) -> dict[str, Any]:
    given = {field.name: getattr(arguments, field.name, None) for field in fields(ReadingOptions)}
    return {
        name: read_list(Path(value)) if name in ("stop_words", "keep_words") else value
        for name, value in given.items()
        if value is not None
    }


def _input(name: str) -> Path | Upload:
    if name == STANDARD_STREAM:
        return Upload("standard input", sys.stdin.buffer.read())
    if not name:  # Path would take it for the current folder.
        raise InputError("An INPUT is empty. Name a file or a folder, or - for standard input.")
    return Path(name)


def _search_options(arguments: Namespace) -> SearchOptions | None:
    """The options that the user chose, or None for none."""
    support, listed = arguments.min_support, arguments.candidates
    if support is None and listed is None:
        return SearchOptions(arguments.method) if arguments.method else None
    if arguments.method == "search":
        raise InputError("--min-support and --candidates need --method candidates.")
    if listed is None:
        return SearchOptions("candidates", support)
    if support is not None:
        raise InputError("--min-support mines candidates and --candidates lists them. Give one.")
    if not (candidates := read_list(Path(listed))):
        raise InputError(f"{listed} holds no candidates. List one phrase a line.")
    return SearchOptions("candidates", candidates=candidates)


def _search(corpus: Corpus, options: SearchOptions, arguments: Namespace) -> Result:
    index, limit, elapsed = TextIndex(corpus), arguments.time_limit, 0.0
    if note := skipped_candidates(index, options):
        terminal.tell(note)
    with terminal.progress_bar() as show:
        show(messages.PREPARING, None)
        warm_up()
        with _catch_interrupt() as interrupted:

            def should_stop() -> bool:
                return interrupted.is_set() or (limit is not None and elapsed >= limit)

            for result in analyse(index, options, should_stop, arguments.threads):
                summary, elapsed = result.summary, result.summary.search_seconds
                show(f"{messages.STAGES[summary.stage]}: {messages.describe_result(summary)}", None)
    return result


@contextmanager
def _catch_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl-C only sets the event. A second one aborts."""
    interrupted = threading.Event()

    def interrupt(*_: object) -> None:
        interrupted.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, previous)
