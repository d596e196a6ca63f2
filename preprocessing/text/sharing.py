"""Finds the events of a large text on several cores, with the same result as on one."""

from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from preprocessing.corpus import ReadingOptions
from preprocessing.ragged import Numbering, by_first_appearance
from preprocessing.text.events import TEXT_END, WINDOW, Break, EventFinder, EventTable, Window
from preprocessing.workers import Task, Workers

CHARACTERS_FOR_A_WORKER = 25_000_000
"""A worker must load spaCy and learn the words for itself, which less text does not repay."""
_SOUGHT_IN = 10_000
_STRETCH = 2 * WINDOW - 2 * _SOUGHT_IN

_in_this_worker: dict[str, "SharedFinder"] = {}


class _Found(NamedTuple):
    window: Window
    events: tuple[str, ...] | None = None
    """What a worker's numbers stand for, as does `spellings`."""
    spellings: tuple[str, ...] = ()


Begun = deque[Task[_Found]]


class SharedFinder:
    """A worker gets one of its own in place of this, and keeps it for all its tasks."""

    def __init__(
        self,
        language: str,
        options: ReadingOptions,
        alphabet: Numbering,
        spellings: Numbering | None,
        pulse: Callable[[], None] = lambda: None,
    ) -> None:
        self._recipe = language, options, spellings is not None
        self._alphabet, self._spellings, self._pulse = alphabet, spellings, pulse
        self.finder = EventFinder(language, options, alphabet, pulse, spellings)

    def __reduce__(self) -> tuple[object, ...]:
        return _for_this_worker, self._recipe

    def warm_up(self, workers: Workers) -> None:
        """They load spaCy while the caller is still masking the texts."""
        workers.warm_up(_find, self, "well-known", 0, TEXT_END, False)

    def begin(self, text: str, is_speech: bool, workers: Workers) -> Begun:
        """The text is cut in the same places whoever does the tasks."""
        tasks: Begun = deque()
        start = 0
        for near in range(_STRETCH, len(text), _STRETCH):
            if cut := self.finder.cut_in(text[near : near + _SOUGHT_IN]):
                stop, ending = near + cut[0], cut[1]
                tasks.append(
                    workers.submit(_find, self, text[start:stop], start, ending, is_speech)
                )
                start = stop
            self._pulse()
        tasks.append(workers.submit(_find, self, text[start:], start, TEXT_END, is_speech))
        return tasks

    def windows(self, tasks: Begun, workers: Workers) -> Iterator[Window]:
        while tasks:
            for window, events, spellings in workers.items(tasks.popleft(), self._pulse):
                if events is not None:
                    window.content.events[:] = self._alphabet.numbers(events)[window.content.events]
                if events is not None and window.words and self._spellings is not None:
                    window.words.events[:] = self._spellings.numbers(spellings)[window.words.events]
                yield window


def _for_this_worker(language: str, options: ReadingOptions, with_words: bool) -> SharedFinder:
    if language not in _in_this_worker:
        spellings = Numbering() if with_words else None
        _in_this_worker[language] = SharedFinder(language, options, Numbering(), spellings)
    return _in_this_worker[language]


def _find(
    shared: SharedFinder, text: str, origin: int, ending: Break, is_speech: bool
) -> Iterator[_Found]:
    for window in shared.finder.windows(text, origin, ending, is_speech):
        if shared in _in_this_worker.values():
            events = _named(window.content, shared._alphabet)
            yield _Found(window, events, _named(window.words, shared._spellings))
        else:
            yield _Found(window)


def _named(table: EventTable | None, numbering: Numbering | None) -> tuple[str, ...]:
    """Numbers the table's events from 0, and gives their names."""
    if table is None or numbering is None:
        return ()
    table.events[:], names = by_first_appearance(table.events, numbering.names)
    return names
