import csv
import json
import random

import numpy as np
import pytest

import sqs
from sample_corpora import SAMPLES
from sqs.find import find
from sqs.text.spans import Spans, document_spans
from sqs.text.words.running import quotes
from sqs.themes.points import candidates, find_points
from tests.sqs.builders import NONSENSE, index_of

# The roles of words are learnt from the corpus, so each has to be seen after "was" or "very".
BACKGROUND = [
    f"The lounge was {word}. It is a very {word} lounge."
    for word in ("friendly", "helpful", "unfriendly", "clean", "cold", "slow", "small", "rude")
] * 2


def sentences_of(index):
    sentences = index.corpus.sentences
    origins = index.document_places[sentences[:, 0]]
    return Spans([""] * len(origins), origins + sentences[:, 1], origins + sentences[:, 2])


def mentions_with(index, query):
    sentences = sentences_of(index)
    rows = np.unique(sentences.holding(find(index, query).starts))
    return sentences.take(rows[rows >= 0])


def points_in(index, mentions, terms=(), tones=None):
    tones = np.zeros(len(mentions), np.int8) if tones is None else np.array(tones, np.int8)
    return find_points(index, mentions, index.documents_at(mentions.starts), tones, terms)


def points_of(texts, query, tones=None, **options):
    """The points of some texts that are each one mention."""
    index = index_of(*texts, *([] if "language" in options else BACKGROUND), **options)
    mentions = document_spans(index).take(np.arange(len(texts)))
    points = points_in(index, mentions, query.split(", ") if query else (), tones)
    assert_queries_find_their_mentions(index, mentions, points)
    return points


def counts_of(texts, query, **options):
    return {point.phrase: point.count for point in points_of(texts, query, **options)}


def assert_queries_find_their_mentions(index, mentions, points):
    for point in points:
        owners = index.documents_at(mentions.starts[point.mentions])
        assert set(owners) <= set(index.documents_at(find(index, point.query).starts)), point
        assert (np.diff(point.mentions) > 0).all()
        assert point.example in point.mentions
        assert point.count == len(set(owners))


@pytest.mark.parametrize("options", [{}, {"stem": False}, {"keep_stop_words": True}])
def test_the_wordings_of_a_point_count_together(options):
    texts = [
        "Friendly staff.",
        "Such friendly staff!",
        "The staff were friendly.",
        "Staff very friendly",
        "The staff at reception were polite, helpful and friendly.",
        "No showers.",
        "There are no showers here.",
        "No shower facilities.",
        "They don't have a shower.",
        "No toilets or showers.",
    ]
    assert counts_of(texts, "staff, shower", **options) == {"friendly staff": 5, "no showers": 5}


@pytest.mark.parametrize(
    "opposite",
    [
        "The staff were not friendly.",
        "The staff weren't very friendly.",
        "The staff were not so friendly.",
        "The staff were too friendly.",
        "The staff were unfriendly.",
        "The staff could be more friendly.",
        "The staff were less friendly.",
        "The staff were far from friendly.",
        "The staff were not helpful or friendly.",
        "The staff were not rude overly friendly.",
        "A lack of friendly staff.",
        "I did not meet friendly staff.",
    ],
)
def test_an_opposite_is_never_counted_in_the_plain_point(opposite):
    points = points_of(["Friendly staff."] * 4 + [opposite] * 3, "staff")
    assert (points[0].phrase, points[0].mentions.tolist()) == ("friendly staff", [0, 1, 2, 3])


def test_each_sense_of_a_word_is_a_point_of_its_own():
    texts = ["No seats."] * 5 + ["Not enough seats."] * 3 + ["A lack of seats."]
    texts += ["The seats were not clean."] * 3 + ["The seats are too small."] * 2
    assert counts_of(texts, "seats") == {
        "no seats": 5,
        "not enough seats": 4,
        "seats were not clean": 3,
        "seats are too small": 2,
    }


def test_praise_by_a_negation_is_not_counted_as_a_complaint():
    texts = ["The staff were not helpful."] * 2 + ["The staff could not be more helpful."] * 3
    assert counts_of(texts, "staff") == {"staff were not helpful": 2}


def test_a_name_is_no_point():
    texts = [f"We saw {word} at the front desk." for word in NONSENSE[:40]]
    texts += ["The front desk was helpful.", "The front desk is very helpful."]
    ((phrase, count),) = counts_of(texts, "front desk").items()
    assert phrase.startswith("front desk")
    assert count == 2


def test_a_phrase_does_not_stop_in_the_middle_of_a_name():
    texts = ["A small business class cabin."] * 3
    assert counts_of(texts, "business") == {"small business class cabin": 3}


