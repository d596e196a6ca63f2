"""The .sqs file: a ZIP of one JSON description and raw little-endian arrays."""

import io
import json
import math
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from preprocessing import Column, Corpus, Document, InputError, Notice, Part, ReadingOptions, Upload
from preprocessing.columns.deciding import with_column_types
from preprocessing.corpus import SourceType
from sqs.exports import messages
from sqs.storage.archive_format import describe_archive, rebuilt_archive
from sqs.storage.checks import check_corpus, check_patterns
from sqs.storage.version_3_themes import describe_theming, rebuilt_theming, theming_members
from sqs.text.filtering import as_saved
from sqs.text.index import TextIndex
from sqs.text.kept import Kept
from sqs.text.result import Result, SearchOptions
from sqs.text.scope import Scope
from sqs_engine import Pattern, Step, Summary

T = TypeVar("T", Column, Notice, ReadingOptions, SearchOptions)

SUFFIX = messages.SAVED_SUFFIX
VERSION = 3
MAX_UNPACKED_BYTES = 2 << 30

_VERSION_MEMBER = "sqs-version"
_WHOLE = "whole/"
_CORPUS_ARRAYS = {
    "events": "<i4",
    "start_char": "<i4",
    "end_char": "<i4",
    "offsets": "<i8",
    "sequence_document": "<i4",
    "sentences": "<i4",
}
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ArithmeticError,
    AttributeError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
)


def is_saved(source: Path | Upload) -> bool:
    """By its name, or by the name of its first member, which a ZIP holds from byte 30."""
    start = source.data[:64] if isinstance(source, Upload) else b""
    if isinstance(source, Path):
        with suppress(OSError):
            if source.is_dir():
                return False
            if source.is_file():  # Looking into a pipe would use it up.
                with source.open("rb") as file:
                    start = file.read(64)
    signed = start.startswith(b"PK") and start[30:].startswith(_VERSION_MEMBER.encode())
    return signed or source.name.lower().endswith(SUFFIX)


def dump(result: Result, title: str | None = None) -> bytes:
    index, patterns = result.index, [*result.patterns, *result.summary.near_misses]
    described = _describe(result) | {"title": title or result.saved_title}
    if whole_archive := result.archive:
        described["archive"] = describe_archive(whole_archive)
    if theming := result.theming:
        described["themes"] = describe_theming(theming)
    described["kept"] = list(map(asdict, result.kept))
    corpora = {"": index.corpus}
    if index.scope:  # The whole is kept too, so that the filter can be lifted.
        corpora[_WHOLE] = index.whole.corpus
        described |= {"scope": asdict(index.scope), "whole": _describe_corpus(index.whole.corpus)}
    members = {
        _VERSION_MEMBER: str(VERSION).encode(),
        "analysis.json": json.dumps(described).encode(),
        "windows": b"".join(pattern.windows.astype("<i4").tobytes() for pattern in patterns),
        **(theming_members(theming) if theming else {}),
    }
    for prefix, corpus in corpora.items():
        for name, dtype in _CORPUS_ARRAYS.items():
            members[prefix + name] = getattr(corpus, name).astype(dtype).tobytes()
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return out.getvalue()


def load(source: Path | Upload) -> Result:
    try:
        data = source.data if isinstance(source, Upload) else source.read_bytes()
    except OSError as error:
        raise InputError(f"{source}: {error.strerror}. Check the path.") from error
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_readable(source.name, archive)
            result = _rebuild(archive)
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            f"{source.name} is damaged, or is not a saved analysis. "
            "Use another copy, or analyse the original text again."
        ) from error
    return result


def _describe_corpus(corpus: Corpus) -> dict[str, Any]:
    return {
        "reading": asdict(corpus.options),
        "documents": list(map(_describe_document, corpus.documents)),
        "columns": [asdict(column) for column in corpus.columns],
        "alphabet": corpus.alphabet,
        "language": corpus.language,
        "other_languages": corpus.other_languages,
        "notices": [asdict(notice) for notice in corpus.notices],
        "text_column": corpus.text_column,
        "table_columns": corpus.table_columns,
        "unread_rows": [[at, _describe_document(row)] for at, row in corpus.unread_rows],
        "duplicates": corpus.duplicates,
    }


def _describe_document(document: Document) -> dict[str, Any]:
    """Its `types` are stored once for all, with the columns."""
    described = vars(document) | {"metadata": dict(document.metadata)}
    del described["types"]
    return described


def _describe(result: Result) -> dict[str, Any]:
    summary = result.summary
    return _describe_corpus(result.corpus) | {
        "search": asdict(result.options),
        "min_support": summary.min_support,
        "candidate_count": summary.candidate_count,
        "baseline_bits": summary.baseline_bits,
        "total_bits": summary.total_bits,
        "complete": summary.complete,
        "search_seconds": summary.search_seconds,
        "patterns": [_describe_pattern(pattern) for pattern in result.patterns],
        "near_misses": [_describe_pattern(pattern) for pattern in summary.near_misses],
        "steps": [[step.added, step.removed, step.total_bits] for step in summary.steps],
    }


def _describe_pattern(pattern: Pattern) -> dict[str, Any]:
    names = ("events", "usage", "gaps", "delta_bits", "window_bits", "gap_bits")
    return {name: getattr(pattern, name) for name in names}


