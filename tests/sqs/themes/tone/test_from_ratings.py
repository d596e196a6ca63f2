"""Tone that is learnt from a column of ratings."""

import random
from itertools import product

import numpy as np
import pytest

from sqs.themes.tone import COMPLAINT, PRAISE, UNMARKED, learns_from, tones
from tests.sqs.builders import NONSENSE, index_of
from tests.sqs.themes.tone.marked import tone_of_quote, tones_of_texts

# For each language: things, what is said for them, and what against.
SAID = {
    "de": (
        ["Das Zimmer war ", "Das Bad war ", "Der Flur war ", "Die Küche war ", "Das Bett war "],
        ["sauber", "herrlich", "gemütlich"],
        ["schmutzig", "nicht sauber", "furchtbar"],
    ),
    "zh": (
        ["房间", "浴室", "走廊", "厨房", "大堂"],
        ["很干净", "很漂亮", "很舒服"],
        ["很脏", "不干净", "很糟糕"],
    ),
    "en": (
        ["The wine was ", "The red was ", "The white was ", "The port was ", "The cider was "],
        ["velvety", "silky", "zesty"],
        ["corked", "vinegary", "oxidised"],
    ),
}


def rated(language, *others, good=5.0, bad=1.0):
    """Thirty good reviews and thirty bad ones, after other pairs of a text and its rating."""
    things, praises, complaints = SAID[language]
    rows = [(thing + said, good) for thing, said in product(things, praises)] * 2
    rows += [(thing + said, bad) for thing, said in product(things, complaints)] * 2
    texts, ratings = zip(*others, *rows, strict=True)
    return index_of(*texts, language=language), np.array(ratings)


@pytest.mark.parametrize("language", ["de", "zh"])
def test_unrated_texts_get_the_tone_that_their_words_have_in_rated_ones(language):
    (thing, *_), praises, complaints = SAID[language]
    texts = [thing + said for said in (*praises, *complaints, "")]
    index, ratings = rated(language, *((text, np.nan) for text in texts))
    assert learns_from(index, ratings)
    assert tones_of_texts(index, ratings=ratings)[:7] == [PRAISE] * 3 + [COMPLAINT] * 3 + [UNMARKED]
    assert not any(tones_of_texts(index))


def test_english_words_that_are_not_listed_are_learnt():
    index, ratings = rated("en")
    assert tones_of_texts(index, ratings=ratings) == [PRAISE] * 30 + [COMPLAINT] * 30
    assert not any(tones_of_texts(index))


@pytest.mark.parametrize(
    ("language", "text", "complaint"),
    [
        ("de", "Das Zimmer war herrlich, das Bad war schmutzig.", "das Bad war schmutzig"),
        ("zh", "房间很漂亮，浴室很脏。", "浴室很脏"),
        ("en", "Superb wine, but the silky velvety soup was cold.", "silky velvety soup was cold"),
    ],
)
def test_a_complaint_in_a_five_star_review_stays_one(language, text, complaint):
    index, ratings = rated(language, (text, 5))
    assert tone_of_quote(index, 0, complaint, ratings=ratings) == COMPLAINT


def test_a_fact_does_not_take_the_tone_of_its_own_rating():
    index, ratings = rated("de", ("Wir kamen am Dienstag mit dem Zug aus Bremen.", 1))
    assert tones_of_texts(index, ratings=ratings)[0] == UNMARKED


def test_a_rating_settles_a_mild_word_but_not_a_mere_trace_of_one():
    index, ratings = rated("en", ("A small glass", 1), ("A small glass", 5), ("Tiny jug?", 1))
    assert tones_of_texts(index, ratings=ratings)[:3] == [COMPLAINT, UNMARKED, UNMARKED]


@pytest.mark.parametrize(("good", "bad"), [(1, 0), (5, 2), (9, 3), (90, 20), (2, -2)])
def test_any_scale_will_do_and_a_stray_rating_does_not_stretch_it(good, bad):
    index, ratings = rated("de", ("Dienstag", 10 * good), good=good, bad=bad)
    assert tones_of_texts(index, ratings=ratings)[1:] == [PRAISE] * 30 + [COMPLAINT] * 30


@pytest.mark.parametrize(("good", "bad"), [(5, 5), (5, 4), (np.nan, np.nan), (np.inf, 1)])
def test_nothing_is_learnt_without_both_good_and_bad_ratings(good, bad):
    index, ratings = rated("de", good=good, bad=bad)
    assert not learns_from(index, ratings) and not any(tones_of_texts(index, ratings=ratings))


def test_nothing_is_learnt_from_a_few_bad_ratings():
    index, ratings = rated("de")
    ratings[30:] = np.nan
    ratings[[30, 33, 36, 39]] = 1
    assert not learns_from(index, ratings)


def test_nothing_is_learnt_from_ratings_that_have_nothing_to_do_with_the_words():
    rng = random.Random(0)
    index = index_of(*(" ".join(rng.sample(NONSENSE, 8)) for _ in range(300)), language="de")
    assert not learns_from(index, np.array([rng.choice([1.0, 5.0]) for _ in index.texts]))


def test_other_ratings_for_the_same_texts_are_learnt_afresh():
    index, ratings = rated("de")
    assert [tones_of_texts(index, ratings=each)[0] for each in (ratings, 6 - ratings)] == [1, -1]


def test_the_words_of_the_unhappier_language_are_not_complaints():
    german = "Wir sind am Dienstag mit dem Zug aus der Stadt gekommen und dann geblieben."
    english = "We came on Tuesday by the train from the city and then we stayed there."
    index = index_of(*[german, english] * 30, language=None)
    assert not any(tones_of_texts(index, ratings=np.array([1.0, 5.0] * 30)))


def test_ratings_must_match_the_documents():
    index, ratings = rated("de")
    with pytest.raises(ValueError, match="each of the 60 documents"):
        tones(index, np.array([0]), np.array([5]), ratings=ratings[1:])
