"""The concordance, the pattern list and the replay."""

import pytest

from sqs.find.concordance import concordance_lines, concordance_order
from sqs.find.hits import find
from sqs.phrases import replay
from sqs.phrases.counting import pattern_uses
from sqs.phrases.listing import hyphenated_words, kind_of, listed_phrases
from sqs.phrases.pattern_list import Filter, matching_patterns, sorted_patterns
from sqs_engine import Step
from tests.sqs.builders import index_of, planted_text, searched, staged


@pytest.mark.parametrize(
    ("order", "documents"),
    [("text", "012"), ("left", "120"), ("right", "201"), ("match", "210")],
)
def test_concordance_sorts_by_the_nearest_words_ignoring_case_and_punctuation(order, documents):
    index = index_of(
        "An old, red ships' bell.", "Zebra “Big” red ship Crew.", "A dull red ship, aft."
    )
    analysis = staged(index, "red ship")
    uses = pattern_uses(analysis, analysis.patterns[0])
    lines = concordance_lines(index, uses, concordance_order(index, uses, order))
    assert "".join(str(line.document) for line in lines) == documents


def test_a_concordance_line_is_cut_at_whole_words_and_knows_its_place():
    analysis = staged(
        index_of("Hi there, sailor.", "harpoon " * 30 + "red  ship, " + "lance " * 30), "red ship"
    )
    (line,) = concordance_lines(analysis.index, pattern_uses(analysis, analysis.patterns[0]))
    assert (line.left, line.match, line.right) == ("harpoon " * 8, "red ship", "," + " lance" * 11)
    assert (line.document, line.start_char) == (1, len("harpoon " * 30))


@pytest.mark.parametrize(
    ("query", "wanted", "sort", "ranks"),
    [
        ("", Filter(), "", [0, 1, 2]),
        ("OF THE", Filter(), "", [2]),
        ("boats", Filter(), "", [1]),
        ("shi re", Filter(), "", [0]),
        ("nothing", Filter(), "", []),
        ("", Filter(min_length=3), "", [2]),
        ("", Filter(min_uses=2), "", [1]),
        ("", Filter(gaps="with"), "", [0]),
        ("", Filter(gaps="without"), "", [1, 2]),
        ("", Filter(), "count", [1, 0, 2]),
        ("", Filter(), "phrase", [1, 2, 0]),
        ("", Filter(), "documents", [1, 0, 2]),
    ],
)
def test_the_list_is_searched_filtered_and_sorted(query, wanted, sort, ranks):
    index = index_of("A red old ship. A blue boat.", "A blue boat. King of the deep sea.")
    result = staged(index, "red ship", "blue boat", "king deep sea")
    passed = wanted.passing(result, result.patterns)
    found = matching_patterns(result, passed, query, find(index, query) if query else None)
    assert [result.ranks[each.events] for each in sorted_patterns(result, found, sort)] == ranks


def test_passages_and_hyphenated_words_are_listed_apart_from_the_phrases():
    chorus = "Funny sporty gamy jesty joky hoky poky lad is the ocean tonight."
    text = planted_text({"co-op": 70, "state-of-the-art": 50, "harbour master": 40})
    result = searched(text.replace("\n\n", f"\n\n{chorus}\n\n", 4))
    assert list(map(result.phrase, listed_phrases(result))) == [
        "state-of-the-art",
        "harbour master",
    ]
    assert list(map(result.phrase, hyphenated_words(result))) == ["co-op"]
    assert "passage" in [kind_of(result, pattern) for pattern in result.patterns]


def test_replay_names_each_kind_of_step_and_words_dropped_patterns_from_the_text():
    part, whole, stray = ("state", "art"), ("state", "art", "ship"), ("ship", "sink")
    steps = [
        Step((part,), (), 990.0),
        Step((stray,), (), 985.0),
        Step((whole,), (part,), 950.0),
        Step((), (stray,), 949.0),
    ]
    result = staged(index_of("A state of the art ship sank."), "state art ship", steps=steps)
    states = [replay.result_after(result, step) for step in range(5)]
    tables = [{pattern.events for pattern in state.patterns} for state in states]
    assert tables == [set(), {part}, {part, stray}, {whole}, {whole}]
    changes = [replay.change(result.summary, step, states[step]) for step in range(1, 5)]
    assert [(each.kind, each.gained_bits) for each in changes] == [
        ("added", 10),
        ("added", 5),
        ("grown", 35),
        ("pruned", 1),
    ]
    assert changes[2].removed == (part,) and "one code instead of 2" in changes[2].why
    assert replay.curve(result.summary) == ([0, 1, 2, 3, 4], [0, 10, 15, 50, 51])
    assert replay.name(result, part) == "state of the art"


def test_replaying_a_real_search_ends_at_its_result(analysis):
    steps, bits = replay.curve(analysis.summary)
    last = replay.result_after(analysis, steps[-1])
    assert [each.windows.tolist() for each in last.patterns] == [
        each.windows.tolist() for each in analysis.patterns
    ]
    assert bits[-1] == pytest.approx(analysis.summary.saved_bits, abs=0.1)
