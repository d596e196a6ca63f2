"""A text is in every theme that it raises, and every view counts the same mentions."""

import json

import pandas as pd
import pytest

import sqs
from sqs.themes import subject_corrections
from sqs_app.cli import main
from tests.sqs.themes.reviews import REVIEWS, TABLE, reviews, with_word
from tests.sqs.themes.test_fixed import edited


@pytest.fixture(scope="module")
def themed():
    return sqs.analyse(TABLE.text, TABLE[["site", "date"]]).with_themes(several=True)


def members(analysis):
    return dict(zip(analysis.themes().label, analysis.themes().documents, strict=True))


def label(analysis, word):
    return next(each for each in analysis.themes().label if word in each.lower())


def test_each_subject_has_the_texts_that_name_it(themed):
    for word in "staff", "shower", "parking":
        assert members(themed)[label(themed, word)] == with_word(word)
    found, documents = themed.themes(), themed.documents()
    assert found["count"].is_monotonic_decreasing and found.estimate.isna().all()
    assert documents.themes.explode().value_counts().to_dict() == dict(
        zip(found.label, found["count"], strict=True)
    )
    assert all(
        chief in every
        for chief, every in zip(documents.theme, documents.themes, strict=True)
        if every
    )


def test_offsets_give_each_mentions_text_after_emoji_too(themed):
    mentions = themed.mentions()
    assert any(
        "😊" in REVIEWS.text[each.document][: each.start_char] for each in mentions.itertuples()
    )
    for each in mentions.itertuples():
        assert REVIEWS.text[each.document][each.start_char : each.end_char] == each.text


def test_praise_complaints_and_points_count_texts(themed):
    staff = themed.themes().set_index("label").loc[label(themed, "staff")]
    assert (staff.praise, staff.complaints) == (
        len(with_word("friendly|helpful")),
        len(with_word("rude")),
    )
    points = themed.points(label(themed, "shower")).set_index("tone")
    assert points.documents["complaint"] == with_word("no showers")
    assert points.documents["praise"] == with_word("were clean")


def test_the_order_of_rows_changes_nothing(themed):
    turned = sqs.analyse(TABLE.text[::-1].tolist()).with_themes(several=True)
    columns = ["label", "count", "praise", "complaints"]
    assert turned.themes()[columns].equals(themed.themes()[columns])


@pytest.mark.filterwarnings("ignore:.*batch 2")
def test_subjects_outlast_saving_a_filter_a_batch_and_another_corpus(themed, tmp_path):
    themed.save(tmp_path / "a.sqs")
    opened, staff, later = sqs.load(tmp_path / "a.sqs"), label(themed, "staff"), reviews(40, 1)
    assert opened.mentions().equals(themed.mentions())
    north = TABLE[TABLE.site == "north"].reset_index()
    assert members(opened.where(site="north"))[staff] == with_word("staff", north)
    both = pd.concat([REVIEWS, later], ignore_index=True)
    assert members(opened.add(later.text))[staff] == with_word("staff", both)
    assert members(opened.apply(later.text))[staff] == with_word("staff", later)


def test_merge_split_start_strike_and_move(themed):
    staff, showers, index = label(themed, "staff"), label(themed, "shower"), themed._result.index
    merged = edited(themed, subject_corrections.merged, showers, staff)
    both = label(merged, "staff")
    assert members(merged)[both] == with_word("staff|shower")
    parted = edited(merged, subject_corrections.split, both, index)
    assert members(parted)[label(parted, "staff")] == with_word("staff")
    struck = edited(merged, subject_corrections.struck, both, "staff", index)
    assert members(struck)[label(struck, "shower")] == with_word("shower")
    assert members(edited(themed, subject_corrections.started, "rude", index))["rude"] == with_word(
        "rude"
    )
    first = themed.mentions().iloc[0]
    moved = edited(themed, subject_corrections.moved, [0], "Other")
    assert members(moved)[first.theme] == members(themed)[first.theme][1:]


def test_the_command_gives_the_librarys_counts(themed, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    TABLE.to_csv("a.csv", index=False)
    counts = {name: len(rows) for name, rows in members(themed).items()}
    assert main(["summarise", "a.csv", "--several", "--json", "a.json", "--xlsx", "a.xlsx"]) == 0
    listed = json.loads((tmp_path / "a.json").read_bytes())["themes"]
    assert {each["label"]: each["count"] for each in listed}.items() >= counts.items()
    assert pd.read_excel("a.xlsx", "Texts")[list(counts)].sum().to_dict() == counts
    assert main(["themes", "a.csv", "--several"]) == 0
    assert "add up to more than 100" in capsys.readouterr().out


@pytest.mark.parametrize(
    "name", ["lounges.csv", "coded/hotels-de.jsonl", "coded/hotels-zh.jsonl", "coded/courses.jsonl"]
)
def test_every_points_query_finds_its_texts(name, reference_data):
    analysis = sqs.analyse_files(reference_data / name).with_themes(several=True)
    points, texts = analysis.points(), analysis.documents().text
    assert len(points) > 10
    for point in points.itertuples():
        assert set(analysis.find(point.query).document) >= set(point.documents), point.query
    for each in analysis.mentions().itertuples():
        assert texts[each.document][each.start_char : each.end_char] == each.text


@pytest.mark.parametrize("several", [False, True])
def test_blanks_are_in_no_base_but_an_answer_of_common_words_is(several):
    found = (
        sqs.analyse([*TABLE.text, None, " ", "N/A", "It is."])
        .with_themes(2, several=several)
        .themes()
    )
    assert (found["count"] / found.share_of_texts).round().tolist() == [301] * 2
