"""Texts such as "N/A" are in no theme and no base."""

import json

import pytest

import sqs
from preprocessing import NO_ANSWERS
from sqs_app.cli import main
from tests.preprocessing.formats.test_surveys import GERMAN, SURVEYS
from tests.preprocessing.support import read, read_file, read_text, said, texts
from tests.sqs.storage.earlier_answers import FOLDER

SURVEY = SURVEYS / "non-answers.csv"


def test_they_are_counted_and_in_no_theme_or_base():
    analysis = sqs.analyse_files([SURVEY])
    assert analysis.themes()["count"].sum() == len(analysis.corpus.documents) == 50
    assert not len(analysis.find("provided, comment, 99"))
    assert "No answer: left out 30 texts such as “N/A”" in said(analysis.corpus, "no answer")
    assert "kept 5 texts such as “None”" in said(analysis.corpus, "no answer")
    assert len(list(analysis.corpus.all_rows())) == 80
    assert len(read(SURVEYS / "non-answers-na.csv").documents) == 30


def test_only_a_whole_text_is_no_answer_in_any_language():
    kept = [*GERMAN, "Nein", "👍", ":)", "9,9 km", "Kein Kommentar zum Bad, aber der Bus ist alt"]
    rows = [
        {"text": each} for each in (*kept, "k.A.", "KEINE ANGABE!", "---", "…", "99.0", "無回答")
    ]
    assert texts(read_file("a.json", json.dumps(rows), language="de")) == kept
    assert texts(read_text("No comment")) == ["No comment"]


def test_a_column_with_no_answer_at_all_is_refused():
    with pytest.raises(sqs.InputError, match=r"is no answer.*Choose another text column"):
        read_file("a.csv", "id,comment\n1,N/A\n2,no comment\n")


def test_the_list_can_be_changed(tmp_path, capsys):
    def count(no_answers):
        return len(sqs.analyse_files([SURVEY], no_answers=no_answers).corpus.documents)

    assert (count([]), count(["none"]), count([*NO_ANSWERS, "none"])) == (80, 75, 45)
    (tmp_path / "list.txt").write_text("None, not provided\n")
    main(["events", str(SURVEY), "--no-answers", str(tmp_path / "list.txt")])
    assert "left out 12 texts" in capsys.readouterr().err


def test_an_earlier_analysis_still_counts_them():
    texts = ["No comment", "The red ship sank."]
    assert sqs.load(FOLDER / "version-3.sqs").apply(texts).tokens()[0] == ["no", "comment"]
    assert sqs.analyse(texts).tokens() == [[], ["red", "ship", "sank"]]
