"""The workbook is the user's own table, and its columns give the page's counts."""

import io
import json
from datetime import datetime
from pathlib import Path

import pandas as pd
import pytest

import sqs
from sqs.exports import workbook, xlsx
from sqs.exports.coded_rows import CodedRows
from sqs.exports.own_table import own_table
from sqs.summary import document_key_phrases, key_phrases
from sqs.text.spans import document_span
from sqs_app.cli import main
from tests.sqs.builders import planted_text
from tests.sqs.exports.sheets import sheets_of

CODES = {"Staff": "staff", "Price": "price", "Pool": "pool"}
LIKED = ["The staff were kind.", "", "A fair price. The staff smiled.", "Fish &amp; chips, cafÃ©."]
DISLIKED = ["The price was high.", "The staff were rude.", ""]
ROWS = 24


@pytest.fixture(autouse=True)
def own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = [
        {
            "id": f"{n:03}",
            "liked": LIKED[n % 4],
            "region": "North" if n < 12 else "South",
            "disliked": DISLIKED[n % 3],
            "age": 20 + n,
            "day": f"{n + 1:02}/03/2024",
            "note": "=1+1",
        }
        for n in range(ROWS)
    ]
    frame = pd.DataFrame(rows)
    frame.to_csv("a.csv", index=False)
    return frame.assign(day=[datetime(2024, 3, n + 1) for n in range(ROWS)])


def coded(*files, **options):
    analysis = sqs.analyse_files(list(files or ["a.csv"]), language="en", **options)
    return analysis.with_themes(several=True, examples=CODES)


def frames(analysis, has_files=True):
    project = analysis._outcome.project if has_files else None
    sheets = sheets_of(workbook(analysis._result, 1, None, project=project))
    return {
        name: pd.DataFrame(rows, columns=heads, dtype=object)
        for name, (heads, *rows) in sheets.items()
    }


def assert_starts_with(texts, own):
    assert list(texts.columns[: own.shape[1] + 3]) == [*own, "theme", "key_phrases", "source"]
    found = [["" if cell is None else cell for cell in row] for row in texts[own.columns].values]
    assert found == own.values.tolist()


def counts(analysis):
    return analysis.themes().set_index("label")["count"].to_dict()


def test_the_table_comes_back_typed_and_its_columns_give_our_percentages(own):
    analysis = coded(text_column="liked")
    sheets = frames(analysis)
    texts, themes = sheets["Texts"], sheets["Themes"].set_index("theme")
    assert_starts_with(texts, own)
    assert texts[list(CODES)].sum().to_dict() == counts(analysis) and counts(analysis)["Staff"]
    for name in CODES:
        assert texts[name].isna().tolist() == (own.liked == "").tolist()
        assert round(100 * texts[name].dropna().mean(), 1) == themes["percent of texts"][name]
        assert themes.base[name] == texts[name].count()
        by_group = sheets["Themes by group"].query("column == 'region' and theme == @name")
        pivot = texts.groupby("region")[name].agg(["sum", "count"]).reset_index()
        assert by_group[["group", "count", "base"]].values.tolist() == pivot.values.tolist()
    assert set(sheets["Mentions"].source) <= set(texts.source)


def test_the_counts_stand_beside_their_estimates_and_how_they_were_checked(own):
    analysis = coded(text_column="liked")
    sheets = frames(analysis)
    assert "unchecked" in sheets["Themes"].checking[0] and sheets["Themes"].estimate.isna().all()
    assert set(sheets["Codebook"].name) == set(CODES)
    coding = {n: [["Staff"], ["Staff", "Price"], ["Price"]][n % 3] for n in range(12)}
    checked = analysis.with_coding(coding, random=True)
    themes = frames(checked)["Themes"].set_index("theme")
    columns = ["count", "estimate", "low", "high"]
    on_page = checked.themes().set_index("label")[columns]
    assert themes.loc[on_page.index, columns].values.tolist() == on_page.values.tolist()
    assert "12 of 18 texts checked" in themes.checking.iloc[0] and "agreement" in themes


@pytest.mark.parametrize("has_files", [True, False])
def test_two_questions_read_apart_stand_each_in_its_own_column(own, has_files):
    own = own.rename(columns={"note": "question"})
    own.to_csv("a.csv", index=False)
    analysis = coded(each_column=["disliked", "liked"])
    sheets = frames(analysis, has_files)
    texts = sheets["Texts"]
    assert_starts_with(texts, own)
    for question in ("liked", "disliked"):
        said = [None if not text else int("staff" in text) for text in own[question]]
        assert texts[f"{question}: Staff"].tolist() == said
    assert sheets["Answers"][list(CODES)].sum().to_dict() == counts(analysis)
    assert len(sheets["Answers"]) == 2 * ROWS

    one = analysis.where(question="disliked")
    texts = frames(one, has_files)["Texts"]
    assert_starts_with(texts, own)
    assert texts[list(CODES)].sum().to_dict() == counts(one)


def test_two_questions_read_as_one_stand_each_in_its_own_column(own):
    reading = ["--text-column", "liked", "--also-column", "disliked", "--language", "en"]
    assert main(["summarise", "a.csv", *reading, "--xlsx", "a.xlsx", "--save", "a.sqs"]) == 0
    Path("a.csv").unlink()
    assert main(["summarise", "a.sqs", "--xlsx", "b.xlsx"]) == 0
    for name in ("a.xlsx", "b.xlsx"):
        heads, *rows = sheets_of(Path(name).read_bytes())["Texts"]
        assert_starts_with(pd.DataFrame(rows, columns=heads, dtype=object), own)
    assert "liked + disliked" in frames(sqs.load("a.sqs"), has_files=False)["Texts"]


