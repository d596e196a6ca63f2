"""Themes that are fixed, corrected, saved and applied."""

import random

import numpy as np
import pandas as pd
import pytest

import sqs
from preprocessing import InputError
from sqs.pipeline import outcome_of
from sqs.themes import codebooks, correcting, themes, theming_of
from sqs_app.cli import main
from tests.sqs.themes.test_themes import SUBJECTS, about, collection

KINDS, TEXTS = collection()
NEXT_MONTH = [about(subject, random.Random(n)) for n, subject in enumerate([*SUBJECTS] * 3)]


@pytest.fixture(scope="module")
def analysis():
    return sqs.analyse(TEXTS, {"half": ["a", "b"] * 50}, language="en")


def rows_of(subject):
    return [row for row, kind in enumerate(KINDS) if kind == subject]


def column(analysis):
    return [label if pd.notna(label) else None for label in analysis.documents()["theme"]]


@pytest.fixture(scope="module")
def named(analysis):
    return analysis.with_themes(examples={name: rows_of(name)[:3] for name in SUBJECTS})


def edited(analysis, edit, *arguments):
    """A correction goes through the project's edits, as it does on the page."""
    project, result = analysis._outcome.project, analysis._result
    _, edits = codebooks.fixing(project, edit(theming_of(result), *arguments))
    conditions = analysis._outcome.conditions
    return sqs.Analysis(outcome_of(project.apply(*edits), conditions, [analysis._outcome]))


def test_fixing_adds_the_column_and_leaves_the_original(analysis):
    themed = analysis.with_themes()
    assert themed.themes().equals(analysis.themes())
    assert themed.documents().columns[-1] == "theme" and "theme" not in analysis.documents()
    counts = themed.documents().theme.value_counts().to_dict()
    assert counts == dict(zip(themed.themes().label, [40, 30, 20, 10], strict=True))
    assert themed.themes()["count"].tolist() == [40, 30, 20, 10]


def test_examples_are_the_themes(named):
    assert column(named) == KINDS
    assert set(named.compare("theme").group) <= set(SUBJECTS)
    assert len(named.where(theme="court").documents()) == 20


def test_subjects_without_an_example_are_other_unless_further_themes_are_asked_for(analysis):
    examples = {"sea": "harbour, anchor", "sky": rows_of("sky")[:3]}
    themed = analysis.with_themes(examples=examples)
    assert column(themed) == [kind if kind in examples else None for kind in KINDS]
    assert len(themed.where(theme="Other").documents()) == 50
    assert sorted(analysis.with_themes(2, examples=examples).themes()["count"]) == [10, 20, 30, 40]


def test_an_example_stays_where_it_was_put(analysis):
    odd = rows_of("kitchen")[0]
    examples = {name: rows_of(name)[1:6] for name in SUBJECTS} | {"Other": rows_of("sky")[:1]}
    examples["sea"].append(odd)
    found = column(analysis.with_themes(examples=examples))
    assert (found[odd], found[rows_of("sky")[0]]) == ("sea", None)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"examples": {"a": [100]}}, "from 0 to 99"),
        ({"examples": {"a": [-1]}}, "from 0 to 99"),
        ({"examples": {"a": []}}, "no example"),
        ({"examples": {"a": ["harbour"]}}, "a query, a list"),
        ({"examples": {"a": [False, True]}}, "True or False for each"),
        ({"examples": {"a": "zebra"}}, "zebra"),
        ({"examples": {"a": [1], "b": [1]}}, "two themes"),
        ({"examples": {" ": [1]}}, "needs a name"),
        ({"meaning": np.ones((99, 4))}, "each of the 100 documents"),
        ({"meaning": np.full((100, 4), np.nan)}, "NaN"),
        ({"meaning": 3}, "must be True"),
    ],
)
def test_a_wrong_request_names_its_remedy(analysis, arguments, message):
    with pytest.raises(InputError, match=message):
        analysis.with_themes(**arguments)


def test_the_users_vectors_group_whatever_the_words(analysis):
    rng, sides = np.random.default_rng(0), np.arange(100) % 10 < 7
    vectors = rng.normal(size=(100, 32)) + 1.5 * rng.normal(size=(2, 32))[sides.astype(int)]
    themed = analysis.with_themes(meaning=vectors)
    assert themed.themes().documents.tolist() == [
        np.flatnonzero(s).tolist() for s in (sides, ~sides)
    ]
    assert analysis.with_themes(meaning=rng.normal(size=(100, 32))).themes().empty
    with pytest.warns(UserWarning, match="by their words"):
        themed.apply(NEXT_MONTH)


