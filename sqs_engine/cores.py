"""How many cores this process can keep busy.

`preprocessing` and `sqs_engine` may not import each other, so each has this file, and a test holds
the two equal. joblib counts the same, but importing it would add a tenth of a second to each start.
"""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath


def usable_cores() -> int:
    """Those that it may run on, or fewer where a container or a batch job has a CPU quota."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([allowed or 1, *_quotas(Path("/"))])


@cache
def _quotas(root: Path) -> list[int]:
    """In cores, rounded up. Each of Linux's control groups round the process may set one."""
    quotas = []
    for files in _quota_files(root):
        with suppress(OSError, ValueError):  # No quota is written as "max", or as -1.
            quota, period = map(int, " ".join(file.read_text() for file in files).split())
            if quota > 0:
                quotas.append(math.ceil(quota / period))
    return quotas


def _quota_files(root: Path) -> Iterator[list[Path]]:
    """A container sees its own group as the top one, whatever path it is told."""
    mount = root / "sys/fs/cgroup"
    with suppress(OSError, ValueError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            own = PurePosixPath(name.lstrip("/"))
            for group in own, *own.parents:
                if not controllers:  # Version 2.
                    yield [mount / group / "cpu.max"]
                elif "cpu" in controllers.split(","):
                    folder = mount / "cpu" / group
                    yield [folder / "cpu.cfs_quota_us", folder / "cpu.cfs_period_us"]
