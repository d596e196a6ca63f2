"""Shares work with other processes, where the caller would be slow to do it all.

They are not `multiprocessing`'s, which would run the user's script again and cannot be started
from a daemon. The caller works too, and does whatever they fail to do, so they change nothing
but the time. Each ends as soon as its input closes, which it does at the latest when we end.
"""

import importlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any, Generic, TypeVar

from preprocessing.cores import usable_cores

Item = TypeVar("Item")

_MOST_WORKERS = 7
_TASKS_FOR_A_WORKER = 4
"""Fewer are done before it has started."""
_SECONDS_BETWEEN_PULSES = 0.05
_START = f"import sys; sys.path[:] = sys.argv[2:]; import {__name__} as w; w.serve(sys.argv[1])"


@dataclass(eq=False, repr=False)
class Task(Generic[Item]):
    function: Callable[..., Iterable[Item]]
    arguments: tuple[object, ...]
    items: list[Item] | None = None
    """None until it has succeeded."""
    is_settled: threading.Event = field(default_factory=threading.Event)


class Workers:
    def __init__(self, most: int = _MOST_WORKERS) -> None:
        self._waiting: deque[Task[Any]] = deque()
        self._changed = threading.Condition()
        self._processes: list[subprocess.Popen[bytes]] = []
        self._room = min(usable_cores() - 1, most, _MOST_WORKERS) if _can_start_python() else 0
        self._is_closed = False

    def submit(self, function: Callable[..., Iterable[Item]], *arguments: object) -> Task[Item]:
        """`function` stands at the top of a module, and has no effect but what it yields."""
        task = Task(function, arguments)
        with self._changed:
            self._waiting.append(task)
            self._changed.notify()
        if self._room and len(self._waiting) >= _TASKS_FOR_A_WORKER * (len(self._processes) + 1):
            self._add(function.__module__)
        return task

    def warm_up(self, function: Callable[..., Iterable[object]], *arguments: object) -> None:
        """Start every worker now, each with this task, for a caller who will have work for all."""
        while self._room:
            self._add(function.__module__)
            self.submit(function, *arguments)

    def items(self, task: Task[Item], pulse: Callable[[], None]) -> Iterator[Item]:
        """What the task yields. Rather than wait for a worker, this takes on the next task."""
        self.drop([task])
        while not task.is_settled.is_set():
            try:
                other = self._waiting.popleft()
            except IndexError:
                task.is_settled.wait(_SECONDS_BETWEEN_PULSES)
                pulse()
                continue
            with suppress(Exception):  # It is raised again in its turn.
                other.items = list(_run(other, pulse))
            other.is_settled.set()
        return _run(task, pulse) if task.items is None else iter(task.items)

    def drop(self, tasks: Iterable[Task[Any]]) -> None:
        for task in tasks:
            with self._changed, suppress(ValueError):
                self._waiting.remove(task)
                task.is_settled.set()

    def close(self) -> None:
        with self._changed:
            self._is_closed = True
            self._changed.notify_all()
        for process in self._processes:
            process.kill()
            process.wait()

    def _add(self, module: str) -> None:
        self._room -= 1
        with suppress(OSError, RuntimeError):  # The system may have no process or thread left.
            self._start(module)

    def _start(self, module: str) -> None:
        process = subprocess.Popen(
            [sys.executable, "-c", _START, module, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self._processes.append(process)
        pipes = process.stdin, process.stdout
        threading.Thread(target=self._feed, args=pipes, name="sqs-worker", daemon=True).start()

    def _feed(self, requests: IO[bytes], answers: IO[bytes]) -> None:
        with suppress(Exception), requests, answers:
            pickle.load(answers)  # It is ready.
            while task := self._next():
                try:
                    _send((task.function, task.arguments), requests)
                    task.items = pickle.load(answers)
                finally:
                    task.is_settled.set()

    def _next(self) -> Task[Any] | None:
        with self._changed:
            while not self._is_closed:
                with suppress(IndexError):
                    return self._waiting.popleft()
                self._changed.wait()
        return None


def _run(task: Task[Item], pulse: Callable[[], None]) -> Iterator[Item]:
    for item in task.function(*task.arguments):
        yield item
        pulse()


def _can_start_python() -> bool:
    """Where Python is built into another program, `sys.executable` is that program."""
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    return is_python and not getattr(sys, "frozen", False)


def _send(message: object, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve(module: str) -> None:
    """The life of a worker."""
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    for standard in 0, 1:  # So that no library reads or writes between our messages.
        os.dup2(os.open(os.devnull, os.O_RDWR), standard)
    importlib.import_module(module)
    tasks: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(requests))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    items = None
    while True:
        _send(items, answers)
        function, arguments = tasks.get()
        try:
            items = list(function(*arguments))
        except Exception:
            items = None
