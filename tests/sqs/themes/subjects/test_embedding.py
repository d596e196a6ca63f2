"""A text's vector owes nothing to the other texts, and all of a text is read."""

import numpy as np

from sqs.themes.meaning import DEFAULT_MODEL, embedded, silent


def vectors(*texts):
    return embedded(texts, DEFAULT_MODEL, silent, may_download=False)


def test_a_vector_does_not_depend_on_the_other_texts(sentence_model):
    texts = ["the food was cold", "the staff were rude", "no hot water here", "we like trains"]
    assert np.array_equal(vectors(*texts), [vectors(text)[0] for text in texts])


def test_a_long_text_is_read_alike_among_many_long_texts(sentence_model):
    text = "The soup was cold. " * 25 + "Penguins migrate in winter. " * 25
    assert np.array_equal(vectors(text)[0], vectors(text, *["loud noise " * 50] * 2000)[0])


def test_every_part_of_a_long_chinese_text_is_read(sentence_model):
    text = "我们的大学在山上" * 200
    changed = [text[:at] + "日本人" + text[at + 3 :] for at in range(0, len(text), 97)]
    whole, *others = vectors(text, *changed)
    assert not any(np.array_equal(whole, other) for other in others)


def test_blank_texts_and_no_texts(sentence_model):
    assert not vectors(" ", "").any() and vectors().shape == (0, 384)
