"""How kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

# Without the runtime (_nrt) no reference is counted when arrays pass between kernels.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}
_SOURCES = sorted(Path(__file__).parent.glob("*.py"))
_SOURCE_DIGEST = hashlib.sha256(b"".join(path.read_bytes() for path in _SOURCES)).hexdigest()[:12]


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and cache it on disk."""
    # Numba checks only a function's own file for changes, but names the cache after the
    # function. With all the sources' digest in that name, a changed callee is never stale.
    function.__qualname__ += f"_{_SOURCE_DIGEST}"
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:  # No folder is writable: compile on each start.
        return cast(Function, numba.njit(**_OPTIONS)(function))


def subkernel(function: Function) -> Function:
    """Compile a function that only kernels call. Python must not: it has no wrapper for that."""
    options: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


def formula(function: Function) -> Function:
    """Compile a function into the kernels that call it, and leave it plain Python elsewhere."""
    return register_jitable(**_OPTIONS)(function)


def slicer(function: Function) -> Function:
    """Compile a subkernel that returns a slice. Without the runtime, only inlining allows that."""
    return cast(Function, numba.njit(inline="always")(function))
