"""Finds the lists that people write in a table's cell, with an item on each line."""

import re
from dataclasses import replace

from preprocessing.corpus import Document
from preprocessing.scanning import holding

# A program wraps no line as short as this, and a person who breaks after a comma goes on.
_ITEM_END = re.compile(
    r"(?m)^[^\n]{0,44}[^\s,-][ \t]*\n(?=[ \t]*\S)|\n(?=[ \t]*(?:[-*•]|\d\d?[.)]) )"
)


def with_items(documents: list[Document]) -> list[Document]:
    """Makes an aside of each line break that ends an item, so that no phrase runs across it."""
    marked = documents.copy()
    for number in holding([each.text for each in documents], ["\n"]):
        text = documents[number].text
        ends = _ITEM_END.finditer(text) if "\n" in text else ()
        if breaks := tuple((end.end() - 1, end.end()) for end in ends):
            marked[number] = replace(documents[number], asides=breaks)
    return marked
