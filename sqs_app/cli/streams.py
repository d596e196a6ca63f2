"""The standard streams, which may be closed, full, or read by a program that has seen enough."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

# Windows reports a pipe that nobody reads as EINVAL.
_READER_HAS_LEFT = (errno.EPIPE, errno.EINVAL)


def prepare() -> None:
    """Files and pipes get UTF-8 on every system. A terminal gets what it can show."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), mode))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")


@contextmanager
def writing_to(stream: TextIO) -> Iterator[None]:
    """Flush at the end. A closed pipe ends the block quietly; other failures are raised once."""
    try:
        yield
        stream.flush()
    except OSError as error:
        # Python would try what is left in the buffer again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno not in _READER_HAS_LEFT:
            raise
