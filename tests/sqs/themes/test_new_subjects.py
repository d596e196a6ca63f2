"""A subject that only a later batch has goes to Other, and old subjects stay in their themes."""

import random
from itertools import product

import numpy as np
import pytest

import sqs
from sqs.themes.grouping import novelty
from sqs.themes.grouping.space import Space
from tests.sqs.builders import NONSENSE
from tests.sqs.themes import test_meaning
from tests.sqs.themes.test_fixed import column
from tests.sqs.themes.test_themes import SUBJECTS

WORDS = {name: words.split() for name, words in SUBJECTS.items()} | {
    "garden": ["hedge", "lawn", "pond", "tulip", "spade", "compost", "orchard", "seedling"]
}
OLD_SIZES = {"sea": 60, "kitchen": 40, "court": 8}


def texts_on(subject, count, borrowing=None, seed=1):
    """Each has four of its subject's words. Borrowing two more makes it resemble another theme."""
    rng = random.Random(f"{subject} {seed}")

    def text():
        words = rng.sample(WORDS[subject], 4) + rng.sample(NONSENSE, 1)
        return " ".join(words + (rng.sample(WORDS[borrowing], 2) if borrowing else []))

    return [text() for _ in range(count)]


def themed_as(texts_by_theme):
    names = [name for name, texts in texts_by_theme.items() for _ in texts]
    texts = [text for own in texts_by_theme.values() for text in own]
    examples = {name: [each == name for each in names] for name in texts_by_theme}
    return sqs.analyse(texts, language="en").with_themes(examples=examples)


OLD = {name: texts_on(name, size, seed=0) for name, size in OLD_SIZES.items()}
ORDINARY = texts_on("sea", 30) + texts_on("kitchen", 20)
ORDINARY_THEMES = ["sea"] * 30 + ["kitchen"] * 20
SKY = texts_on("sky", 25, borrowing="sea")
HALF_SKY = "planet orbit comet harbour anchor sailor"


@pytest.fixture(scope="module")
def themed():
    return themed_as(OLD)


@pytest.fixture
def subject_sizes(monkeypatch):
    """Holds the sizes of the new subjects, in their order, that the last `apply` found."""
    sizes, search = [], Space.new_subjects

    def watched(space, groups, is_new):
        subjects = search(space, groups, is_new)
        assert (subjects[~is_new] == -1).all()
        sizes[:] = np.bincount(subjects + 1)[1:].tolist()
        return subjects

    monkeypatch.setattr(Space, "new_subjects", watched)
    return sizes


def test_one_text_is_no_subject_and_joins_the_theme_that_it_resembles(themed, subject_sizes):
    assert column(themed.apply([HALF_SKY])) == ["sea"] and subject_sizes == []


@pytest.mark.parametrize("ordinary", [0, len(ORDINARY)])
def test_a_new_subject_goes_to_other_though_it_resembles_a_theme(themed, ordinary):
    found = column(themed.apply(SKY + ORDINARY[:ordinary]))
    assert found == [None] * len(SKY) + ORDINARY_THEMES[:ordinary]


def test_old_texts_stay_where_they_were_beside_a_new_subject(subject_sizes):
    early = texts_on("sky", 1, borrowing="sea", seed=0)
    old = OLD | {"sea": early + OLD["sea"]}
    found = column(themed_as(old).apply(old["sea"] + SKY))
    assert found == ["sea"] * len(old["sea"]) + [None] * len(SKY)
    assert subject_sizes == [len(SKY)]


def test_new_subjects_are_told_apart_and_numbered_from_the_largest(themed, subject_sizes):
    # The smaller one is the plainer case, as its theme has fewer new texts. So it is found first.
    garden = texts_on("garden", 20, borrowing="kitchen")
    themed.apply(SKY + garden + texts_on("sea", 60))
    assert subject_sizes == [25, 20]


@pytest.mark.parametrize("seed", range(5))
def test_more_of_the_same_has_no_new_subject(themed, subject_sizes, seed):
    sizes = OLD_SIZES.items()
    found = column(
        themed.apply([text for each in sizes for text in texts_on(*each, seed=seed + 1)])
    )
    assert found == [name for name, size in sizes for _ in range(size)] and subject_sizes == []


def test_a_small_theme_that_has_grown_is_no_new_subject(themed, subject_sizes):
    assert column(themed.apply(texts_on("court", 150))) == ["court"] * 150 and subject_sizes == []


def test_a_new_corner_of_a_theme_stays_in_it(themed):
    ferry = [f"harbour anchor sailor tide voyage ferry {word}" for word in NONSENSE[:25]]
    assert column(themed.apply(ferry + ORDINARY)) == ["sea"] * 25 + ORDINARY_THEMES


def test_a_subject_that_a_few_old_texts_had_stays_in_their_theme(subject_sizes):
    broad = themed_as(OLD | {"sea": OLD["sea"] + texts_on("sky", 8, borrowing="sea", seed=0)})
    found = column(broad.apply(texts_on("sky", 150, borrowing="sea") + ORDINARY))
    assert found == ["sea"] * 150 + ORDINARY_THEMES and subject_sizes == []


def test_copies_of_one_text_are_no_subject(themed):
    assert column(themed.apply([HALF_SKY] * 40)) == ["sea"] * 40


def test_a_subject_is_found_in_a_sample_and_the_other_texts_follow(
    themed, subject_sizes, monkeypatch
):
    monkeypatch.setattr(novelty, "_SAMPLE_TEXTS", 80)
    found = column(themed.apply(texts_on("sky", 150, borrowing="sea") + texts_on("sea", 150)))
    assert found == [None] * 150 + ["sea"] * 150 and subject_sizes == [150]


def test_a_small_theme_is_not_lost_in_the_sample(subject_sizes, monkeypatch):
    monkeypatch.setattr(novelty, "_SAMPLE_TEXTS", 40)
    old = {"sea": texts_on("sea", 900, seed=0), "court": texts_on("court", 5, seed=0)}
    assert column(themed_as(old).apply(texts_on("court", 40))) == ["court"] * 40
    assert subject_sizes == []


def test_the_order_of_the_rows_changes_nothing(themed, monkeypatch):
    # With so small a sample, whether the subject is found depends on which texts are drawn.
    monkeypatch.setattr(novelty, "_SAMPLE_TEXTS", 50)
    texts = SKY + texts_on("sea", 75)
    orders = (random.Random(seed).sample(texts, len(texts)) for seed in range(8))
    first, *others = (dict(zip(each, column(themed.apply(each)), strict=True)) for each in orders)
    assert all(each == first for each in others)


def test_a_new_subject_goes_to_other_by_meaning(sentence_model):
    old, kinds = test_meaning.TEXTS, test_meaning.KINDS
    examples = {kind: [each == kind for each in kinds] for kind in test_meaning.SAID}
    themed = sqs.analyse(old, language="en").with_themes(meaning=True, examples=examples)
    # To the model, some of these are like the complaints of rude staff.
    faults = ["rude", "angry", "drunk", "aggressive", "nasty"]
    people = ["neighbour", "neighbours", "tenant", "landlord", "roommate"]
    new = [f"{fault} {person}" for fault, person in product(faults, people)]
    ordinary = [f"such a {text}" for text in old[::3]]
    assert column(themed.apply(new + ordinary)) == [None] * len(new) + list(kinds[::3])
