"""Warns when a file plainly holds far more prose than was read or set aside."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from preprocessing import archives
from preprocessing.context import Context, UnreadableError
from preprocessing.corpus import Document, Upload
from preprocessing.decoding import marked_encoding
from preprocessing.limits import Budget
from preprocessing.notices import quoted

_PROSE = re.compile(
    r"(?<![\w\\-])(?:[^\W\d_]{1,24}+[,.]? ){6,}+"
    r"|[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3001-\u9fff，]{15,}+"
)
_BINARY = (b"%PDF", b"PAR1", b"\xd0\xcf")
_CONTENT = re.compile(r"(?i)(?!.*(?:layout|master|styles|glossary|^xl/)).*\.(?:xml|x?html?)")
"""The parts of an office file or a book, but for templates and a workbook's grids."""
_TAG = re.compile(rb"<[^<>]*>")
_SAMPLES, _SAMPLE_BYTES = 8, 40_000
_FAR_LESS = 1 / 3
_FEWEST_CHARACTERS = 300


def warn_of_shortfall(
    file: Upload, documents: Sequence[Document], set_aside: int, context: Context
) -> None:
    """`set_aside` is how many of its characters are in the ledger."""
    accounted = set_aside + sum(len(each.text) for each in documents)
    if accounted > _FAR_LESS * len(file.data) or file.data.startswith(_BINARY):
        return
    accounted += sum(len(cell) for each in documents for cell in each.metadata.values())
    is_packed = file.data.startswith(archives.ZIP_SIGNATURES)
    data = _unpacked(file, context) if is_packed else file.data
    step = max(_SAMPLE_BYTES, len(data) // (4 * _SAMPLES) * 4)  # It cuts no unit of UTF-32.
    sample = b"".join(data[at : at + _SAMPLE_BYTES] for at in range(0, len(data), step))
    # Each run counts once, as a mail has its text twice and rolling captions have it thrice.
    runs = dict.fromkeys(_PROSE.findall(sample.decode(marked_encoding(data) or "utf-8", "replace")))
    held = sum(map(len, runs)) * step / _SAMPLE_BYTES
    if held > _FEWEST_CHARACTERS and accounted < _FAR_LESS * held:
        read = "\n".join(each.text for each in documents)[: _SAMPLES * _SAMPLE_BYTES]
        longest = sorted(runs, key=len, reverse=True)[:20]
        missed = next((run for run in longest if run.strip() not in read), longest[0])
        remedy = (
            "Save it as PDF or plain text."
            if is_packed
            else "Choose another format, or “text” to read all of it."
        )
        context.skip(
            file.name,
            f"far less was read than it seems to hold; {quoted(missed)} is missing. {remedy}",
        )


def _unpacked(file: Upload, context: Context) -> bytes:
    """The text of its parts. Their sizes have been counted against the limits already."""
    texts, context = [], replace(context, budget=Budget())
    with suppress(UnreadableError):
        archive = archives.open_zip(file, context)
        for entry in archive.filelist:
            if _CONTENT.fullmatch(entry.filename[:300]):
                context.pulse()
                markup = archives.read_member(archive, entry, file.name, context)
                texts.append(_TAG.sub(b"", markup))
    return b"\n".join(texts)
