"""A seeded part of benchmarks/fuzzing.py."""

import math

import pytest

from benchmarks.fuzzing import BATCH, faults, mutants


@pytest.mark.parametrize("seed", range(6))
def test_a_mutated_file_ends_in_text_or_an_input_error(seed):
    assert faults(list(mutants(BATCH, seed)), seed, most_seconds=math.inf) == []
