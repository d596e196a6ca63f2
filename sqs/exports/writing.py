"""Writing a file in one step."""

import errno
import os
import secrets
import shutil
import stat
from pathlib import Path

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def explained(error: OSError) -> str:
    """Say in plain words why a file could not be written, and what to do."""
    remedy = "Free some space, or choose" if error.errno in _NO_ROOM else "Choose"
    cause = (error.strerror or str(error)).partition(". ")[0]
    return f"{cause}. {remedy} another place"


def check_writable(path: Path) -> None:
    """Raise OSError now if writing the file would fail, or would replace a read-only one."""
    if path.exists() and not path.is_file():
        return
    path = path.resolve()
    if path.exists() and not (path.stat().st_mode & stat.S_IWUSR and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, "There is no permission to write this file", str(path))
    # The file is replaced by a new one, which its folder must allow. Only trying tells, on Windows.
    draft = _draft_of(path)
    try:
        draft.touch(exist_ok=False)
    except PermissionError:
        said = "There is no permission to write in its folder"
        raise PermissionError(errno.EACCES, said, str(path)) from None
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    draft.unlink()


def write_atomically(path: Path, data: bytes) -> None:
    """Write a file so that a failure never costs the one that was there before."""
    if path.exists() and not path.is_file():  # A pipe or a device cannot be replaced.
        path.write_bytes(data)
        return
    check_writable(path)
    path = path.resolve()
    draft = _draft_of(path)
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    except OSError as error:
        raise OSError(error.errno, explained(error), str(path)) from None
    finally:
        draft.unlink(missing_ok=True)


def _draft_of(path: Path) -> Path:
    return path.with_name(f".sqs-{secrets.token_hex(8)}.tmp")
