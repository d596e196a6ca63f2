"""The sheets that give the user's rows back, with their themes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from preprocessing.columns.guessing import decided
from preprocessing.formats.tables.columns import QUESTION
from sqs.exports.own_table import Answer, OwnTable, Row
from sqs.exports.typed_cells import typed
from sqs.exports.xlsx import SparseTable
from sqs.summary import document_key_phrases
from sqs.text.result import Result
from sqs.text.theming import OTHER
from sqs.themes import THEME, document_themes, themes

JOINT = "; "
_PHRASES_OF_A_ROW = 5
_ADDED = THEME, "key_phrases", "source"


class CodedRows:
    """The user's table, and what the analysis says of each of its answers."""

    def __init__(self, result: Result, table: OwnTable) -> None:
        found, index = themes(result), result.index
        self._table, self._values = table, _typed_values(result, table)
        self._phrases = document_key_phrases(result, _PHRASES_OF_A_ROW)
        is_counted = np.zeros(len(index.texts), np.bool_)
        is_counted[index.documents_at(found.texts.starts)] = True
        self._is_answered = is_counted.tolist()
        """Only these have a 0 or a 1, so that a column's mean is the theme's share."""
        self._chief = [
            label or OTHER * (found.has_themes and is_in)
            for label, is_in in zip(document_themes(result), is_counted.tolist(), strict=True)
        ]
        subjects = found.listed * found.is_several
        self._labels = [
            f"{each.label} (theme)" if each.label.casefold() in _ADDED else each.label
            for each in subjects
        ]
        ticks = np.zeros((len(index.texts), len(subjects)), np.int8)
        for column, theme in enumerate(subjects):
            ticks[theme.documents, column] = 1
        self._ticks: list[list[int]] = ticks.tolist()
        asked = {each.question for row in table.rows for each in _analysed(row.answers)}
        self.questions = [name for name in ("", *table.columns) if name in asked]
        """Those that were read apart, and that the filter keeps."""

    def texts(self) -> SparseTable:
        """Give a row for each of the user's. Each of several questions has its own themes."""
        is_several = len(self.questions) > 1
        heads = self._labels
        if is_several:
            own = THEME, *self._labels
            heads = [f"{name or 'text'}: {head}" for name in self.questions for head in own]
        places = {name: number for number, name in enumerate(self._table.columns)}
        first = len(places) + len(_ADDED)
        starts = {
            name: first + n * (1 + len(self._labels)) for n, name in enumerate(self.questions)
        }

        def cells(row: Row) -> dict[int, object]:
            answers = _analysed(row.answers)
            numbers = [each.number or 0 for each in answers]
            line = self._own_cells(row.cells, places)
            line.update(enumerate(self._described(numbers, row.name), len(places)))
            for start, number in sorted(
                zip((starts[each.question] for each in answers), numbers, strict=True)
            ):
                if is_several:
                    line[start] = self._chief[number]
                line.update(enumerate(self._ticks_of(number), start + is_several))
            return line

        added = *_ADDED, *heads
        return SparseTable((*_apart(places, added), *added), map(cells, self._table.rows))

    def answers(self) -> SparseTable:
        """Give a row for each answer, so that several questions can be counted together."""
        asked = {each.question for row in self._table.rows for each in row.answers}
        names = (name for name in self._table.columns if name not in asked)
        places = {name: number for number, name in enumerate(names)}

        def lines() -> Iterator[dict[int, object]]:
            for row in self._table.rows:
                own = self._own_cells(row.cells, places)
                for question, document, number in row.answers:
                    numbers = [] if number is None else [number]
                    said = self._described(numbers, document.name)
                    ticks = () if number is None else self._ticks_of(number)
                    yield own | dict(
                        enumerate((question, document.text, *said, *ticks), len(places))
                    )

        added = QUESTION, "answer", *_ADDED, *self._labels
        return SparseTable((*_apart(places, added), *added), lines())

    def _own_cells(self, cells: Mapping[str, str], places: Mapping[str, int]) -> dict[int, object]:
        values = self._values
        names = sorted(cells.keys() & places.keys(), key=places.__getitem__)
        return {places[name]: values[name].get(cells[name], cells[name]) for name in names}

    def _described(self, numbers: Sequence[int], source: str) -> tuple[str, str, str]:
        if len(numbers) == 1:
            return self._chief[numbers[0]], JOINT.join(self._phrases[numbers[0]]), source
        labels = dict.fromkeys(filter(None, (self._chief[number] for number in numbers)))
        phrases = dict.fromkeys(each for number in numbers for each in self._phrases[number])
        return JOINT.join(labels), JOINT.join(phrases), source

    def _ticks_of(self, number: int) -> Sequence[int]:
        return self._ticks[number] if self._is_answered[number] else ()


def _analysed(answers: Iterable[Answer]) -> list[Answer]:
    return [each for each in answers if each.number is not None]


def _apart(own: Iterable[str], added: Iterable[str]) -> list[str]:
    """Rename the user's columns that have the name of one of ours."""
    taken = set(map(str.casefold, added))
    return [f"{name} (yours)" if name.casefold() in taken else name for name in own]


def _typed_values(result: Result, table: OwnTable) -> dict[str, dict[str, object]]:
    """Give each column's numbers and dates, by how they were written. Answers have none."""
    corpus = result.index.whole.corpus
    types = {column.name: column for column in corpus.columns}
    # A column that only rows without an answer fill has no type yet.
    unread = {name for _, row in corpus.unread_rows for name in row.metadata} - types.keys()
    wanted = unread | {name for name, column in types.items() if column.type != "text"}
    distinct: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for row in table.rows:
        for name in wanted.intersection(row.cells):
            distinct[name][row.cells[name]] = None
    values: dict[str, dict[str, object]] = {name: {} for name in table.columns}
    for name, cells in distinct.items():
        values[name] = typed(cells, types.get(name) or decided(name, list(cells), corpus.language))
    return values
