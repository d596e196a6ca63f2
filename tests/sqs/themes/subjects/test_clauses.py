"""Clauses, and the units in which subjects are counted."""

import numpy as np
import pytest

from preprocessing import read_corpus
from sample_corpora.catalogue import SAMPLES
from sqs.text.cutting import set_aside
from sqs.text.index import TextIndex
from sqs.text.spans import Spans, event_counts, part_spans
from sqs.text.words.running import quotes
from sqs.themes.subjects import clauses, counted_units
from tests.sqs.builders import index_of


def clause_texts(index):
    spans = clauses(index)
    return quotes(index, spans.starts, spans.stops)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        (
            "en",
            "Friendly staff, but no showers and the food was cold.",
            ["Friendly staff", "no showers", "the food was cold."],
        ),
        ("en", "The room was small but clean.", None),
        ("en", "The staff were friendly and helpful to young children.", None),
        ("en", "The room was clean, quiet and spacious.", None),
        ("en", "We got a small, dark room.", None),
        ("en", "The meal cost 1,000 euros today (high price, poor value).", None),
        ("en", "🐋 “Lovely view” 👍🏽! Cold soup.", ["“Lovely view” 👍🏽!", "Cold soup."]),
        (
            "de",
            "Das Zimmer war sauber, aber das Essen war kalt.",
            ["Das Zimmer war sauber", "das Essen war kalt."],
        ),
        ("zh", "房间很干净，早餐太贵了。", ["房间很干净", "早餐太贵了。"]),
    ],
)
def test_a_sentence_is_cut_where_both_sides_can_be_read_alone(language, text, expected):
    assert clause_texts(index_of(text, language=language)) == (expected or [text])


def test_speech_without_punctuation_is_cut_into_quotable_pieces():
    pieces = clause_texts(index_of("whales swim north " * 50))
    assert [len(piece.split()) for piece in pieces] == [50, 50, 50]


def test_no_clause_holds_an_aside():
    index = index_of("The cold soup was served late today")
    index = TextIndex(set_aside(index, Spans([""], np.array([18]), np.array([24]))))
    assert clause_texts(index) == ["The cold soup was", "late today"]


def test_interviews_are_counted_in_the_turns_of_those_not_left_out():
    documents = SAMPLES["interviews"].load()
    index = index_of(*documents, without_speakers=("Interviewer",))
    (units, name), spans = counted_units(index), clauses(index)
    assert name == "turn" and "Interviewer" in part_spans(index, "turn").names
    assert "Interviewer" not in units.names
    assert units.holding(spans.starts).min() == 0
    assert np.array_equal(units.holding(spans.starts), units.holding(spans.stops - 1))


def test_answers_are_counted_whole_and_a_novel_in_short_parts(reference_data):
    units, name = counted_units(index_of("Cold soup.", "It is.", "Kind staff."))
    assert (len(units), name) == (3, "text")
    novel = TextIndex(read_corpus([reference_data / "moby-dick.txt"], SAMPLES["story"].options))
    units, name = counted_units(novel)
    assert name == "part" and 40 < np.median(event_counts(novel, units)) < 80
