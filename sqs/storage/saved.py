"""The .sqs file: a project with its sources, and its result under one filter."""

import io
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import msgspec

from preprocessing import InputError, Upload
from preprocessing.corpus import Unreadable
from sqs.exports import messages
from sqs.pipeline import Outcome, with_work
from sqs.project import Content, Input, Project
from sqs.storage import project_format, result_format
from sqs.storage.members import DAMAGE, Reader, Writer
from sqs.storage.version_3_themes import rebuilt_theming
from sqs.text.kept import Kept
from sqs.themes import DEFAULT_KEY_SENTENCES

SUFFIX = messages.SAVED_SUFFIX
VERSION = 4
MAX_UNPACKED_BYTES = 2 << 30

_VERSION_MEMBER = "sqs-version"
_FIRST_WITH_PROJECT = 4


@dataclass(frozen=True)
class ViewSettings:
    """What the user chose on the page that shapes the report, and is no edit of the project."""

    sentences: int = DEFAULT_KEY_SENTENCES
    by: str = ""
    """The column of the comparison."""
    grain: str = ""
    by_passages: bool = False


class Saved(NamedTuple):
    outcome: Outcome
    settings: ViewSettings = ViewSettings()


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


def opened_among(inputs: Sequence[Input]) -> tuple[Saved | None, list[Input]]:
    """Open the saved analysis among the inputs, if there is one, and give the other inputs."""
    found = [each for each in inputs if isinstance(each, Path | Upload) and is_saved(each)]
    if len(found) > 1:
        raise InputError(
            f"{found[0].name} and {found[1].name} are both saved analyses. Give one, and after it "
            "any files of text to add to it."
        )
    if not found:
        return None, list(inputs)
    return load(found[0]), [each for each in inputs if each is not found[0]]


def dump(outcome: Outcome, settings: ViewSettings | None = None) -> bytes:
    out = io.BytesIO()
    with Writer(out) as writer:
        writer.data(_VERSION_MEMBER, str(VERSION).encode())
        described = result_format.write_result(writer, outcome.result)
        writer.json("analysis.json", described | {"title": outcome.project.name or None})
        beside = {"settings": settings or ViewSettings(), "is_all_read": outcome.is_all_read}
        project_format.write_project(writer, _without_refused_files(outcome), **beside)
    return out.getvalue()


def _without_refused_files(outcome: Outcome) -> Project:
    """Keep only the name of a file that was refused, such as a photo in a folder of texts."""
    corpus = outcome.result.index.whole.corpus
    reasons = {
        name: notice.message.rpartition(": ")[2]
        for notice in corpus.notices
        if notice.kind == "unreadable"
        for name in notice.files
    }
    read = "\n".join(each.name for each in corpus.documents) if reasons else ""

    def kept(given: Input) -> Input:
        is_refused = isinstance(given, Upload) and given.name in reasons and given.name not in read
        return Unreadable(given.name, reasons[given.name]) if is_refused else given

    sources = (
        replace(each, content=Content(map(kept, each.content.inputs), each.content.corpus))
        for each in outcome.project.sources
    )
    return replace(outcome.project, sources=tuple(sources))


def load(source: Path | Upload) -> Saved:
    try:
        data = source.data if isinstance(source, Upload) else source.read_bytes()
    except OSError as error:
        raise InputError(f"{source}: {error.strerror}. Check the path.") from error
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            version = _checked_version(source.name, archive)
            read = _with_project if version >= _FIRST_WITH_PROJECT else _without_project
            return read(Reader(archive))
    except InputError:
        raise
    except DAMAGE as error:
        raise InputError(
            f"{source.name} is damaged, or is not a saved analysis. "
            "Use another copy, or analyse the original text again."
        ) from error


def _checked_version(name: str, archive: zipfile.ZipFile) -> int:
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
    return version


def _with_project(reader: Reader) -> Saved:
    result = result_format.read_result(reader, reader.json("analysis.json"))
    project, beside = project_format.read_project(reader)
    outcome = Outcome(project, with_work(project, result), bool(beside["is_all_read"]))
    return Saved(outcome, msgspec.convert(beside["settings"], ViewSettings))


def _without_project(reader: Reader) -> Saved:
    """Make a project of a file of versions 1 to 3, whose documents take the place of its files."""
    described = reader.json("analysis.json")
    result = result_format.read_result(reader, described)
    result.saved_title = described.get("title") and str(described["title"])
    result.kept = tuple(map(Kept.parse, described.get("kept", ())))
    if "themes" in described:
        result.theming = rebuilt_theming(described["themes"], reader.data, result.index.whole)
    project = Outcome.of(result).project
    return Saved(Outcome(project, with_work(project, result)))
