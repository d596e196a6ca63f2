"""Warns when a file plainly holds far more prose than was read or set aside."""

import re
from collections.abc import Sequence

from preprocessing.context import Context
from preprocessing.corpus import Document, Upload
from preprocessing.notices import quoted

_PROSE = re.compile(r"(?<![\w\\-])(?:[^\W\d_]{1,24}+[,.]? ){6,}+")
_BINARY = (b"PK", b"%PDF", b"PAR1", b"\xd0\xcf")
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
    step = max(_SAMPLE_BYTES, len(file.data) // _SAMPLES)
    sample = b"\n".join(file.data[at : at + _SAMPLE_BYTES] for at in range(0, len(file.data), step))
    # Each run counts once, as a mail has its text twice and rolling captions have it thrice.
    runs = dict.fromkeys(_PROSE.findall(sample.decode(errors="replace")))
    held = sum(map(len, runs)) * step / _SAMPLE_BYTES
    if held > _FEWEST_CHARACTERS and accounted < _FAR_LESS * held:
        read = "\n".join(each.text for each in documents)[: _SAMPLES * _SAMPLE_BYTES]
        longest = sorted(runs, key=len, reverse=True)[:20]
        missed = next((run for run in longest if run.strip() not in read), longest[0])
        context.skip(
            file.name,
            f"far less was read than it seems to hold; {quoted(missed)} is missing. "
            "Choose another format, or “text” to read all of it.",
        )
