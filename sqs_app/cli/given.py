"""A command's arguments in the library's terms, checked before any time is spent."""

import atexit
import gc
import sys
from argparse import Namespace
from dataclasses import fields, replace
from os.path import realpath
from pathlib import Path
from typing import Any

from preprocessing import InputError, ReadingOptions, Upload, read_list
from preprocessing.files import expanded
from sqs import messages
from sqs.cluster.archive import archive_of
from sqs.exports import saved
from sqs.narrowing.scope import Condition
from sqs.request import Request
from sqs.result import Result, SearchOptions
from sqs.text_index import TextIndex
from sqs_app.cli import destinations, terminal
from sqs_app.cli.destinations import STANDARD_STREAM

_OUTPUTS = ("save", "json", "csv", "concordance", "documents", "passages", "html")
_LISTS = ("stop_words", "keep_words")
_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


class Given:
    def __init__(self, arguments: Namespace, with_words: bool = False) -> None:
        # Walking the libraries' objects, again and again and then on exit, adds a fifth to a run.
        gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)
        # A thread that works on arrays waits this long for the interpreter after each operation.
        sys.setswitchinterval(0.0005)
        given = {name: value for name, value in vars(arguments).items() if value is not None}
        given["inputs"] = [path for name in given["inputs"] for path in expanded(name)]
        self.outputs = _outputs(given)
        self._request = replace(_request(given), with_words=with_words)
        self._inputs = [_input(name) for name in given["inputs"]]

    def index(self) -> TextIndex:
        return self._request.index(self._inputs)[0]

    def result(self) -> Result:
        result = self._request.run(self._inputs)
        if not (archive_of(result) or result).summary.complete:
            terminal.tell(messages.STOPPED)
        return result


def _outputs(given: dict[str, Any]) -> dict[str, str]:
    if "using" in given and "save" in given and realpath(given["using"]) == realpath(given["save"]):
        raise InputError(f"--save would overwrite {given['using']}. Choose another name.")
    beside = (given[name] for name in (*_LISTS, "candidates", "using") if name in given)
    outputs = {option: given[option] for option in _OUTPUTS if option in given}
    return destinations.checked(outputs, [name for name in (*given["inputs"], *beside) if name])


def _request(given: dict[str, Any]) -> Request:
    candidates = read_list(Path(given["candidates"])) if "candidates" in given else None
    if candidates == ():
        raise InputError(f"{given['candidates']} holds no candidates. List one phrase a line.")
    search = SearchOptions.chosen(given.get("method"), given.get("min_support"), candidates)
    if search and "using" in given:
        raise InputError("--using takes the place of a search. Leave out the search options.")
    return Request(
        _reading_options(given),
        search,
        given.get("time_limit"),
        given.get("threads"),
        using=saved.load(Path(given["using"])) if "using" in given else None,
        where=_conditions(given.get("where", ())),
        without_copies=given["drop_copies"],
        tell=terminal.tell,
        warn=terminal.tell,
        cluster=given.get("cluster"),
    )


def _reading_options(given: dict[str, Any]) -> dict[str, Any]:
    options = {each.name: given[each.name] for each in fields(ReadingOptions) if each.name in given}
    return {
        name: read_list(Path(value))
        if name in _LISTS
        else tuple(value)
        if isinstance(value, list)
        else value
        for name, value in options.items()
    }


def _conditions(pairs: list[tuple[str, str]]) -> tuple[Condition, ...]:
    """Values given for one column are alternatives."""
    columns = dict.fromkeys(column for column, _ in pairs)
    return tuple(
        Condition(each, tuple(v for column, v in pairs if column == each)) for each in columns
    )


def _input(name: str) -> Path | Upload:
    if name == STANDARD_STREAM:
        return Upload("standard input", sys.stdin.buffer.read())
    if not name:  # Path would take it for the current folder.
        raise InputError("An INPUT is empty. Name a file or a folder, or - for standard input.")
    return Path(name)
