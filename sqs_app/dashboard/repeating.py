"""The command that repeats what a visitor has done."""

from dataclasses import asdict

from sqs.text import Result
from sqs.themes import theming_of
from sqs_app.cli.arguments import summarise_command
from sqs_app.dashboard.jobs import Source


def command_for(source: Source, result: Result, saved_name: str, key_sentences: int) -> str:
    """From the visitor's files if flags can say it all, and else from the saved analysis."""
    reading, search, scope = result.corpus.options, result.options, result.index.scope
    columns = [each.column for each in scope.conditions]
    needs_saving = (
        not source.file_names
        or reading.stop_words
        or reading.keep_words
        or search.candidates
        or not result.summary.complete
        or scope.ignored
        or any(each.spans or "" in each.values for each in scope.conditions)
        or len(set(columns)) < len(columns)
        or result.theming not in (None, theming_of(result.with_theming(None)))
    )
    if needs_saving:
        return summarise_command({"inputs": [saved_name], "key_sentences": key_sentences})
    where = [
        (each.column, value)
        for each in scope.conditions
        for value in (*each.values, *[f"{each.low}..{each.high}"] * bool(each.low or each.high))
    ]
    default = asdict(type(reading)())
    return summarise_command(
        {name: value for name, value in asdict(reading).items() if value != default[name]}
        | {
            "inputs": source.file_names,
            "method": search.method if search.method != "search" else None,
            "min_support": search.min_support,
            "where": where,
            "drop_copies": scope.without_copies,
            "key_sentences": key_sentences,
        }
    )
