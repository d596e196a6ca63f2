"""What `sqs summarise` and `sqs events` do."""

import atexit
import gc
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import fields
from itertools import pairwise
from os.path import realpath
from pathlib import Path
from typing import Any

from preprocessing import InputError, ReadingOptions, Upload, read_list
from sqs import messages
from sqs.exports import saved, tables
from sqs.exports.report import report_html
from sqs.exports.result_json import result_json
from sqs.progress import catching_interrupt
from sqs.request import Request
from sqs.result import Result, SearchOptions
from sqs_app.cli import destinations, terminal
from sqs_app.cli.destinations import STANDARD_STREAM

_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000

_WRITERS: dict[str, Callable[[Result, Namespace], bytes]] = {
    "save": lambda result, _: saved.dump(result),
    "json": lambda result, given: result_json(result, given.key_sentences),
    "csv": lambda result, _: tables.pattern_table(result).csv(),
    "concordance": lambda result, _: tables.concordance_table(result, result.patterns).csv(),
    "documents": lambda result, given: tables.document_summary_table(
        result, given.key_sentences
    ).csv(),
    "html": lambda result, given: report_html(result, given.key_sentences),
}


def events(arguments: Namespace) -> None:
    _collect_garbage_rarely()
    corpus, _ = _request(arguments).corpus(_inputs(arguments))
    alphabet = corpus.alphabet
    with destinations.standard_output():
        for start, stop in pairwise(corpus.offsets.tolist()):
            print(" ".join([alphabet[event] for event in corpus.events[start:stop].tolist()]))


def summarise(arguments: Namespace) -> None:
    _collect_garbage_rarely()
    outputs = _outputs(arguments)
    request = _request(arguments)
    result = request.result(*request.corpus(_inputs(arguments)))
    if note := messages.describe_candidates(result.summary):
        terminal.tell(note)
    if not result.summary.complete:
        terminal.tell(messages.STOPPED)
    with catching_interrupt():  # A Ctrl-C that just missed the search must not cost its result.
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
    if arguments.using and arguments.save and realpath(arguments.using) == realpath(arguments.save):
        raise InputError(f"--save would overwrite {arguments.using}. Choose another name.")
    return destinations.checked(
        {option: name for option, name in given.items() if name is not None},
        [name for name in (*read, arguments.using) if name],
    )


def _request(arguments: Namespace) -> Request:
    listed = arguments.candidates
    candidates = None if listed is None else read_list(Path(listed))
    if candidates == ():
        raise InputError(f"{listed} holds no candidates. List one phrase a line.")
    search = SearchOptions.chosen(arguments.method, arguments.min_support, candidates)
    if search and arguments.using is not None:
        raise InputError("--using takes the place of a search. Leave out the search options.")
    return Request(
        _given_reading_options(arguments),
        search,
        arguments.time_limit,
        arguments.threads,
        using=None if arguments.using is None else saved.load(Path(arguments.using)),
        tell=lambda notice: terminal.tell(notice.message),
    )


def _given_reading_options(arguments: Namespace) -> dict[str, Any]:
    given = {field.name: getattr(arguments, field.name, None) for field in fields(ReadingOptions)}
    return {
        name: read_list(Path(value)) if name in ("stop_words", "keep_words") else value
        for name, value in given.items()
        if value is not None
    }


def _inputs(arguments: Namespace) -> list[Path | Upload]:
    return [_input(name) for name in arguments.inputs]


def _input(name: str) -> Path | Upload:
    if name == STANDARD_STREAM:
        return Upload("standard input", sys.stdin.buffer.read())
    if not name:  # Path would take it for the current folder.
        raise InputError("An INPUT is empty. Name a file or a folder, or - for standard input.")
    return Path(name)
