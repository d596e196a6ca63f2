"""The search over shards, with the shards in this process."""

import numpy as np
import pytest

from sqs_engine import CodeTable, Pattern, summarise
from sqs_engine.sequences import numbered
from sqs_engine.summed import rounds
from sqs_engine.summed.table import baseline_of
from tests.sqs_engine import oracle


class InProcess:
    def __init__(self, shards):
        self.shards, self.count = shards, len(shards)

    def summed(self, stage, work, add, common):
        return add([work(shard, common) for shard in self.shards], common)


def searched(sequences, count):
    """The last round, with each sequence a document, dealt out in turn; and its patterns."""
    data = numbered(sequences)
    lengths, shards = np.diff(data.offsets), []
    for rank in range(count):
        is_own = np.arange(len(lengths)) % count == rank
        offsets = np.append(0, np.cumsum(lengths[is_own]))
        events = data.events[np.repeat(is_own, lengths)]
        shards.append(rounds.Shard.of(events, offsets, np.flatnonzero(is_own), rank))
    *_, last = None, *rounds.rounds(InProcess(shards), np.bincount(data.events))
    if last is None:
        return None, []
    rows = zip(last.patterns, last.usage, last.gaps, last.losses, last.prices, strict=True)
    return last, [
        Pattern(tuple(data.alphabet[e] for e in events), usage, gaps, loss, np.empty(0), *prices)
        for events, usage, gaps, loss, prices in rows
    ]


def cut(events, length=20):
    return [list(events[start : start + length]) for start in range(0, len(events), length)]


def noise(size=40_000, alphabet=1000, seed=0):
    return cut(np.random.default_rng(seed).integers(alphabet, size=size).tolist())


def gappy():
    """Patterns that share events, so that their windows compete."""
    rng, sequences = np.random.default_rng(1), noise(20_000, 300)
    for sequence in sequences:
        pattern = ["abc", "ab", "bcd", "deed", "xyzzy"][rng.integers(5)]
        places = np.cumsum(rng.random(len(pattern)) < 0.2) + np.arange(len(pattern))
        for place, event in zip(places + rng.integers(10), pattern, strict=True):
            sequence[place] = event
    return sequences


def test_the_total_is_the_oracles_score_of_the_code_tables_windows():
    sequences = gappy()
    last, patterns = searched(sequences, 4)
    aligned = {p.events: p for p in CodeTable(patterns).align(sequences).patterns}
    assert sum(last.gaps) > 100
    assert [(p.usage, p.gaps, n) for p, n in zip(patterns, last.documents, strict=True)] == [
        (own.usage, own.gaps, len(set(own.windows[:, 0])))
        for own in (aligned[p.events] for p in patterns)
    ]
    baseline = baseline_of(np.bincount(numbered(sequences).events), {20: len(sequences)})
    assert baseline == pytest.approx(oracle.total_bits(sequences, []), abs=1e-5)
    exact = oracle.total_bits(sequences, oracle.alignment_of(aligned.values()))
    assert baseline - last.saved_bits == pytest.approx(exact, abs=1e-5)


def test_losses_let_other_patterns_take_over():
    sequences = gappy()
    single = {p.events: p.delta_bits for p in summarise(sequences).patterns}
    losses = {p.events: p.delta_bits for p in searched(sequences, 4)[1]}
    for events in map(tuple, ("abc", "bcd", "deed", "xyzzy")):
        assert losses[events] == pytest.approx(single[events], rel=0.1)


@pytest.mark.parametrize("count", [1, 4, 16])
def test_noise_gives_no_pattern(count):
    assert searched(noise(), count) == (None, [])


@pytest.mark.parametrize(("phrase", "uses"), [("pq", 16), ("pqrstuv", 3)])
def test_a_phrase_that_pays_in_no_shard_is_found(phrase, uses):
    sequences = noise()
    for sequence in sequences[:uses]:
        sequence[5 : 5 + len(phrase)] = phrase
    assert not any(summarise(sequences[rank::16]).patterns for rank in range(16))
    assert [(p.events, p.usage) for p in searched(sequences, 16)[1]] == [(tuple(phrase), uses)]


def test_it_is_found_too_when_most_cooccurrences_are_dropped(monkeypatch):
    monkeypatch.setattr(rounds, "MOST_COOCCURRENCES", 500)
    monkeypatch.setattr(rounds, "_FEWEST_COOCCURRENCES", 100)
    sequences = noise()
    for sequence in sequences[:16]:
        sequence[5:7] = "pq"
    assert [p.events for p in searched(sequences, 16)[1]] == [("p", "q")]


@pytest.mark.parametrize(
    "sequences",
    [[["a"] * 500] * 8, [list("ab") * 100] * 8, [list("abcdefghijklmnopqrstuvwxyz")] * 8],
)
def test_periodic_data_compresses_about_as_well_as_in_one_search(sequences):
    last, _ = searched(sequences, 4)
    assert (last.saved_bits if last else 0) >= 0.9 * summarise(sequences).saved_bits


def test_real_text_in_sixteen_shards_loses_nothing_to_speak_of(reference_data):
    sequences = [line.split() for line in (reference_data / "jmlr.dat").read_text().splitlines()]
    single, (last, patterns) = summarise(sequences), searched(sequences, 16)
    assert last.saved_bits >= 0.97 * single.saved_bits
    assert len({p.events for p in patterns[:20]} & {p.events for p in single.patterns[:20]}) >= 18
