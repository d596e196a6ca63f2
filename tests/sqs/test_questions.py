"""What an `Analysis` answers: themes, passages, occurrences, comparisons and parts."""

import pytest

import sqs
from tests.sqs.builders import LETTER, planted_text, survey


@pytest.fixture(scope="module")
def analysis():
    frame = survey()
    comments = [None, *frame.comment[1:]]  # Positions must allow for an empty text.
    return sqs.analyse(comments, frame[["region", "year"]])


def test_themes_list_their_documents_by_position(analysis):
    themes = analysis.themes(2)
    assert sorted(themes.documents) == [list(range(1, 40)), list(range(40, 80))]
    assert all(themes.label) and len(analysis.themes()) >= 2
    assert sqs.analyse(planted_text({})).themes().empty


def test_a_passage_has_a_row_for_each_place_and_is_no_phrase(analysis):
    table, texts = analysis.passages(), analysis.documents().text
    table = table[table.passage == table.passage[0]]
    assert table.document.tolist() == [7, 27, 47, 67]
    assert all(
        LETTER[:-1] in texts[row.document][row.start_char : row.end_char]
        for row in table.itertuples()
    )
    assert not analysis.phrases().phrase.str.contains("meadow").any()


def test_occurrences_index_the_documents(analysis):
    table, texts = analysis.find("At the night bus, flood ... meadow"), analysis.documents().text
    assert table.term.value_counts().tolist() == [78, 4]
    assert all(
        texts[row.document][row.start_char : row.end_char] == row.match
        for row in table.itertuples()
    )
    assert list(analysis.find("unicorn"))[:6] == [
        "document",
        "start_char",
        "end_char",
        "left",
        "match",
        "right",
    ]


@pytest.mark.parametrize(
    ("by", "groups"), [("region", ["North", "South"]), ("year", ["1980 – 1999", "2000 – 2019"])]
)
def test_groups_and_periods_get_their_own_phrases(analysis, by, groups):
    table = analysis.compare(by)
    marks = dict(zip(table.phrase, table.group, strict=True))
    assert [marks["night bus"], marks["waiting list"]] == groups


def test_themes_can_be_compared_and_chosen(analysis):
    first = analysis.themes().iloc[0]
    assert set(analysis.compare("theme").group) <= set(analysis.themes().label)
    part = analysis.where(theme=first.label).documents()
    assert part.name.tolist() == analysis.documents().name[first.documents].tolist()


def test_a_part_is_searched_anew_and_saved_with_its_filter(analysis, tmp_path):
    south = analysis.where(region="South")
    assert "waiting list" in set(south.phrases().phrase) and south.find("night bus").empty
    assert south.summary == sqs.analyse(south.documents().text).summary
    assert south.find("meadow").document.tolist() == [7, 27]
    late = south.where(year=slice(1990, 2004))
    assert late.documents().year.unique().tolist() == [str(year) for year in range(2000, 2005)]
    assert len(analysis.where(year=[1985, "2010"]).documents()) == 4
    late.save(tmp_path / "late.sqs")
    opened = sqs.load(tmp_path / "late.sqs")
    assert opened.summary == late.summary and opened.documents().equals(late.documents())
    with pytest.raises(sqs.InputError, match="North, South"):
        analysis.where(region="West")
