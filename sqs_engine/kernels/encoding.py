"""The paper's code lengths (section 2.3), as a sum of terms that each depend on a few counts.

With h(n) = n log n, the pattern stream costs h(all usages) - sum of h(usage), and a pattern's gap
stream h(gaps + fills) - h(gaps) - h(fills).
"""

import math

import numpy as np

from sqs_engine.kernels.compiling import formula

LOG2_E = math.log2(math.e)
_TABULATED = 2048
_LOG2_C0 = math.log2(2.865064)


@formula
def _untabulated_integer_bits(number: int) -> float:
    bits = _LOG2_C0
    term = math.log2(number)
    while term > 0:
        bits += term
        term = math.log2(term)
    return bits


_LOG2 = np.array([0.0, *map(math.log2, range(1, _TABULATED))])
_INTEGER_BITS = np.array([0.0, *map(_untabulated_integer_bits, range(1, _TABULATED))])


@formula
def log2(count: int) -> float:
    """The logarithm of a count, with log 0 taken as 0."""
    return _LOG2[count] if count < _TABULATED else math.log2(count)


@formula
def n_log_n(count: int) -> float:
    return count * log2(count)


@formula
def integer_bits(number: int) -> float:
    """L_N, the universal code for a positive integer."""
    return _INTEGER_BITS[number] if number < _TABULATED else _untabulated_integer_bits(number)


@formula
def composition_bits(total: int, parts: int) -> float:
    """L_U, an index into the ways to write `total` as a sum of `parts` positive terms."""
    if parts <= 1 or total <= parts:
        return 0.0
    ways = math.lgamma(total) - math.lgamma(parts) - math.lgamma(total - parts + 1)
    return ways / math.log(2.0)


@formula
def table_header_bits(pattern_count: int, pattern_usage: int) -> float:
    """What the code table spends on the number of patterns and on their usages."""
    return (
        integer_bits(pattern_count + 1)
        + integer_bits(pattern_usage + 1)
        + composition_bits(pattern_usage, pattern_count)
    )


@formula
def entry_bits(length: int, spelling_bits: float, usage: int, gaps: int) -> float:
    """Every term that belongs to one entry of the code table. An unused pattern costs nothing."""
    if length == 1 or usage == 0:
        return -n_log_n(usage)
    fills = usage * (length - 1)
    gap_stream = n_log_n(gaps + fills) - n_log_n(gaps) - n_log_n(fills)
    return spelling_bits + integer_bits(gaps + 1) + gap_stream - n_log_n(usage)