def _check_readable(name: str, archive: zipfile.ZipFile) -> None:
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} unpacks to more than {MAX_UNPACKED_BYTES >> 30} GB, the limit for a saved "
            "analysis. Analyse the original text again."
        )
    version = int(archive.read(_VERSION_MEMBER))
    if version > VERSION:
        raise InputError(
            f"{name} was saved by a newer SQS (file version {version}; this one reads up to "
            f"{VERSION}). Upgrade SQS to open it."
        )


def _rebuild(archive: zipfile.ZipFile) -> Result:
    saved = json.loads(archive.read("analysis.json"))
    corpus = _corpus(saved, archive)
    summary = _summary(saved, np.frombuffer(archive.read("windows"), "<i4").reshape(-1, 3))
    check_patterns(corpus, summary)
    whole = TextIndex(_corpus(saved["whole"], archive, _WHOLE)) if "scope" in saved else None
    scope = Scope.parse(saved["scope"]) if whole else Scope()
    if whole and "columns" not in saved:  # Before version 3. The whole decides for its part.
        notices = whole.corpus.notices
        corpus = replace(corpus, columns=whole.corpus.columns, notices=notices)
        scope = as_saved(scope, whole, corpus)
    index = TextIndex(corpus, whole, scope)
    sampled = rebuilt_archive(saved["archive"], summary) if "archive" in saved else None
    result = Result(index, summary, _record(SearchOptions, saved["search"]), archive=sampled)
    result.saved_title = saved.get("title") and str(saved["title"])
    result.kept = tuple(map(Kept.parse, saved.get("kept", ())))
    if "themes" in saved:
        result.theming = rebuilt_theming(saved["themes"], archive.read, index.whole)
    return result


def _corpus(saved: dict[str, Any], archive: zipfile.ZipFile, prefix: str = "") -> Corpus:
    arrays: dict[str, Any] = {
        name: np.frombuffer(archive.read(prefix + name), dtype).copy()
        for name, dtype in _CORPUS_ARRAYS.items()
    }
    arrays["sentences"] = arrays["sentences"].reshape(-1, 3)
    columns = tuple(_record(Column, column) for column in saved.get("columns", ()))
    types = {column.name: column.source for column in columns if column.source}
    corpus = Corpus(
        documents=tuple(_document(document, types) for document in saved["documents"]),
        columns=columns,
        alphabet=tuple(saved["alphabet"]),
        language=saved["language"],
        other_languages=tuple(saved["other_languages"]),
        options=_record(ReadingOptions, {"word_rules": 1} | saved["reading"]),
        notices=tuple(_record(Notice, notice) for notice in saved["notices"]),
        text_column=saved["text_column"],
        table_columns=tuple(map(str, saved.get("table_columns", ()))),
        unread_rows=tuple(
            (int(at), _document(row, {})) for at, row in saved.get("unread_rows", ())
        ),
        duplicates=int(saved["duplicates"]),
        **arrays,
    )
    check_corpus(corpus)
    return corpus if "columns" in saved else with_column_types(corpus)


def _document(saved: dict[str, Any], types: dict[str, SourceType]) -> Document:
    parts = tuple(Part(*part) for part in saved.get("parts", ()))
    return Document(
        saved["name"],
        saved["text"],
        saved["metadata"],
        parts,
        _tuples(saved.get("asides", ())),
        types,
    )


def _summary(saved: dict[str, Any], windows: NDArray[np.int32]) -> Summary:
    described = [*saved["patterns"], *saved["near_misses"]]
    stops = np.cumsum([pattern["usage"] for pattern in described], dtype=np.int64)
    patterns = [
        Pattern(
            events=tuple(pattern["events"]),
            usage=int(pattern["usage"]),
            gaps=int(pattern["gaps"]),
            delta_bits=_finite(pattern["delta_bits"]),
            windows=rows,
            window_bits=_finite(pattern["window_bits"]),
            gap_bits=float(pattern["gap_bits"]),
        )
        for pattern, rows in zip(described, np.split(windows, stops)[:-1], strict=True)
    ]
    kept = len(saved["patterns"])
    return Summary(
        baseline_bits=_finite(saved["baseline_bits"]),
        total_bits=_finite(saved["total_bits"]),
        patterns=tuple(patterns[:kept]),
        complete=bool(saved["complete"]),
        stage="finished",
        search_seconds=_finite(saved["search_seconds"]),
        steps=tuple(Step(_tuples(a), _tuples(r), _finite(bits)) for a, r, bits in saved["steps"]),
        near_misses=tuple(patterns[kept:]),
        min_support=saved["min_support"] and int(saved["min_support"]),
        candidate_count=saved["candidate_count"] and int(saved["candidate_count"]),
    )


def _record(kind: type[T], saved: dict[str, Any]) -> T:
    """Fields that the file lacks, because they are younger than it, take their defaults."""
    values: dict[str, Any] = {
        field.name: _frozen(saved[field.name]) for field in fields(kind) if field.name in saved
    }
    return kind(**values)


def _frozen(value: object) -> object:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


def _tuples(rows: Sequence[Sequence[Any]]) -> tuple[Any, ...]:
    return tuple(map(tuple, rows))


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise ValueError(number)
    return float(number)
