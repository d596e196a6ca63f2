"""How a result was made: as data, and as a paragraph that could go into a paper."""

from dataclasses import asdict
from importlib import metadata
from typing import Any

from preprocessing import LANGUAGES, RULES, ReadingOptions
from preprocessing.notices import counted, quoted
from sqs.exports import messages
from sqs.text.result import Result
from sqs.text.theming import Theming
from sqs.themes import themes

CITATION = (
    "Tatti, N. and Vreeken, J. (2012). The Long and the Short of It: Summarising Event Sequences "
    "with Serial Episodes. Proceedings of the 18th ACM SIGKDD International Conference on "
    "Knowledge Discovery and Data Mining, 462–470."
)


def version() -> str:
    return metadata.version("sqs-dashboard")


def made_with(result: Result, command: str | None) -> dict[str, Any]:
    return {
        "version": version(),
        "options": library_options(result),
        "filter": result.index.scope.described(),
        "command": command,
        "methods": paragraph(result),
        "citation": CITATION,
    }


def library_options(result: Result) -> dict[str, Any]:
    """The keywords that have `sqs.analyse_files` do the same."""
    reading, search = result.corpus.options, result.options
    return asdict(reading) | {
        "column_types": dict(reading.column_types),
        "method": search.method,
        "min_support": search.min_support,
        "candidates": search.candidates or None,
    }


def paragraph(result: Result) -> str:
    sentences = [
        _text(result),
        *_reading(result),
        *_search(result),
        *_themes(result.theming),
        _tone(result),
    ]
    return " ".join(filter(None, [*sentences, messages.describe_abridging(result)]))


def _text(result: Result) -> str:
    corpus, scope = result.corpus, result.index.scope.described()
    size = counted(
        result.archive.size.documents if result.archive else len(corpus.documents), "document"
    )
    language = f" in {LANGUAGES.get(corpus.language, corpus.language)}" if corpus.language else ""
    column = f", from the column “{corpus.text_column}”" * bool(corpus.text_column)
    part = "; ".join(each[0].lower() + each[1:] for each in scope)
    return f"With SQS {version()} we analysed {size}{language}{column}{f' ({part})' * bool(part)}."


def _reading(result: Result) -> list[str]:
    corpus, options = result.corpus, result.corpus.options
    if corpus.language is None:
        return ["Tokens were taken as given."]
    stop_words = "kept" if options.keep_stop_words else "left out"
    if not options.keep_stop_words and options.word_rules == ReadingOptions().word_rules:
        stop_words += ", apart from negations"
    forms = "counted as one" if options.stem else "told apart"
    lists = {
        "We also left out": options.stop_words,
        "We kept": options.keep_words,
        "We left out the turns of": options.without_speakers,
    }
    set_aside = "; ".join(
        f"{RULES[entry.rule]} ({counted(entry.words, 'word')})"
        for entry in result.index.whole.corpus.ledger
        if entry.rule and entry.words
    )
    return [
        f"Stop words were {stop_words}, and the forms of a word were {forms}.",
        *(f"{what} {', '.join(map(quoted, terms))}." for what, terms in lists.items() if terms),
        f"{counted(corpus.duplicates, 'exact duplicate')} of documents "
        f"{'were dropped' if options.drop_duplicates else 'stayed in'}." * bool(corpus.duplicates),
        f"Reading set aside {set_aside}." * bool(set_aside),
    ]


def _search(result: Result) -> list[str]:
    options, summary = result.options, result.whole_summary
    noun = messages.event_noun(result.corpus)
    if options.is_applied and not result.archive:
        return [
            "The phrases are those that SQS (Tatti and Vreeken, 2012) had found in another text."
        ]
    method = "SQS-Search" if options.method == "search" else "SQS-Candidates"
    within = f" within a {result.corpus.options.unit}" * bool(result.corpus.language)
    return [
        f"Phrases were found by {method} (Tatti and Vreeken, 2012), which seeks the set of {noun} "
        f"patterns, with gaps allowed{within}, that compresses the text best: "
        f"{messages.describe_saving(summary)}.",
        messages.describe_candidates(summary) or "",
        "The search was stopped early, so another run may find more." * (not summary.complete),
    ]


def _themes(theming: Theming | None) -> list[str]:
    if theming is None or not theming.labels:
        return ["Themes were sought with a mixture model of the texts' words."]
    texts, placed = theming.texts, int(theming.mentions.by_user.sum())
    if theming.is_several:
        how = f" and by the sentence model {texts.model}" * bool(texts.model)
        sorting = (
            f"Each {texts.unit} was counted in every theme that one of its clauses raises. A theme "
            f"is a group of words, joined by their use in the texts{how}."
        )
    elif texts.vectors is None:
        sorting = (
            f"Each {texts.unit} was put in one theme or none, by a mixture model of their words."
        )
    else:
        how = (
            f"the vectors of the sentence model {texts.model}" if texts.model else "our own vectors"
        )
        sorting = f"Each {texts.unit} was put in one theme or none, by {how}."
    edits = [f"named {counted(len(theming.named), 'theme')}"] * bool(theming.named)
    edits += [f"placed {counted(placed, 'mention' if theming.is_several else texts.unit)}"] * bool(
        placed
    )
    edits += ["merged or split themes"] * theming.is_regrouped
    return [
        sorting,
        f"We then {' and '.join(edits)} by hand." * bool(edits),
    ]


def _tone(result: Result) -> str:
    if result.theming is None:
        return ""
    found = themes(result)
    sources = ["a list of English words"] * (
        "en" in (result.corpus.language, *result.corpus.other_languages)
    )
    sources += [f"words learnt from the column “{found.rating}”"] * found.learns_from_rating
    return f"Praise and complaints were told by {' and by '.join(sources)}." * found.has_tone
