"""Tables that Python callers give, and their types from there to a saved file."""

import pandas as pd
import pyarrow
import pytest

import sqs
from preprocessing import InputError
from sqs.pipeline import documents_from
from sqs.text import groupings
from tests.sqs.builders import index_of, survey

FRAME = pd.DataFrame(
    {
        "text": ["The ferry was late.", "The bus was early.", "The tram was full."],
        "ratio": [1.125, None, 2.375],
        "sent": pd.to_datetime(["2024-01-02", "2024-03-04", None]),
    },
    index=[7, 3, 5],
)
ROWS = [
    {"ratio": "1.125", "sent": "2024-01-02"},
    {"ratio": "", "sent": "2024-03-04"},
    {"ratio": "2.375", "sent": ""},
]


def check(texts, metadata, text_column=None):
    documents = documents_from(texts, metadata, text_column)
    assert [each.text for each in documents] == list(FRAME["text"])
    assert [each.metadata for each in documents] == ROWS
    assert {type(cell) for each in documents for cell in each.metadata.values()} == {str}
    assert documents[0].types == {"ratio": "number", "sent": "date"}


@pytest.mark.parametrize("orient", ["dict", "list", "series", "records", "index", "split"])
def test_a_frame_may_be_given_as_any_of_its_dicts(orient):
    for texts in (FRAME["text"], list(FRAME["text"])):
        check(texts, FRAME[["ratio", "sent"]].to_dict(orient))


def test_a_mapping_of_rows_follows_the_keys_of_the_texts():
    check(FRAME["text"], FRAME[["ratio", "sent"]].sort_index().to_dict())


def test_an_arrow_table_gives_texts_and_metadata():
    table = pyarrow.Table.from_pandas(FRAME, preserve_index=False)
    check(table["text"], table.select(["ratio", "sent"]))
    check(table, None, "text")
    with pytest.raises(TypeError, match="Give one column"):
        documents_from(table, None)


def test_a_polars_table_gives_texts_and_metadata():
    polars = pytest.importorskip("polars")
    table = polars.from_pandas(FRAME)
    check(table["text"], table.select("ratio", "sent"))
    check(table, None, "text")
    with pytest.raises(TypeError, match="Give one column"):
        documents_from(table, None)
    with pytest.raises(TypeError, match="collect"):
        documents_from(table["text"], table.lazy())


def test_a_whole_table_is_analysed_and_applied_by_its_text_column():
    analysis = sqs.analyse(FRAME, text_column="text")
    for each in (analysis, analysis.apply(pyarrow.Table.from_pandas(FRAME))):
        assert each.documents()["text"].tolist() == FRAME["text"].tolist()
        assert each.documents()["ratio"][0] == "1.125"
    with pytest.raises(InputError, match=r"no column “body”\. Choose one of: text, ratio"):
        sqs.analyse(FRAME, text_column="body")


def test_both_columns_of_one_name_are_kept():
    frame = pd.DataFrame([["left", "right"]], columns=["side", "side"])
    assert documents_from(["a"], frame)[0].metadata == {"side": "left", "side (2)": "right"}


def test_ordered_categories_keep_their_order():
    ranks = ["low", "medium", "high"]
    column = pd.Categorical(ranks[::-1], ranks, ordered=True)
    stars = pd.Categorical([3, 1, 2], ordered=True)
    index = index_of(*documents_from(FRAME["text"], pd.DataFrame({"rank": column, "stars": stars})))
    assert groupings(index)["rank"].labels == ranks
    assert groupings(index)["stars"].between("2", None).tolist() == [False, True, True]


def test_types_survive_saving_and_reading_again(tmp_path):
    metadata = {"ratio": [1.125, 2.375, 3.625], "sent": ["01/02/2024", "01/03/2024", "02/02/2024"]}
    analysis = sqs.analyse(FRAME["text"], metadata, column_types={"sent": "day-first"})
    analysis.save(tmp_path / "a.sqs")
    for again in (sqs.load(tmp_path / "a.sqs"), sqs.analyse_files(tmp_path / "a.sqs", stem=False)):
        assert again.corpus.columns == analysis.corpus.columns
        assert not [each for each in again.corpus.notices if each.kind == "columns"]
        rows = again.where(sent="2024-02").documents()
        assert list(rows["ratio"]) == ["1.125", "3.625"]
    with pytest.raises(InputError, match="not a column type"):
        sqs.analyse(FRAME["text"], metadata, column_types={"sent": "british"})


def test_a_users_own_theme_column_comes_before_the_themes():
    frame = survey(20)
    analysis = sqs.analyse(frame["comment"], {"Theme": frame["region"]})
    assert set(analysis.compare("theme")["group"]) == {"North", "South"}
    assert set(analysis.where(theme="North").documents()["Theme"]) == {"North"}
