"""What a worker does with its shard's text: read it, count it, sample it and quote from it."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from preprocessing import Corpus, Document, InputError, Notice, ReadingOptions, Upload, read_corpus
from preprocessing.files import labels_beside, read_bytes
from preprocessing.limits import LimitError
from preprocessing.structure.edits import excerpts
from sqs.find import concordance_lines
from sqs.phrases import pattern_uses
from sqs.pipeline.cluster.file_metadata import Sampled, traced
from sqs.pipeline.cluster.planning import Piece, layout_of, lines_of
from sqs.text.archive import Example
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs_engine import CodeTable, Pattern
from sqs_engine.summed.rounds import Shard

EXAMPLES = 3
_PROBED_BYTES = 200_000
_WORDED_USES = 200
_WIDELY_QUOTED = 2000  # Patterns further down are quoted from one shard.
_WITH_EXAMPLES = 20_000
_TOO_LARGE = (
    "this is too large for one worker, and only plain text and JSON Lines are split between them. "
    "Unpack it, convert it, or split it into smaller files."
)


class MissingFileError(Exception):
    """This worker cannot see what the client sees. Skipping it would falsify the result."""


class ShardSettings(NamedTuple):
    options: ReadingOptions
    """With the language, unless the archive is of token files."""
    sample_chars: int
    """For each shard."""


class Contents(NamedTuple):
    supports: Counter[str]
    lengths: Counter[int]
    """How many sequences have each length."""
    documents: list[int]
    """How many each shard has."""
    notices: list[Notice]
    sample: list[Sampled]
    file_names: list[str]
    """Of the files that gave text, unpacked."""


class Quotes(NamedTuple):
    wordings: Counter[str]
    examples: list[Example]


def _uploads(piece: Piece, options: ReadingOptions) -> list[Upload]:
    path = Path(piece.path)
    if not path.exists():
        raise MissingFileError(piece.path)
    try:
        data = lines_of(piece) if piece.layout else read_bytes(path)
    except OSError as error:
        raise InputError(f"this cannot be opened ({error.strerror}). Check access.") from None
    labels = labels_beside(path, piece.name, options)
    return [
        Upload(piece.name, data),
        *(Upload(each.name, read_bytes(each.path)) for each in labels),
    ]


def probe(file: Piece, options: ReadingOptions) -> tuple[str | None, str | None] | None:
    """The language and the text column of a piece's opening, if that can be read."""
    if file.stop - file.start > _PROBED_BYTES and (layout := layout_of(file, options)):
        file = file._replace(stop=file.start + _PROBED_BYTES, layout=layout)
    with suppress(InputError):
        corpus = read_corpus(_uploads(file, options), options)
        return corpus.language, corpus.text_column
    return None


def _corpus(
    pieces: Sequence[Piece], options: ReadingOptions
) -> tuple[Corpus | None, list[Upload], list[Notice]]:
    first = pieces[0]
    if first.layout == "records" and options.language and not options.text_column:
        # Each part must take its text from the same field.
        opening = probe(first._replace(start=0, stop=first.size), options)
        options = replace(options, text_column=opening and opening[1])
    refused: list[Notice] = []

    def uploads(piece: Piece, is_tried: bool) -> list[Upload]:
        try:
            files = _uploads(piece, options)
            if is_tried:
                read_corpus(files, options)
        except InputError as error:
            name = _named(piece.name, piece)
            reason = str(error).removeprefix(f"{piece.name}: ")
            reason = _TOO_LARGE if isinstance(error, LimitError) else reason
            refused.append(Notice("unreadable", f"{name}: {reason}", (name,)))
            return []
        return files

    try:
        readable = [file for each in pieces for file in uploads(each, False)]
        corpus = read_corpus(readable, options)
    except InputError:  # One file may pass a limit, or none be readable.
        refused.clear()
        readable = [file for each in pieces for file in uploads(each, True)]
        if not readable:
            return None, [], refused
        corpus = read_corpus(readable, options)
    if (corpus.language is None) != (options.language is None):
        reason = "text and token files cannot be mixed. Summarise them apart."
        names = (piece.name for piece in pieces)
        return None, [], [Notice("unreadable", f"{name}: {reason}", (name,)) for name in names]
    return corpus, readable, [*refused, *corpus.notices]


def _named(name: str, piece: Piece) -> str:
    """Lines and records are numbered within their part."""
    return name.replace(piece.name, f"{piece.name}, part {piece.part}", 1) if piece.part else name


