"""The commands and options of `sqs`."""

import argparse
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import metadata
from typing import get_args

from preprocessing import COLUMN_TYPES, FORMATS, RULES, Unit
from preprocessing.corpus import WORD_RULES
from sqs.themes import DEFAULT_KEY_SENTENCES, DOWNLOAD_MEGABYTES
from sqs_app.cli import commands
from sqs_app.cli.repeating import command_for
from sqs_engine.api import Method

_OWN_COLUMNS = "document, folder, chapter, speaker or theme"

Add = Callable[..., object]


def parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """The result's `run` is the command to call with it."""
    parser = _parser()
    arguments, rest = parser.parse_known_args(argv)
    # Under a subcommand, argparse leaves over the inputs that follow an option.
    takes_inputs = "inputs" in arguments
    if unknown := [word for word in rest if not takes_inputs or _is_option(word)]:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    if rest:
        arguments.inputs += rest
    if takes_inputs:
        arguments.command = command_for(arguments.parser, vars(arguments))
    return arguments


def summarise_command(values: Mapping[str, object]) -> str:
    """The command that has these values, by their `dest`."""
    return command_for(_parser().parse_args(["summarise", "-"]).parser, values)


def _is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"


def _serve(arguments: argparse.Namespace) -> None:
    from sqs_app.dashboard.launcher import serve  # Streamlit is slow to import.

    serve(arguments.host, arguments.port, not arguments.no_browser, not arguments.no_autosave)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sqs",
        description="Find the phrases that compress a text best. "
        "Without a command, open the dashboard.",
    )
    parser.set_defaults(run=_serve)
    add = parser.add_argument
    add("--version", action="version", version=f"sqs {metadata.version('sqs-dashboard')}")
    add("--port", type=_whole(1, 65535), metavar="N", help="default: the first free from 8501")
    add("--host", default="127.0.0.1", help="default: 127.0.0.1, this computer only")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--no-autosave", action="store_true", help="keep nothing on disk")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")

    summarise = subparsers.add_parser(
        "summarise", aliases=["summarize"], help="print the ranked phrases, or write them to files"
    )
    summarise.set_defaults(run=commands.summarise)
    _add_reading_options(summarise)
    _add_search_options(summarise)
    _add_theme_options(summarise)
    _add_output_options(summarise)

    themes = subparsers.add_parser("themes", help="group the documents, or a long text's parts")
    themes.set_defaults(run=commands.themes)
    _add_reading_options(themes)
    grouping = _add_theme_options(themes)
    grouping("--count", type=_whole(1), metavar="N", help="default: as many as the texts have")
    grouping("--using", metavar="FILE", help="sort the texts into the themes of this .sqs analysis")
    outputs = _add_table_options(themes)
    outputs("--documents", metavar="PATH", help="each document with its theme, as CSV")
    outputs("--save", metavar="PATH", help="a .sqs file that keeps these themes")

    find = subparsers.add_parser("find", help="list or count the occurrences of a word or phrase")
    find.set_defaults(run=commands.find)
    find.add_argument(
        "query", metavar="QUERY", help='such as: fiscal year, "we the people", tarif*'
    )
    _add_reading_options(find)
    find.add_argument("--by", metavar="COLUMN", help="count in each group, in place of listing")
    _add_top(_add_table_options(find), 50)

    compare = subparsers.add_parser("compare", help="print what marks each group or period")
    compare.set_defaults(run=commands.compare)
    _add_reading_options(compare)
    compare.add_argument("--by", required=True, metavar="COLUMN", help="also: " + _OWN_COLUMNS)
    compare.add_argument(
        "--periods",
        action=argparse.BooleanOptionalAction,
        help="whether to join dates or chapters into periods (default: if there are many)",
    )
    _add_theme_options(compare)
    outputs = _add_table_options(compare)
    outputs("--html", metavar="PATH", help="a report that holds the comparison")
    _add_top(outputs, 10)

    events = subparsers.add_parser("events", help="print what the search sees, a sequence a line")
    events.set_defaults(run=commands.events)
    _add_reading_options(events)
    return parser