def test_a_verb_is_a_point_only_if_it_is_said_with_feeling():
    texts = ["We recommend the showers."] * 30 + ["We took a shower."] * 30
    (point,) = points_of(texts, "shower", [1] * 30 + [0] * 30)
    assert point.phrase == "recommend the showers"


def test_what_all_texts_are_about_does_not_split_a_point():
    assert counts_of(["The lounge was clean.", "Very clean.", "Clean!"], "clean") == {"clean": 3}


def test_a_word_that_few_wordings_have_is_not_shown():
    texts = ["The curd dish was cold."] * 2 + ["Cold dish.", "The dish is cold.", "Dish very cold."]
    assert counts_of(texts, "dish") == {"dish was cold": 5}


def test_a_long_remark_that_was_sent_twice_is_no_point():
    remark = "The staff were rude when we came in from the long flight that had been so late."
    assert counts_of([remark] * 2, "staff") == {}
    assert counts_of([remark, remark.replace("long", "last")], "staff") == {"staff were rude": 2}


def test_a_kind_of_thing_is_not_counted_as_a_description():
    texts = [f"They serve cold food with {word}." for word in NONSENSE[:60]]
    assert counts_of([*texts, *["The food was cold."] * 2], "food") == {"food was cold": 2}


@pytest.mark.parametrize(
    "text",
    [
        "Good food and friendly staff.",
        "Good food, friendly staff.",
        "good food friendly staff",
        "food good staff friendly",
        "The food was good and the staff were friendly.",
    ],
)
def test_a_description_counts_only_for_its_own_thing(text):
    for thing, description in ("food", "good"), ("staff", "friendly"):
        (point,) = points_of([text] * 3, thing)
        assert set(point.phrase.split()) - {"was", "were"} == {thing, description}


def test_stock_praise_is_one_point():
    texts = ["Great food."] * 2 + ["The food was excellent.", "Good food.", "Poor food."]
    assert counts_of([*texts, "The food is awful."], "food") == {"great food": 4, "poor food": 2}


def test_a_longer_pattern_is_found_and_does_not_repeat_a_shorter_one():
    texts = [f"A good selection of food, {word}." for word in NONSENSE[:30]]
    texts += [f"The staff were friendly and helpful, {word}." for word in NONSENSE[30:60]]
    texts += ["Friendly staff."] * 5
    counts = counts_of(texts, "food, staff")
    assert counts["good selection of food"] == 30
    assert [count for phrase, count in counts.items() if "staff" in phrase] == [35]


def test_a_text_counts_once_however_often_it_makes_the_point():
    index = index_of(
        "Rude staff. So rude staff!", "Rude staff.", "No staff. No staff!", *BACKGROUND
    )
    (point,) = points_in(index, mentions_with(index, "staff"), ["staff"])
    assert (point.count, point.mentions.tolist()) == (2, [0, 1, 2])


@pytest.mark.parametrize(
    ("tones", "expected"),
    [([1, 1, 1, -1], 1), ([0, -1, 0, -1], -1), ([1, 1, -1, -1], 0), ([1, 0, 0, 0], 0)],
)
def test_a_point_has_the_tone_of_a_clear_majority(tones, expected):
    (point,) = points_of(["Small seats."] * 4, "seats", tones)
    assert point.tone == expected
    assert not expected or tones[point.example] == expected


def test_the_example_is_short_and_has_the_usual_wording():
    usual = "We met friendly staff at every one of them."
    rambling = f"Friendly staff, {' '.join(NONSENSE[:30])}."
    (point,) = points_of(
        [rambling, "At every one of them the staff were friendly.", usual], "staff"
    )
    assert point.example == 2


def test_of_equally_good_examples_the_order_does_not_choose():
    texts = ["Rude staff today.", "Rude staff again."]
    assert [points_of(each, "staff")[0].example for each in (texts, texts[::-1])] == [1, 0]


def test_without_terms_anything_that_is_said_can_be_a_point():
    texts = ["Slow wifi.", "The wifi is slow.", "It does not print.", "Does not print!"]
    assert sorted(counts_of(texts, "").values()) == [2, 2]


def test_signs_in_the_text_never_reach_the_query():
    texts = [
        '😍 "Friendly" staff, *really*',
        "**friendly** staff 👍🏽",
        "“Staff” 😀 were friendly…",
        "slow wi-fi!!! 😡",
        "The Wi-Fi* was slow, 1,000 times",
        "slow WIFI",
        *["no C++, no a*b, no $5 😀, no e.g., no US"] * 2,
    ]
    counts = counts_of(texts, "")
    assert sorted(counts.values())[-2:] == [3, 3]