def read(
    pieces: Sequence[Piece], settings: ShardSettings, rank: int
) -> tuple[Shard | None, Contents]:
    """The shard's events are numbered in the order of its own `supports`. Its text is let go."""
    corpus, uploads, notices = _corpus(pieces, settings.options)
    if corpus is None:
        return None, Contents(Counter(), Counter(), [0], notices, [], [])
    counts = np.bincount(corpus.events, minlength=len(corpus.alphabet)).tolist()
    supports = Counter(dict(zip(corpus.alphabet, counts, strict=True)))
    lengths = Counter(np.diff(corpus.offsets).tolist())
    sample, names = traced(_sample(corpus.documents, settings.sample_chars), corpus, uploads)
    sample = [
        Sampled(replace(each, name=_named(each.name, pieces[0])), file) for each, file in sample
    ]
    shard = Shard.of(corpus.events, corpus.offsets, corpus.sequence_document, rank)
    return shard, Contents(supports, lengths, [len(corpus.documents)], notices, sample, names)


def _sample(documents: Sequence[Document], chars: int) -> list[Document]:
    """Evenly spaced documents. One that would take twice the room gives its opening."""
    step = -(-sum(len(document.text) for document in documents) // chars)
    sample: list[Document] = []
    room = 2 * chars
    for document in documents[::step]:
        if len(document.text) > room:
            stop = max(document.text.rfind(end, room // 4, room // 2) for end in (". ", "\n")) + 1
            opening = f"{document.name} (opening)", (0, stop or room // 2)
            return [*sample, *excerpts(document, [opening] * (room > chars // 2))]
        sample.append(document)
        room -= len(document.text)
    return sample


def added_contents(parts: Sequence[Contents], _: object) -> Contents:
    supports, lengths, *lists = zip(*parts, strict=True)
    total = Contents(Counter(), Counter(), *([*chain(*each)] for each in lists))
    for own_supports, own_lengths in zip(supports, lengths, strict=True):
        total.supports.update(own_supports)
        total.lengths.update(own_lengths)
    return total


def renumbered(was_read: tuple[Shard | None, Contents], numbers: dict[str, int]) -> Shard | None:
    shard, contents = was_read
    common = np.array([*map(numbers.__getitem__, contents.supports), -1], np.int32)
    return shard and shard._replace(events=common[shard.events])


def quote(
    own: tuple[Sequence[Piece], int], common: tuple[ShardSettings, list[Pattern], list[int]]
) -> dict[int, Quotes]:
    """Read a shard again, for the wording of the best patterns and of those that it uses first."""
    (pieces, rank), (settings, patterns, first_shards) = own, common
    corpus = _corpus(pieces, settings.options)[0]
    if corpus is None:
        return {}
    index = TextIndex(corpus)
    result = Result(index, CodeTable(patterns).align(index.sequences), SearchOptions())
    found = {}
    for number, (wanted, first_shard) in enumerate(zip(patterns, first_shards, strict=True)):
        if (number < _WIDELY_QUOTED or first_shard == rank) and wanted.events in result.ranks:
            pattern = result.patterns[result.ranks[wanted.events]]
            some = replace(pattern, windows=pattern.windows[:: 1 + pattern.usage // _WORDED_USES])
            spans = some.windows[:, 2] - some.windows[:, 1]
            typical = replace(some, windows=some.windows[spans <= np.median(spans)])
            uses = pattern_uses(result, typical)
            rows = slice(0, len(uses) * (number < _WITH_EXAMPLES), -(-len(uses) // EXAMPLES))
            examples = [
                Example(
                    _named(corpus.documents[at.document].name, pieces[0]),
                    at.left,
                    at.match,
                    at.right,
                )
                for at in concordance_lines(index, uses, rows)
            ]
            found[number] = Quotes(Counter({result.phrase(some): pattern.usage}), examples)
    return found


def added_quotes(parts: Sequence[dict[int, Quotes]], _: object) -> dict[int, Quotes]:
    total = {}
    for number in dict.fromkeys(chain(*parts)):
        own = [part[number] for part in parts if number in part]
        examples = [example for each in own for example in each.examples]
        spread = examples[:: max(len(examples) // EXAMPLES, 1)][:EXAMPLES]
        total[number] = Quotes(sum((each.wordings for each in own), Counter()), spread)
    return total
