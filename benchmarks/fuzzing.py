"""Reads mutations of the tests' own inputs: `python -m benchmarks.fuzzing [COUNT [SEED]]`.

Each must end in text or an InputError, in bounded time and memory. They are read in batches, which
is several times as fast; a batch that fails is read again a file at a time.
"""

import faulthandler
import io
import random
import sys
import time
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import psutil

from preprocessing import RULES, InputError, ReadingOptions, Upload, read_corpus
from preprocessing.limits import LimitError
from tests.preprocessing.writers import WRITERS, as_zip

INPUTS = Path(__file__).parents[1] / "tests" / "preprocessing" / "inputs"
BATCH = 100
MOST_SECONDS = 5
MOST_BYTES = 2_000_000_000
_HANG_SECONDS = 600
_SEED_BYTES = 400
_WHOLE = (".json", ".xml", ".xes", ".js", ".rtf", ".pdf", ".parquet")
"""Cut short, these would be refused before much of their reader is tried."""
_PIECES = [
    *(bytes([byte]) for byte in b"\0\1\2\f\r\n\t \"'\\%$&#@*-=:;,|<>()[]{}\xff"),
    *rb"<!-- --> ]]> &amp; &#xD800; \ud800 {{ [[ </ <v \begin{a} \end{ \verb \url{ \v \u-1".split(),
    *(
        b"\n\n",
        b"\nFrom ",
        b"\n-- \n",
        b"\nER  - \n",
        b"9" * 30,
        b"-1",
        b"1e999",
        b"00:00",
        b"null",
    ),
    *(each.encode() for each in "\ufeff\u200e\u0301\u2028²İ港😀"),
]
_OPTIONS = (
    ReadingOptions(language="en"),
    ReadingOptions(language="en", unit="paragraph", keep=tuple(RULES)),
)


@cache
def seeds() -> list[Upload]:
    paragraphs = ["The pilot’s café. Ada: “Fog” lifts.", "Tides turn at 12."]
    files = [Upload(f"a.{end}", _repeatable(write(paragraphs))) for end, write in WRITERS.items()]
    for path in sorted(path for path in INPUTS.rglob("*") if path.is_file()):
        data = path.read_bytes()
        is_whole = path.suffix in _WHOLE or data.startswith(b"PK")
        files.append(Upload(path.name, data if is_whole else data[:_SEED_BYTES]))
    return files


def _repeatable(data: bytes) -> bytes:
    """Without the time of writing, so that a seed names the same inputs on each run."""
    return _packed(_members(data)) if data.startswith(b"PK") else data


@cache
def _members(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _packed(members: dict[str, bytes]) -> bytes:
    return as_zip({zipfile.ZipInfo(name): data for name, data in members.items()})


def _mutated(data: bytes, rng: random.Random) -> bytes:
    for _ in range(rng.randint(1, 4)):
        start = rng.randint(0, len(data))
        end = start + rng.choice((0, 1, 2, 8, 40))
        other = rng.choice(seeds()).data
        copied = (data[start:end] * 2, other[start : start + 40])
        piece = rng.choice((b"", rng.randbytes(1), *copied, *rng.sample(_PIECES, 4)))
        # Long runs bring out patterns that backtrack, and parsers that recurse.
        times = rng.choices((1, 20, 3000), (1000, 30, 1))[0]
        data = data[:start] + piece * times + data[end:]
    return data[: rng.randint(0, len(data))] if rng.random() < 0.03 else data


def mutants(count: int, seed: int) -> Iterator[Upload]:
    """Small seeds are drawn more often. Of a ZIP it is mostly one member that is changed."""
    rng = random.Random(seed)
    weights = [max(len(file.data), _SEED_BYTES) ** -1.5 for file in seeds()]
    for number, file in enumerate(rng.choices(seeds(), weights, k=count)):
        if file.data.startswith(b"PK") and rng.random() < 0.9:
            members = _members(file.data)
            name = rng.choice(list(members))
            data = _packed(members | {name: _mutated(members[name], rng)})
        else:
            data = _mutated(file.data, rng)
        yield Upload(f"{seed}-{number}-{file.name}", data)


def faults(files: list[Upload], seed: int, most_seconds: float = MOST_SECONDS) -> list[str]:
    start, fault = time.process_time(), ""
    try:
        read_corpus(files, _OPTIONS[seed % len(_OPTIONS)])
    except LimitError:
        fault = "it ended the batch" if len(files) > 1 else ""
    except InputError as error:
        fault = str(error) if "not enough memory" in str(error) else ""
    except Exception as error:
        fault = repr(error)
    if (seconds := time.process_time() - start) > most_seconds:
        fault = f"it took {seconds:.0f} s"
    if not fault or len(files) == 1:
        return [f"{files[0].name}: {fault}"] if fault else []
    singly = [each for file in files for each in faults([file], seed, most_seconds)]
    return singly or ([] if fault.startswith("it ") else [f"batch {seed}: {fault}"])


def main(count: int = 100_000, first_seed: int = 0) -> None:
    found = 0
    for done, seed in enumerate(range(first_seed, first_seed + count // BATCH), 1):
        faulthandler.dump_traceback_later(_HANG_SECONDS, exit=True)
        own = faults(list(mutants(BATCH, seed)), seed)
        if (memory := psutil.Process().memory_info().rss) > MOST_BYTES:
            sys.exit(f"Batch {seed} left {memory >> 20} MB in use.")
        found += len(own)
        if own or done % 20 == 0:
            print(
                *own,
                f"{done * BATCH:,} inputs, {found} faults, {memory >> 20} MB",
                sep="\n",
                flush=True,
            )
    sys.exit(found > 0)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
