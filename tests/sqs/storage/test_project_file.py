"""A .sqs file holds the whole project, with its sources."""

import io
import json
import random
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import sqs
from preprocessing import InputError
from sqs.exports import methods, workbook
from sqs.storage import saved
from sqs.themes import correcting
from tests.sqs.exports.sheets import sheets_of
from tests.sqs.storage.test_saved import VERSION_1, reopen, with_member
from tests.sqs.themes.test_fixed import KINDS, TEXTS, column, edited, rows_of
from tests.sqs.themes.test_themes import about

LICENCE = (
    "The Project Gutenberg eBook of Tales\n\n*** START OF THE PROJECT GUTENBERG EBOOK TALES ***\n\n"
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_options_read_the_files_again_when_those_are_gone():
    rows = pd.DataFrame({"text": [*TEXTS, TEXTS[0]], "wish": [*TEXTS[::-1], "A boat."]})
    rows.to_csv("a.csv", index=False)
    with pytest.warns(UserWarning, match="missing.csv"):
        first = sqs.analyse_files(
            ["a.csv", "missing.csv"], text_column="text", drop_duplicates=True
        )
    Path("a.csv").unlink()
    first.save("a.sqs")
    with pytest.warns(UserWarning, match="missing.csv"):
        assert len(sqs.analyse_files("a.sqs", drop_duplicates=False).documents()) == 101
        other = sqs.analyse_files("a.sqs", text_column="wish")
    assert other.documents().text.tolist() == rows.wish.tolist()


def story():
    kinds = [kind for kind in ("sea", "kitchen", "sea", "sea") for _ in range(60)]
    return " ".join(about(kind, random.Random(n)) for n, kind in enumerate(kinds))


def test_the_methods_and_the_parts_of_a_text_outlast_other_options():
    Path("tale.txt").write_text(LICENCE + story())
    themed = sqs.analyse_files("tale.txt").with_themes(examples={"Sea": "harbour", "Food": "oven"})
    themed.save("a.sqs")
    assert "Gutenberg" in methods.paragraph(sqs.analyse_files("a.sqs", stem=False)._result)
    shifted = sqs.analyse_files("a.sqs", keep_boilerplate=True)
    assert shifted.documents().text[0].startswith("The Project Gutenberg")
    assert shifted.themes().members.tolist() == themed.themes().members.tolist()
    assert shifted.themes().sentence.tolist() == themed.themes().sentence.tolist()


def test_a_long_document_has_the_theme_that_holds_most_of_it():
    text = story()
    opening = text[len(text) // 4 :]  # The kitchen comes first, and the sea is longer.
    themed = sqs.analyse(opening * 2).with_themes(examples={"Food": "oven", "Sea": "harbour"})
    assert len(themed.themes()) == 2 and column(themed) == ["Sea"]
    # Themes are listed by their number of texts, which need not be the document's own order.
    kitchen = text[len(text) // 4 : len(text) // 2] * 3 + text[:2000]
    both = sqs.analyse([text * 2, kitchen]).with_themes(examples={"Food": "oven", "Sea": "harbour"})
    assert column(both) == ["Sea", "Food"]


def test_the_workbook_gives_a_themes_share_of_texts_and_not_of_words():
    texts = [text * (5 if kind == "sky" else 1) for kind, text in zip(KINDS, TEXTS, strict=True)]
    themed = sqs.analyse(texts).with_themes(examples={kind: rows_of(kind) for kind in KINDS})
    rows = sheets_of(workbook(themed._result, 1, None))["Themes"][1:]
    assert [row[1:3] for row in rows] == [(40, 40), (30, 30), (20, 20), (10, 10)]


def test_a_name_is_still_the_users_after_reopening():
    themed = sqs.analyse(TEXTS, language="en").with_themes()
    first, second = themed.themes().label[:2]
    edited(themed, correcting.renamed, second, "Mine").save("a.sqs")
    assert edited(sqs.load("a.sqs"), correcting.merged, "Mine", first).themes().label[0] == "Mine"


def test_texts_that_cannot_be_encoded_are_saved():
    sqs.analyse(["A red \ud83d ship.", "A boat."], {"who\udc00": ["a", "b"]}).save("a.sqs")
    assert len(sqs.analyse_files("a.sqs", stem=False).corpus.documents) == 2


def test_a_file_of_version_4_opens():
    analysis = sqs.load(VERSION_1.with_name("version-4.sqs"))
    counts = analysis.documents().theme.value_counts()
    assert (counts["Sea"], len(analysis.documents())) == (55, 112)
    assert [each.note for each in analysis._result.kept] == ["", "A note"]
    reread = sqs.analyse_files(VERSION_1.with_name("version-4.sqs"), stem=False)
    assert column(reread) == column(analysis)


def changed(path, value):
    def change(data):
        *steps, last = path
        at = described = json.loads(data)
        for step in steps:
            at = at[step]
        at[last] = value
        return json.dumps(described)

    return change


BOOK = "project", "codebooks", 0


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ((*BOOK, "unit"), "page"),
        ((*BOOK, "codes", 0, "id"), 0),
        ((*BOOK, "codes", 0, "label"), 7),
        ((*BOOK, "mentions", "names", "length"), 3),
        ((*BOOK, "mentions", "themes", "type"), "|O"),
        ((*BOOK, "vectors", "rows", "shape"), [400]),
        (("project", "sources"), []),
        (("project", "options", "reading", "stop_words"), 3),
        (("settings", "sentences"), "many"),
    ],
)
def test_a_damaged_project_is_refused(path, value):
    sqs.analyse(TEXTS, language="en").with_themes(2, meaning=np.eye(4).repeat(25, 0)).save("a.sqs")
    with pytest.raises(InputError, match="damaged"):
        reopen(with_member(Path("a.sqs").read_bytes(), "project.json", changed(path, value)))


@pytest.mark.parametrize("damage", [{"labels": []}, {"names": ["one"]}, {"has_vectors": True}])
def test_damaged_themes_of_version_3_are_refused(damage):
    data = VERSION_1.with_name("version-3.sqs").read_bytes()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        themes = json.loads(archive.read("analysis.json"))["themes"] | damage
    with pytest.raises(InputError, match="damaged"):
        reopen(with_member(data, "analysis.json", changed(["themes"], themes)))


def test_a_refused_file_is_not_handed_on():
    Path("texts").mkdir()
    Path("texts/a.txt").write_text(" ".join(TEXTS), encoding="utf-8")
    Path("texts/photo.png").write_bytes(
        b"\x89PNG\r\n\x1a\n" + np.random.default_rng(0).bytes(500_000)
    )
    with pytest.warns(UserWarning, match="photo.png"):
        sqs.analyse_files("texts").save("a.sqs")
    assert Path("a.sqs").stat().st_size < 100_000
    with pytest.warns(UserWarning, match="photo.png"):
        assert len(sqs.analyse_files("a.sqs", stem=False).corpus.documents) == 1


def test_the_users_names_in_a_file_of_version_3_stay_theirs():
    path = VERSION_1.with_name("version-3.sqs")
    with zipfile.ZipFile(path) as archive:
        named = json.loads(archive.read("analysis.json"))["themes"]["named"]
    assert saved.load(path).outcome.result.theming.named == set(named) != set()
