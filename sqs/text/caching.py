"""Tables that are costly to build, kept for as long as what they were built from."""

import threading
from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar, cast

T = TypeVar("T")


class Caching:
    def __init__(self) -> None:
        self._cached: dict[object, object] = {}
        self._building: dict[object, threading.Lock] = {}

    def cached(self, build: Callable[[Self], T]) -> T:
        """`build(self)`, worked out once, also when two threads ask at the same time."""
        if build in self._cached:
            return cast(T, self._cached[build])
        with self._building.setdefault(build, threading.Lock()):
            if build not in self._cached:
                self._cached[build] = build(self)
        return cast(T, self._cached[build])


class CachedProperty(Generic[T]):
    """As `cached_property`, which in Python 3.11 makes all instances, and so all visitors, wait
    for one."""

    def __init__(self, build: Callable[[Any], T]) -> None:
        self._build = build

    def __get__(self, instance: Caching, owner: type) -> T:
        return instance.cached(self._build)
