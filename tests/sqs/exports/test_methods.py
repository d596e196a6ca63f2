"""The methods paragraph says what was really read."""

import pytest

import sqs
from sqs.exports import methods

ROWS = """town,Likes,Dislikes
Ely,The bus is quick.,The fare is high.
Ely,The bus is quick.,The fare is high.
Rye,The park is green.,The pond is dry.
Rye,The park is green.,The pond is dry.
Rye,The park is green.,The pond is dry.
Wem,The shop is near.,The queue is long.
"""


@pytest.fixture
def read(tmp_path):
    (tmp_path / "a.csv").write_text(ROWS)
    return lambda **options: sqs.analyse_files(tmp_path / "a.csv", language="en", **options)


def said(analysis):
    return methods.paragraph(analysis._result)


def test_both_open_questions_are_named(read):
    apart = read(each_column=["Likes", "Dislikes"])
    for each in apart, read(text_column="Likes", more_text_columns=["dislikes"]):
        assert "from the columns “Likes” and “Dislikes”." in said(each)
    assert "from the column “Dislikes” (" in said(apart.where(question="Dislikes"))


def test_a_filter_counts_its_own_duplicates(read):
    whole = read(text_column="Likes")
    assert "3 exact duplicates" in said(whole)
    assert "1 exact duplicate of" in said(whole.where(town="Ely"))
    assert "duplicate" not in said(whole.where(town="Wem"))
    dropped = read(text_column="Likes", drop_duplicates=True).where(town="Wem")
    assert "3 exact duplicates of documents were dropped before the filter." in said(dropped)
