"""Where the command line writes: checked before any time is spent, and never over an input."""

import codecs
import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from preprocessing import InputError
from sqs.exports import check_writable, explained, write_atomically
from sqs.storage import saved
from sqs_app.cli import streams

STANDARD_STREAM = "-"
OUTPUTS = ("save", "json", "csv", "concordance", "documents", "passages", "brief", "html", "xlsx")


def checked(outputs: Mapping[str, str], inputs: Sequence[str]) -> dict[str, str]:
    """The name to write for each option, with standard output last, as its reader may leave."""
    names = {
        option: STANDARD_STREAM if name == "/dev/stdout" else name
        for option, name in outputs.items()
    }
    taken: dict[Path, str] = {}
    for option, name in names.items():
        if not name:
            raise InputError(f"--{option} is empty. Name a file, or - for standard output.")
        if (other := taken.setdefault(Path(os.path.realpath(name)), option)) != option:
            raise InputError(f"--{other} and --{option} both write to {name}. Give each its own.")
        if name != STANDARD_STREAM:
            with _explained(name):
                _check_file(option, Path(name), inputs)
    return dict(sorted(names.items(), key=lambda item: item[1] == STANDARD_STREAM))


def _check_file(option: str, path: Path, inputs: Sequence[str]) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a file to write.")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}. Create it first.")
    check_writable(path)
    if path.is_file():
        _check_not_in_use(path)
    is_resaved = option == "save" and saved.is_saved(path)
    if not is_resaved and any(_is_read_with(name, path) for name in inputs):
        raise InputError(
            f"--{option} would overwrite the input {path}. "
            "Choose another name, outside any folder that is read."
        )


def _check_not_in_use(path: Path) -> None:
    """Windows lets nobody write a file that Excel has open, though `os.access` says otherwise."""
    try:
        path.open("r+b").close()
    except PermissionError:
        raise InputError(
            f"{path} is open in another program. Close it there, or choose another name."
        ) from None


def _is_read_with(name: str, path: Path) -> bool:
    """Whether `path` has content and is that input, lies in it, or holds its labels."""
    with suppress(OSError, ValueError):  # Reading will say what is wrong with the input.
        if not (path.is_file() and path.stat().st_size):
            return False
        if name == STANDARD_STREAM:
            return os.path.samestat(os.fstat(sys.stdin.fileno()), path.stat())
        source = Path(name)
        if path.suffix.lower() == ".lab" and source.name.startswith(f"{path.stem}."):
            return source.parent.samefile(path.parent)
        return any(map(source.samefile, [path, *path.resolve().parents]))
    return False


def write(name: str, make: Callable[[], bytes]) -> None:
    """Make an output and write it. Making a workbook needs room on the disk too."""
    with _explained(name):
        data = make()
        if name != STANDARD_STREAM:
            write_atomically(Path(name), data)
            return
    with standard_output():
        sys.stdout.buffer.write(data.removeprefix(codecs.BOM_UTF8))


@contextmanager
def standard_output() -> Iterator[None]:
    with _explained("standard output"), streams.writing_to(sys.stdout):
        yield


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"{name}: {explained(error)}.") from error
