"""Runs pyreadstat in a process of its own, since a damaged file can crash its C code.

The process runs this file by its path, so nothing of the package is imported here.
"""

import atexit
import io
import pickle
import subprocess
import sys
from contextlib import suppress
from threading import Lock
from typing import Any

_LARGE = 1_000_000
"""After so many bytes the process ends, to give its memory back. It stays for a small file."""

_lock = Lock()
_running: list[subprocess.Popen[bytes]] = []


def parsed(function: str, data: bytes, **options: object) -> tuple[Any, dict[str, Any]]:
    """Give the values and the header that one of the library's readers finds, or raise."""
    with _lock:
        if not _running:
            command, pipe = [sys.executable, "-P", __file__], subprocess.PIPE
            _running.append(
                subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL)
            )
        process, answer = _running[0], None
        assert process.stdin and process.stdout
        try:
            pickle.dump((function, data, options), process.stdin)
            process.stdin.flush()
            answer = pickle.load(process.stdout)
        finally:
            if answer is None or len(data) > _LARGE:
                _end()
    if isinstance(answer, str):
        raise ValueError(answer)
    return answer


@atexit.register
def _end() -> None:
    if _running:
        with suppress(OSError), _running.pop() as process:
            process.kill()


def _serve() -> None:
    import pyreadstat

    while True:  # Until the caller ends, and the pipe with it.
        function, data, options = pickle.load(sys.stdin.buffer)
        try:
            values, header = getattr(pyreadstat, function)(io.BytesIO(data), **options)
            answer: object = values, vars(header)
        except Exception as error:
            answer = repr(error)
        pickle.dump(answer, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
