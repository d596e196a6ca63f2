"""Looking one join ahead: PQ and QR may each fall just short while PQR pays well."""

import numpy as np

from sqs_engine.kernels.model import NONE
from sqs_engine.kernels.proposals import Candidates
from sqs_engine.scouting import no_candidates

_DOUBTFUL_BITS = 3.0  # A join estimated to save less may well fail.


def chain_near_misses(joins: Candidates) -> Candidates:
    """For each event, link the best doubtful pairs that end and begin with it.

    `joins` are best first. The chains come last in any order, to be tried once the pairs have been.
    """
    records = joins.records
    pairs = records.compress((records["estimate"] < _DOUBTFUL_BITS) & (records["length"] == 2))
    _, ending, beginning = np.intersect1d(pairs["right"], pairs["left"], return_indices=True)
    first, second = pairs.take(ending), pairs.take(beginning)

    chains = no_candidates(len(first), 3 * len(first))
    chains.spellings[:] = np.column_stack([first["left"], first["right"], second["right"]]).ravel()
    linked = chains.records
    linked["spelling"], linked["length"] = 3 * np.arange(len(linked)), 3
    linked["left"], linked["right"], linked["replaces"] = first["left"], second["right"], NONE
    linked["usage"] = np.minimum(first["usage"], second["usage"])
    mean_gaps = first["gaps"] / first["usage"] + second["gaps"] / second["usage"]
    linked["gaps"] = mean_gaps * linked["usage"]
    linked["estimate"] = np.minimum(first["estimate"], second["estimate"]) - _DOUBTFUL_BITS
    return chains
