"""Tells a file of records by what recurs in it: a separator, and the same labelled fields."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from preprocessing.formats.records.lines import (
    DATE,
    DAY,
    LABEL,
    LENGTH,
    TAG_LINE,
    TAGS,
    WORD_COUNT,
    Line,
    is_rule,
    is_running_text,
    is_sentence,
    read_lines,
)
from preprocessing.text.sentences import final_marks

Record = Sequence[Line]

_SAMPLE = 400_000
_FEWEST_RECORDS = 3
_REGULAR_SHARE = 0.7
_MOSTLY = 0.6
_MOST_CANDIDATES = 12
_LONGEST_TITLE = 200
_TERSE_FIELD = re.compile(
    rf"(?m)\n[^\S\n]{{0,80}}+(?:({LABEL})[^\n]{{0,80}}+$|(?:\w{{3,10}}+,? )??(?:{DAY})"
    rf"|({WORD_COUNT})$|([^\w\s])\3*+$)"
)
"""A label, or else a date, a length or a rule."""
_CODE = re.compile(r"\d|\w[@_]\w|://")
_OPENING_TAGS = re.compile(rf"(?m)\s*(?:{TAG_LINE})\s*?$")
# Nexis also gives each article as a file of its own, in which nothing can recur.
_NEXIS_SEPARATOR = re.compile(r"End of Document|\d{1,5} of \d{1,5} DOCUMENTS?|Dokument \d+ von \d+")
_NEXIS_HINTS = ("End of Document", " DOCUMENT", "Dokument ")
_NEXIS_FIELD = re.compile(r"(?:Length|LENGTH|LÄNGE):\s{1,3}\d+ |Load-Date:|LOAD-DATE:")


class Layout(NamedTuple):
    mark: str
    """The shape of the separator, or the label of the first or last field."""
    is_field: bool = False
    closes: bool = False
    titles: int = 0
    """How many lines of a record stand above the mark."""
    is_nexis: bool = False

    def is_mark(self, line: Line) -> bool:
        if self.is_nexis:
            return _NEXIS_SEPARATOR.fullmatch(line.text) is not None
        return (line.label if self.is_field else line.shape) == self.mark

    def pieces(self, lines: Sequence[Line]) -> list[Record]:
        """The first and the last may be empty, or be what stands around the records."""
        shift = self.closes - self.titles
        cuts = (max(n + shift, 0) for n, line in enumerate(lines) if self.is_mark(line))
        return [lines[start:end] for start, end in pairwise([0, *cuts, len(lines)])]


def find_layout(text: str) -> Layout | None:
    sample = text[:_SAMPLE]
    if _OPENING_TAGS.match(sample):
        return Layout(TAGS, is_field=True)
    if any(hint in text for hint in _NEXIS_HINTS) and _NEXIS_FIELD.search(sample):
        layout = Layout("", closes="End of Document" in text, is_nexis=True)
        if any(map(layout.is_mark, read_lines(text))):
            return layout
    found = _TERSE_FIELD.findall(f"\n{sample}")
    signs = Counter((label, bool(length), rule) for label, length, rule in found)
    if sum(count >= _FEWEST_RECORDS - bool(sign[2]) for sign, count in signs.items()) < 2:
        return None
    lines = list(read_lines(sample))
    if not _spread_through(lines):
        return None
    fitting = (
        fit
        for candidate in _candidates(lines)
        if (fit := _fit(candidate, lines, is_whole=len(text) <= _SAMPLE))
    )
    return min(fitting, key=lambda fit: fit[0], default=(0, None))[1]


def _spread_through(lines: Sequence[Line]) -> bool:
    """Whether a label recurs over much of the text. Those of a paper stand in a table or two."""
    places: dict[str, list[int]] = {}
    for index, line in enumerate(lines):
        if line.label:
            places.setdefault(line.label, []).append(index)
    return any(
        len(own) >= _FEWEST_RECORDS and own[-1] - own[0] > len(lines) / 4 for own in places.values()
    )


def _candidates(lines: Sequence[Line]) -> Iterator[Layout]:
    def recurring(key: Callable[[Line], str]) -> list[str]:
        counts = Counter(filter(None, map(key, lines)))
        return [mark for mark, count in counts.items() if count > 1]

    labels = recurring(lambda line: line.label)
    shapes = recurring(lambda line: line.shape)
    underlines = _underlines(lines)
    shapes = [shape for shape in shapes if not is_sentence(shape) and shape not in underlines]
    # A record's bounds are among the first or the last lines that recur.
    last = dict.fromkeys(line.shape for line in lines[:-50:-1])
    for shape in dict.fromkeys([*shapes[:_MOST_CANDIDATES], *filter(shapes.__contains__, last)]):
        yield Layout(shape)
    yield from (Layout(label, is_field=True) for label in labels[:3])
    closing = [line.label for line in lines[:-10:-1] if line.label in labels]
    yield from (Layout(label, is_field=True, closes=True) for label in closing[:1])


def _underlines(lines: Sequence[Line]) -> set[str]:
    """Finds the rules that mostly stand right below a heading, and are about as long as it is."""
    votes: Counter[str] = Counter()
    for above, line in pairwise(lines):
        if is_rule(line.text):
            fits = not (line.opens_paragraph or above.label) and len(line.text) > 3
            votes[line.shape] += 1 if fits and abs(len(line.text) - len(above.text)) < 3 else -1
    return {shape for shape, count in votes.items() if count > 0}


def _fit(layout: Layout, lines: Sequence[Line], is_whole: bool) -> tuple[int, Layout] | None:
    """How much text is left over at the nearer end of the file, if this cuts it into records."""
    first, *inner, last = layout.pieces(lines)
    if not inner or sum(line.label != "" for line in lines) < len(inner):
        return None
    regular = regular_labels([*inner, *filter(_labels, (first, last))], _REGULAR_SHARE)
    regular |= regular_labels(inner, _REGULAR_SHARE) if len(inner) > 1 else set()
    edges = [first, last] if is_whole else [first]
    held = [len(regular & _labels(edge)) for edge in edges]
    if any(0 < count <= len(regular) / 2 for count in held):
        return None  # It cuts through the records.
    records = [*inner, *(edge for edge, count in zip(edges, held, strict=True) if count)]
    is_ruled = not layout.is_field and is_rule(layout.mark)
    if len(records) < _FEWEST_RECORDS or not _describe(regular, records, 1 if is_ruled else 2):
        return None
    if max(_size(first), _size(last)) > _MOSTLY * _size(lines):
        return None  # A text that has a few labelled items in it.
    if not held[0] and _are_titles(first, inner):
        return 1, layout._replace(titles=len(first))
    sizes = [
        _size(edge[not layout.is_field and edge is last :])
        for edge, count in zip(edges, held, strict=True)
        if not count
    ]
    left_over = min(sizes, default=0 if is_whole else _size(first))
    if not is_ruled and left_over > max(_LONGEST_TITLE, sum(map(_size, records)) / len(records)):
        return None
    is_closed = not layout.is_field and held[0] > 0
    return left_over, layout._replace(closes=True) if is_closed else layout


def _labels(record: Record) -> set[str]:
    return {line.label for line in record if line.label}


def _size(record: Record) -> int:
    return sum(len(line.text) for line in record)


def regular_labels(records: Sequence[Record], share: float) -> set[str]:
    """Those that so many of the records have, and have once. A speaker's name comes again."""
    having = Counter(chain.from_iterable(map(_labels, records)))
    uses = Counter(line.label for record in records for line in record)
    fewest = max(2, share * len(records))
    return {label for label, count in having.items() if fewest <= count >= uses[label] / 1.2}


