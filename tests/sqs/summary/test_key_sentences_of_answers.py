import json
import random
from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest

import sqs
from sqs.summary.sentences import remarks
from sqs.text.theming import ThemedTexts
from sqs.themes import asked_themes, overview, summary_sentences
from tests.sqs.builders import NONSENSE, searched

POINTS = {
    "Uniforms reduce bullying among poorer pupils": 60,
    "Uniforms save parents money every term": 25,
    "Uniforms improve discipline during lessons": 10,
}


def answers_with(points):
    """Each point is made so many times, and each time with two words that nobody else uses."""
    said = [point for point, count in points.items() for _ in range(count)]
    return [f"{point} in {NONSENSE[n]} or {NONSENSE[-n - 1]}." for n, point in enumerate(said)]


def best_first(result, count):
    return [key.text for key in sorted(summary_sentences(result, count), key=lambda key: key.rank)]


@pytest.mark.parametrize("as_one_text", [False, True])
def test_each_point_is_quoted_before_the_largest_is_quoted_twice(as_one_text):
    texts = answers_with(POINTS)
    random.Random(0).shuffle(texts)
    result = searched("\n\n".join(texts)) if as_one_text else searched(*texts)
    assert [text.split(" in ")[0] for text in best_first(result, 3)] == list(POINTS)


def test_the_first_sentence_is_the_plainest_wording_of_the_largest_point():
    plain = "Uniforms reduce bullying among poorer pupils."
    assert best_first(searched(*answers_with(POINTS), plain), 1) == [plain]


def test_a_sentence_that_leans_on_another_gives_way():
    leaning = "So uniforms reduce bullying among poorer pupils."
    assert best_first(searched(*answers_with(POINTS), leaning), 1) != [leaning]


def test_answers_that_are_like_no_other_do_not_count_as_one_point():
    loners = [chr(0x61 + n) * 5 for n in range(26)]
    texts = [f"The ferry is {word}." for word in (*loners, *["late"] * 3, *["dirty"] * 2)]
    assert best_first(searched(*texts), 2) == ["The ferry is late.", "The ferry is dirty."]


def test_answers_of_one_word_are_no_fragments():
    texts = ["economy"] * 40 + ["war"] * 20 + ["taxes"] * 10 + ["The economy of Peru is a worry"]
    assert best_first(searched(*texts), 3) == ["economy", "war", "taxes"]


@pytest.mark.parametrize("texts", [["Same words here."] * 40, NONSENSE[:40], answers_with(POINTS)])
def test_a_longer_summary_keeps_the_shorter_and_ends_with_every_distinct_sentence(
    texts, monkeypatch
):
    monkeypatch.setattr(remarks, "MOST_REMARKS", 35)
    result = searched(*texts)
    every = best_first(result, 1000)
    assert sorted(every) == sorted(set(texts))
    assert best_first(result, 4) == every[:4]


def test_the_order_of_answers_changes_nothing(monkeypatch):
    monkeypatch.setattr(remarks, "MOST_REMARKS", 50)
    texts = answers_with(POINTS)
    assert best_first(searched(*texts), 3) == best_first(searched(*texts[::-1]), 3)


def test_by_meaning_a_point_is_heard_that_nobody_words_alike(sentence_model, monkeypatch):
    costly = [
        "expensive",
        "overpriced",
        "unaffordable",
        "costly",
        "charge",
        "fee",
        "cheaper",
        "money",
    ]
    others = "window guitar river tennis purple winter horse poem engine garlic moon sock judge map"
    said = [*costly, *others.split(), *["dirty", "late", "noisy"] * 3]
    texts = [f"What I think of the ferry: {word}" for word in said]
    of_cost = set(texts[: len(costly)])
    by_words = sqs.analyse(texts, language="en")
    assert of_cost.isdisjoint(by_words.key_sentences(2).text)
    by_meaning = by_words.with_themes(meaning=True)
    assert not of_cost.isdisjoint(by_meaning.key_sentences(2).text)

    monkeypatch.setattr(overview, "embedded", None)  # The vectors are kept.
    assert len(by_meaning.key_sentences(3)) == 3


def test_without_its_model_an_analysis_by_meaning_goes_by_words(tmp_path):
    result = searched(*answers_with(POINTS))
    theming = asked_themes(result.index)
    texts = ThemedTexts(result.index, theming.texts.spans, "text", model=str(tmp_path))
    assert best_first(result.with_theming(replace(theming, texts=texts)), 3) == best_first(
        result, 3
    )


def test_the_sentences_cover_the_points_that_people_found(reference_data):
    groups = defaultdict(list)
    with (reference_data / "coded" / "arguments.jsonl").open(encoding="utf-8") as file:
        for argument in map(json.loads, file):
            if argument["part"] == "tune":
                groups[argument["group"]].append(argument)
    covers = []
    for arguments in groups.values():
        points = [set(argument["codes"]) for argument in arguments]
        result = searched(*(argument["text"] for argument in arguments))
        keys = summary_sentences(result, len(set().union(*points)))
        covered = set().union(*(points[key.document] for key in keys))
        covers.append(np.mean([bool(own & covered) for own in points if own]))
    assert np.mean(covers) > 0.75  # A random pick covers two thirds.
