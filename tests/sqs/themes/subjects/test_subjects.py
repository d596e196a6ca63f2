"""Finding subjects and their mentions, and making new ones."""

import csv
import json
import random
from itertools import product

import numpy as np
import pytest

from preprocessing import InputError, ReadingOptions, read_corpus
from sample_corpora.catalogue import SAMPLES
from sqs.find import find
from sqs.text.index import TextIndex
from sqs.text.words.running import quotes
from sqs.themes.meaning import DEFAULT_MODEL
from sqs.themes.subjects import (
    Subject,
    clause_vectors,
    clauses,
    divided,
    find_subjects,
    label_of,
    mentions_of,
    raises_several,
    widened,
)
from tests.sqs.builders import NONSENSE, index_of

DOCTORS = ["The doctor was great", "The doctors listened", "The physician was great"]
PRICES = ["the price was terrible.", "the prices went up.", "the cost was terrible."]
PARKING = ["", "The parking was great 🐋.", "I love this clinic.", "This clinic is expensive."]
ANSWERS = [f"{a}, but {b} {c}" for a, b, c in product(DOCTORS, PRICES, PARKING)]


def column(path, name):
    with path.open(encoding="utf-8", newline="") as file:
        return [row[name] for row in csv.DictReader(file)]


def coded_texts(folder, name):
    lines = (folder / "coded" / f"{name}.jsonl").read_bytes().splitlines()
    return [row["text"] for row in map(json.loads, lines) if row["part"] == "tune"]


def mentioned(index, subjects, model=""):
    """Each mention as its text, its subject's position, its document's text and its strength."""
    found = mentions_of(index, subjects, model)
    documents = [index.texts[number] for number in index.documents_at(found.starts)]
    texts = quotes(index, found.starts, found.stops)
    return list(zip(texts, found.subjects.tolist(), documents, found.strengths, strict=True))


def with_term(subjects, term):
    return next(subject for subject in subjects if term in subject.terms)


def all_terms(subjects):
    return {term for subject in subjects for term in subject.terms}


@pytest.fixture(scope="module")
def reviews(reference_data):
    return column(reference_data / "lounges.csv", "content")


@pytest.fixture(scope="module")
def lounges(reviews):
    return index_of(*reviews)


@pytest.fixture(params=["", DEFAULT_MODEL])
def model(request):
    if request.param:
        request.getfixturevalue("sentence_model")
    return request.param


def test_synonyms_are_one_subject_and_verdicts_and_the_whole_are_none(model):
    subjects = find_subjects(index_of(*ANSWERS), model)
    found = {frozenset(subject.terms) - {"expensive"} for subject in subjects}
    assert found == {
        frozenset(each.split()) for each in ("doctor physician", "price cost", "parking")
    }
    assert subjects[-1].label == "parking"


def test_the_lounges_have_the_subjects_that_their_manager_expects(lounges):
    subjects = find_subjects(lounges)
    for first, second in (("wifi", "internet"), ("seating", "chairs"), ("drinks", "beverages")):
        assert second in with_term(subjects[:10], first).terms
    assert with_term(subjects, "clean").label.startswith("cleanliness, clean")
    assert "soft drinks" in all_terms(subjects)
    assert all_terms(subjects).isdisjoint({"lounge", "good", "time", "available", "friendly"})
    assert len({subject.label for subject in subjects}) == len(subjects) == 25

    found = mentions_of(lounges, subjects)
    owners = lounges.documents_at(found.starts)
    counts = [len(set(owners[found.subjects == number])) for number in range(len(subjects))]
    assert counts == sorted(counts, reverse=True) and (np.diff(found.starts) >= 0).all()
    assert all(len(find(lounges, term)) >= 2 for term in all_terms(subjects))


@pytest.mark.parametrize("count", [3, 40])
def test_a_count_is_met(lounges, count):
    assert len(find_subjects(lounges, count=count)) == count


@pytest.mark.parametrize(
    ("language", "together", "absent"),
    [
        ("de", ("Frühstück", "Frühstücksbuffet"), {"Hotel", "großartig", "übernachten"}),
        ("zh", ("早餐", "自助早餐"), {"酒店", "非常", "作人", "舒适"}),
    ],
)
def test_other_languages(reference_data, language, together, absent):
    index = index_of(*coded_texts(reference_data, f"hotels-{language}"), language=language)
    subjects = find_subjects(index)
    assert together[1] in with_term(subjects, together[0]).terms
    assert absent.isdisjoint(all_terms(subjects))
    assert all(len(find(index, term)) for term in all_terms(subjects))
    assert find_subjects(index, DEFAULT_MODEL) == subjects  # That model reads only English.


def test_a_part_of_the_name_of_what_is_reviewed_is_no_subject():
    kinds = ["It is a family clinic.", "My family came.", ""]
    texts = [f"{answer} {kinds[row % 3]}" for row, answer in enumerate(ANSWERS)]
    terms = all_terms(find_subjects(index_of(*texts)))
    assert "price" in terms and terms.isdisjoint({"family", "family clinic", "clinic"})


def test_a_novel_has_its_people_each_apart_and_under_all_their_names(reference_data):
    def subjects_of(name):
        return find_subjects(TextIndex(read_corpus([reference_data / name], ReadingOptions())))

    labels = {subject.label for subject in subjects_of("moby-dick.txt")}
    assert {"Ahab", "Stubb", "Queequeg", "Starbuck"} <= labels and "chapter" not in labels
    assert subjects_of("fr-tour-du-monde.txt")[0].label == "Phileas Fogg, Mr. Fogg"


def test_interviews_have_subjects_in_common():
    index = index_of(*SAMPLES["interviews"].load())
    found = mentions_of(index, [with_term(find_subjects(index), "sleep")])
    assert set(index.documents_at(found.starts)) == {0, 1}


