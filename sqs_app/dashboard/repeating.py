"""The command that repeats what a visitor has done."""

from dataclasses import asdict

from sqs.project import Project
from sqs.text import Result
from sqs.themes import DEFAULT_KEY_SENTENCES, theming_of
from sqs_app.cli.arguments import summarise_command


def command_for(project: Project, result: Result, saved_name: str, key_sentences: int) -> str:
    """From the visitor's files if flags can say it all, and else from the saved analysis."""
    reading, search, scope = result.corpus.options, result.options, result.index.scope
    columns = [each.column for each in scope.conditions]
    sentences = None if key_sentences == DEFAULT_KEY_SENTENCES else key_sentences
    source, *added = project.sources
    needs_saving = (
        not source.file_names
        or added
        or project.is_reopened
        or reading.stop_words
        or reading.keep_words
        or reading.no_answers is not None
        or reading.synonyms
        or search.candidates
        or not result.summary.complete
        or scope.ignored
        or any(each.spans or "" in each.values for each in scope.conditions)
        or len(set(columns)) < len(columns)
        or project.codebooks
        or project.kept
    )
    if needs_saving:
        return summarise_command({"inputs": [saved_name], "key_sentences": sentences})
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
            "key_sentences": sentences,
            "several": theming_of(result).is_several,
            "rating": theming_of(result).rating or None,
            "themes_of_all": bool(where) and project.options.has_common_themes,
        }
    )
