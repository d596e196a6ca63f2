"""A search by blocks finds what one search finds, and can be cancelled between them."""

import random
import re

import pytest

from preprocessing import Document, read_corpus, scanning

PIECES = ["word ", " " * 3000, "\n", "<a>", "<", "me@", "host.org", "x" * 2500]


@pytest.mark.parametrize(
    ("pattern", "hints"),
    [(r"<\w>", "<"), (r"me@\w+|<a", ("e@", "<")), (r"(?m)^\w{1,9}\b", ()), (r"(?<=>)x+", ())],
)
def test_blocks_change_no_match(pattern, hints, monkeypatch):
    monkeypatch.setattr(scanning, "_LARGEST_BLOCK", 700)
    text = "".join(random.Random(pattern).choices(PIECES, [9, 1, 4, 4, 2, 2, 2, 1], k=3000))
    pattern = re.compile(pattern)
    expected = [found.span() for found in pattern.finditer(text, 50)]
    assert len(expected) > 3
    assert [found.span() for found in scanning.matches(pattern, text, hints, 50)] == expected


def test_the_marking_of_one_long_text_can_be_cancelled():
    reports = []

    def cancel_soon(what, fraction):
        reports.append(what)
        if len(reports) > 5:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        read_corpus([Document("long", "The pilot agreed.\n" * 100_000)], progress=cancel_soon)
    assert reports[-1] == "Reading files"


def test_the_sieve_finds_each_text_that_holds_a_hint():
    texts = ["www.", "", "tide", "港 www.a", "www", "x", "© 港口", "a" * 30_000, "b www."] * 700
    for hint in ("www.", "©", "港口"):
        wanted = {n for n, text in enumerate(texts) if hint in text or len(text) > 1000}
        assert scanning.holding(texts, [hint]) == wanted
