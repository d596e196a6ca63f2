"""What Compare opens on, which breaks it tells of, and how themes are spread."""

import numpy as np
import pytest

from preprocessing import Document
from sqs.compare import Contrast, choices, grouping_named, theme_shares
from sqs.compare import periods as periods_module
from sqs.text import running_words
from tests.sqs.builders import NONSENSE, index_of, planted_text, staged, survey
from tests.sqs.compare.test_rules import texts_with


def described(texts, **columns):
    rows = zip(texts, *columns.values(), strict=True)
    documents = (
        Document(f"text {n}", text, dict(zip(columns, map(str, cells), strict=True)))
        for n, (text, *cells) in enumerate(rows)
    )
    return staged(index_of(*documents))


def test_meetings_are_compared_by_speaker_and_not_by_their_lists_of_speakers():
    said = planted_text().split("\n\n")
    orders = ["Ann Bob Cy Bob", "Bob Ann Cy Ann", "Cy Bob Ann Bob"]
    meetings = ["".join(f"{who}: {said.pop()}\n\n" for who in each.split() * 3) for each in orders]
    offered = choices(staged(index_of(*meetings)))
    assert offered[0] == "speaker" and "speakers" not in offered


def test_a_column_that_names_each_text_or_parts_off_very_little_comes_later():
    texts = [planted_text({}, seed, 3 if seed else 1) for seed in range(12)]
    columns = {"flag": ["x"] + ["y"] * 11, "code": NONSENSE[:12], "side": "ab" * 6}
    offered = choices(described(texts, **columns))
    assert offered[0] == "side" and offered.index("code") < offered.index("flag")


@pytest.mark.parametrize(("found", "told"), [([20], []), ([20, 60], ["1960"])])
def test_a_break_that_no_word_describes_is_not_announced(found, told, monkeypatch):
    monkeypatch.setattr(periods_module, "find_breaks", lambda *_: found)
    texts = texts_with(80, lambda n: {"steam": 3 * (n >= 60 and bool(told))})
    contrast = Contrast.of(described(texts, year=range(1900, 1980)), "year")
    assert contrast.breaks == told and len(contrast.groups.labels) == len(told) + 1
    assert ("changes most" in contrast.notes[0]) == bool(told)


def test_themes_are_counted_in_texts_across_groups():
    table = survey()
    result = described(table["comment"], half=["a"] * 30 + ["b"] * 50)
    found = theme_shares(result, grouping_named(result, "half"))
    assert sorted(found.counts.tolist()) == [[0, 40], [30, 10]] and not found.counts_words
    assert ((found.first_places >= 0) == (found.counts > 0)).all()
    assert sorted(result.index.documents_at(found.first_places[:, 1])) == [30, 40]


def test_themes_are_counted_in_words_where_a_text_has_several_speakers():
    texts = [f"Ann: {text}\nBob: Quite so.\n" * 3 for text in survey(12)["comment"]]
    result = staged(index_of(*texts))
    found = theme_shares(result, grouping_named(result, "speaker"))
    assert found.counts_words and found.labels == ["Ann", "Bob"]
    assert found.counts.sum() == len(running_words(result.index))
    assert np.array_equal(found.counts[:, 1], [6 * len(each.members) for each in found.themes])
