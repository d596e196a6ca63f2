"""Learning subjects from the user's answers, and choosing the texts to ask about."""

from itertools import product

import numpy as np
import pytest

from sqs.text.spans import document_spans
from sqs.text.words.running import quotes
from sqs.themes.learning import doubts, learn
from sqs.themes.learning.minimiser import minimised
from sqs.themes.meaning import DEFAULT_MODEL
from sqs.themes.subjects import Subject, mentions_of
from tests.sqs.builders import NONSENSE, index_of

REMARKS = ["The staff smiled", "The porter helped", "The soup was cold", "The garden was green"]
TEXTS = [f"We saw a {word}. {remark}." for word, remark in product(NONSENSE[:40], REMARKS)]
SUBJECTS = [Subject("staff", ("staff",)), Subject("food", ("soup",))]
TRUTH = np.array([[True, True, False, False] * 40, [False, False, True, False] * 40])
ROWS = np.arange(len(TEXTS))
NONE_STRUCK = [(), ()]


@pytest.fixture(scope="module")
def index():
    return index_of(*TEXTS)


@pytest.fixture(params=["", DEFAULT_MODEL])
def model(request):
    if request.param:
        request.getfixturevalue("sentence_model")
    return request.param


def first_answers(count, truth=TRUTH):
    return np.where(np.arange(truth.shape[1]) < count, truth, -1).astype(np.int8)


def learnt(index, answers, subjects=SUBJECTS, struck=None, model=""):
    struck = struck or [()] * len(subjects)
    return learn(index, document_spans(index), subjects, answers, struck, model)


def mentioned(index, result, subject=0):
    """Return the subject's mentions as the numbers of their texts and their wordings."""
    starts, stops = (each[result.mentions.subjects == subject] for each in result.mentions[:2])
    return list(zip(index.documents_at(starts).tolist(), quotes(index, starts, stops), strict=True))


def test_without_answers_the_terms_decide(index, model):
    result = learnt(index, first_answers(0), model=model)
    assert all(map(np.array_equal, result.mentions, mentions_of(index, SUBJECTS, model)))
    assert np.array_equal(result.guesses[1], TRUTH[1]) and result.words == [(), ()]


def test_other_words_for_a_subject_are_learnt_and_named(index, model):
    result = learnt(index, first_answers(60), model=model)
    assert np.array_equal(result.guesses, TRUTH)
    assert {text for _, text in mentioned(index, result)} == {f"{r}." for r in REMARKS[:2]}
    assert result.words in ([("porter",), ()], [("helped",), ()])


def test_a_term_that_the_user_keeps_refusing_is_unlearnt(index):
    subjects = [Subject("staff", ("staff", "porter", "garden")), SUBJECTS[1]]
    assert np.array_equal(learnt(index, first_answers(60), subjects).guesses, TRUTH)


def test_a_subject_without_terms_is_learnt_in_a_language_without_vectors():
    remarks = ["Der Kellner lachte", "Die Suppe dampfte", "Der Garten blühte", "Das Bett knarrte"]
    index = index_of(*remarks * 40, language="de")
    result = learnt(index, first_answers(60, TRUTH[1:]), [Subject("Garten", ())])
    assert np.array_equal(result.guesses, TRUTH[1:])


def test_the_users_answers_stand_and_two_odd_ones_change_no_other_text(index):
    answers = first_answers(0)
    answers[0, [0, 3]] = 0, 1
    result = learnt(index, answers)
    assert [row for row, _ in mentioned(index, result)] == [3, *ROWS[4::4]]
    assert np.array_equal(result.guesses, learnt(index, first_answers(0)).guesses)


def test_no_text_is_guessed_by_a_model_that_learnt_from_it(index):
    noise = np.random.default_rng(0).random(TRUTH.shape) < 0.5
    answers = first_answers(120, noise)
    before = learnt(index, answers).guesses
    for row in range(12):
        changed = answers.copy()
        changed[:, row] = 1 - changed[:, row]
        after = learnt(index, changed).guesses
        assert np.array_equal(after[:, row], before[:, row]) and not np.array_equal(after, before)


def test_a_struck_word_brings_in_only_the_texts_that_the_user_put_in(index, model):
    result = learnt(index, first_answers(60), struck=[("porter", "smiled"), ()], model=model)
    is_in = (ROWS % 4 == 0) | (ROWS % 4 == 1) & (ROWS < 60)
    assert [row for row, _ in mentioned(index, result)] == ROWS[is_in].tolist()
    assert "porter" not in result.words[0]


def test_the_order_of_the_rows_changes_nothing(index):
    random = np.random.default_rng(0)
    answers = first_answers(80, TRUTH ^ (random.random(TRUTH.shape) < 0.3))
    order = random.permutation(ROWS)
    shuffled = index_of(*(TEXTS[row] for row in order))
    first, second = learnt(index, answers), learnt(shuffled, answers[:, order])
    assert np.array_equal(first.guesses[:, order], second.guesses) and first.words == second.words
    assert np.array_equal(doubted(index, answers)[order], doubted(shuffled, answers[:, order]))


@pytest.mark.parametrize("texts", [["whale"], ["whale", "the"], ["1 2", "1 2"]])
@pytest.mark.parametrize("answer", [-1, 0, 1])
def test_texts_with_hardly_a_word(texts, answer, model):
    index = index_of(*texts)
    answers = np.full((2, len(index.texts)), answer, np.int8)
    assert bool(mentioned(index, learnt(index, answers, model=model))) == (answer == 1)
    assert np.isfinite(doubted(index, answers)).all()
    assert learnt(index, answers[:0], []).words == []
    assert not doubted(index, answers[:0], []).any()


def doubted(index, answers, subjects=SUBJECTS):
    return doubts(index, document_spans(index), subjects, answers, [()] * len(subjects))


def test_the_doubtful_texts_are_those_on_which_the_answers_are_mixed(index):
    truth = TRUTH.copy()
    truth[0, 1::8] = False
    values = doubted(index, first_answers(80, truth))
    assert values.argmax() % 4 == 1 and not values[:80].any() and values[80:].all()


def test_the_doubtful_queue_does_not_open_with_copies():
    index = index_of(*["The staff served soup."] * 20, "The staff wore hats.", "Soup with bread.")
    first = np.argsort(-doubted(index, np.full((2, 22), -1, np.int8)))[:4]
    assert {20, 21} <= set(first.tolist())


def test_each_column_reaches_its_own_minimum():
    targets = np.array([[1, -3], [2, 5], [0, 1]], np.float32)
    steepness = np.array([[1, 30], [9, 1], [3, 4]], np.float32)

    def cost(point):
        gaps = point - targets
        return (steepness * gaps**2).sum(axis=0), 2 * steepness * gaps

    assert minimised(cost, np.ones_like(targets)) == pytest.approx(targets, abs=0.01)