def _add_reading_options(parser: argparse.ArgumentParser) -> None:
    """Each `dest` is a field of ReadingOptions, and is None unless the option is given."""
    parser.set_defaults(parser=parser)
    parser.add_argument(
        "inputs",
        nargs="+",
        metavar="INPUT",
        help="a file, a folder, or - for standard input; others are added to a saved .sqs analysis",
    )
    add = parser.add_argument_group("reading").add_argument

    def switch(flag: str, dest: str, value: bool, help: str) -> None:
        add(flag, dest=dest, action="store_const", const=value, help=help)

    add("--format", choices=FORMATS, metavar="NAME", help=f"one of: {', '.join(FORMATS)}")
    add(
        "--unit",
        choices=get_args(Unit),
        help="what a phrase may not cross (default: sentence)",
    )
    add("--language", metavar="CODE", help="ISO 639-1, such as de (default: detected)")
    add("--encoding", metavar="NAME", help="such as cp1252 (default: detected)")
    add("--text-column", metavar="NAME", help="the column of a table that holds the text")
    add(
        "--also-column",
        dest="more_text_columns",
        action="append",
        metavar="NAME",
        help="a further column of text, read after it; may be repeated",
    )
    add(
        "--each-column",
        action="extend",
        nargs="+",
        metavar="NAME",
        help="read each answer in these columns as a document, with the column's name as question",
    )
    add("--metadata", dest="metadata_file", metavar="FILE", help="a table with a row for each file")
    add(
        "--column-type",
        dest="column_types",
        type=_column_type,
        action="append",
        metavar="NAME=TYPE",
        help=f"what a column holds, one of: {', '.join(COLUMN_TYPES)}; may be repeated",
    )
    add("--header", action=argparse.BooleanOptionalAction, help="whether a table has a header row")
    add("--delimiter", type=_delimiter, metavar="CHAR", help="between cells; 'tab' for a tab")
    add("--stop-words", metavar="FILE", help="more stop words, one entry a line")
    add("--keep-words", metavar="FILE", help="words to take off the stop list, one entry a line")
    add("--synonyms", metavar="FILE", help="words that count as one: a set a line, with commas")
    add("--no-answers", metavar="FILE", help="what is no answer, in place of N/A, 99 and the like")
    switch("--keep-stop-words", "keep_stop_words", True, "do not use the language's stop list")
    switch("--no-stem", "stem", False, "tell inflected forms apart")
    add(
        "--word-rules",
        type=int,
        choices=WORD_RULES,
        help="1 reads words as the paper does: negations are stop words, and stems are Snowball's",
    )
    switch("--keep-boilerplate", "keep_boilerplate", True, "keep licences, headers and footers")
    add(
        "--keep",
        action="append",
        choices=RULES,
        metavar="RULE",
        help=f"count what this rule leaves out, one of: {', '.join(RULES)}; may be repeated",
    )
    switch("--drop-duplicates", "drop_duplicates", True, "keep one of each identical document")
    add(
        "--without-speaker",
        dest="without_speakers",
        action="append",
        metavar="NAME",
        help="leave out this speaker's turns; may be repeated",
    )
    add(
        "--only-new",
        action="store_true",
        help="when adding texts to a saved analysis, leave out the rows that it has already",
    )
    add("--drop-copies", action="store_true", help="count each repeated passage only once")
    add(
        "--where",
        type=_pair,
        action="append",
        metavar="COLUMN=VALUE",
        help="only this part, such as party=Whig or year=1900..1946; may be repeated",
    )


