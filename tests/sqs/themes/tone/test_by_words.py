"""Tone from the English word list."""

import numpy as np
import pandas as pd
import pytest

from sqs.text.spans import document_spans
from sqs.themes.tone import COMPLAINT, PRAISE, UNMARKED, overall_tones, tone_note, tones
from tests.sqs.builders import index_of
from tests.sqs.themes.tone.marked import tone_of_quote, tones_of_texts

PRAISES = [
    "Friendly staff",
    "Not bad",
    "The coffee wasn't bad at all.",
    "No complaints",
    "Not too expensive",
    "Never had any problems with the app",
    "Couldn't be cleaner",
    "The nurses could not have been more helpful",
    "I can't recommend it enough",
    "Not only clean",
    "The food was good too",
    "The room was quiet",
    "Fast",
    "No problems checking in great staff",
    "No, it was lovely",
    "Not new but lovely",
    "No fuss and friendly staff and lovely food",
]
COMPLAINTS = [
    "The food was cold",
    "Could be cleaner",
    "The towels could be fresher",
    "Too small",
    "Too friendly",
    "No showers",
    "Wish it had a good gym",
    "A good map would be nice",
    "The staff weren’t very helpful",
    "The staff werent helpful",
    "Not clean or comfortable",
    "The wifi did not work",
    "It used to be good",
    "Please make the forms easy",
    "Hardly any seats",
    "Why is there no lift?",
]
NEITHER = [
    "the economy",
    "war, crime and health care",
    "small businesses",
    "The lounge is on the second floor.",
    "No",
    "None",
    "No comment.",
    "I don't know",
    "Nothing to add",
    "I did not use the showers",
    "Good morning",
    "Is the breakfast good?",
    "if the weather is good",
    "It could be useful",
    "Lovely but expensive",
    "👍",
]
EXPECTED = {
    **dict.fromkeys(PRAISES, PRAISE),
    **dict.fromkeys(COMPLAINTS, COMPLAINT),
    **dict.fromkeys(NEITHER, UNMARKED),
}
GERMAN = "Das Bad war nicht sauber, und wir haben fast eine Stunde auf das Frühstück gewartet."
ENGLISH = "The room was lovely, and we were very pleased with the breakfast that they gave us."


@pytest.fixture(scope="module")
def found():
    return dict(zip(EXPECTED, tones_of_texts(index_of(*EXPECTED, no_answers=())), strict=True))


@pytest.mark.parametrize("text", EXPECTED)
def test_a_text_gets_its_tone(found, text):
    assert found[text] == EXPECTED[text]


def test_each_clause_has_its_own_tone():
    index = index_of("🐋 Friendly staff, but no showers and the food was cold. We left at six.")
    quotes = ["Friendly staff", "no showers", "the food was cold", "We left at six"]
    expected = [PRAISE, COMPLAINT, COMPLAINT, UNMARKED]
    assert [tone_of_quote(index, 0, quote) for quote in quotes] == expected


def test_a_phrase_does_not_run_across_punctuation():
    assert tones_of_texts(index_of("It was good. Morning tea came at ten")) == [PRAISE]


def test_a_mild_word_counts_only_if_its_own_text_leans_the_same_way():
    mild = "We had a small room."
    index = index_of(f"Rude staff, awful food. {mild}", mild, f"Lovely staff, great food. {mild}")
    assert [tone_of_quote(index, row, mild) for row in range(3)] == [COMPLAINT, UNMARKED, UNMARKED]


def test_a_tone_owes_nothing_to_the_other_mentions_or_the_order_of_rows(reference_data):
    table = pd.read_csv(reference_data / "lounges.csv", nrows=300)

    def by_sentence(rows, step):
        index = index_of(*rows["content"])
        sentences = index.corpus.sentences[::step].repeat(step, axis=0)
        starts, stops = index.document_places[sentences[:, 0]] + sentences[:, 1:3].T
        marked = tones(index, starts, stops, ratings=rows["overall_rating"].to_numpy())
        keys = zip(rows.index[sentences[:, 0]], sentences[:, 1].tolist(), strict=True)
        return dict(zip(keys, marked.tolist(), strict=True))

    every, some = by_sentence(table, 1), by_sentence(table.sample(frac=1, random_state=0), 2)
    assert some.items() <= every.items() and set(some.values()) == {PRAISE, COMPLAINT, UNMARKED}


def test_only_the_english_of_a_mixed_corpus_gets_a_tone():
    index = index_of(*[GERMAN, ENGLISH] * 30, language=None)
    assert tones_of_texts(index) == [UNMARKED, PRAISE] * 30
    assert tone_note(index, has_ratings=False).startswith("Texts in German get no tone")
    assert tone_note(index, has_ratings=True) == ""


def test_english_needs_no_note():
    assert tone_note(index_of(ENGLISH), has_ratings=False) == ""


def test_no_mentions_have_no_tones():
    index = index_of(ENGLISH)
    none = document_spans(index).starts[:0]
    assert tones(index, none, none).tolist() == []
    assert overall_tones(none, tones(index, none, none), 2).tolist() == [UNMARKED, UNMARKED]


def test_a_text_takes_the_tone_of_most_of_its_mentions():
    owners = np.array([0, 0, 0, 1, 1, 2, 2, 2])
    marked = [PRAISE, COMPLAINT, COMPLAINT, PRAISE, COMPLAINT, UNMARKED, UNMARKED, PRAISE]
    overall = overall_tones(owners, np.array(marked, np.int8), 4)
    assert overall.tolist() == [COMPLAINT, UNMARKED, PRAISE, UNMARKED]
