from itertools import combinations

import numpy as np
import pytest

from preprocessing import Document, InputError
from sqs.compare import scan
from sqs.compare.comparison import compare
from sqs.compare.periods import periods
from sqs.compare.significance import Assignment
from sqs.find.hits import find
from sqs.pipeline import reading
from sqs.text.columns.grouping import Grouping
from sqs.text.columns.groupings import column_grouping, position_grouping
from sqs.text.index import TextIndex
from sqs.text.spans import document_spans
from tests.sqs.builders import NONSENSE, index_of, staged

PHRASE = "Harbour of the Purple Master"


def bursty_texts(count, seed=0, words=200):
    """Each text has favourite words of its own, as real ones do."""
    rng = np.random.default_rng(seed)
    texts = []
    for size in np.broadcast_to(words, count):
        chances = rng.dirichlet(40 / np.arange(5, len(NONSENSE) + 5))
        rows = rng.choice(NONSENSE, (size // 5, 5), p=chances)
        texts.append(" ".join(f"The {' '.join(row)}." for row in rows))
    return texts


def labelled(texts, labels, name="group"):
    rows = enumerate(zip(texts, labels, strict=True))
    index = index_of(*(Document(f"d{n}", text, {name: str(label)}) for n, (text, label) in rows))
    return staged(index), column_grouping(index, name)


def phrases(comparison):
    return {g.label: [m.phrase for m in g.markers] for g in comparison.groups if g.markers}


@pytest.mark.parametrize("sizes", [(60, 60), (10, 110), (6,) * 20, (3,) * 40])
def test_random_groups_have_no_markers(sizes):
    result = staged(index_of(*bursty_texts(120)))
    rng, whole = np.random.default_rng(0), document_spans(result.index)
    deals = (rng.permutation(np.repeat(range(len(sizes)), sizes)).astype(str) for _ in range(20))
    found = [compare(result, Grouping.of("rng", whole, labels.tolist())) for labels in deals]
    assert sum(not phrases(each) and bool(each.note) for each in found) >= 18


def test_a_spread_phrase_marks_its_group_and_a_repeated_one_does_not():
    texts = bursty_texts(91)
    for number in range(0, 90, 6):
        texts[number] += f" See the {PHRASE}."
    texts[1] += " Buy golden widgets." * 200
    result, groups = labelled(texts, [*"ab" * 45, "odd"])
    comparison = compare(result, groups)
    assert phrases(comparison) == {"a": [PHRASE]}
    assert "odd" in comparison.note and not comparison.by_passages
    group = comparison.groups[0]
    marker = group.markers[0]
    assert (marker.count, marker.documents, marker.documents_outside) == (15, 15, 0)
    assert (group.documents, group.words) == (45, 45 * 240 + 15 * 7)
    assert (marker.rate, marker.rate_outside) == (pytest.approx(150_000 / group.words), 0)
    assert "\n".join(texts)[marker.start : marker.stop] == PHRASE
    assert len(find(result.index, marker.query)) == 15

    points = compare(result, groups.only([1, 0])).points
    assert [(p.phrase, p.rates) for p in points if p.group == 1] == [(PHRASE, (0, marker.rate))]
    assert len(points) > 100


def test_amounts_are_no_markers():
    texts = [text + " $14M. Steam." * (n < 30) for n, text in enumerate(bursty_texts(60))]
    assert phrases(compare(*labelled(texts, "a" * 30 + "b" * 30))) == {"a": ["Steam"]}


def test_longer_documents_are_not_marked_by_their_length():
    texts = bursty_texts(120, words=[600] * 60 + [40] * 60)
    assert phrases(compare(*labelled(texts, ["long"] * 60 + ["short"] * 60))) == {}


def test_passages_stand_in_for_two_long_documents():
    texts = bursty_texts(200, words=50)
    marked = [f"{text} See the {PHRASE}." if n % 4 == 0 else text for n, text in enumerate(texts)]
    comparison = compare(*labelled([" ".join(marked[:100]), " ".join(texts[100:])], "ab"))
    assert phrases(comparison) == {"a": [PHRASE]}
    assert comparison.by_passages and "weaker" in comparison.note


def test_the_passages_of_one_document_do_not_speak_for_its_group():
    texts = bursty_texts(6, words=2000)
    texts[0] = texts[0].replace(". ", ". Buy golden widgets. ", 200)
    assert "widgets" not in str(phrases(compare(*labelled(texts, "aaabbb"))))


def test_the_chance_is_that_of_all_possible_deals():
    assignment = Assignment(np.array([0] * 5 + [1] * 9), 2)
    for cut, held in ((4, 4), (6, 4), (8, 5), (3, 2)):
        exact = np.mean([sum(u < cut for u in own) >= held for own in combinations(range(14), 5)])
        bound = np.exp(assignment._log_tail(*np.array([[5], [cut], [held]])))[0]
        assert exact - 1e-12 <= bound <= 1.1 * exact


@pytest.mark.parametrize("texts", [["ship", "boat"], ["", "of the"], ["", ""]])
def test_too_little_text_gives_a_note(texts):
    documents = [Document(str(n), text, {"year": f"200{n}"}) for n, text in enumerate(texts)]
    bare = TextIndex(reading.without_events(index_of("ship").corpus, documents))
    result = staged(index_of(*documents) if all(texts) else bare)
    years = column_grouping(result.index, "year")
    for each in (years, years.only([])):
        comparison, change = compare(result, each), periods(result, each)
        assert comparison.note and change.note
        assert (phrases(comparison), change.breaks) == ({}, [])


def test_a_multitude_of_groups_is_refused():
    with pytest.raises(InputError, match="300 values"):
        compare(*labelled(["ship"] * 300, range(300)))


def _with_eras(texts, eras):
    for words, first, stop in eras:
        texts[first:stop] = [f"{text} {words}." for text in texts[first:stop]]
    return texts


@pytest.mark.parametrize("most_pools", [250, 40])
def test_planted_periods_are_found_and_named(most_pools, monkeypatch):
    monkeypatch.setattr(scan, "_MOST_POOLS", most_pools)
    eras = [("Sail. Mast. Rope", 0, 30), ("Steam", 30, 64), ("Diesel", 64, 90)]
    texts = _with_eras(bursty_texts(90), eras)
    found = periods(*labelled(texts[::-1], range(1989, 1899, -1), "year"))
    assert found.breaks == ["1930", "1964"]
    assert found.grouping.labels == ["1900 – 1929", "1930 – 1963", "1964 – 1989"]
    assert [group.markers[0].phrase for group in found.comparison.groups[1:]] == ["Steam", "Diesel"]
    assert {marker.phrase for marker in found.falling} == {"Sail", "Mast", "Rope"}
    assert {marker.phrase for marker in found.rising} == {"Steam", "Diesel"}


def test_a_change_is_found_between_a_few_waves_and_inside_one_text():
    texts = _with_eras(bursty_texts(90), [("Steam. Coal. Rails", 60, 90)])
    assert periods(*labelled(texts, np.repeat([1, 2, 3], 30), "wave")).breaks == ["3"]
    result = staged(index_of(" ".join(texts)))
    pieces = position_grouping(result.index)
    first_place = pieces.spans.starts[pieces.labels.index(periods(result, pieces).main_break)]
    assert abs(first_place - len(" ".join(texts[:60]))) < 1.5 * len(texts[0])


@pytest.mark.parametrize("words", [200, [40] * 40 + [600] * 40])
def test_no_period_is_found_where_nothing_changes(words):
    for seed in range(3):
        found = periods(*labelled(bursty_texts(80, seed, words), range(1900, 1980), "year"))
        assert (found.breaks, found.rising, found.grouping.labels) == ([], [], ["1900 – 1979"])
        assert "chance" in found.note
