import pytest

from preprocessing import Document
from tests.preprocessing.support import lines, read

OWN = ["Fog.", "Ice.", "Rope.", "Tides.", "Buoys.", "Charts."]
NOTICE = "This letter is meant only for those to whom it was sent."


def english(layout, **options):
    documents = (Document(own, layout.format(own)) for own in OWN)
    return read(*documents, language="en", **options)


@pytest.mark.parametrize(
    "layout",
    [
        "{}\n\n\t[[autre version du message supprimée]]\n",
        "{}\n____\nFerry list\nJoin us",
        f"{NOTICE}\n{{}}",
    ],
)
def test_a_line_around_most_documents_is_boilerplate(layout):
    corpus = english(layout)
    assert lines(corpus) == lines(english("{}"))
    assert [entry.rule for entry in corpus.ledger] == ["recurring-lines"]
    assert len(english(layout, keep=("recurring-lines",)).events) > len(corpus.events)


@pytest.mark.parametrize("layout", ["{}\n\nNo complaints at all", NOTICE, f"{NOTICE}\nGood"])
def test_identical_answers_are_kept(layout):
    assert english(layout).ledger == ()


def test_a_short_answer_below_a_recurring_question_is_kept():
    corpus = english("{}\nWhat else should we change about the ferry service?\nTimetable")
    assert lines(corpus)[:2] == ["fog", "timetabl"]


def test_a_document_of_nothing_else_keeps_the_line():
    documents = [Document(own, f"{own}\n{NOTICE}") for own in [*OWN, ""]]
    assert [bool(each.asides) for each in read(*documents).documents] == [True] * 6 + [False]