def test_chinese_words_are_whole_and_their_negations_apart():
    texts = ["房间很干净。", "房间非常干净。", "干净的房间。", "房间不干净。", "房间也不干净。"]
    texts += ["酒店很好。", "酒店在市里。"] * 4
    assert sorted(counts_of(texts, "房间", language="zh").values()) == [2, 3]


def test_a_language_without_cues_has_negated_and_flexible_points_but_no_names():
    texts = [f"Personale gentile, {word}." for word in NONSENSE[:20]]
    texts += [f"Il personale è gentile, {word}." for word in NONSENSE[20:35]]
    texts += [f"Sala fumatori, {word}." for word in NONSENSE[40:70]] + ["Senza doccia."] * 2
    counts = counts_of(texts, "personale, sala, doccia", language="it")
    assert {phrase.lower(): n for phrase, n in counts.items()} == {
        "personale gentile": 35,
        "senza doccia": 2,
    }


@pytest.mark.parametrize("texts", [[], ["Staff."], ["It is.", "😀"], ["Staff.", "Staff."]])
def test_mentions_that_say_nothing_have_no_points(texts):
    assert points_of(texts, "staff, ???") == []


def test_a_token_file_has_no_points():
    texts = ["open read", "open ... read", "read open"] * 20
    assert points_of(texts, "open", language=None, format="tokens") == []


def test_a_sample_proposes_the_points_but_every_mention_is_counted(monkeypatch):
    monkeypatch.setattr(candidates, "_SEARCHED_STATEMENTS", 100)
    searched, summarise = [], candidates.summarise
    monkeypatch.setattr(
        candidates, "summarise", lambda data, **how: searched.append(data) or summarise(data, **how)
    )
    texts = ["A good selection of food."] * 300 + [f"Food of {word}." for word in NONSENSE[:300]]
    assert counts_of(texts, "food") == {"good selection of food": 300}
    assert len(searched[0].offsets) == 101


def _column(path, name):
    with path.open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file) if path.suffix == ".csv" else map(json.loads, file)
        return [row[name] for row in rows]


def _reference_texts(folder, name):
    if name == "moby-dick.txt":
        return (folder / name).read_text("utf-8-sig").split("\n\n")[300:1100]
    texts = _column(folder / name, "content" if name == "lounges.csv" else "text")
    return texts[:: max(len(texts) // 600, 1)]


@pytest.mark.parametrize(
    ("name", "options", "subjects"),
    [
        ("lounges.csv", {}, ["staff, front desk", "shower, toilet", "wifi, wi-fi", "crowded"]),
        ("lounges.csv", {"stem": False}, ["food, snack*", "seat"]),
        ("coded/hotels.jsonl", {}, ["room", "location", "breakfast"]),
        ("coded/courses.jsonl", {}, ["assignment, quiz", "professor, teacher"]),
        ("coded/hotels-de.jsonl", {"language": "de"}, ["Personal", "Zimmer"]),
        ("coded/hotels-zh.jsonl", {"language": "zh"}, ["工作人员, 服务", "房间"]),
        ("pros-cons.csv", {}, ["battery", "use"]),
        ("moby-dick.txt", {}, ["whale", "man"]),
    ],
)
def test_the_query_of_each_point_finds_its_texts(reference_data, name, options, subjects):
    index = index_of(*_reference_texts(reference_data, name), **options)
    for query in subjects:
        mentions = mentions_with(index, query)
        for terms in query.split(", "), ():
            points = points_in(index, mentions, terms)
            assert points, query
            assert [each.count for each in points] == sorted(each.count for each in points)[::-1]
            assert len({each.phrase for each in points}) == len(points)
            assert_queries_find_their_mentions(index, mentions, points)


@pytest.mark.parametrize(
    ("name", "language", "query"),
    [("lounges.csv", "en", "food, staff"), ("coded/hotels-zh.jsonl", "zh", "房间, 位置")],
)
def test_the_order_of_rows_changes_nothing(reference_data, monkeypatch, name, language, query):
    monkeypatch.setattr(candidates, "_SEARCHED_STATEMENTS", 300)
    texts = _reference_texts(reference_data, name)

    def listed(texts):
        index = index_of(*texts, language=language)
        mentions = mentions_with(index, query)
        said = quotes(index, mentions.starts, mentions.stops)
        return [
            (each.phrase, each.query, sorted(said[n] for n in each.mentions), said[each.example])
            for each in points_in(index, mentions, query.split(", "))
        ]

    assert listed(texts) == listed(random.Random(0).sample(texts, len(texts)))


def test_the_few_bare_uses_of_a_common_word_are_no_point():
    texts = [each.text for each in SAMPLES["survey"].load()]
    points = sqs.analyse(texts, language="en").with_themes().points()
    assert "too expensive" in set(points.phrase) and "late" not in set(points.phrase)
