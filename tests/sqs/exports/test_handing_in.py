"""The workbook, the kept findings, and the report's account of how it was made."""

import html
import json
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

import sqs
from preprocessing import ReadingOptions, read_corpus
from sqs.compare import Contrast
from sqs.exports import keeping, report_html, result_json, workbook
from sqs.text import Kept, TextIndex
from sqs_app.cli import main
from tests.sqs.builders import HOSTILE, dumped, survey
from tests.sqs.exports.sheets import sheets_of

INTERVIEW = """Interviewer: How do you get to work?

Resident: By the night bus. It was (I think) "the worst idea"! I did not. Then I walked home.

Interviewer: And the fare?

Resident: It costs too much.

"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    frame = survey()[["region", "comment", "year"]].assign(id=[f"{n:04}" for n in range(80)])
    frame.loc[[0, 30, 79], "comment"] = ""
    frame.loc[5, "comment"] = frame.comment[4]
    frame.loc[8, "comment"] += " Fish &amp; chips at the cafÃ©."
    frame.loc[6, "region"] = "=1+1"
    frame.to_csv("my survey.csv", index=False)
    Path("stop.txt").write_text("depot")
    return frame


@pytest.mark.parametrize("more", [[], ["--drop-duplicates"]])
def test_the_workbook_gives_the_users_rows_back(folder, more):
    assert main(["summarise", "my survey.csv", "--xlsx", "a.xlsx", "--save", "a.sqs", *more]) == 0
    sheets = sheets_of(Path("a.xlsx").read_bytes())
    heads, *rows = sheets["Texts"]
    assert heads == ("region", "comment", "year", "id", "theme", "key_phrases", "source")
    assert [[cell or "" for cell in row[:4]] for row in rows] == folder.values.tolist()
    counted = pd.Series([row[4] for row in rows]).value_counts().to_dict()
    assert counted == {row[0]: row[1] for row in sheets["Themes"][1:]} and len(counted) > 1
    assert all(phrase in rows[1][1] for phrase in rows[1][5].split("; "))
    assert sheets["Phrases"][0][:4] == ("rank", "phrase", "count", "uses")
    assert sheets["Key phrases"][0] == ("phrase", "count")
    assert main(["summarise", "a.sqs", "--xlsx", "b.xlsx"]) == 0
    assert sheets_of(Path("b.xlsx").read_bytes())["Texts"] == sheets["Texts"]


@pytest.fixture
def interview(tmp_path):
    (tmp_path / "talk.txt").write_text(INTERVIEW * 3)
    return tmp_path / "talk.txt"


@pytest.mark.parametrize(
    ("selected", "quotation", "speakers"),
    [
        ("night b", "By the night bus.", "Resident"),
        ("worst", 'It was (I think) "the worst idea"!', "Resident"),
        ("did", "I did not.", "Resident"),
        ("not. Then", "I did not. Then I walked home.", "Resident"),
        (
            "fare?\n\nResident: It",
            "Interviewer: And the fare?\nResident: It costs too much.",
            "Interviewer, Resident",
        ),
    ],
)
def test_a_quotation_is_whole_sentences_with_their_speaker(
    interview, selected, quotation, speakers
):
    index = TextIndex(read_corpus([interview], ReadingOptions(language="en")))
    kept = keeping.kept_quotation(index, index.texts[0].index(selected), len(selected))
    assert (kept.quotation, kept.source) == (quotation, f"{speakers} · talk.txt")


def test_an_occurrence_names_its_own_speaker(interview):
    analysis = sqs.analyse_files(interview, language="en")
    found = analysis.find("fare, costs")
    assert found.speaker.tolist() == ["Interviewer", "Resident"] * 3
    assert list(found.columns[-2:]) == ["speaker", "chapter"]
    own = sqs.analyse(["A red ship."], {"speaker": ["Ann"]}, language="en").find("ship")
    assert own.speaker.tolist() == ["Ann"]


def test_the_report_tells_the_texts_size_what_was_set_aside_and_what_its_command_needs(interview):
    result = sqs.analyse_files(interview, language="en")._result
    report = html.unescape(report_html(result, 1, command="sqs summarise talk.sqs").decode())
    assert re.search(r"1 document · \d+ of 93 words analysed", report)
    assert "Reading set aside speakers' names and times (12 words)." in report
    assert "Hand that in too" in report
    assert b"Hand that in" not in report_html(result, 1, command="sqs summarise talk.txt")


def test_what_is_kept_is_saved_and_follows_the_summary_as_text(folder):
    result = sqs.analyse_files("my survey.csv")._result
    comparison = keeping.kept_comparison(result, Contrast.of(result, "region"))
    assert ("North", "night bus") in [row[:2] for row in comparison.rows]
    chart = Kept(title=HOSTILE, image='data:image/png;base64,AA"><script>')
    result.kept = Kept(HOSTILE, source=HOSTILE, note="=" + HOSTILE), chart, comparison
    Path("a.sqs").write_bytes(dumped(result))
    opened = sqs.analyse_files("a.sqs", stem=False)._result
    assert opened.kept == result.kept
    report = report_html(opened, 3).decode()
    assert "4 times: row 9, row 29, row 49, row 69<" in report
    assert "<script" not in report and "<img src=x" not in report
    titles = re.findall("<h2>(.*?)</h2>", report)
    assert (
        titles[:4] == ["Key phrases", "Themes", "Key sentences", "Findings"]
        and titles[-1] == "Methods"
    )
    assert "bits" not in report[report.index("<h1") : report.index("<h2>Findings")]
    assert sheets_of(workbook(opened, 3, None))["Kept"][1] == (HOSTILE, HOSTILE, "=" + HOSTILE)
    assert json.loads(result_json(opened, 3))["kept"][0]["note"] == "=" + HOSTILE
    with pytest.raises(ValueError, match="PNG"):
        Kept(image="https://example.org/a.png")


def essence(path):
    described = json.loads(Path(path).read_text("utf-8"))
    del described["search_seconds"]
    return described


def test_the_reports_own_command_gives_the_same_result(folder, capsys):
    options = "--no-stem --header --stop-words stop.txt --where year=1985..2015 --unit paragraph"
    outputs = "--column-type year=number --key-sentences 2 --html a.html --json a.json"
    assert main(["summarise", "my survey.csv", *options.split(), *outputs.split()]) == 0
    report = Path("a.html").read_text("utf-8")
    program, *words = shlex.split(html.unescape(re.search("<code>(.*)</code>", report)[1]))
    assert "<title>my survey.csv · SQS</title>" in report
    assert program == "sqs" and "a.html" not in words and main([*words, "--json", "b.json"]) == 0
    assert essence("a.json") == essence("b.json")

    made_with = essence("a.json")["made_with"]
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out.endswith(f"sqs {made_with['version']}\n")
    assert html.escape(made_with["methods"]) in report and "Tatti, N." in report
    for said in ("only year: 1985..2015", "“depot”", "told apart", f"SQS {made_with['version']}"):
        assert said in made_with["methods"]
    again = sqs.analyse_files("my survey.csv", **made_with["options"]).where(year=slice(1985, 2015))
    assert again.summary.total_bits == essence("a.json")["total_bits"]
