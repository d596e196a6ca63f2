"""A later batch of texts joins an analysis."""

import json
import random
import warnings
from pathlib import Path

import pandas as pd
import pytest

import sqs
from sqs_app.cli import main
from tests.sqs.storage.test_saved import VERSION_1
from tests.sqs.themes.test_fixed import KINDS, NEXT_MONTH, TEXTS, column, rows_of
from tests.sqs.themes.test_themes import SUBJECTS, about, collection

MARCH = pd.DataFrame({"id": range(100), "text": TEXTS, "half": ["a", "b"] * 50})
APRIL = pd.DataFrame({"id": range(100, 112), "text": NEXT_MONTH, "half": "a"})
EXAMPLES = {name: rows_of(name)[:3] for name in SUBJECTS}


@pytest.fixture(scope="module")
def named():
    return sqs.analyse(TEXTS, MARCH[["half"]], language="en").with_themes(examples=EXAMPLES)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    MARCH.to_csv("march.csv", index=False)
    sqs.analyse_files("march.csv").with_themes(examples=EXAMPLES).save("old.sqs")
    Path("march.csv").unlink()


def added(frame, *options, name="april.csv"):
    frame.to_csv(name, index=False)
    assert main(["summarise", "old.sqs", name, "--save", "both.sqs", *options]) == 0
    return sqs.load("both.sqs")


def test_old_texts_keep_their_places_and_themes_and_new_ones_join(named):
    both = named.add([*NEXT_MONTH, None], {"half": "a"})
    assert both.documents().text.tolist() == [*TEXTS, *NEXT_MONTH, ""]
    assert column(both) == [*KINDS, *[*SUBJECTS] * 3, None]
    assert both.documents().batch.tolist() == ["batch 1"] * 100 + ["batch 2"] * 13
    assert both.summary == sqs.analyse([*TEXTS, *NEXT_MONTH], language="en").summary
    assert len(both.where(batch="batch 2").find("harbour")) == " ".join(NEXT_MONTH).count("harbour")
    third = both.add(["The zebra has run off."], {"half": "b"})
    assert column(third)[:113] == column(both) and third.documents().batch.iloc[-1] == "batch 3"
    assert len(named.documents()) == 100


def test_themes_that_were_not_fixed_stay_too():
    analysis = sqs.analyse(TEXTS, language="en")
    assert column(analysis.add(NEXT_MONTH))[:100] == column(analysis.with_themes())


def test_new_texts_are_not_said_to_be_placed_by_the_user(named, tmp_path, capsys):
    with pytest.warns(UserWarning, match="1 row of batch 2 is already there"):
        both = named.add([*NEXT_MONTH, TEXTS[0]], {"half": "a"})
    both.save(tmp_path / "a.sqs")
    named.apply([*NEXT_MONTH, TEXTS[0]]).save(tmp_path / "b.sqs")
    for name, said in ("a", "named 4 themes and placed 12 texts by"), ("b", "named 4 themes by"):
        main(["summarise", str(tmp_path / f"{name}.sqs"), "--json", "-"])
        assert said in json.loads(capsys.readouterr().out)["made_with"]["methods"]


def test_a_part_is_followed_by_all_the_new_texts(named):
    both = named.where(half="b").add(NEXT_MONTH, {"half": "a"})
    assert both.documents().text.tolist() == [*TEXTS[1::2], *NEXT_MONTH]


def test_a_new_subject_shows_as_new():
    themed = sqs.analyse(collection((40, 30, 20))[1], language="en").with_themes()
    kinds = ["sky"] * 20 + ["sea", "kitchen"] * 10
    with pytest.warns(UserWarning, match=r"New in batch 2: 20 texts on “.*”, it seems"):
        both = themed.add([about(kind, random.Random(n)) for n, kind in enumerate(kinds)])
    assert [label is None for label in column(both)[90:]] == [kind == "sky" for kind in kinds]
    with warnings.catch_warnings(action="error"):
        themed.add([about(kind, random.Random(n)) for n, kind in enumerate(kinds[20:])])


def test_the_command_adds_a_file_and_options_can_read_both_again(folder, capsys):
    both = added(APRIL)
    assert column(both) == [*KINDS, *[*SUBJECTS] * 3]
    assert both.documents().batch.unique().tolist() == ["march.csv", "april.csv"]
    assert "already" not in capsys.readouterr().err
    Path("april.csv").unlink()
    assert column(sqs.analyse_files("both.sqs", stem=False)) == column(both)


def test_missing_and_extra_columns_get_a_notice(folder, capsys):
    both = added(APRIL.drop(columns="half").rename(columns={"text": "answer"}).assign(age=7))
    said = capsys.readouterr().err
    assert "no column “text”, so its texts were read from “answer”" in said
    assert "lacks the column “half”" in said and "adds the column “age”" in said
    assert both.documents().text.tolist()[100:] == NEXT_MONTH


def test_rows_that_are_there_already_get_a_notice_and_can_be_left_out(folder, capsys):
    everything = pd.concat([MARCH, APRIL, MARCH[:1].assign(id=999)])
    assert len(added(everything, name="march.csv").documents()) == 213
    assert "100 rows of march (2).csv are already there, and now" in capsys.readouterr().err
    both = added(everything, "--only-new", name="march.csv")
    assert column(both) == [*KINDS, *[*SUBJECTS] * 3, KINDS[0]]
    assert both.documents().name.is_unique
    MARCH.to_csv("again.csv", index=False)
    assert main(["summarise", "old.sqs", "again.csv", "--only-new"]) == 2


def test_another_question_is_not_taken_for_this_one(folder, capsys):
    MARCH.assign(wish=TEXTS[::-1]).to_csv("two.csv", index=False)
    main(["summarise", "two.csv", "--text-column", "text", "--save", "two.sqs"])
    APRIL.rename(columns={"text": "wish"}).to_csv("april.csv", index=False)
    assert main(["summarise", "two.sqs", "april.csv"]) == 2
    assert "Nothing was read from april.csv" in capsys.readouterr().err


def test_a_file_of_version_3_takes_a_batch_and_keeps_its_findings(tmp_path):
    old = sqs.load(VERSION_1.with_name("version-3.sqs"))
    with warnings.catch_warnings(action="ignore"):
        old.add(["The night bus was late."]).save(tmp_path / "a.sqs")
    both = sqs.load(tmp_path / "a.sqs")
    assert column(both)[:-1] == column(old) and both._result.kept == old._result.kept != ()


def test_options_of_files_are_for_the_new_file_alone(folder):
    APRIL.rename(columns={"text": "said"}).assign(longer=" ".join(TEXTS[:9])).to_csv(
        "a.csv", sep=";", index=False
    )
    options = ["--delimiter", ";", "--text-column", "said", "--save", "both.sqs"]
    assert main(["summarise", "old.sqs", "a.csv", *options]) == 0
    both = sqs.analyse_files("both.sqs", stem=False)
    assert both.documents().text.tolist() == [*TEXTS, *NEXT_MONTH]
    assert column(both)[:100] == KINDS


def test_known_rows_are_told_by_their_values_and_near_ones_get_a_notice(folder, capsys):
    again = pd.concat([MARCH.astype({"id": float}), APRIL], ignore_index=True)
    again.loc[again.text.str.len().idxmax(), "half"] = "c"
    assert len(added(again, "--only-new").documents()) == 113
    assert (
        "repeats 1 earlier text word for word, but with another value in “half”"
        in capsys.readouterr().err
    )