def test_an_adjective_is_a_subject_where_it_is_all_that_answers_say():
    assert "late" in all_terms(find_subjects(index_of(*SAMPLES["survey"].load())))


def test_the_order_of_the_rows_changes_nothing(reviews, model, monkeypatch):
    monkeypatch.setattr(clause_vectors, "MOST_CLAUSES", 300)
    first, second = index_of(*reviews[:120]), index_of(*random.Random(0).sample(reviews[:120], 120))
    subjects = find_subjects(first, model)
    assert len(subjects) > 10 and find_subjects(second, model) == subjects
    assert sorted(mentioned(first, subjects, model)) == sorted(mentioned(second, subjects, model))


def test_mentions_are_clauses_and_owe_nothing_to_other_subjects():
    index = index_of("🐋 Kind staff, but the soup was cold. The staff spilt soup on the staff.")
    staff, soup = Subject("a", ("staff",)), Subject("b", ("soup", "bread", "???", r"\bso"))
    assert [each[:2] for each in mentioned(index, [staff, soup])] == [
        ("Kind staff", 0),
        ("the soup was cold.", 1),
        ("The staff spilt soup on the staff.", 0),
        ("The staff spilt soup on the staff.", 1),
    ]
    alone, together = mentions_of(index, [soup]), mentions_of(index, [staff, soup])
    assert np.array_equal(alone.strengths, together.strengths[together.subjects == 1])


def test_the_strongest_mention_says_what_many_say():
    usual = "The staff were friendly and very helpful."
    texts = ["Staff.", "The staff wore purple hats in winter.", usual, "Friendly, helpful staff"]
    found = mentioned(index_of(*texts, "Helpful staff"), [Subject("staff", ("staff",))])
    assert max(found, key=lambda each: each[3])[0] == usual


def test_by_meaning_a_clause_needs_no_term_and_is_embedded_once(sentence_model, monkeypatch):
    index = index_of(*ANSWERS, "The price is too high", "A steep price", "Too pricey")
    subjects = find_subjects(index, DEFAULT_MODEL)
    monkeypatch.setattr(clause_vectors, "embedded", None)
    price = with_term(subjects, "price")
    found = {each[0] for each in mentioned(index, [price], DEFAULT_MODEL)}
    assert "pricey" not in price.terms and "Too pricey" in found
    assert found.isdisjoint(DOCTORS)
    assert divided(index, price, DEFAULT_MODEL) and widened(index, "fee", [], DEFAULT_MODEL)


def test_a_merged_subject_is_divided_as_it_was(model):
    index = index_of(*ANSWERS, "The price!")
    merged = Subject("all", ("doctor", "price", "cost", "physician"))
    assert [part.label for part in divided(index, merged, model)] == [
        "price, cost",
        "doctor, physician",
    ]
    assert divided(index, Subject("one", ("price",)), model) is None
    assert divided(index, Subject("one", ("price", "the price", "zebra")), model) is None


def test_a_query_is_widened_by_what_no_other_subject_has(model):
    index = index_of(*ANSWERS)
    assert widened(index, "doctor*", [], model).terms == ("doctor*", "physician")
    others = [Subject("doctor", ("physicians",))]
    assert widened(index, "doctor", others, model) == Subject("doctor (2)", ("doctor",))
    with pytest.raises(InputError):
        widened(index, " ", [], model)


def test_the_users_own_terms_come_first_as_typed(model):
    terms = widened(index_of(*ANSWERS), "surgeon, physician", [], model).terms
    assert terms[:3] == ("surgeon", "physician", "doctor")


def test_by_meaning_a_term_in_passing_is_no_mention_but_a_small_merged_subject_is(sentence_model):
    passing = "Penguins and seals migrate across Antarctic ice at any cost."
    index = index_of(*ANSWERS, *(f"It cost {n} dollars." for n in range(20)), passing)
    merged = Subject("all", ("cost", "price", "parking"))
    by_words, by_meaning = (
        {each[0] for each in mentioned(index, [merged], model)} for model in ("", DEFAULT_MODEL)
    )
    assert by_words - by_meaning == {passing}


def test_a_label_has_the_commonest_terms_without_repeats():
    index = index_of(*ANSWERS)
    terms = ["parking", "cost", '"the price"', "price", "physician", "doctor"]
    assert label_of(index, terms) == "price, doctor, cost"
    assert label_of(index, terms, taken=["Price, doctor, cost"]) == "price, doctor, the price"


@pytest.mark.parametrize("texts", [["whale"], ["whale", ""], ["Good.", "Very good!"] * 9, ["1 2"]])
def test_texts_without_subjects(texts, model):
    index = index_of(*texts)
    assert find_subjects(index, model) == [] and not raises_several(index)
    assert len(mentions_of(index, [], model).starts) == 0
    zebra = widened(index, "zebra", [], model)
    assert zebra.terms == ("zebra",) and len(mentions_of(index, [zebra], model).starts) == 0


def test_random_words_and_tokens_have_no_subjects():
    draw = random.Random(0).sample
    texts = ["The {} of the {}.".format(*draw(NONSENSE, 2)) for _ in range(2000)]
    assert find_subjects(index_of(*texts)) == []
    tokens = index_of(*["bread milk", "bread jam", "milk tea"] * 9, language=None, format="tokens")
    assert len(clauses(tokens)) and find_subjects(tokens) == []


def test_reviews_and_interviews_raise_several_but_titles_and_news_do_not(lounges, reference_data):
    assert raises_several(lounges) and raises_several(index_of(*SAMPLES["interviews"].load()))
    for name in ("bbc", "banking77"):
        texts = column(reference_data / "themes" / f"{name}.csv", "text")
        assert not raises_several(index_of(*texts[::3]))
