"""A rough summary of a growing text, for which each stretch is looked at only once."""

from dataclasses import replace

import numpy as np

from preprocessing import Corpus
from preprocessing.ragged import by_first_appearance, ranges
from sqs_engine import CodeTable, EventSequences, Pattern, Summary, summarise
from sqs_engine.summary import Events

_SEARCHED_EVENTS = 40_000
_SAMPLED_STRETCHES = 200
_KEPT_PATTERNS = 600


class GrowingSummary:
    """A pattern is counted from the stretch in which it was found, and its bits add up."""

    def __init__(self) -> None:
        self.corpus: Corpus | None = None
        self._summary = self._nothing = Summary(0.0, 0.0, (), False, "testing", 0.0)

    def extended_to(self, corpus: Corpus) -> Summary:
        done = len(self.corpus.events) if self.corpus and _continues(corpus, self.corpus) else 0
        before = self._summary if done else self._nothing
        sequence = int(corpus.offsets.searchsorted(done, "right")) - 1
        events, alphabet = by_first_appearance(corpus.events[done:], corpus.alphabet)
        stretch = EventSequences(events, (corpus.offsets[sequence:] - done).clip(0), alphabet)
        found = summarise(_sample(stretch), threads=1).patterns[:_KEPT_PATTERNS]
        added = CodeTable([*found, *before.patterns]).align(stretch)

        patterns: dict[Events, Pattern] = {each.events: each for each in before.patterns}
        for pattern in added.patterns:
            windows = pattern.windows.copy()
            windows[windows[:, 0] == 0, 1:] += done - corpus.offsets[sequence]
            windows[:, 0] += sequence
            patterns[pattern.events] = _joined(
                patterns.get(pattern.events), replace(pattern, windows=windows)
            )
        self.corpus, self._summary = (
            corpus,
            replace(
                before,
                baseline_bits=before.baseline_bits + added.baseline_bits,
                total_bits=before.total_bits + added.total_bits,
                patterns=sorted(patterns.values(), key=lambda each: -each.delta_bits)[
                    :_KEPT_PATTERNS
                ],
            ),
        )
        return self._summary


def _continues(corpus: Corpus, start: Corpus) -> bool:
    """A text that is read anew, or in several languages, may not. A small one is searched anew."""
    events, sequences = len(start.events), len(start.offsets) - 1
    return (
        events > _SEARCHED_EVENTS
        and np.array_equal(corpus.offsets[:sequences], start.offsets[:-1])
        and np.array_equal(corpus.events[:events], start.events)
        and corpus.alphabet[: len(start.alphabet)] == start.alphabet
    )


def _joined(earlier: Pattern | None, later: Pattern) -> Pattern:
    if earlier is None:
        return later
    return replace(
        earlier,
        usage=earlier.usage + later.usage,
        gaps=earlier.gaps + later.gaps,
        delta_bits=earlier.delta_bits + max(later.delta_bits, 0),
        windows=np.concatenate([earlier.windows, later.windows]),
    )


def _sample(data: EventSequences) -> EventSequences:
    if len(data.events) <= _SEARCHED_EVENTS:
        return data
    size = _SEARCHED_EVENTS // _SAMPLED_STRETCHES
    starts = np.linspace(0, len(data.events) - size, _SAMPLED_STRETCHES).astype(np.int64)
    taken = ranges(starts, np.full(_SAMPLED_STRETCHES, size))
    sequences = data.offsets.searchsorted(taken, "right")
    is_first = (np.diff(sequences, prepend=-1) != 0) | (np.diff(taken, prepend=-1) != 1)
    return EventSequences(
        data.events[taken], np.append(np.flatnonzero(is_first), len(taken)), data.alphabet
    )
