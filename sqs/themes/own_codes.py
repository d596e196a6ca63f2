"""Themes from what the user brings: a codebook, or coding in the columns of their table."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from preprocessing import InputError
from sqs.text.index import TextIndex
from sqs.text.theming import OTHER, Cues, Theming, theme_ids
from sqs.text.wording import one_line
from sqs.themes.codebook_file import MOST_CODES, CodebookEntry, query_for
from sqs.themes.coding import relearnt, with_answers
from sqs.themes.correcting import theme_named
from sqs.themes.meaning import Report, silent
from sqs.themes.subject_themes import subjects_of, themes_of_subjects, unfiltered_of, without_struck
from sqs.themes.subjects import Subject, widened

_YES = frozenset(("1", "1.0", "x", "y", "yes", "true", "ja", "oui", "sí", "✓", "是"))
_NO = frozenset(("0", "0.0", "n", "no", "false", "nein", "non", "否"))
_BETWEEN_CODES = re.compile(r"\s*[;|\n]\s*")
_LONGEST_CELL = 300


def themes_of_codebook(
    index: TextIndex,
    entries: Sequence[CodebookEntry],
    model: str = "",
    before: Theming | None = None,
    report: Report = silent,
) -> Theming:
    """Find the codes in the texts. Those that there were `before` keep the user's coding."""
    index = unfiltered_of(index)
    subjects, warnings = _subjects(index, entries, [], model, report)
    named = frozenset(each.label for each in subjects)
    theming = themes_of_subjects(index, subjects, model, named, report)
    theming = replace(theming, warnings=warnings, rating=before.rating if before else "")
    if before and before.is_several and len(before.texts) == len(theming.texts):
        theming = _with_work_of(before, theming)
    cues = {own: Cues((), each.struck) for own, each in zip(theming.ids, entries, strict=True)}
    theming = replace(theming, cues=cues)
    has_guidance = len(theming.judged.texts) or any(each.struck for each in entries)
    return relearnt(theming, index, report) if has_guidance else theming


def _subjects(
    index: TextIndex,
    entries: Sequence[CodebookEntry],
    known: Sequence[Subject],
    model: str,
    report: Report,
) -> tuple[list[Subject], tuple[str, ...]]:
    """Widen each code's words by those that say the same. Gives a warning for each bad query."""
    subjects, warnings = [Subject(each.name, (each.query,)) for each in entries], []
    for number, entry in enumerate(entries):
        report("Reading the codebook", number / len(entries))
        others = [*known, *subjects[:number], *subjects[number + 1 :]]
        try:
            terms = widened(index, entry.query, others, model).terms
        except InputError as error:
            warnings.append(f"{entry.where or 'Code'} (“{entry.name}”): {error}")
            terms = _sound_terms(index, entry.query, others, model)
        subjects[number] = Subject(entry.name, without_struck(terms, entry.struck))
    return subjects, tuple(warnings)


def _sound_terms(
    index: TextIndex, query: str, others: Sequence[Subject], model: str
) -> tuple[str, ...]:
    """Give what is left of a bad query without the parts that are at fault."""
    terms: list[str] = []
    for part in query.split(","):
        with suppress(InputError):
            terms += widened(index, part, others, model).terms
    return tuple(dict.fromkeys(terms))


def _with_work_of(before: Theming, theming: Theming) -> Theming:
    """Carry the user's mentions and checks over to the themes that have the same names."""
    old = [theme_named(before, label) for label in theming.labels]
    known = [before.ids[before.labels.index(label)] if label else None for label in old]
    ids = theme_ids(theming.labels, known)
    places = np.array([*(ids.index(own) if own in known else -2 for own in before.ids), -1])
    own = replace(before.mentions, groups=places[before.mentions.groups])
    own = own.take(own.by_user & (own.groups > -2))
    judged = before.judged.take(places[before.judged_groups] >= 0)
    theming = replace(theming, ids=ids, judged=judged)
    found = theming.mentions
    found = found.take(~theming.is_judged[found.groups, found.texts])
    return replace(theming, clauses=found.joined(own))


