"""Finds the numbers that manuscripts, bills and court papers have beside their lines."""

from collections.abc import Sequence
from itertools import pairwise

from preprocessing.formats.pdf.columns import Box, share_a_row

_FEWEST = 4
_FEWEST_IN_ONES = 8
_MOST = 400


def find_line_numbers(words: Sequence[Box]) -> set[Box]:
    numbers = [word for word in words if word.text.isdecimal() and len(word.text) < 6]
    others = [word for word in words if not word.text.isdecimal()]
    if len(numbers) < _FEWEST or not others:
        return set()
    # A header or a footer may reach into the margin.
    stray = len(others) // 100
    left = sorted(word.left for word in others)[stray]
    right = sorted(word.right for word in others)[-1 - stray]
    found: set[Box] = set()
    for margin in ([n for n in numbers if n.right < left], [n for n in numbers if n.left > right]):
        run = _counting(sorted(margin, key=lambda number: number.top)[:_MOST])
        if run and _runs_on(run, others):
            found.update(run)
    return found


def _counting(numbers: list[Box]) -> list[Box]:
    """Those that go up in ones, fives or tens."""
    for step in (1, 5, 10):
        pairs = [(a, b) for a, b in pairwise(numbers) if int(b.text) - int(a.text) == step]
        run = list(dict.fromkeys(number for pair in pairs for number in pair))
        if len(run) >= max(_FEWEST_IN_ONES if step == 1 else _FEWEST, 0.8 * len(numbers)):
            return run
    return []


def _runs_on(numbers: list[Box], words: Sequence[Box]) -> bool:
    """Lines of prose start in mid-sentence, unlike the items of a list or a table's rows."""
    rows = ([word for word in words if share_a_row(word, number)] for number in numbers)
    openings = [min(row, key=lambda word: word.left).text[0] for row in rows if row]
    return sum(map(str.islower, openings)) >= len(openings) / 5