def _add_search_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("search").add_argument
    add("--method", choices=get_args(Method), help="SQS-Search (default) or SQS-Candidates")
    add("--min-support", type=_whole(1), metavar="N", help="mine candidates used N times or more")
    add("--candidates", metavar="FILE", help="test these phrases, one a line")
    add("--using", metavar="FILE", help="do not search: find the phrases of this .sqs analysis")
    add("--time-limit", type=_seconds, metavar="SECONDS", help="stop early, as Ctrl-C does")
    add("--threads", type=_whole(1), metavar="N", help="default: the usable cores")
    add(
        "--cluster",
        metavar="local|ADDRESS",
        help="for more text than fits in memory: start Dask workers here, or join a scheduler",
    )


def _add_theme_options(parser: argparse.ArgumentParser) -> Add:
    add = parser.add_argument_group("themes").add_argument
    add(
        "--meaning",
        action="store_true",
        help=f"group by a sentence model for English, downloaded once ({DOWNLOAD_MEGABYTES} MB)",
    )
    add("--model", metavar="NAME|FOLDER", help="group by this sentence model, in ONNX format")
    add("--several", action="store_true", help="count a text in every theme that it raises")
    add("--codebook", metavar="FILE", help="count these themes: a table of names and queries")
    add("--rating", metavar="COLUMN", help="learn praise and complaints from these numbers")
    add(
        "--themes-of-all",
        action="store_true",
        help="with --where, count the themes of all the texts in that part, as the dashboard does",
    )
    return add


def _add_output_options(parser: argparse.ArgumentParser) -> None:
    add = _add_table_options(parser, "the whole result", "the ranked patterns")
    add("--concordance", metavar="PATH", help="every use of every phrase in context, as CSV")
    add("--documents", metavar="PATH", help="each document's key phrases and sentences, as CSV")
    add("--passages", metavar="PATH", help="every place of every repeated passage, as CSV")
    add("--brief", metavar="PATH", help="two pages for someone who has not seen the data, as HTML")
    add("--html", metavar="PATH", help="a report that works offline")
    add("--xlsx", metavar="PATH", help="a workbook: your rows with their themes, and each table")
    add("--save", metavar="PATH", help="a .sqs file, with your files and all their columns in it")
    add(
        "--key-sentences",
        type=_whole(0),
        metavar="N",
        help=f"sentences in the summary (default: as saved, or {DEFAULT_KEY_SENTENCES})",
    )
    _add_top(add, 50)


def _add_table_options(
    parser: argparse.ArgumentParser, json: str = "the table's rows", csv: str = "the table"
) -> Add:
    add = parser.add_argument_group("output", "A PATH of - is standard output.").add_argument
    add("--json", metavar="PATH", help=json)
    add("--csv", metavar="PATH", help=csv)
    return add


def _add_top(add: Add, default: int) -> None:
    add(
        "--top",
        type=_whole(0),
        default=default,
        metavar="N",
        help="rows in the printed table; 0 for all (default: %(default)s)",
    )


def _whole(least: int, most: int | None = None) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if text.isdecimal() and least <= int(text) <= (most or sys.maxsize):
            return int(text)
        wanted = f"from {least} to {most}" if most else f"of at least {least}"
        raise argparse.ArgumentTypeError(f"give a whole number {wanted}, not {text!r}")

    return parse


def _pair(text: str) -> tuple[str, str]:
    column, _, value = text.partition("=")
    if not (column and value):
        raise argparse.ArgumentTypeError(f"give COLUMN=VALUE, such as party=Whig, not {text!r}")
    return column, value


def _column_type(text: str) -> tuple[str, str]:
    column, _, kind = text.rpartition("=")
    if not column or kind.lower() not in COLUMN_TYPES:
        raise argparse.ArgumentTypeError(
            f"give NAME=TYPE, such as date=day-first, not {text!r}. "
            f"The types are: {', '.join(COLUMN_TYPES)}"
        )
    return column, kind.lower()


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"give a number of seconds, such as 2.5, not {text!r}")


def _delimiter(text: str) -> str:
    if text in ("tab", r"\t"):
        return "\t"
    if len(text) != 1:
        raise argparse.ArgumentTypeError(f"give one character, or 'tab', not {text!r}")
    return text
