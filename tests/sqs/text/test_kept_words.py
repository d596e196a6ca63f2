"""Words that are kept while reading are those that a second reading finds."""

from dataclasses import replace

import pytest

from preprocessing import Document, Part, ReadingOptions, read_corpus
from preprocessing.text import events
from sqs.pipeline.narrowing import narrowed
from sqs.text.index import TextIndex
from sqs.text.scope import Condition, Ignored, Scope
from sqs.text.words import running

REFRAIN = "Harbour pilots distrust modern charts, surveyors measure northern channels twice daily."
PARTS = (Part("turn", "Ann", 0, 30), Part("turn", "Bo", 32, 66))
DOCUMENTS = [
    Document(
        "a", "It is so. The red ships sailed\n\nWe don't know the well-read gulls.", {}, PARTS
    ),
    Document("b", f"{REFRAIN} And that is all there is to the red ship.", {"year": "1900"}),
    Document("c", f"They said that with pride. {REFRAIN}", {"year": "1901"}),
]


def described(found):
    arrays = found.form, found.starts, found.stops, found.sentence, found.is_event
    return found.forms, found.stems, [array.tolist() for array in arrays]


@pytest.mark.parametrize(
    "scope",
    [
        Scope(),
        Scope((Condition("speaker", ("Ann",)),)),
        Scope((Condition("year", ("1901",)),)),
        Scope(ignored=(Ignored("red ship", ("red", "ship")),)),
        Scope(without_copies=True),
    ],
)
def test_no_text_is_read_twice(scope, monkeypatch):
    monkeypatch.setattr(events, "WINDOW", 40)
    corpus = read_corpus(DOCUMENTS, ReadingOptions(language="en", unit="document"), with_words=True)
    read_again = running.running_words(narrowed(TextIndex(replace(corpus, words=None)), scope))
    monkeypatch.delattr(running, "text_corpus")
    kept = running.running_words(narrowed(TextIndex(corpus), scope))
    assert len(kept) > 5
    assert described(kept) == described(read_again)


def test_words_are_kept_only_on_request():
    assert read_corpus(DOCUMENTS).words is None
