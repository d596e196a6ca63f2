"""Running a proposing kernel over many entries, on several threads."""

import threading
from collections.abc import Callable, Generator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sqs_engine.crew import Crew
from sqs_engine.kernels.model import Integers, Model
from sqs_engine.kernels.proposals import CANDIDATE, FILL, SIGHTING, TALLY, Candidates, Scout
from sqs_engine.storage import copy_records, power_of_two_above

Proposer = Callable[[Model, Scout, Integers, int, float], None]


def no_candidates(count: int = 0, events: int = 0) -> Candidates:
    return Candidates(np.zeros(count, CANDIDATE), np.empty(events, np.int32))


def joined(batches: Sequence[Candidates]) -> Candidates:
    if len(batches) == 1:
        return batches[0]
    records = np.concatenate([batch.records.view(np.uint8) for batch in batches]).view(CANDIDATE)
    spelling, first, spelled = records["spelling"], 0, 0
    for batch in batches:
        spelling[first : first + len(batch.records)] += spelled
        first, spelled = first + len(batch.records), spelled + len(batch.spellings)
    return Candidates(records, np.concatenate([batch.spellings for batch in batches]))


def best_first(candidates: Candidates) -> Candidates:
    """The candidates by falling estimate. Ties keep their order, so runs repeat exactly."""
    records, spellings = candidates
    return Candidates(records.take(np.argsort(-records["estimate"], kind="stable")), spellings)


def _at_least(array: NDArray[Any], size: int) -> NDArray[Any]:
    return array if len(array) >= size else np.zeros(power_of_two_above(size), array.dtype)


class Scouts:
    """Scratch space for each of a crew's threads. Proposers only read the model."""

    def __init__(self, crew: Crew) -> None:
        self._crew = crew
        self._local = threading.local()

    def propose(
        self, proposer: Proposer, model: Model, entries: Integers, horizon: int, slack: float
    ) -> Generator[None, None, Candidates]:
        """Gather the candidates for `entries`, pausing now and then."""
        if len(entries) == 0:
            return no_candidates()
        table = model.entries[: model.totals["entries"]]
        work = (table["last"][entries] - table["first"][entries]) * np.int64(horizon + 2)
        usage, gaps = (int(table[field][entries].max()) for field in ("usage", "gaps"))
        sizes = {
            "occurrences": usage + 1,
            "near_glimpses": len(table),
            "far_glimpses": len(table),
            "tally_of": len(table),
            "sightings": min(usage * max(horizon, 1), len(model.cells)),
            "tallies": max(len(table) + 1, 2 * usage, 2 * gaps),
            "listed": max(2 * len(table) + 1, gaps),
            "last_at_distance": horizon,
        }

        def run(batch: Integers) -> Candidates:
            scout: Any = getattr(self._local, "scout", None) or _new_scout()
            for name, size in sizes.items():
                if len(getattr(scout, name)) < size:
                    scout = scout._replace(**{name: _at_least(getattr(scout, name), size)})
            while True:
                scout.fill["candidates"] = scout.fill["spellings"] = 0
                proposer(model, scout, batch, horizon, slack)
                count, events = scout.fill.item()
                records, spellings = scout.found
                if count <= len(records) and events <= len(spellings):
                    self._local.scout = scout
                    return Candidates(copy_records(records[:count]), spellings[:events].copy())
                found = Candidates(_at_least(records, count), _at_least(spellings, events))
                scout = scout._replace(found=found)

        return joined((yield from self._crew.spread(run, entries, work)))


def _new_scout() -> Scout:
    return Scout(
        occurrences=np.zeros(0, np.int32),
        near_glimpses=np.zeros(0, np.int64),
        far_glimpses=np.zeros(0, np.int64),
        tally_of=np.zeros(0, np.int32),
        sightings=np.zeros(0, SIGHTING),
        tallies=np.zeros(16, TALLY),
        listed=np.zeros(0, np.int32),
        last_at_distance=np.zeros(0, np.int32),
        scans=np.zeros(1, np.int32),
        found=no_candidates(4096, 65536),
        fill=np.zeros(1, FILL)[0],
    )