def test_rename_merge_and_split(named):
    merged = edited(
        edited(named, correcting.renamed, "sea", "Ships"), correcting.merged, "sky", "Ships"
    )
    assert column(merged) == [{"sea": "Ships", "sky": "Ships"}.get(kind, kind) for kind in KINDS]
    # The placed examples of the sky stay, and the rest of it leaves.
    found = column(edited(merged, correcting.split, "Ships"))
    assert [row for row, label in enumerate(found) if label not in column(merged)] == rows_of(
        "sky"
    )[3:]
    assert column(edited(named, correcting.merged, "sky", "Other")).count(None) == 10
    for name in ("Kitchen", "other", " "):
        with pytest.raises(InputError, match="name"):
            edited(named, correcting.renamed, "sea", name)


def test_a_move_teaches_and_what_was_placed_stays():
    close = ["harbour anchor rust flakes", "anchor rust flakes"]
    examples = {name: [2 + row for row in rows_of(name)[:3]] for name in SUBJECTS}
    themed = sqs.analyse([*close, *TEXTS], language="en").with_themes(examples=examples)
    assert column(themed)[:2] == ["sea"] * 2
    assert column(edited(themed, correcting.moved, [0], "kitchen"))[:2] == ["kitchen", "sea"]
    assert correcting.followers(theming_of(themed._result), [0], "kitchen") == [1]
    moved = edited(themed, correcting.moved, [0, 1], "kitchen")
    assert column(moved) == ["kitchen"] * 2 + KINDS
    assert column(edited(moved, correcting.moved, [1], "sea"))[:2] == ["kitchen", "sea"]


def test_a_query_starts_a_theme_and_draws_its_like(analysis):
    without = analysis.with_themes(examples={name: rows_of(name)[:3] for name in ("sea", "sky")})
    found = column(edited(without, correcting.started, "judge, jury"))
    assert any("judge" not in TEXTS[row] and "jury" not in TEXTS[row] for row in rows_of("court"))
    assert found == [{"court": "judge, jury", "kitchen": None}.get(kind, kind) for kind in KINDS]


def test_a_query_that_is_a_themes_name_gathers_its_texts(named):
    found = column(
        edited(edited(named, correcting.renamed, "sky", "Judge"), correcting.started, "judge")
    )
    free = [row for row in rows_of("court")[3:] if "judge" in TEXTS[row]]
    assert {found[row] for row in free + rows_of("sky")} == {"Judge"}


def test_a_label_gives_up_what_a_new_theme_takes():
    texts = ["ink runs out", "ink smears", "paper jams"] * 4 + ["keypad"] * 12
    themed = sqs.analyse(texts, language="en").with_themes(2, meaning=np.eye(2).repeat(12, axis=0))
    themed = edited(themed, correcting.moved, [0, 1], column(themed)[0])
    assert "paper" in column(themed)[0]
    assert "paper" not in column(edited(themed, correcting.started, "jams"))[0]


def test_one_placed_stray_does_not_take_a_split_themes_name(analysis):
    themed = analysis.with_themes()
    sea, sky = (column(themed)[rows_of(name)[0]] for name in ("sea", "sky"))
    themed = edited(edited(themed, correcting.renamed, sea, "Sea"), correcting.merged, sky, "Sea")
    themed = edited(themed, correcting.moved, rows_of("sky")[:1], "Sea")
    found = column(edited(themed, correcting.split, "Sea"))
    assert {found[row] for row in rows_of("sea")} == {"Sea"}


def test_other_gives_up_a_whole_subject_or_nothing(analysis, named):
    themed = analysis.with_themes(examples={"sea": rows_of("sea")[:3]})
    found = column(edited(themed, correcting.split, "Other"))
    assert [row for row, label in enumerate(found) if label not in ("sea", None)] == rows_of(
        "kitchen"
    )
    with pytest.raises(InputError, match="No theme stands out"):
        edited(named, correcting.split, "Other")


def test_examples_may_be_a_mask_or_only_of_other(analysis):
    is_sky = pd.Series(KINDS) == "sky"
    assert (analysis.with_themes(examples={"a": is_sky}).documents().theme == "a").equals(is_sky)
    assert analysis.with_themes(examples={"Other": is_sky}).documents().theme.isna().equals(is_sky)


def test_a_filter_changes_only_the_counts(named):
    part = named.where(half="a")
    assert column(part) == KINDS[::2]
    assert (
        dict(part.themes()[["label", "count"]].values)
        == pd.Series(KINDS[::2]).value_counts().to_dict()
    )


def test_themes_fixed_under_a_filter_reach_the_rest_when_it_is_lifted(analysis):
    examples = {name: [KINDS[::2].index(name)] for name in SUBJECTS}
    part = analysis.where(half="a").with_themes(examples=examples)._outcome
    whole = sqs.Analysis(outcome_of(part.project, (), [part]))
    assert np.mean(np.equal(column(whole), KINDS)) > 0.9


