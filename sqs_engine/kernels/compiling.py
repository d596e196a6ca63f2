"""How kernels are compiled and cached.

`_nrt` and `_cache` are private to Numba, which is why pyproject.toml bounds its version.
"""

import hashlib
import inspect
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# Without the runtime (_nrt) no reference is counted when arrays pass between kernels.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}


class _ForgivingCache(FunctionCache):
    """A cache that is damaged, or cannot be written, costs a compilation and nothing more."""

    def load_overload(self, *arguments: object) -> object:
        try:
            return super().load_overload(*arguments)
        except Exception:  # Unpickling a damaged file can raise anything.
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *arguments: object) -> None:
        with suppress(Exception):
            super().save_overload(*arguments)


@cache
def _digest(folder: Path) -> str:
    sources = b"".join(path.read_bytes() for path in sorted(folder.glob("*.py")))
    return hashlib.sha256(sources).hexdigest()[:12]


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and cache it on disk."""
    # Numba checks only a function's own file for changes, but names the cache after the
    # function. With its whole folder's digest in that name, a changed callee is never stale.
    function.__qualname__ += f"_{_digest(Path(inspect.getfile(function)).parent)}"
    compiled: Any = numba.njit(**_OPTIONS)(function)
    with suppress(RuntimeError):  # No folder is writable: compile on each start.
        compiled._cache = _ForgivingCache(function)
    return cast(Function, compiled)


def subkernel(function: Function, **options: bool) -> Function:
    """Compile a function that only kernels call. Python must not: it has no wrapper for that."""
    settings: dict[str, Any] = {**_OPTIONS, **options, "no_cpython_wrapper": True}
    return cast(Function, numba.njit(**settings)(function))


def inlined(function: Function) -> Function:
    """A subkernel of an inner loop. A call would copy the whole model that it is given."""
    return subkernel(function, forceinline=True)


def formula(function: Function) -> Function:
    """Compile a function into the kernels that call it, and leave it plain Python elsewhere."""
    return register_jitable(**_OPTIONS)(function)


def slicer(function: Function) -> Function:
    """Compile a subkernel that returns a slice. Without the runtime, only inlining allows that."""
    return cast(Function, numba.njit(inline="always")(function))