@pytest.mark.parametrize(
    ("where", "kept"),
    [({"region": "South"}, slice(12, 24)), ({"age": slice(21, 25)}, slice(1, 6))],
)
def test_a_filter_keeps_its_rows_that_have_no_answer(own, where, kept):
    part = coded(text_column="liked").where(**where)
    texts = frames(part)["Texts"]
    assert_starts_with(texts, own[kept])
    assert texts[list(CODES)].sum().to_dict() == counts(part)


def test_a_filter_on_a_theme_keeps_only_its_texts(own):
    texts = frames(coded(text_column="liked").where(theme="Price"))["Texts"]
    assert_starts_with(texts, own[2::4])


def test_a_blank_row_has_what_its_files_name_says(own):
    for year in (2023, 2024):
        own[["id", "liked"]].to_csv(f"wave-{year}.csv", index=False)
    texts = frames(coded("wave-2023.csv", "wave-2024.csv").where(year=2024))["Texts"]
    assert texts.id.tolist() == own.id.tolist() and set(texts.year) == {2024}


def test_a_later_batch_and_a_row_of_totals_come_back(own):
    later = own.assign(id="9" + own.id, age=own.age + 1)[["disliked", "id", "liked", "age"]]
    later.to_csv("b.csv", index=False, sep=";")
    with Path("a.csv").open("a") as file:
        file.write(f"Total,,,,{own.age.sum()},,\n")
    reading = ["--text-column", "liked", "--also-column", "disliked", "--language", "en"]
    assert main(["summarise", "a.csv", *reading, "--save", "a.sqs"]) == 0
    assert main(["summarise", "a.sqs", "b.csv", "--xlsx", "a.xlsx"]) == 0
    texts = pd.read_excel("a.xlsx", dtype=object).fillna("")
    assert texts.id.tolist() == [*own.id, "Total", *later.id]
    assert texts.disliked.tolist() == [*own.disliked, "", *later.disliked]
    assert list(texts.columns[:8]) == [*own, "batch"]


@pytest.mark.filterwarnings("ignore:batch 2 lacks")
def test_texts_from_python_keep_their_places(own):
    metadata = own[["age", "note"]].rename(columns={"note": "text"})
    analysis = sqs.analyse(own.liked, metadata, language="en")
    analysis = analysis.with_themes(several=True, examples=CODES).add(["Rude staff.", ""])
    texts = frames(analysis)["Texts"]
    assert texts["text (analysed)"].fillna("").tolist() == [*own.liked, "Rude staff.", ""]
    assert texts.text[0] == "=1+1" and texts.age[1] == 21
    assert texts.Staff.tolist()[-6:] == [1, None, 1, 0, 1, None]


def test_a_books_parts_sum_to_its_counts():
    text = planted_text({"harbour master": 200, "night bus": 100}, extra_sentences=600)
    analysis = sqs.analyse(text, language="en")
    analysis = analysis.with_themes(several=True, examples={"Sea": "harbour", "Bus": "bus"})
    sheets = frames(analysis)
    assert "".join(sheets["Texts"].filter(like="text").iloc[0]) == text
    assert sheets["Parts"][["Sea", "Bus"]].sum().to_dict() == counts(analysis)


@pytest.mark.parametrize("name", ["version-1", "version-2", "version-3-filtered"])
def test_an_earlier_file_gives_its_texts(name):
    analysis = sqs.load(Path(__file__).parents[1] / "storage" / f"{name}.sqs")
    texts = frames(analysis)["Texts"]
    assert texts.source.tolist() == [each.name for each in analysis._result.corpus.documents]


def test_records_whose_keys_vary_cost_only_their_own_cells(own, monkeypatch, capsys):
    records = [{"text": f"The staff were kind, {n}.", f"key {n}": n + 0.5} for n in range(40)]
    Path("a.json").write_text(json.dumps(records))
    analysis = sqs.analyse_files("a.json", language="en")
    result = analysis._result
    assert {len(row) for row in CodedRows(result, own_table(result.index)).texts().rows} == {5}
    texts = pd.read_excel(io.BytesIO(workbook(result, 1, None)))
    assert [texts[f"key {n}"].dropna().to_dict() for n in range(40)] == [
        {n: n + 0.5} for n in range(40)
    ]

    monkeypatch.setattr(xlsx, "MOST_COLUMNS", 40)
    assert main(["summarise", "a.json", "--xlsx", "a.xlsx"]) == 2
    assert "needs 44 columns" in capsys.readouterr().err and not Path("a.xlsx").exists()


def test_the_key_phrases_of_all_rows_are_those_of_each_alone(monkeypatch):
    monkeypatch.setattr("sqs.summary.keywords.each_document._WORDS_AT_ONCE", 300)
    story = (Path(sqs.__file__).parents[1] / "sample_corpora/texts/story.txt").read_text("utf-8")
    texts = [*story.split("\n\n")[:40], "", "It is.", "Not clean. Never clean.", story[:9000]]
    texts += ["Night bus, night shift, bus fare, bus driver, shift work, fare rise, old depot."]
    result = sqs.analyse(texts, language="en")._result
    spans = (document_span(result.index, number) for number in range(len(texts)))
    alone = [[phrase.text for phrase in key_phrases(result, 12, span)] for span in spans]
    assert document_key_phrases(result, 12) == alone
