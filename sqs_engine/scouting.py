"""Running a proposing kernel over many entries, on several threads."""

import threading
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sqs_engine.kernels.model import Integers, Model
from sqs_engine.kernels.proposals import CANDIDATE, FILL, SIGHTING, TALLY, Candidates, Scout
from sqs_engine.kernels.screening import GLIMPSE
from sqs_engine.storage import copy_records, power_of_two_above

Proposer = Callable[[Model, Scout, Integers, int, float], None]

_POSITIONS_PER_BATCH = 400_000  # A few milliseconds of work.
_POSITIONS_PER_PAUSE = 10 * _POSITIONS_PER_BATCH


def no_candidates(count: int = 0, events: int = 0) -> Candidates:
    return Candidates(np.zeros(count, CANDIDATE), np.empty(events, np.int32))


def best_first(batches: Sequence[Candidates]) -> Candidates:
    """All the candidates by falling estimate. Ties keep their order, so runs repeat exactly."""
    batches = [no_candidates(), *batches]
    records = np.concatenate([batch.records.view(np.uint8) for batch in batches]).view(CANDIDATE)
    sizes = np.array([len(batch.spellings) for batch in batches])
    records["spelling"] += np.repeat(np.cumsum(sizes) - sizes, [len(b.records) for b in batches])
    order = np.argsort(-records["estimate"], kind="stable")
    return Candidates(records.take(order), np.concatenate([b.spellings for b in batches]))


def _at_least(array: NDArray[Any], size: int) -> NDArray[Any]:
    return array if len(array) >= size else np.zeros(power_of_two_above(size), array.dtype)


class Scouts:
    """A pool of threads with their scratch space. Proposers only read the model."""

    def __init__(self, threads: int) -> None:
        self._threads = threads
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="sqs-estimate")
        self._local = threading.local()

    def close(self) -> None:
        self._pool.shutdown(cancel_futures=True)

    def propose(
        self, proposer: Proposer, model: Model, entries: Integers, horizon: int, slack: float
    ) -> Generator[None, None, Candidates]:
        """Gather the candidates for `entries`, pausing now and then."""
        table = model.entries
        work = np.cumsum((table["last"][entries] - table["first"][entries]) * np.int64(horizon + 2))
        cuts = np.flatnonzero(np.diff(work // _POSITIONS_PER_BATCH)) + 1
        batches = np.split(entries, cuts)
        pauses = np.diff(work[cuts - 1] // _POSITIONS_PER_PAUSE, prepend=0) > 0

        def scout(batch: Integers) -> Candidates:
            return self._run(proposer, model, batch, horizon, slack)

        spread = self._pool.map if self._threads > 1 and len(batches) > 1 else map
        found = []
        for candidates, pause in zip_longest(spread(scout, batches), pauses):
            found.append(candidates)
            if pause:
                yield
        return best_first(found)

    def _run(
        self, proposer: Proposer, model: Model, batch: Integers, horizon: int, slack: float
    ) -> Candidates:
        scout = self._scout_for(model, batch, horizon)
        while True:
            scout.fill["candidates"] = scout.fill["spellings"] = 0
            proposer(model, scout, batch, horizon, slack)
            count, events = scout.fill["candidates"], scout.fill["spellings"]
            records, spellings = scout.found
            if count <= len(records) and events <= len(spellings):
                self._local.scout = scout
                return Candidates(copy_records(records[:count]), spellings[:events].copy())
            scout = scout._replace(
                found=Candidates(_at_least(records, count), _at_least(spellings, events))
            )

    def _scout_for(self, model: Model, batch: Integers, horizon: int) -> Scout:
        """This thread's scratch space, large enough for any entry of the batch."""
        scout = getattr(self._local, "scout", None) or Scout(
            occurrences=np.zeros(0, np.int32),
            glimpses=np.zeros(0, GLIMPSE),
            is_shortlisted=np.zeros(0, np.bool_),
            sightings=np.zeros(0, SIGHTING),
            tallies=np.zeros(16, TALLY),
            listed=np.zeros(0, np.int32),
            last_at_distance=np.zeros(0, np.int32),
            scans=np.zeros(1, np.int32),
            found=no_candidates(4096, 16384),
            fill=np.zeros(1, FILL)[0],
        )
        table = model.entries
        usage = int(table["usage"][batch].max(initial=0))
        gaps = int(table["gaps"][batch].max(initial=0))
        return scout._replace(
            occurrences=_at_least(scout.occurrences, usage),
            glimpses=_at_least(scout.glimpses, len(table)),
            is_shortlisted=_at_least(scout.is_shortlisted, len(table)),
            sightings=_at_least(scout.sightings, min(usage * max(horizon, 1), len(model.cells))),
            tallies=_at_least(scout.tallies, max(len(table), 2 * usage, 2 * gaps)),
            listed=_at_least(scout.listed, max(len(table), gaps)),
            last_at_distance=_at_least(scout.last_at_distance, horizon),
        )
