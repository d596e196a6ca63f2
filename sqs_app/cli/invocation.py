"""A command's arguments in the library's terms, checked before any time is spent."""

import atexit
import gc
import sys
from argparse import Namespace
from dataclasses import fields, replace
from os.path import realpath
from pathlib import Path
from typing import Any

from preprocessing import InputError, ReadingOptions, Upload, read_list, synonym_sets
from preprocessing.files import expanded
from sqs.exports import messages
from sqs.pipeline import Outcome, Request
from sqs.storage import ViewSettings, saved
from sqs.text import Condition, Result, SearchOptions
from sqs.themes import read_codebook
from sqs_app.cli import destinations, terminal
from sqs_app.cli.destinations import STANDARD_STREAM

_LISTS = ("stop_words", "keep_words", "no_answers", "synonyms")
_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000


class Invocation:
    def __init__(self, arguments: Namespace, with_words: bool = False) -> None:
        # Walking the libraries' objects, again and again and then on exit, adds a fifth to a run.
        gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
        atexit.register(gc.freeze)
        # A thread that works on arrays waits this long for the interpreter after each operation.
        sys.setswitchinterval(0.0005)
        named = {name: value for name, value in vars(arguments).items() if value is not None}
        named["inputs"] = [path for name in named["inputs"] for path in expanded(name)]
        self.outputs = _outputs(named)
        self._request = replace(_request(named), with_words=with_words)
        opened, self._inputs = saved.opened_among([_input(name) for name in named["inputs"]])
        self._opened = opened and opened.outcome
        self.settings = opened.settings if opened else ViewSettings()
        if "key_sentences" in named:
            self.settings = replace(self.settings, sentences=named["key_sentences"])

    def unsearched(self) -> Result:
        """Give the text with its themes, for a command that needs no phrases."""
        return self._request.prepared(self._inputs, self._opened).result

    def outcome(self) -> Outcome:
        outcome = self._request.run(self._inputs, self._opened)
        if not outcome.result.whole_summary.complete:
            terminal.tell(messages.STOPPED)
        return outcome


def _outputs(named: dict[str, Any]) -> dict[str, str]:
    if "using" in named and "save" in named and realpath(named["using"]) == realpath(named["save"]):
        raise InputError(f"--save would overwrite {named['using']}. Choose another name.")
    beside = (
        named[name]
        for name in (*_LISTS, "candidates", "using", "metadata_file", "codebook")
        if name in named
    )
    outputs = {option: named[option] for option in destinations.OUTPUTS if option in named}
    return destinations.checked(outputs, [name for name in (*named["inputs"], *beside) if name])


def _request(named: dict[str, Any]) -> Request:
    candidates = read_list(Path(named["candidates"])) if "candidates" in named else None
    if candidates == ():
        raise InputError(f"{named['candidates']} holds no candidates. List one phrase a line.")
    search = SearchOptions.chosen(named.get("method"), named.get("min_support"), candidates)
    if search and "using" in named:
        raise InputError("--using takes the place of a search. Leave out the search options.")
    for option in "meaning", "model", "count", "several", "codebook":
        if "using" in named and named.get(option):
            raise InputError(f"--using sorts the texts as its analysis did. Leave out --{option}.")
    if named.get("count") and "codebook" in named:
        raise InputError("--codebook names the themes. Leave out --count.")
    return Request(
        _reading_options(named),
        search,
        named.get("time_limit"),
        named.get("threads"),
        using=saved.load(Path(named["using"])).outcome.result if "using" in named else None,
        where=_conditions(named.get("where", ())),
        without_copies=named["drop_copies"],
        keeps_files="save" in named,
        skips_known_rows=named["only_new"],
        has_common_themes=named.get("themes_of_all", False),
        tell=terminal.tell,
        warn=terminal.tell,
        cluster=named.get("cluster"),
        meaning=named.get("model") or named.get("meaning", False),
        several=named.get("several", False) or "codebook" in named,
        codebook=read_codebook(Path(named["codebook"])) if "codebook" in named else (),
        rating=named.get("rating"),
    )


def _reading_options(named: dict[str, Any]) -> dict[str, Any]:
    options = {each.name: named[each.name] for each in fields(ReadingOptions) if each.name in named}
    options = {
        name: read_list(Path(value))
        if name in _LISTS
        else tuple(value)
        if isinstance(value, list)
        else value
        for name, value in options.items()
    }
    if "synonyms" in options:
        try:
            options["synonyms"] = synonym_sets(options["synonyms"])
        except InputError as error:
            raise InputError(f"{named['synonyms']}: {error}") from None
    return options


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
