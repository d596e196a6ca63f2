"""Compression: the paper's Table 1, Table 2 and Figure 2, the peers, and what each move adds."""

from collections import Counter
from collections.abc import Callable
from math import inf, log2
from unittest import mock

from benchmarks import corpora, peers
from benchmarks.measuring import table
from sqs_engine import EventSequences, Summary, methods, summarise
from sqs_engine.kernels.encoding import entry_bits, integer_bits, n_log_n, table_header_bits
from sqs_engine.scouting import no_candidates

PAPER_TOP_TEN = {
    "support vector machin": 850,
    "machin learn": 646,
    "state art": 480,
    "data set": 446,
    "bayesian network": 374,
    "larg scale": 329,
    "nearest neighbor": 322,
    "decis tree": 293,
    "neural network": 289,
    "cross valid": 279,
}
# For each dataset: our data, the support, and the paper's ΔL with SQS-Candidates and SQS-Search.
PAPER_DATASETS: dict[str, tuple[Callable[[], EventSequences], int, int, int]] = {
    "Indep": (lambda: corpora.sample("indep"), 2, 0, 0),
    "Plants-10": (lambda: corpora.sample("plants-10"), 2, 2_711, 2_711),
    "Plants-50": (lambda: corpora.sample("plants-50"), 2, 10_924, 10_923),
    "Addresses": (corpora.addresses, 5, 5_306, 5_357),
    "JMLR": (corpora.jmlr, 5, 29_146, 29_159),
    "Moby": (corpora.moby, 5, 9_482, 9_583),
}


def report() -> str:
    sections = {
        "Table 1: the top ten on JMLR": _top_ten(),
        "Table 2: all datasets": _all_datasets(),
        "Figure 2, left: SQS-Candidates on Addresses, by support": _by_support(),
        "Figure 2, right: ΔL on Addresses, by accepted change": _by_step(),
        "Peers' patterns on JMLR, under the same encoding": _peers(),
        "Small alphabets": _small_alphabets(),
        "Bits lost without each move": _moves(),
    }
    return "\n\n".join(f"### {title}\n\n{body}" for title, body in sections.items())


def _candidates(sequences: EventSequences, support: int) -> Summary:
    return summarise(sequences, method="candidates", min_support=support)


def _top_ten() -> str:
    ranks = {name: rank for rank, name in enumerate(PAPER_TOP_TEN, 1)}
    rows = []
    for rank, pattern in enumerate(summarise(corpora.jmlr()).patterns[:20], 1):
        name = " ".join(map(str, pattern.events))
        if rank <= 10 or name in ranks:
            paper = ranks.get(name, "–"), PAPER_TOP_TEN.get(name, "–")
            rows.append([name, rank, round(pattern.delta_bits), *paper])
    return table(["pattern", "rank", "ΔL", "paper's rank", "paper's ΔL"], rows)


def _all_datasets() -> str:
    sizes, results = [], []
    for name, (load, support, *paper) in PAPER_DATASETS.items():
        data = load()
        chosen, searched = _candidates(data, support), summarise(data)
        counts = len(data.alphabet), len(data.offsets) - 1, len(data.events)
        sizes.append(
            [name, *counts, round(searched.baseline_bits), support, chosen.candidate_count]
        )
        for method, summary, theirs in zip(
            ("Candidates", "Search"), (chosen, searched), paper, strict=True
        ):
            bits = round(summary.total_bits), round(summary.saved_bits)
            results.append([name, method, len(summary.patterns), *bits, theirs])
    return "\n\n".join(
        [
            table(
                ["dataset", "alphabet", "sequences", "events", "L(D,ST)", "σ", "candidates"], sizes
            ),
            table(["dataset", "method", "patterns", "L(D,CT)", "ΔL", "paper's ΔL"], results),
        ]
    )


def _by_support() -> str:
    supports = (5, 10, 25, 50, 100)
    saved = [round(_candidates(corpora.addresses(), support).saved_bits) for support in supports]
    return table(["σ", *map(str, supports)], [["ΔL", *saved]])


def _by_step() -> str:
    marks = (5, 35, 65, 95, 125, 155)
    data = corpora.addresses()
    rows = []
    for name, summary in ("SQS-Search", summarise(data)), ("SQS-Candidates", _candidates(data, 5)):
        steps = [summary.steps[:mark][-1] for mark in (*marks, len(summary.steps))]
        rows.append([name, *(round(summary.baseline_bits - step.total_bits) for step in steps)])
    return table(["change", *map(str, marks), "last"], rows)


def _peers() -> str:
    data = corpora.jmlr()
    segmented = peers.gensim_two_passes(corpora.as_words(data))
    usages = Counter(tuple(code.split(peers.JOINT)) for sequence in segmented for code in sequence)
    phrases = [events for events in usages if len(events) > 1]
    ours = summarise(data)
    summaries = {"SQS-Search": ours}
    summaries["gensim, pruned and realigned by us"] = summarise(
        data, method="candidates", candidates=phrases
    )
    if peers.has_java():
        summaries["GoKrimp, pruned and realigned by us"] = summarise(
            data, method="candidates", candidates=peers.gokrimp_on_jmlr()
        )
    rows = [[name, len(s.patterns), round(s.saved_bits)] for name, s in summaries.items()]
    rows.insert(1, ["gensim, as it segments", len(phrases), round(_bits_saved_by(usages))])
    return table(["miner", "patterns", "ΔL"], rows)


def _bits_saved_by(usages: Counter[tuple[str, ...]]) -> float:
    """ΔL of a segmentation without gaps."""
    supports = Counter(event for events in usages.elements() for event in events)
    size = supports.total()
    before = n_log_n(size) - sum(map(n_log_n, supports.values())) + table_header_bits(0, 0)
    phrase_usages = [usage for events, usage in usages.items() if len(events) > 1]
    after = n_log_n(usages.total()) + table_header_bits(len(phrase_usages), sum(phrase_usages))
    for events, usage in usages.items():
        spelling = integer_bits(len(events)) + sum(log2(size / supports[e]) for e in events)
        after += entry_bits(len(events), spelling, usage, 0)
    return before - after


def _small_alphabets() -> str:
    datasets = {"skating": corpora.skating(), "40,000 letters of Moby-Dick": corpora.letters()}
    rows = []
    for name, data in datasets.items():
        summary = summarise(data)
        with mock.patch.object(methods, "_WORTHWHILE_SHARES", (inf, inf)):
            once = summarise(data)
        bits = round(summary.saved_bits), round(once.saved_bits)
        rows.append([name, len(data.alphabet), len(summary.patterns), *bits])
    return table(["dataset", "alphabet", "patterns", "ΔL", "ΔL without going round again"], rows)


def _moves() -> str:
    datasets = {
        "JMLR": corpora.jmlr(),
        "Addresses": corpora.addresses(),
        "Moby": corpora.moby(),
        "State of the Union": corpora.sample("sotu-full"),
    }
    moves = {
        "repeated phrases": "propose_repeats",
        "dropping an event or the gaps": "propose_revisions",
        "chains of near misses": "chain_near_misses",
        "gap insertion (the paper's)": "propose_insertions",
    }
    with_all = [summarise(data).total_bits for data in datasets.values()]
    rows = []
    for move, proposer in moves.items():
        with mock.patch.object(methods, proposer, lambda *_: no_candidates()):
            without = [summarise(data).total_bits for data in datasets.values()]
        rows.append([move, *(round(a - b) for a, b in zip(without, with_all, strict=True))])
    return table(["move", *datasets], rows)


if __name__ == "__main__":
    print(report())
