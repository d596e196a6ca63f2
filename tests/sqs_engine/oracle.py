"""A slow, literal reading of the paper. It shares no code with the engine.

An alignment is a list of (sequence, start, stop, pattern), with stop exclusive.
"""

from collections import Counter
from itertools import combinations, pairwise
from math import comb, inf, log2


def universal_bits(number):
    bits, term = log2(2.865064), log2(number)
    while term > 0:
        bits, term = bits + term, log2(term)
    return bits


def composition_bits(total, parts):
    return log2(comb(total - 1, parts - 1)) if parts else 0.0


def contains(events, pattern):
    remaining = iter(events)
    return all(event in remaining for event in pattern)


def is_minimal(events, pattern):
    return (
        contains(events, pattern)
        and not contains(events[1:], pattern)
        and not contains(events[:-1], pattern)
    )


def minimal_windows(sequences, pattern, longest=inf):
    windows = []
    for number, sequence in enumerate(sequences):
        for start in (start for start, event in enumerate(sequence) if event == pattern[0]):
            stops = range(start + 1, min(len(sequence), start + longest) + 1)
            stop = next((stop for stop in stops if contains(sequence[start:stop], pattern)), None)
            if stop and is_minimal(sequence[start:stop], pattern):
                windows.append((number, start, stop, pattern))
    return windows


def disjoint_support(sequences, pattern, longest):
    support, free_from = 0, (0, 0)
    for number, start, stop, _ in minimal_windows(sequences, pattern, longest):
        if (number, start) >= free_from:
            support, free_from = support + 1, (number, stop)
    return support


def frequent_episodes(sequences, min_support, longest=15):
    alphabet = sorted({event for sequence in sequences for event in sequence})
    frequent, level = [], [(event,) for event in alphabet]
    while level:
        longer = [(*pattern, event) for pattern in level for event in alphabet]
        level = [p for p in longer if disjoint_support(sequences, p, longest) >= min_support]
        frequent += level
    return frequent


def encode(sequences, alignment):
    """The pattern stream and the gap stream. A gap code is (pattern, whether a gap follows)."""
    starts = {(number, start): (stop, pattern) for number, start, stop, pattern in alignment}
    pattern_stream, gap_stream = [], []
    for number, sequence in enumerate(sequences):
        position = 0
        while position < len(sequence):
            stop, pattern = starts.get((number, position), (position + 1, (sequence[position],)))
            pattern_stream.append(pattern)
            matched = 1
            for event in sequence[position + 1 : stop]:
                is_gap = event != pattern[matched]
                gap_stream.append((pattern, is_gap))
                if is_gap:
                    pattern_stream.append((event,))
                else:
                    matched += 1
            position = stop
    return pattern_stream, gap_stream


def decode(lengths, pattern_stream, gap_stream):
    patterns, gaps = iter(pattern_stream), iter(gap_stream)
    sequences = []
    for length in lengths:
        sequence = []
        while len(sequence) < length:
            first, *rest = next(patterns)
            sequence.append(first)
            for event in rest:
                while next(gaps)[1]:
                    sequence += next(patterns)
                sequence.append(event)
        sequences.append(sequence)
    assert next(patterns, None) is None
    assert next(gaps, None) is None
    return sequences


def code_lengths(sequences, alignment):
    """The optimal lengths of the pattern codes and gap codes that an alignment uses."""
    pattern_stream, gap_stream = encode(sequences, alignment)
    per_pattern = Counter(pattern for pattern, _ in gap_stream)
    return (
        {code: -log2(n / len(pattern_stream)) for code, n in Counter(pattern_stream).items()},
        {code: -log2(n / per_pattern[code[0]]) for code, n in Counter(gap_stream).items()},
    )


def total_bits(sequences, alignment):
    """L(CT, D), by writing both streams out and adding up their codes."""
    pattern_stream, gap_stream = encode(sequences, alignment)
    pattern_codes, gap_codes = code_lengths(sequences, alignment)
    data = universal_bits(len(sequences)) + sum(universal_bits(len(s)) for s in sequences)
    data += sum(pattern_codes[code] for code in pattern_stream)
    data += sum(gap_codes[code] for code in gap_stream)

    supports = Counter(event for sequence in sequences for event in sequence)
    patterns = {pattern for *_, pattern in alignment}
    gaps = Counter(pattern for pattern, is_gap in gap_stream if is_gap)
    size = supports.total()
    table = universal_bits(len(supports)) + composition_bits(size, len(supports))
    table += universal_bits(len(patterns) + 1) + universal_bits(len(alignment) + 1)
    table += composition_bits(len(alignment), len(patterns))
    for pattern in patterns:
        table += universal_bits(len(pattern)) + universal_bits(gaps[pattern] + 1)
        table += sum(-log2(supports[event] / size) for event in pattern)
    return table + data


def are_disjoint(windows):
    ordered = sorted(window[:3] for window in windows)
    return all((a[0], a[2]) <= (b[0], b[1]) for a, b in pairwise(ordered))


def best_total_gain(windows, gain):
    """What Align should reach, by trying every subset."""
    subsets = (s for size in range(len(windows) + 1) for s in combinations(windows, size))
    return max(sum(map(gain, subset)) for subset in subsets if are_disjoint(subset))


def align(windows, gain):
    """Algorithm 1."""
    windows = sorted(windows, key=lambda window: window[:2])
    best = [(0.0, [])] * (len(windows) + 1)
    for index, window in reversed(list(enumerate(windows))):
        later = range(index + 1, len(windows))
        after = next((i for i in later if windows[i][:2] >= (window[0], window[2])), len(windows))
        taken = (gain(window) + best[after][0], [window, *best[after][1]])
        best[index] = taken if taken[0] > best[index + 1][0] else best[index + 1]
    return best[0][1]


def sqs(sequences, patterns):
    """Algorithm 2. A count of zero is taken as a half, so that no code is infinite."""
    windows = [window for pattern in patterns for window in minimal_windows(sequences, pattern)]
    usage = Counter((event,) for sequence in sequences for event in sequence)
    usage.update(pattern for *_, pattern in windows)
    gap_usage = Counter()  # Both gap codes start at one bit.

    def gain(window):
        _, start, stop, pattern = window
        gaps, fills = gap_usage[pattern, True] or 0.5, gap_usage[pattern, False] or 0.5
        stream = usage.total()
        return (
            sum(-log2((usage[event,] or 0.5) / stream) for event in pattern)
            + log2((usage[pattern] or 0.5) / stream)
            + (stop - start - len(pattern)) * log2(gaps / (gaps + fills))
            + (len(pattern) - 1) * log2(fills / (gaps + fills))
        )

    seen = []
    while (alignment := align(windows, gain)) not in seen:
        seen.append(alignment)
        usage, gap_usage = map(Counter, encode(sequences, alignment))
    return alignment


def alignment_of(patterns):
    return [(*window, p.events) for p in patterns for window in p.windows.tolist()]
