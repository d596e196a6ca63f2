"""What the page writes about texts and savings."""

from dataclasses import replace

import pytest

from preprocessing import Document
from preprocessing import notices as reading_notices
from sample_corpora import SAMPLES
from sqs.exports import messages
from sqs.exports.keeping import kept_quotation
from sqs.text import shortened
from tests.sqs.builders import LETTER, index_of, planted_text, searched, staged
from tests.sqs_app.dashboard.test_screen import show


@pytest.mark.parametrize("shorten", [shortened, reading_notices.shortened])
def test_an_excerpt_ends_with_a_whole_word(shorten):
    for most in range(24, len(LETTER)):
        excerpt = shorten(LETTER, most).removesuffix("…")
        assert LETTER.startswith(f"{excerpt} ") and most - 12 < len(excerpt) <= most
    assert len(shorten("北京很冷" * 20, 30)) >= 30


def test_the_picker_quotes_a_turn_up_to_the_end_of_a_word():
    text = "".join(f"{name}: {LETTER}\n\n" for name in ("Host", "Guest") * 4)
    offered = show(staged(index_of(text)), destination="phrases", picking=True)
    openings = [each["about"] for each in offered["panel"]["picker"]["offered"]]
    assert openings and all(each.removesuffix("…") + " " in text for each in openings)


@pytest.mark.parametrize(("other", "label"), [("a.csv", "row 2"), ("b.csv", "a.csv, row 2")])
def test_rows_name_their_file_only_among_several(other, label):
    rows = Document("a.csv, row 2", "A red ship."), Document(f"{other}, row 3", "A red ship.")
    result, view = staged(index_of(*rows), "red ship"), {"destination": "phrases"}
    assert show(result, **view)["panel"]["passages"][0]["name"] == label
    data = show(result, **view, tab="concordance")
    assert data["panel"]["lines"][0]["document"] == label
    (note,) = (each for each in data["corpus"]["notices"] if each["kind"] == "duplicates")
    assert note["brief"] == "Found 1 exact duplicate." and f"(same as {label})" in note["message"]


def test_a_saving_that_is_mostly_a_passages_says_so():
    result = searched(planted_text({"harbour master": 6}) + f" {LETTER}" * 4)
    assert messages.describe_patterns(result).startswith("1 phrase and 1 repeated passage · ")
    phrase = next(each for each in result.patterns if len(each.events) == 2)
    alone = type(result)(result.index, replace(result.summary, patterns=[phrase]), result.options)
    assert messages.describe_patterns(alone).startswith("1 phrase · ")


def test_a_text_named_after_its_speaker_is_named_once():
    index = index_of(*SAMPLES["interviews"].load())
    said = show(staged(index), destination="summary")["summary"]["sentences"]
    assert "Nurse" in {each["document"] for each in said}
    assert kept_quotation(index, said[0]["place"], 1).source == said[0]["document"]


def test_chapters_that_no_word_sets_apart_open_on_their_themes():
    result = staged(index_of(*SAMPLES["story"].load()))
    assert show(result, destination="compare")["comparison"]["themes"]["axis_name"] == "chapter"
