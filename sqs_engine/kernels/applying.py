"""Aligning the text with patterns that were learned, and priced, on another.

`summed.aligning` does this for shards, and says why there are two.
"""

from sqs_engine.kernels.align import align, link_disjoint
from sqs_engine.kernels.compiling import kernel
from sqs_engine.kernels.journal import adopt_wanted, begin, commit, enter_pattern
from sqs_engine.kernels.model import Model, Records
from sqs_engine.kernels.moves import can_go_on
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.kernels.regions import offer_region, touch_offered
from sqs_engine.kernels.table import events_of
from sqs_engine.kernels.trial import stage_entry, stage_windows


@kernel
def enter_priced(
    model: Model, patterns: Candidates, prices: Records, cursor: int, deadline: int
) -> int:
    """Enter each pattern with every window that gains at its (window_bits, gap_bits)."""
    while cursor < len(patterns.records) and can_go_on(model, deadline):
        events = events_of(patterns.spellings, patterns.records[cursor])
        if model.totals.spellings + len(events) > len(model.spellings):
            break
        stage_entry(model, events)
        entry = model.entries[model.totals.entries]
        entry.trial_window_bits, entry.trial_gap_bits = prices[cursor, 0], prices[cursor, 1]
        affordable = min(entry.trial_window_bits / entry.trial_gap_bits, len(model.events))
        stage_windows(model, events, events[:0], max(int(affordable), 0))
        if entry.last > entry.first:
            enter_pattern(model, model.totals.entries)
        cursor += 1
    return cursor


@kernel
def align_as_priced(model: Model) -> None:
    """Algorithm 1 over the whole text, once, at the prices that the patterns came with."""
    begin(model.totals)
    offer_region(model, 0, len(model.cells), 0, 0)
    touch_offered(model)
    offers = model.offers[: model.totals.offers]
    link_disjoint(offers)
    align(offers, model.entries)
    commit(model, adopt_wanted(model))