def coding_columns(whole: TextIndex) -> list[str]:
    """List the columns that could hold coding: ticks for one code, or the names of codes."""
    return whole.cached(_coding_columns)


def _coding_columns(whole: TextIndex) -> list[str]:
    def could_be(column: str) -> bool:
        cells = set(_cells(whole, column)) - {""}
        if _are_ticks(cells):
            return bool(cells)
        names = {name for cell in cells for name in _BETWEEN_CODES.split(cell)}
        are_words = all(re.search(r"[^\W\d]", each) and len(each) < _LONGEST_CELL for each in cells)
        return are_words and len(names) <= MOST_CODES

    return list(filter(could_be, whole.metadata_columns))


def with_coding_from(
    theming: Theming,
    columns: Sequence[str],
    is_random: bool,
    index: TextIndex,
    report: Report = silent,
) -> Theming:
    """Take in the coding of these columns. A row with nothing in any of them is not coded."""
    whole, index = theming.texts.index, unfiltered_of(index)
    if theming.texts.unit != "text" or not columns or not {*columns} <= {*coding_columns(whole)}:
        raise InputError("Choose the columns of your table that hold the coding of each answer.")
    documents = whole.documents_at(theming.texts.spans.starts).tolist()
    coded: dict[int, set[str]] = {}
    names: dict[str, str] = {}
    for column in columns:
        cells = _cells(whole, column)
        are_ticks = _are_ticks(set(cells) - {""})
        names |= {one_line(column).casefold(): one_line(column)} if are_ticks else {}
        for row, document in enumerate(documents):
            if cell := cells[document]:
                said = (
                    [column] * (cell.casefold() in _YES) if are_ticks else _names_in(cell, theming)
                )
                own = {one_line(name).casefold(): one_line(name) for name in said}
                coded.setdefault(row, set()).update(own)
                names |= {key: name for key, name in own.items() if key not in names}
    names.pop(OTHER.casefold(), None)
    theming = _with_codes(theming, sorted(names.values()), index, report)
    answers = np.full(theming.members.shape, -1, np.int8)
    for key, name in names.items():
        answers[theming.labels.index(theme_named(theming, name)), list(coded)] = [
            key in own for own in coded.values()
        ]
    return relearnt(with_answers(theming, answers, is_random), index, report)


def _cells(whole: TextIndex, column: str) -> list[str]:
    return [each.metadata.get(column, "").strip() for each in whole.corpus.documents]


def _are_ticks(cells: set[str]) -> bool:
    return all(each.casefold() in _YES or each.casefold() in _NO for each in cells)


def _names_in(cell: str, theming: Theming) -> list[str]:
    """Split a cell into names. A comma parts them too, unless a theme has it in its name."""
    parts = filter(None, _BETWEEN_CODES.split(cell))
    split = ([part] if theme_named(theming, part) else part.split(",") for part in parts)
    return [name for names in split for name in names if name.strip()]


def _with_codes(
    theming: Theming, names: Sequence[str], index: TextIndex, report: Report
) -> Theming:
    """Add a theme for each name that has none. Themes that the user has not touched give way."""
    entries = [CodebookEntry(name, query_for(name)) for name in names]
    if not theming.has_corrections:
        return themes_of_codebook(index, entries, theming.texts.model, theming, report)
    entries = [each for each in entries if not theme_named(theming, each.name)]
    new, _ = _subjects(index, entries, subjects_of(theming), theming.texts.model, report)
    labels = (*theming.labels, *(each.label for each in new))
    return replace(
        theming,
        labels=labels,
        ids=theme_ids(labels, [*theming.ids, *[None] * len(new)]),
        named=theming.named | {each.label for each in new},
        terms=(*theming.terms, *(each.terms for each in new)),
    )
