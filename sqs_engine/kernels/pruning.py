"""The end of a search: realigning everything, and what each pattern is then worth.

These kernels pause and resume as those of `moves` do.
"""

from typing import Any

import numpy as np

from sqs_engine.kernels.compiling import kernel
from sqs_engine.kernels.journal import begin
from sqs_engine.kernels.model import NONE, Integers, Model, Records
from sqs_engine.kernels.moves import can_go_on, keep_if_better
from sqs_engine.kernels.regions import offer_region
from sqs_engine.kernels.table import dissolving_loss
from sqs_engine.kernels.trial import iterate_alignment, try_change

_TOLERANCE = 0.01


@kernel
def try_removals(
    model: Model, patterns: Integers, ranks: Records, prune: bool, cursor: int, deadline: int
) -> int:
    """Write what removing each pattern would lose. With `prune`, remove it if that is a gain.

    An earlier loss stands while hardly any of the pattern's windows have been disturbed, and the
    codes have hardly moved.
    """
    while cursor < len(patterns) and can_go_on(model, deadline):
        pattern: Any = np.int64(patterns[cursor])  # One width, so try_change compiles once.
        entry, rank = model.entries[pattern], ranks[pattern]
        cursor += 1
        if entry.usage == 0:
            continue
        model.totals.work += 10 + entry.length
        bound = dissolving_loss(model.entries, model.spellings, model.totals, pattern)
        if (
            abs(bound - rank.dissolving_loss) < _TOLERANCE * rank.loss
            and abs(entry.disturbances - rank.disturbances) < _TOLERANCE * entry.usage
        ):
            continue
        loss = try_change(model, NONE, pattern)
        if not model.halt[0]:
            rank.loss, rank.dissolving_loss, rank.disturbances = loss, bound, entry.disturbances
        keep_if_better(model, loss if prune else 0.0)
    return cursor


@kernel
def realign(model: Model, stretch: int, cursor: int, deadline: int) -> int:
    """Algorithm 2 over the whole text, `stretch` positions at a time."""
    cells = model.cells
    while cursor < len(cells) and can_go_on(model, deadline):
        stop = cells[min(cursor + stretch, len(cells)) - 1].stop
        begin(model.totals)
        offer_region(model, cursor, stop, 0, 0)
        keep_if_better(model, iterate_alignment(model, NONE, NONE))
        cursor = stop
    return cursor
