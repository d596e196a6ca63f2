"""The event sequences that the engine is measured on."""

import gzip
import tempfile
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from benchmarks import REFERENCE_DATA
from preprocessing import Document, ReadingOptions, read_corpus
from sample_corpora import SAMPLES
from sample_corpora.synthetic import ZIPF_ALPHABET_SIZE, zipf
from sqs_engine import EventSequences
from sqs_engine.sequences import numbered

AWKWARD_EVENTS = 100_000
DICTIONARIES = [Path("/usr/share/dictd") / f"{name}.dict.dz" for name in ("gcide", "wn")]
_WHOLE_DOCUMENTS = ReadingOptions(unit="document", word_rules=1)  # As in the paper.


def read(
    inputs: Iterable[Path | Document], options: ReadingOptions | None = None
) -> EventSequences:
    corpus = read_corpus(inputs, options or ReadingOptions())
    return EventSequences(corpus.events, corpus.offsets, corpus.alphabet)


@cache
def jmlr() -> EventSequences:
    return read([REFERENCE_DATA / "jmlr.dat"])


@cache
def addresses() -> EventSequences:
    return read([REFERENCE_DATA / "addresses"], _WHOLE_DOCUMENTS)


@cache
def moby() -> EventSequences:
    return read([REFERENCE_DATA / "moby-dick.txt"], _WHOLE_DOCUMENTS)


@cache
def skating() -> EventSequences:
    return read([REFERENCE_DATA / "skating.spmf"])


def letters() -> EventSequences:
    text = (REFERENCE_DATA / "moby-dick.txt").read_text(encoding="utf-8")[100_000:140_000]
    return numbered(list(sentence) for sentence in text.lower().split("."))


def unpack_dictionaries(folder: Path) -> list[Path]:
    """The large real text: Debian's dict-gcide and dict-wn, as plain text files in `folder`."""
    files = [folder / f"{packed.name.split('.')[0]}.txt" for packed in DICTIONARIES]
    for packed, file in zip(DICTIONARIES, files, strict=True):
        file.write_bytes(gzip.decompress(packed.read_bytes()))
    return files


def dictionaries() -> EventSequences:
    with tempfile.TemporaryDirectory() as folder:
        return read(unpack_dictionaries(Path(folder)))


@cache
def sample(key: str) -> EventSequences:
    return read(SAMPLES[key].load(), SAMPLES[key].options)


def zipf_corpus(event_count: int) -> EventSequences:
    data = zipf(event_count)
    return EventSequences(data.events, data.offsets, range(ZIPF_ALPHABET_SIZE))


def runs(event_count: int, symbols: int) -> EventSequences:
    """Random symbols, each repeated five times on average: single trials cover the whole text."""
    rng, count = np.random.default_rng(0), event_count // 5
    return _one_sequence(np.repeat(rng.integers(symbols, size=count), rng.geometric(0.2, count)))


def first_tenth(sequences: EventSequences) -> EventSequences:
    offsets = sequences.offsets[: sequences.offsets.searchsorted(len(sequences.events) // 10) + 1]
    used, events = np.unique(sequences.events[: offsets[-1]], return_inverse=True)
    return EventSequences(events.astype(np.int32), offsets, range(len(used)))


def as_words(sequences: EventSequences) -> list[list[str]]:
    words = np.array(sequences.alphabet, object)[sequences.events]
    return [sequence.tolist() for sequence in np.split(words, sequences.offsets[1:-1])]


def awkward() -> dict[str, EventSequences]:
    rng = np.random.default_rng(0)
    return {
        "one symbol repeated": _one_sequence(np.zeros(AWKWARD_EVENTS)),
        "four symbols at random": _one_sequence(rng.integers(4, size=AWKWARD_EVENTS)),
        "a 2,000-word passage, 50 times": _one_sequence(np.tile(moby().events[5000:7000], 50)),
        "100 symbols in long, noisy runs": _one_sequence(_noisy_runs(rng)),
    }


def _noisy_runs(rng: np.random.Generator) -> ArrayLike:
    """Twenty runs of 20 to 100 symbols. 5% each are changed, lost, and preceded by noise."""
    runs = [rng.integers(100, size=rng.integers(20, 101)) for _ in range(20)]
    events = np.concatenate([runs[run] for run in rng.integers(20, size=AWKWARD_EVENTS // 20)])
    fate = rng.integers(20, size=len(events))
    events = np.where(fate == 0, rng.integers(100, size=len(events)), events)
    events, fate = events[fate != 1], fate[fate != 1]
    noisy = np.flatnonzero(fate == 2)
    return np.insert(events, noisy, rng.integers(100, size=len(noisy)))[:AWKWARD_EVENTS]


def _one_sequence(events: ArrayLike) -> EventSequences:
    numbers = np.asarray(events, np.int32)
    return EventSequences(numbers, np.array([0, len(numbers)]), range(numbers.max() + 1))
