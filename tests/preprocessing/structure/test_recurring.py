import pytest

from preprocessing import Document
from tests.preprocessing.support import lines, read

OWN = ["Fog.", "Ice.", "Rope.", "Tides.", "Buoys.", "Charts."]
NOTICE = "[This letter is meant only for those to whom it was sent.]"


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


@pytest.mark.parametrize(
    "line", ["We want the old ferry back, as our children need it.", "Sign at www.example.org now"]
)
def test_a_plain_line_that_many_sent_is_kept(line):
    for layout in (f"{line}\n{{}}", f"{{}}\n\n{line}"):
        assert "recurring-lines" not in [entry.rule for entry in english(layout).ledger]


def test_a_document_of_nothing_else_keeps_the_line():
    documents = [Document(own, f"{own}\n{NOTICE}") for own in [*OWN, ""]]
    assert [bool(each.asides) for each in read(*documents).documents] == [True] * 6 + [False]
