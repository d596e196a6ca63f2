from dataclasses import astuple

import pytest

from preprocessing import read_corpus
from sqs.find import find
from sqs.find.concordance import hit_wordings
from sqs.phrases.counting import pattern_uses
from sqs.pipeline.searching import search_live
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs.text.wording import one_line
from tests.sqs.builders import index_of, staged


@pytest.mark.parametrize(
    ("text", "events", "phrase"),
    [
        ("State of the art. The state of the art. A state art.", "state art", "State of the art"),
        ("White whales. A white whale. The white whale.", "white whale", "white whale"),
        ("White Whale. A white whale. The white\nwhale.", "white whale", "white whale"),
        ("A red old ship. A red big ship. A red ship.", "red ship", "red … ship"),
        ("A red old ship. A red ship.", "red ship", "red ship"),
        ("A red old ship. A red old ship. A red big ship.", "red ship", "red old ship"),
        (
            "A bank of red old ships. A bank of red big ships.",
            "bank red ship",
            "bank of red … ships",
        ),
        ("A cat ate fish, cat. A cat saw fish, cat.", "cat fish cat", "cat … fish, cat"),
    ],
)
def test_phrase_is_the_commonest_wording_with_an_ellipsis_where_gaps_vary(text, events, phrase):
    analysis = staged(index_of(text), events)
    assert analysis.phrase(analysis.patterns[0]) == phrase


def test_chinese_phrases_get_no_spaces_even_across_a_line_end():
    analysis = staged(index_of("北京\n很冷。", language="zh", keep_stop_words=True), "北 京 很 冷")
    assert analysis.phrase(analysis.patterns[0]) == "北京很冷"


@pytest.mark.parametrize(
    ("text", "line"),
    [("a \n  b", "a b"), ("mast-\nhead", "mast-head"), ("har\u00ad\npoon", "harpoon")],
)
def test_one_line_undoes_wrapping(text, line):
    assert one_line(text) == line


def test_wordings_and_gap_fillers_are_counted_and_point_at_their_first_use():
    text = "A red ship. Red ships. A red, old ship. A red ship. A red big ship. A red old ship."
    analysis = staged(index_of(text), "red ship")
    pattern = analysis.patterns[0]
    wordings = [
        astuple(each) for each in hit_wordings(analysis.index, pattern_uses(analysis, pattern))
    ]
    assert wordings[:3] == [("red ship", 2, 0), ("Red ships", 1, 1), ("red, old ship", 1, 2)]
    assert sum(count for _, count, _ in wordings) == pattern.usage
    (gap,) = analysis.gaps(pattern)
    assert (gap.after, gap.before) == ("red", "ship")
    assert [(f.text, f.count, f.first_use) for f in gap.fillers] == [("old", 2, 2), ("big", 1, 4)]


def test_a_search_gives_the_planted_phrases(analysis):
    planted = {"state of the art", "harbour master", "neural … network", "quarter deck"}
    assert set(map(analysis.phrase, analysis.patterns)) == planted


def test_patterns_worded_at_once_read_as_they_do_alone(reference_data):
    index = TextIndex(read_corpus([reference_data / "addresses"]))
    *_, alone = search_live(index, SearchOptions())
    phrases = Result(index, alone.summary, alone.options).phrase_of_each(alone.patterns)
    assert phrases == list(map(alone.phrase, alone.patterns))
    assert any("…" in phrase for phrase in phrases)


@pytest.mark.parametrize(
    ("sentence", "unit", "expected"),
    [
        ("Harbour <img src=x> 🐋 master.", "sentence", "Harbour 🐋 master"),
        ("Harbour https://example.org/{} master.", "sentence", "Harbour master"),
        ("Harbour {0}. The {0} master.", "document", "Harbour. … master"),
    ],
)
def test_a_search_for_a_wording_finds_its_uses(sentence, unit, expected):
    index = index_of(*map(sentence.format, ("red", "old", "big")), unit=unit)
    result = staged(index, "harbour master")
    assert result.phrase(result.patterns[0]) == expected
    assert len(find(index, expected)) == 3
