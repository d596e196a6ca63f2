"""Tells when a file that was read as prose is mostly some program's structure."""

import re
from collections import Counter
from itertools import takewhile

from preprocessing.context import Context
from preprocessing.corpus import Document
from preprocessing.notices import quoted
from preprocessing.structure.edits import Edit, applied

_SCAFFOLD = re.compile(
    r"""\s*+(?:</?[\w:]{1,30}|[-{\s]{0,4}["']?[\w.-]{1,30}(?: \w{1,20})?["']? ?[:=]"""
    r"|[%@\\]\w{1,20}"
    r"|[A-Z][A-Z\d]{1,11}(?: {2}|\t| - )|\[?\d{1,4}[-/.:]\d{1,3}[-/.:]\d|\w{3} {1,2}\d\d? \d\d:\d"
    r"|[^\t|]{0,40}[\t|][^\t|]{0,40}[\t|])"
)
_SHAPE = re.compile(r"\d+|[^\t|]+(?=[\t|])")
_SAMPLE = 50_000
_FEWEST_LINES = 15
_FEWEST_REPEATS = 4


def warn_of_structure(document: Document, context: Context) -> None:
    text = document.text[:_SAMPLE]
    if document.asides:
        asides = takewhile(lambda span: span[0] < _SAMPLE, document.asides)
        text = applied(text, (Edit(*span, " ") for span in asides))
    lines = [line[:200] for line in text.split("\n") if line.strip()]
    if len(lines) < _FEWEST_LINES or any(part.kind == "turn" for part in document.parts):
        return
    openings = [found[0].strip(" ") for found in map(_SCAFFOLD.match, lines) if found]
    shapes = Counter(_SHAPE.sub("0", opening) for opening in openings)
    if sum(count for count in shapes.values() if count >= _FEWEST_REPEATS) > len(lines) / 2:
        commonest = shapes.most_common(1)[0][0]
        example = next(each for each in openings if _SHAPE.sub("0", each) == commonest)
        context.notices.add(
            "structure",
            f"mostly repeated structure, such as {quoted(example, 30)}, which will top the list. "
            "Choose its format, export it as CSV, or add its labels to the stop words.",
            document.name,
        )
