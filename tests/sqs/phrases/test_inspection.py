"""The concordance, the dispersion, the pattern list and the replay."""

import pytest

from preprocessing import Document
from sqs.phrases import replay
from sqs.phrases.concordance import concordance
from sqs.phrases.dispersion import MAX_BARS, Dispersion, natural_order
from sqs.phrases.pattern_list import Filter, listed_ranks
from sqs_engine import Step
from tests.sqs.builders import index_of, staged


@pytest.mark.parametrize(
    ("order", "documents"),
    [("text", "012"), ("left", "120"), ("right", "201"), ("match", "210")],
)
def test_concordance_sorts_by_the_nearest_words_ignoring_case_and_punctuation(order, documents):
    index = index_of(
        "An old, red ships' bell.", "Zebra “Big” red ship Crew.", "A dull red ship, aft."
    )
    analysis = staged(index, "red ship")
    lines = concordance(analysis, analysis.patterns[0], order)
    assert "".join(line.document[-1] for line in lines) == documents


def test_a_concordance_line_is_cut_at_whole_words_and_knows_its_place():
    analysis = staged(
        index_of("Hi there, sailor.", "harpoon " * 30 + "red  ship, " + "lance " * 30), "red ship"
    )
    (line,) = concordance(analysis, analysis.patterns[0])
    assert (line.left, line.match, line.right) == ("harpoon " * 8, "red ship", "," + " lance" * 11)
    assert line.place == len("Hi there, sailor.") + 1 + len("harpoon " * 30)


def test_dispersion_orders_documents_by_year_and_gives_rates():
    rows = [
        ("2010", "red ship red ship"),
        ("999", "blue boat"),
        ("", "red ship"),
        ("2010", "a big boat"),
    ]
    index = index_of(*(Document("d", text, {"kind": "log", "Year": year}) for year, text in rows))
    analysis, dispersion = staged(index, "red ship"), Dispersion(index)
    assert (dispersion.columns, dispersion.time_column) == (["Year"], "Year")
    bars = dispersion.by_column(analysis.places(analysis.patterns[0]), "Year")
    assert bars.labels == ["999", "2010", "(blank)"]
    assert (bars.uses, bars.rates, bars.first_places) == ([0, 2, 1], [0, 333.33, 500], [-1, 0, 28])


def test_dispersion_stays_small_and_loses_no_use():
    index = index_of(*["red ship"] * (3 * MAX_BARS + 1))
    analysis, dispersion = staged(index, "red ship"), Dispersion(index)
    places = analysis.places(analysis.patterns[0])
    for bars in (dispersion.by_column(places, None), dispersion.by_position(places)):
        assert len(bars.uses) <= MAX_BARS
        assert sum(bars.uses) == 3 * MAX_BARS + 1


@pytest.mark.parametrize(
    "ordered",
    [
        ["-3", "2.5", "10"],
        ["31/12/2019", "2/1/2020", "1/2/2020"],
        ["December 2019", "April 2020"],
        ["2019-12-31", "2020-01-02"],
        ["chapter 2", "Chapter 10"],
    ],
)
def test_metadata_values_sort_as_people_expect(ordered):
    assert natural_order(ordered[::-1]) == ordered


@pytest.mark.parametrize(
    ("wanted", "ranks"),
    [
        (Filter(), [0, 1, 2]),
        (Filter(query="OF THE"), [2]),
        (Filter(query="ship red"), [0]),
        (Filter(query="nothing"), []),
        (Filter(min_length=3), [2]),
        (Filter(min_uses=2), [1]),
        (Filter(gaps="with"), [0]),
        (Filter(gaps="without"), [1, 2]),
        (Filter(sort="uses"), [1, 0, 2]),
        (Filter(sort="phrase"), [1, 2, 0]),
    ],
)
def test_the_list_is_searched_filtered_and_sorted(wanted, ranks):
    index = index_of("A red old ship. A blue boat. A blue boat. King of the deep sea.")
    analysis = staged(index, "red ship", "blue boat", "king deep sea")
    assert list(listed_ranks(analysis, wanted)) == ranks


def test_replay_names_each_kind_of_step_and_words_dropped_patterns_from_the_text():
    part, whole, stray = ("state", "art"), ("state", "art", "ship"), ("ship", "sank")
    steps = [
        Step((part,), (), 990.0),
        Step((stray,), (), 985.0),
        Step((whole,), (part,), 950.0),
        Step((), (stray,), 949.0),
    ]
    analysis = staged(index_of("A state of the art ship sank."), "state art ship", steps=steps)
    changes = replay.changes(analysis.summary, 4, 3)
    assert [(c.kind, c.gained_bits) for c in changes] == [
        ("pruned", 1),
        ("merged", 35),
        ("added", 5),
    ]
    assert [replay.pattern_counts(analysis.summary)[step] for step in range(5)] == [0, 1, 2, 2, 1]
    assert replay.curve(analysis.summary) == ([0, 1, 2, 3, 4], [0, 10, 15, 50, 51])
    assert replay.name(analysis, part) == "state of the art"


def test_replaying_a_real_search_ends_at_its_result(analysis):
    steps, bits = replay.curve(analysis.summary)
    assert replay.pattern_counts(analysis.summary)[steps[-1]] == len(analysis.patterns)
    assert bits[-1] == pytest.approx(analysis.summary.saved_bits, abs=0.1)
