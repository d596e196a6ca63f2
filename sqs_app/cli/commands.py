"""What each command does."""

from argparse import Namespace
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise

from preprocessing import InputError
from sqs.compare import Contrast, grouping_named
from sqs.exports import (
    Table,
    brief_html,
    json_bytes,
    messages,
    query_tables,
    report_html,
    result_json,
    tables,
    theme_tables,
    workbook,
)
from sqs.find import find as find_hits
from sqs.pipeline import catching_interrupt, with_fixed_themes
from sqs.storage import saved
from sqs.themes import DEFAULT_KEY_SENTENCES, regrouped, theming_of
from sqs_app.cli import destinations, terminal
from sqs_app.cli.destinations import STANDARD_STREAM
from sqs_app.cli.invocation import Invocation

Writers = Mapping[str, Callable[[], bytes]]


def events(arguments: Namespace) -> None:
    corpus = Invocation(arguments).unsearched().corpus
    alphabet = corpus.alphabet
    with destinations.standard_output():
        for start, stop in pairwise(corpus.offsets.tolist()):
            print(" ".join([alphabet[event] for event in corpus.events[start:stop].tolist()]))


def summarise(arguments: Namespace) -> None:
    # Counts need the running words. A table is printed unless a file takes standard output.
    has_counts = any(
        (
            arguments.csv,
            arguments.brief,
            arguments.html,
            arguments.xlsx,
            STANDARD_STREAM not in vars(arguments).values(),
        )
    )
    invocation = Invocation(arguments, with_words=bool(has_counts))
    outcome, count = invocation.outcome(), invocation.settings.sentences
    result = outcome.result
    if note := messages.describe_candidates(result.summary):
        terminal.tell(note)
    writers: Writers = {
        "save": lambda: saved.dump(outcome, invocation.settings),
        "json": lambda: result_json(result, count, arguments.command),
        "csv": lambda: tables.pattern_table(result).csv(),
        "concordance": lambda: tables.concordance_table(result, result.patterns).csv(),
        "documents": lambda: tables.document_summary_table(result, count).csv(),
        "passages": lambda: tables.passage_table(result).csv(),
        "brief": lambda: brief_html(result),
        "html": lambda: report_html(result, count, command=arguments.command),
        "xlsx": lambda: workbook(result, count, arguments.command, project=outcome.project),
    }
    _deliver(invocation, writers, terminal.result_lines(result, arguments.top, count))


def themes(arguments: Namespace) -> None:
    invocation = Invocation(arguments)
    outcome, count = invocation.outcome(), arguments.count
    result = outcome.result
    if arguments.using and result.theming is None:
        raise InputError(
            f"{arguments.using} keeps no themes. Save it from `sqs themes`, or from the page."
        )
    if count is not None or result.theming is None:
        theming = theming_of(result) if count is None else regrouped(result, count)
        outcome = with_fixed_themes(outcome, theming)
        result = outcome.result
    writers = {
        "save": lambda: saved.dump(outcome, invocation.settings),
        **_table_writers(lambda: theme_tables.theme_table(result)),
        "documents": lambda: tables.document_table(result).csv(),
    }
    _deliver(invocation, writers, terminal.theme_lines(result))


def find(arguments: Namespace) -> None:
    invocation = Invocation(arguments, with_words=True)
    result = invocation.unsearched()
    index = result.index
    by = None if arguments.by is None else grouping_named(result, arguments.by)
    found = find_hits(index, arguments.query)

    def table() -> Table:
        if by is None:
            return query_tables.occurrence_table(index, found)
        return query_tables.count_table(index, found, by)

    lines = (
        terminal.count_lines(index, table())
        if by
        else terminal.occurrence_lines(index, found, arguments.top)
    )
    _deliver(invocation, _table_writers(table), lines)


def compare(arguments: Namespace) -> None:
    invocation = Invocation(arguments, with_words=True)
    result = invocation.outcome().result
    contrast = Contrast.of(result, arguments.by, arguments.periods)
    if STANDARD_STREAM in invocation.outputs.values():
        for note in contrast.notes:
            terminal.tell(note)
    writers = {
        **_table_writers(lambda: query_tables.comparison_table(result.index, contrast)),
        "html": lambda: report_html(
            result, DEFAULT_KEY_SENTENCES, contrast=contrast, command=arguments.command
        ),
    }
    _deliver(invocation, writers, terminal.comparison_lines(result, contrast, arguments.top))


def _table_writers(table: Callable[[], Table]) -> Writers:
    return {"csv": lambda: table().csv(), "json": lambda: json_bytes(table().records())}


def _deliver(invocation: Invocation, writers: Writers, lines: Iterable[str]) -> None:
    with catching_interrupt():  # A Ctrl-C that just missed the search must not cost its result.
        for option, name in invocation.outputs.items():
            destinations.write(name, writers[option])
        if STANDARD_STREAM not in invocation.outputs.values():
            terminal.show(lines)