def _describe(labels: set[str], records: Sequence[Record], fewest: int) -> bool:
    """Whether so many fields are terse, not all of them constant, beside some running text."""
    # A label that is always alone on its line is a heading, such as "New features:".
    inline = {line.label for record in records for line in record if line.value}
    values = field_values(labels & inline, records)
    terse = {label: own for label, own in values.items() if not (holds_text(own) or _said(own))}
    rest = (line.value for record in records for line in record if line.label not in terse)
    has_text = sum(is_running_text(each) or is_sentence(each) for each in rest) >= len(records) / 2
    return has_text and len(terse) >= fewest and any(len(set(own)) > 1 for own in terse.values())


def _said(values: Sequence[str]) -> bool:
    """A short reply ("Yeah. Okay.") is closed as a sentence is, and a field's value is not."""
    sample = values[:500]
    return sum(bool(final_marks(each)) and each[-3:-1].islower() for each in sample) > (
        _REGULAR_SHARE * len(sample)
    )


def field_values(labels: set[str], records: Sequence[Record]) -> dict[str, list[str]]:
    """A label that stands alone has its value on the next line."""
    values: dict[str, list[str]] = {}
    for record in records:
        for index, line in enumerate(record):
            if line.label in labels:
                below = [each.text for each in record[index + 1 : index + 2]]
                is_below = not line.value and below and record[index + 1].label not in labels
                values.setdefault(line.label, []).append(below[0] if is_below else line.value)
    return values


def holds_text(values: Sequence[str]) -> bool:
    """A field is text, however short, unless its values show that it only describes the record."""
    filled = list(filter(None, values[:500]))
    if has_prose(filled):
        return True
    counts = Counter(filled)
    is_closed = len(counts) <= len(filled) / 2
    described = sum(
        count
        for value, count in counts.items()
        if _is_name_or_code(value) or (is_closed and count > 1 and " " not in value)
    )
    return len(counts) > 1 and described < _REGULAR_SHARE * len(filled)


def has_prose(values: Sequence[str]) -> bool:
    filled = list(filter(None, values[:500]))
    return sum(is_running_text(each) or is_sentence(each) for each in filled) > 0.3 * len(filled)


def _is_name_or_code(value: str) -> bool:
    """Tells a number, a date, an address, a proper name or an index's list of subjects."""
    words = [word for word in value.split() if any(map(str.isalnum, word))]
    codes = sum(_CODE.search(word) is not None for word in words)
    names = sum(word.lstrip("([")[:1].isupper() for word in words)
    is_named = len(words) > 1 and codes + names > _MOSTLY * len(words) and not value.isupper()
    return codes >= len(words) / 2 or is_named or (value.count(";") > 1 and names > 2)


def _are_titles(first: Record, inner: Sequence[Record]) -> bool:
    """Whether each piece ends in lines like those that open the file."""

    def is_title(lines: Record) -> bool:
        return lines[0].opens_paragraph and not any(
            len(line.text) > _LONGEST_TITLE
            or is_sentence(line.text)
            or line.label in (DATE, LENGTH)
            for line in lines
        )

    if not 0 < len(first) <= 3 or not is_title(first):
        return False
    ends = [piece[-len(first) :] for piece in inner if len(piece) > len(first)]
    labels = regular_labels(ends, _REGULAR_SHARE) - _labels(first)
    return not labels and sum(map(is_title, ends)) > _REGULAR_SHARE * len(inner)
