"""The mutable state of a search: the text, the code table and the alignment.

Positions index `Model.events`, in which a BOUNDARY stands before and after every sequence. The
code table's entries are the singletons, numbered as their events, and then every pattern ever
accepted. Entries, spellings and windows are only appended, which keeps snapshots cheap.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

Records = NDArray[Any]
Record = Any
Integers = NDArray[np.int32]

BOUNDARY = -1
NONE: Any = np.int64(-1)  # Numba would compile a callee again for a literal argument.


def record_type(**fields: DTypeLike) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


CELL = record_type(
    start=np.int32,  # The span of the active window over this position, or of its lone event.
    stop=np.int32,
    first_window=np.int32,  # Head of the list of windows, active or not, that start here.
)
WINDOW = record_type(start=np.int32, stop=np.int32, pattern=np.int32, next_window=np.int32)
ENTRY = record_type(  # Two cache lines, of which a singleton needs only the first.
    usage=np.int32,
    gaps=np.int32,
    length=np.int32,
    spelling=np.int32,  # Where its events begin in `Model.spellings`.
    spelling_bits=np.float64,  # What the table pays for its length and events.
    first=np.int32,  # Its range in `Model.postings` (singleton) or `Model.windows` (pattern).
    last=np.int32,
    window_bits=np.float32,  # Gain of a window without gaps, as of `priced_step`.
    gap_bits=np.float32,
    priced_step=np.int32,
    disturbances=np.int32,  # How often a step has had one of its windows on offer. May wrap.
    # The journal and the prices of the trial in progress.
    is_touched=np.bool_,
    is_suspect=np.bool_,
    usage_before=np.int32,
    gaps_before=np.int32,
    usage_settled=np.int32,  # The usage that its singletons' counts reflect.
    trial_window_bits=np.float64,
    trial_gap_bits=np.float64,
    key=np.int64,  # Hash of its events.
    next_in_bucket=np.int32,
    added_step=np.int32,
    removed_step=np.int32,
    padding=(np.int32, 7),  # To the end of the second line.
)
OFFER = record_type(  # A window that Align may choose in the trial in progress.
    best_gain=np.float64,  # o(w) of Algorithm 1.
    window=np.int32,
    start=np.int32,
    stop=np.int32,
    pattern=np.int32,
    next_disjoint=np.int32,
    is_active=np.bool_,
    is_best=np.bool_,
    is_wanted=np.bool_,
    is_chosen=np.bool_,
    was_chosen=np.bool_,
)
RANK = record_type(  # What removing a pattern would lose, and how things stood when measured.
    loss=np.float64,
    dissolving_loss=np.float64,
    disturbances=np.int32,
)
FAILURE = record_type(key=np.int64, estimate=np.float64)
TOTALS = record_type(
    bits=np.float64,
    stream_length=np.int64,  # Codes in the pattern stream: the sum of all usages.
    pattern_usage=np.int64,
    pattern_count=np.int64,
    shared_bits=np.float64,  # The terms of the score that those three counts decide.
    stream_length_before=np.int64,
    pattern_usage_before=np.int64,
    pattern_count_before=np.int64,
    shared_bits_before=np.float64,
    alphabet_size=np.int64,
    largest_support=np.int64,
    ungrown=np.int64,  # A pattern just added, whose windows may all continue alike, or NONE.
    horizon=np.int64,  # How far ahead Estimate looks, and so how far back a change is felt.
    # How much of each array is filled.
    entries=np.int64,
    spellings=np.int64,
    windows=np.int64,
    steps=np.int64,
    offers=np.int64,
    touched=np.int64,
    suspects=np.int64,
    work=np.int64,  # Roughly the positions visited: a clock that is the same on every run.
)


class Model(NamedTuple):
    events: Integers
    postings: Integers  # The positions of each event, ascending.
    codes: Integers  # As `events`, but with each active window's pattern all through it.
    covered: NDArray[np.uint8]  # A bit for each position: is it in an active window?
    cells: Records  # CELL for each position.
    entries: Records
    stirs: Integers  # Changes at or just after each entry's uses since it was last estimated.
    spellings: Integers
    windows: Records  # Each pattern's minimal windows, together and ascending.
    is_active: NDArray[np.bool_]  # For each window: is it in the alignment?
    offers: Records
    touched: Integers  # Entries whose counts the trial in progress may have changed.
    suspects: Integers  # Patterns that lost windows, and may no longer pay.
    buckets: Integers  # Hash table from a key to its patterns.
    failures: Records  # Tried candidates by key; a newer one overwrites an older.
    step_bits: NDArray[np.float64]  # The total after each committed change.
    halt: NDArray[np.bool_]  # One flag, set from another thread: abandon the trial in progress.
    totals: Record
