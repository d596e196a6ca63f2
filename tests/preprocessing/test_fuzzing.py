"""A seeded part of benchmarks/fuzzing.py."""

import math

import pytest

from benchmarks.fuzzing import BATCH, INPUTS, faults, mutants
from preprocessing import InputError, read_corpus


@pytest.mark.parametrize("seed", range(6))
def test_a_mutated_file_ends_in_text_or_an_input_error(seed):
    assert faults(list(mutants(BATCH, seed)), seed, most_seconds=math.inf) == []


def test_damaged_parquet_statistics_do_not_abort_the_process():
    with pytest.raises(InputError, match="damaged or truncated"):
        read_corpus([INPUTS / "damaged-statistics.parquet"])
