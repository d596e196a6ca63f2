"""How a result was made: as data, and as a paragraph that could go into a paper."""

from dataclasses import asdict
from importlib import metadata
from typing import Any

import numpy as np

from preprocessing import LANGUAGES, RULES
from preprocessing.formats.tables.columns import QUESTION, find_column
from preprocessing.notices import counted, listed, quoted
from sqs.compare import SIGNIFICANCE, Differences
from sqs.exports import messages
from sqs.text.result import Result
from sqs.text.theming import Theming
from sqs.themes import Themes, themes, theming_of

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
        *_themes(result),
    ]
    return " ".join(filter(None, [*sentences, messages.describe_abridging(result)]))


def in_brief(result: Result, compared: Differences) -> str:
    """Say in three sentences how themes were counted, what was checked, and what was compared."""
    found, program = themes(result), f"The program SQS {version()}"
    if not found.has_themes:
        return (
            f"{program} found no themes in this text. It chose the phrases and quotations that "
            "cover most of what is said. Its choice has not been checked."
        )
    theming = theming_of(result)
    where = "every theme that it raises" if found.is_several else "one theme or none"
    how = "its meaning" if theming.is_by_meaning else "its words"
    origin = "our own list of themes" if found.has_codebook else "themes that it found itself"
    counting = f"{program} put each {found.unit} in {where}, going by {how} and using {origin}"
    counting += f", and told praise from complaints by {_tone(result)}" * found.has_tone
    if edits := _edits(theming, found):
        counting += f"; we then {edits} by hand"
    comparing = "No groups were compared."
    if compared.comparisons:
        comparing = (
            f"Groups were compared by {_quoted_names(compared.columns)}, on "
            "the program's counts, and a difference is given only if it holds up after allowing "
            f"for {counted(compared.comparisons, 'comparison')} (Fisher's exact test with "
            f"Bonferroni's correction, p < {SIGNIFICANCE})."
        )
    return f"{counting}. {messages.describe_checking(found)} {comparing}"


def text_columns(result: Result) -> str:
    """Name the columns that the texts came from, as in: the columns “likes” and “dislikes”."""
    corpus, options = result.corpus, result.corpus.options
    asked = [each.metadata.get(QUESTION) for each in corpus.documents if options.each_column]
    more = [find_column(corpus.table_columns, each) or each for each in options.more_text_columns]
    read = asked if any(asked) else [corpus.text_column, *more]
    names = [name for name in dict.fromkeys(read) if name]
    return f"the column{'s' * (len(names) > 1)} {_quoted_names(names, len(names))}" * bool(names)


def _quoted_names(names: list[str], most: int = 4) -> str:
    said = [f"“{name}”" for name in names]
    if len(said) > most:
        return listed(said, most)
    return " and ".join(filter(None, [", ".join(said[:-1]), *said[-1:]]))


def _text(result: Result) -> str:
    corpus, scope = result.corpus, result.index.scope.described()
    size = counted(
        result.archive.size.documents if result.archive else len(corpus.documents), "document"
    )
    language = f" in {LANGUAGES.get(corpus.language, corpus.language)}" if corpus.language else ""
    column = f", from {columns}" if (columns := text_columns(result)) else ""
    part = "; ".join(each[0].lower() + each[1:] for each in scope)
    return f"With SQS {version()} we analysed {size}{language}{column}{f' ({part})' * bool(part)}."


def _reading(result: Result) -> list[str]:
    corpus, options = result.corpus, result.corpus.options
    if corpus.language is None:
        return ["Tokens were taken as given."]
    is_part = bool(result.index.scope.conditions)
    stop_words = "kept" if options.keep_stop_words else "left out"
    if not options.keep_stop_words and options.word_rules > 1:
        stop_words += ", apart from negations"
    forms = "counted as one" if options.stem else "told apart"
    lists = {
        "We also left out": options.stop_words,
        "We kept": options.keep_words,
        "We counted as one": tuple(" = ".join(each) for each in options.synonyms),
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
        _duplicates(result),
        f"{'Before the filter, reading' if is_part else 'Reading'} set aside {set_aside}."
        * bool(set_aside),
    ]


def _duplicates(result: Result) -> str:
    corpus, is_part = result.corpus, bool(result.index.scope.conditions)
    count, fate = corpus.duplicates, "stayed in"
    if corpus.options.drop_duplicates:
        fate = ("was" if count == 1 else "were") + " dropped" + " before the filter" * is_part
    elif is_part and count:
        count = len(corpus.documents) - len({each.text.strip() for each in corpus.documents})
    return f"{counted(count, 'exact duplicate')} of documents {fate}." * bool(count)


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


def _themes(result: Result) -> list[str]:
    theming = result.theming
    if theming is None or not theming.labels:  # A paragraph is not worth finding themes for.
        return ["Themes were sought with a mixture model of the texts' words, and not checked."]
    texts, found = theming.texts, themes(result)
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
    edits = _edits(theming, found)
    return [
        "The themes are those of our own codebook." * found.has_codebook,
        sorting,
        f"We then {edits} by hand." * bool(edits),
        f"Praise and complaints were told by {_tone(result)}." * found.has_tone,
        messages.describe_checking(found),
    ]


def _edits(theming: Theming, found: Themes) -> str:
    named = 0 if found.has_codebook else len(theming.named)
    is_checked = np.isin(theming.mentions.texts, theming.judged.texts)  # Those are told of apart.
    placed = int(np.sum(theming.mentions.by_user & ~is_checked))
    edits = [f"named {counted(named, 'theme')}"] * bool(named)
    unit = "mention" if theming.is_several else found.unit
    edits += [f"placed {counted(placed, unit)}"] * bool(placed)
    edits += ["merged or split themes"] * theming.is_regrouped
    return " and ".join(edits)


def _tone(result: Result) -> str:
    found, languages = themes(result), (result.corpus.language, *result.corpus.other_languages)
    sources = ["a list of English words"] * ("en" in languages)
    sources += [f"words learnt from the column “{found.rating}”"] * found.learns_from_rating
    return " and by ".join(sources)
