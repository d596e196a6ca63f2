"""Trying a change: Algorithm 2 run on only the regions that the change disturbs.

A trial returns the exact change in bits and stays pending until `commit` or `roll_back`.
"""

import math

from sqs_engine.kernels.align import align, link_disjoint
from sqs_engine.kernels.compiling import subkernel
from sqs_engine.kernels.encoding import log2
from sqs_engine.kernels.journal import adopt_wanted, begin, touch
from sqs_engine.kernels.model import NONE, Integers, Model, Record
from sqs_engine.kernels.regions import offer_surroundings, touch_offered
from sqs_engine.kernels.table import events_of, key_of, price, spelling_bits_of
from sqs_engine.kernels.windows import find_windows

_ITERATIONS = 4
_HOPELESS_BITS = 15.0  # A candidate still this far short after an iteration is given up.
_CHEAP_GAP_BITS = 3.0
_WINDOW_SLACK_BITS = 2.0


@subkernel
def _seed_price(model: Model, events: Integers, candidate: Record) -> tuple[float, float]:
    """Price a candidate at its estimated counts, with its parts' codes half-way to theirs."""
    stream_length = model.totals.stream_length
    window_bits, gap_bits = price(
        model.entries, events, stream_length, candidate.usage, candidate.gaps
    )
    if candidate.right != NONE:
        taken = candidate.usage // 2
        for usage in (model.entries[candidate.left].usage, model.entries[candidate.right].usage):
            window_bits += log2(usage) - log2(usage - taken)
        window_bits -= log2(stream_length) - log2(stream_length - taken)
    return window_bits, gap_bits


@subkernel
def _gap_limit(entry: Record, candidate: Record) -> int:
    """The most gaps in a window worth keeping: one that would pay if the codes improved a little,
    and that is not far sparser than those the estimate saw."""
    affordable = (entry.window_bits + _WINDOW_SLACK_BITS) / min(entry.gap_bits, _CHEAP_GAP_BITS)
    plausible = 4 + entry.length / 2 + 3 * candidate.gaps / candidate.usage
    return max(0, int(min(affordable, plausible)))


@subkernel
def stage_entry(model: Model, events: Integers) -> None:
    """Spell a pattern out in the first free entry."""
    totals = model.totals
    entry = model.entries[totals.entries]
    entry.usage = entry.gaps = model.stirs[totals.entries] = 0
    entry.length, entry.spelling, entry.key = len(events), totals.spellings, key_of(events)
    entry.spelling_bits = spelling_bits_of(model.entries, events)
    entry.removed_step = entry.priced_step = NONE
    for index in range(len(events)):
        model.spellings[entry.spelling + index] = events[index]


@subkernel
def stage_windows(model: Model, events: Integers, sites: Integers, gap_limit: int) -> None:
    """Give the staged entry its windows, none of them active."""
    totals = model.totals
    entry = model.entries[totals.entries]
    entry.first = totals.windows
    entry.last = entry.first + find_windows(model, events, sites, gap_limit)
    for index in range(entry.first, entry.last):
        model.windows[index].pattern = totals.entries
        model.is_active[index] = False


@subkernel
def stage_candidate(model: Model, events: Integers, sites: Integers, candidate: Record) -> int:
    """Set a candidate up in the first free entry, priced at its estimated usage and gaps."""
    stage_entry(model, events)
    entry = model.entries[model.totals.entries]
    entry.window_bits, entry.gap_bits = _seed_price(model, events, candidate)
    stage_windows(model, events, sites, _gap_limit(entry, candidate))
    return model.totals.entries


@subkernel
def try_change(model: Model, added: int, barred: int) -> float:
    """Realign with the staged pattern `added` and without `barred`. Either may be NONE."""
    begin(model.totals)
    if added != NONE:
        entry = model.entries[added]
        entry.trial_window_bits, entry.trial_gap_bits = entry.window_bits, entry.gap_bits
        touch(model.entries, model.touched, model.totals, added)
    offer_surroundings(model, added, barred)
    return iterate_alignment(model, added, barred)


@subkernel
def _price_offers(model: Model, seeded: int, barred: int) -> None:
    for index in model.touched[: model.totals.touched]:
        entry = model.entries[index]
        if index == barred:
            entry.trial_window_bits, entry.trial_gap_bits = -1.0, 0.0
        elif entry.length > 1 and index != seeded:
            events = events_of(model.spellings, entry)
            entry.trial_window_bits, entry.trial_gap_bits = price(
                model.entries, events, model.totals.stream_length, entry.usage, entry.gaps
            )


@subkernel
def iterate_alignment(model: Model, added: int, barred: int) -> float:
    """Alternate between choosing among the offers and updating the codes, while the score falls."""
    if model.halt[0]:
        return 0.0
    offers = model.offers[: model.totals.offers]
    touch_offered(model)
    link_disjoint(offers)
    change = 0.0
    to_beat = math.inf
    if barred != NONE and added == NONE:
        for offer in offers:
            offer.is_wanted = offer.is_chosen and offer.pattern != barred
        change = to_beat = adopt_wanted(model)

    for iteration in range(_ITERATIONS):
        model.totals.work += 2 * len(offers) + 50
        _price_offers(model, added if iteration == 0 else NONE, barred)
        if model.halt[0] or not align(offers, model.entries):
            break
        change = adopt_wanted(model)
        if change > to_beat:  # Smoothed codes can mislead: go back one choice.
            for offer in offers:
                offer.is_wanted = offer.was_chosen
            return adopt_wanted(model)
        to_beat = change
        if added != NONE and change > _HOPELESS_BITS:
            break
    return change
