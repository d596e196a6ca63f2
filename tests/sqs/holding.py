"""Holds a real search in mid-course, since any corpus that a test can afford ends in a blink."""

import time

from sqs_engine import search


def held_search(is_released):
    """A `search` that waits after its first patterns until `is_released(alphabet)`, or Stop."""

    def held(sequences, *, should_stop, **options):
        for summary in search(sequences, should_stop=should_stop, **options):
            yield summary
            while len(summary.patterns) > 1 and summary.stage != "finished":
                if should_stop() or is_released(sequences.alphabet):
                    break
                time.sleep(0.01)

    return held


def wait_until(condition, seconds=180):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "The condition never came true."
        time.sleep(0.02)
    return result