def test_next_months_texts_join_the_same_themes(named, tmp_path):
    named.save(tmp_path / "a.sqs")
    applied = sqs.load(tmp_path / "a.sqs").apply([*NEXT_MONTH, "Quartz glyphs.", None])
    assert column(applied) == [*SUBJECTS] * 3 + [None, None]
    assert column(named.apply(["the"])) == [None]


def test_next_months_texts_on_a_subject_without_a_theme_stay_in_other(analysis):
    themed = analysis.with_themes(examples={name: rows_of(name)[:3] for name in ("sea", "sky")})
    kinds = [*SUBJECTS] * 20
    texts = [about(kind, random.Random(n)) for n, kind in enumerate(kinds)]
    assert column(themed.apply(texts)) == [
        kind if kind in ("sea", "sky") else None for kind in kinds
    ]


def test_a_subject_that_is_new_next_month_goes_to_other():
    _, texts = collection((40, 30, 20))
    themed = sqs.analyse(texts, language="en").with_themes()
    new = [about("sky", random.Random(n)) for n in range(60)]
    assert column(themed.apply(new)).count(None) > 50


def test_answers_that_share_no_word_with_a_theme_stay_out_of_it():
    analysis = sqs.analyse(["price"] * 20 + ["service"] * 15 + ["parking"] * 9, language="en")
    wanted = ["price"] * 20 + [None] * 24
    assert column(edited(analysis, correcting.started, "price")) == wanted
    assert column(analysis.with_themes(examples={"price": [0]})) == wanted


def test_answers_may_be_rows_one_month_and_lines_the_next(named):
    lines = sqs.analyse("\n\n".join(TEXTS), language="en").with_themes()
    assert lines.apply("\n\n".join(NEXT_MONTH[:8])).themes()["count"].tolist() == [2] * 4
    assert named.apply("\n\n".join(TEXTS)).themes()["count"].tolist() == [40, 30, 20, 10]


def test_a_theme_is_matched_in_any_letter_case(named):
    assert column(named.where(theme="SKY")) == ["sky"] * 10


def test_a_flood_of_one_new_text_moves_no_other(named):
    assert column(named.apply([*NEXT_MONTH, *["harbour anchor"] * 500]))[:12] == [*SUBJECTS] * 3


def test_a_theme_that_has_no_text_left_to_go_by_is_named(named):
    with pytest.warns(UserWarning, match="No new text can join “sky”"):
        named.apply(NEXT_MONTH[:3]).apply(NEXT_MONTH)


def test_new_texts_that_all_fit_no_theme_are_counted(named, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    named.save("a.sqs")
    (tmp_path / "b.csv").write_text("text\nQuartz glyphs are odd.\nThe zebra has run off.")
    assert main(["themes", "b.csv", "--using", "a.sqs"]) == 0
    assert capsys.readouterr().out.split()[-3:] == ["2", "100%", "Other"]
    assert main(["themes", "b.csv", "--using", "a.sqs", "--count", "2"]) != 0
    assert "Leave out --count" in capsys.readouterr().err


def test_edits_survive_saving_and_other_options(named, tmp_path, monkeypatch, capsys):
    odd = rows_of("kitchen")[5]
    moved = edited(named, correcting.moved, [odd], "sky")
    moved.where(half="ab"[odd % 2]).save(tmp_path / "part.sqs")
    assert column(sqs.load(tmp_path / "part.sqs")) == column(moved)[odd % 2 :: 2]
    moved.save(tmp_path / "a.sqs")
    assert sqs.load(tmp_path / "a.sqs").themes().equals(moved.themes())
    reread = sqs.analyse_files(tmp_path / "a.sqs", stem=False, keep_stop_words=True)
    assert column(reread) == column(moved) and reread._result.theming.is_placed[odd]

    monkeypatch.chdir(tmp_path)
    pd.DataFrame({"text": NEXT_MONTH}).to_csv("next.csv", index=False)
    assert main(["themes", "next.csv", "--using", "a.sqs", "--documents", "sorted.csv"]) == 0
    assert pd.read_csv("sorted.csv").theme.tolist() == [*SUBJECTS] * 3
    assert "      3   25%  court" in capsys.readouterr().out


def test_a_placed_text_is_known_again_when_reading_drops_others(tmp_path):
    pd.DataFrame({"text": [TEXTS[0], *TEXTS]}).to_csv(tmp_path / "a.csv", index=False)
    themed = sqs.analyse_files(tmp_path / "a.csv", language="en").with_themes()
    edited(themed, correcting.moved, [50], "Other").save(tmp_path / "a.sqs")
    assert (
        main(
            [
                "themes",
                *map(str, [tmp_path / "a.sqs", "--drop-duplicates", "--save", tmp_path / "b.sqs"]),
            ]
        )
        == 0
    )
    reread = sqs.load(tmp_path / "b.sqs")
    assert len(column(reread)) == 100
    assert themes(reread._result).other.members.names == [themed.documents().name[50]]
