"""Folders and dates from the names of the whole archive's files.

What a name says depends on the others: the folders that all share are dropped, and a number is a
year only if most have one. A shard knows only its own names, so its verdict is taken off the
sample again, and that of all the names is put on.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from preprocessing import Corpus, Document, Upload
from preprocessing.context import Context
from preprocessing.files import find_files
from preprocessing.reading import _described
from preprocessing.structure.file_names import metadata_of_names


class Sampled(NamedTuple):
    document: Document
    """With only the fields that stand in its file."""
    file: str | None
    """None for a token file, whose name is not read."""


def traced(
    sample: Sequence[Document], corpus: Corpus, uploads: Sequence[Upload]
) -> tuple[list[Sampled], list[str]]:
    """A shard's sample with its files, and the names of all the shard's files that gave text."""
    if corpus.language is None:
        return [Sampled(document, None) for document in sample], []
    found = find_files(uploads, Context(corpus.options))
    unpacked = {file.name for file in found if isinstance(file, Upload)}
    names = list(dict.fromkeys(_file_of(each.name, unpacked) for each in corpus.documents))
    from_names = metadata_of_names(names)
    sampled = []
    for document in sample:
        file = _file_of(document.name, unpacked)
        columns = corpus.table_columns if document.name != file else ()
        sampled.append(Sampled(_undescribed(document, from_names[file], columns), file))
    return sampled, names


def described(sample: Sequence[Sampled], names: Sequence[str]) -> list[Document]:
    from_names = metadata_of_names(list(dict.fromkeys(names)))
    return [_described(each, from_names[file]) if file else each for each, file in sample]


def _file_of(name: str, files: Collection[str]) -> str:
    """A document is named as its file, with such additions as ", row 3" and " (opening)"."""
    while name and name not in files:
        name = name[: max(name.rfind(", "), name.rfind(" ("), 0)]
    return name


def _undescribed(document: Document, from_name: dict[str, str], columns: Sequence[str]) -> Document:
    """Its own fields come first: they are the fewest from which reading gives all of them."""
    fields = list(document.metadata.items())
    fewest = next((n for n, (key, _) in enumerate(fields) if key not in columns), len(fields))
    for count in range(fewest, len(fields)):
        own = replace(document, metadata=dict(fields[:count]))
        if list(_described(own, from_name).metadata.items()) == fields:
            return own
    return document
