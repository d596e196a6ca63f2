"""Tables that are costly to build, kept for as long as what they were built from."""

import threading
from collections.abc import Callable
from typing import Self, TypeVar, cast

T = TypeVar("T")


class Deriving:
    def __init__(self) -> None:
        self._derived: dict[object, object] = {}
        self._building: dict[object, threading.Lock] = {}

    def derived(self, build: Callable[[Self], T]) -> T:
        """`build(self)`, worked out once, also when two threads ask at the same time."""
        with self._building.setdefault(build, threading.Lock()):
            if build not in self._derived:
                self._derived[build] = build(self)
        return cast(T, self._derived[build])
