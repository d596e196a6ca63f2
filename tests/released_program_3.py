"""A program written against the third release. It uses the names that this release added.

Never adapt it to a change: it must run, as it stands, on that release and on all later ones.
Those may add keys, sheets and last columns, give cells types, and label found themes differently.
So it relies only on what it planted, and on the names that it or a saved file gave to themes.
Usage, in an empty folder: python released_program_3.py FOLDER_OF_VERSION_3_FILES
"""

import base64
import csv
import io
import json
import random
import sys
import warnings
import zipfile
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import product
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd

import sqs
from preprocessing import read_corpus
from sample_corpora import SAMPLES
from sqs_app.cli import main

FILLER = ["".join(parts) for parts in product("bdfgklmp", "aiou", "nrtvz", ("ak", "om"))]
TOPICS = {
    "Buses": ("night bus", "driver timetable ticket route fare depot"),
    "Health": ("waiting list", "doctor nurse clinic ward surgery patient"),
    "Harbour": ("harbour master", "anchor vessel cargo quay tide sailor"),
}
PLANTED = ["Buses"] * 30 + ["Health"] * 20 + ["Harbour"] * 10
QUERIES = {"Buses": "timetable, fare", "Health": "nurs*", "Harbour": "harbour master"}
NEXT_MONTH = [
    "The nurse and a doctor was at the waiting list. A patient was in the ward.",
    "The driver and a ticket was at the night bus. A fare was in the depot.",
    "Penguins whistle backwards.",
]
OTHER = "Other"


def survey():
    """Each comment has its topic's phrase once. The buses are in the North, and in April."""
    rng, rows = random.Random(0), []
    for number, topic in enumerate(PLANTED):
        phrase, words = TOPICS[topic]
        own, other = rng.sample(words.split(), 4), rng.sample(FILLER, 2)
        text = (
            f"The {own[0]} and a {own[1]} was at the {phrase}. "
            f"A {other[0]} {own[2]} was in the {own[3]} of {other[1]}."
        )
        region, date = ("North", "3/4/2024") if topic == "Buses" else ("South", "4/3/2024")
        rows.append((f"{number + 1:03}", text, region, date))
    return pd.DataFrame(rows, columns=["id", "comment", "region", "date"])


SURVEY = survey()
TEXTS = list(SURVEY["comment"])


@contextmanager
def raises(kind):
    try:
        yield
    except kind:
        return
    raise AssertionError(f"No {kind.__name__} was raised.")


def command(line, *more, status=0):
    """Run the command, and return what it prints."""
    out, errors = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(errors):
        try:
            ended = main([*line.split(), *map(str, more)])
        except SystemExit as exit:
            ended = exit.code or 0
    assert ended == status, (line, ended, errors.buffer.getvalue())
    return out.buffer.getvalue().decode()


def result_of(line, *more):
    return json.loads(command(f"summarise --json - {line}", *more))


def csv_rows(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def sheets_of(name):
    """Read each sheet as a list of rows, with the heads first."""
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(name)}


def starts_with(values, first):
    return list(values)[: len(first)] == list(first)


def has_in_order(values, wanted):
    return [each for each in values if each in wanted] == list(wanted)


def each_theme(analysis):
    return [OTHER if pd.isna(label) else label for label in analysis.documents()["theme"]]


def counts(analysis):
    themes = analysis.themes()
    return dict(zip(themes["label"], themes["count"], strict=True))


def json_counts(result):
    return {theme["label"]: theme["count"] for theme in result["themes"]}


def members(analysis):
    return sorted(map(sorted, analysis.themes()["documents"]))


def library_themes():
    analysis = sqs.analyse(SURVEY, text_column="comment", language="en")
    assert starts_with(analysis.documents(), ["name", "text", "id", "region", "date"])
    phrases = analysis.phrases()
    assert list(phrases.columns[7:9]) == ["count", "query"]
    bus = phrases.set_index("phrase").loc["night bus"]
    assert bus["count"] == len(analysis.find(bus["query"])) == 30
    assert starts_with(analysis.key_phrases(3), ["phrase", "uses", "count"])

    planted = [list(range(30)), list(range(30, 50)), list(range(50, 60))]
    assert members(analysis.with_themes()) == members(analysis.with_themes(count=3)) == planted
    themed = analysis.with_themes(examples=QUERIES)
    assert isinstance(themed, sqs.Analysis) and "theme" not in analysis.documents()
    assert each_theme(themed) == PLANTED
    themes = themed.themes()
    assert list(themes.columns[7:9]) == ["count", "share_of_texts"]
    assert list(themes["label"]) == list(TOPICS) and list(themes["count"]) == [30, 20, 10]
    assert abs(themes["share_of_texts"][0] - 0.5) < 0.001

    # An example stays where it was put, also against its words.
    mask = [topic == "Harbour" for topic in PLANTED]
    examples = {"Buses": [0, 1, 2], "Health": [5, 30, 31, 32], "Harbour": mask}
    placed = analysis.with_themes(meaning=False, examples=examples)
    assert each_theme(placed) == [*PLANTED[:5], "Health", *PLANTED[6:]]
    further = analysis.with_themes(2, examples={"Buses": "night bus"})
    assert members(further) == planted and counts(further)["Buses"] == 30
    with raises(sqs.InputError):
        analysis.with_themes(examples={"Nothing": "penguin"})

    # These vectors cut across the words, so only they can explain the themes.
    vectors = np.eye(8)[np.arange(60) % 2] + np.random.default_rng(0).normal(0, 0.05, (60, 8))
    by_vectors = analysis.with_themes(2, meaning=vectors)
    assert members(by_vectors) == [list(range(0, 60, 2)), list(range(1, 60, 2))]
    with raises(sqs.InputError):
        analysis.with_themes(meaning=vectors[:5])

    assert list(themed.where(theme="Health").documents()["text"]) == TEXTS[30:50]
    assert counts(themed.where(region="South")) == {"Health": 20, "Harbour": 10}
    assert len(themed.where(theme=["Buses", "Harbour"], region="South").documents()) == 10
    assert themed.compare("theme").set_index("phrase")["group"]["waiting list"] == "Health"
    assert each_theme(themed.apply(NEXT_MONTH)) == ["Health", "Buses", OTHER]
    assert pd.isna(themed.apply(NEXT_MONTH).documents()["theme"][2])

    placed.save("placed.sqs")
    assert each_theme(sqs.load("placed.sqs")) == each_theme(placed)
    themed.save("themed.sqs")
    assert each_theme(sqs.load("themed.sqs").apply(NEXT_MONTH)) == ["Health", "Buses", OTHER]
    by_vectors.save("vectors.sqs")
    assert members(sqs.load("vectors.sqs")) == members(by_vectors)


def library_reading():
    answers = pd.read_csv("questions.csv")
    for apart in (
        sqs.analyse(answers, each_column=["liked", "disliked"], language="en"),
        sqs.analyse_files(["questions.csv"], each_column=["liked", "disliked"], language="en"),
    ):
        assert dict(apart.documents()["question"].value_counts()) == {"liked": 30, "disliked": 30}
        assert set(apart.find("night bus")["question"]) == {"liked"}

    joined = sqs.analyse_files(["letters/"], metadata_file="senders.csv", language="en")
    assert list(joined.documents()["sender"]) == ["Ada", "Ben"]
    for order, first in (("day-first", TEXTS[0]), ("month-first", TEXTS[30])):
        dated = sqs.analyse_files(["survey.csv"], column_types={"date": order})
        april = dated.where(date=slice("2024-04", "2024-04")).documents()
        assert (len(april), april["text"][0]) == (30, first)
    by_key = sqs.analyse({"a": TEXTS[0], "b": TEXTS[1]}, {"n": {"b": 2, "a": 1}}, language="en")
    assert list(by_key.documents()["n"]) == ["1", "2"]

    talk = sqs.analyse_files(["talk.txt"], language="en")
    (entry,) = (each for each in talk.corpus.ledger if each.rule == "speakers")
    assert entry.words == 40 and entry.examples and list(entry.files) == ["talk.txt"]
    assert set(talk.find("night bus")["speaker"]) == {"Resident"} and "chapter" in talk.find("bus")
    assert "resident" not in talk.tokens()[0]
    assert len(sqs.analyse_files(["talk.txt"], keep=["speakers"]).find("resident")) == 20

    denial = ["The driver was not helpful."]
    assert "not" in sqs.analyse(denial, language="en").corpus.alphabet
    assert "not" not in sqs.analyse(denial, language="en", word_rules=1).corpus.alphabet
    assert {"survey", "story", "interviews"} <= set(SAMPLES)
    assert len(read_corpus(SAMPLES["survey"].load(), SAMPLES["survey"].options).documents) > 100


def command_themes():
    command("themes survey.csv --count 3 --documents found.csv --csv themes.csv --save found.sqs")
    found = [row["theme"] for row in csv_rows("found.csv")]
    assert len(set(found)) == len(set(zip(found, PLANTED, strict=True))) == 3
    assert [row["count"] for row in csv_rows("themes.csv")] == ["30", "20", "10"]
    assert each_theme(sqs.load("found.sqs")) == found
    command("themes next.csv --using found.sqs --documents sorted.csv")
    assert [row["theme"] for row in csv_rows("sorted.csv")][:2] == [found[30], found[0]]
    rows = json.loads(command("themes next.csv --using themed.sqs --json -"))
    assert {row["label"]: row["documents"] for row in rows} == {"Health": [0], "Buses": [1]}

    assert json_counts(result_of("themed.sqs --where theme=health")) == {"Health": 20}
    assert json_counts(result_of("themed.sqs --where theme=1")) == {"Buses": 30}
    counted = json.loads(command("find bus themed.sqs --by theme --json -"))
    assert {row["group"]: row["count"] for row in counted if row["count"]} == {"Buses": 30}
    assert "Harbour" in command("compare themed.sqs --by theme")
    for name in ("themes", "compare", "summarise"):
        assert all(flag in command(f"{name} --help") for flag in ("--meaning", "--model"))

    # Under other options a saved analysis is searched again, and keeps its themes.
    again = result_of("placed.sqs --no-stem --keep-stop-words --save again.sqs")
    assert again["made_with"]["options"]["stem"] is False
    assert "the" in sqs.load("again.sqs").corpus.alphabet
    assert json_counts(again) == {"Buses": 29, "Health": 21, "Harbour": 10}
    assert each_theme(sqs.load("again.sqs"))[5] == "Health"


def command_reading():
    apart = result_of("questions.csv --each-column liked disliked --where question=liked")
    assert apart["stats"]["documents"] == 30
    assert "night" not in command("events letters --metadata senders.csv --where sender=Ben")
    april = "events survey.csv --where date=2024-04 --column-type"
    assert "night" in command(f"{april} date=day-first")
    assert "night" not in command(f"{april} date=month-first")
    assert "resid" in command("events talk.txt --keep speakers")
    assert "resid" not in command("events talk.txt")
    (entry,) = (each for each in result_of("talk.txt")["notices"] if each["rule"] == "speakers")
    assert entry["words"] == 40 and entry["examples"]
    assert result_of("survey.csv --word-rules 1")["made_with"]["options"]["word_rules"] == 1
    command("summarise survey.csv --keep nothing", status=2)
    command("summarise survey.csv --column-type date=nothing", status=2)


def command_outputs():
    result = result_of("survey.csv --no-stem --where region=North --csv a.csv")
    made = result["made_with"]
    assert set(made) >= {"version", "options", "filter", "command", "methods", "citation"}
    assert made["version"] in command("--version") and made["filter"] == ["Only region: North"]
    assert "--no-stem" in made["command"] and "survey.csv" in made["command"]
    assert "30 documents" in made["methods"] and "Tatti" in made["citation"]
    assert result["kept"] == [] and "themes" not in result
    assert {notice["rule"] for notice in result["notices"]} == {None}
    assert "timetable" in sqs.analyse_files(["survey.csv"], **made["options"]).corpus.alphabet
    (bus,) = (row for row in csv_rows("a.csv") if row["phrase"] == "night bus")
    assert list(bus)[7:11] == ["kind", "count", "query", "phrase_rank"] and bus["count"] == "30"
    command("summarise talk.txt --concordance b.csv")
    (use, *_) = (row for row in csv_rows("b.csv") if row["phrase"] == "night bus")
    assert use["speaker"] == "Resident" and "chapter" in use

    command("summarise survey.csv --using themed.sqs --xlsx a.xlsx")
    sheets = sheets_of("a.xlsx")
    heads = {
        "Texts": [*SURVEY.columns, "theme", "key_phrases", "source"],
        "Themes": ["theme", "count", "percent of texts", "key_phrases", "example"],
        "Phrases": ["rank", "phrase", "count", "uses", "bits_saved", "mean_gap", "length"],
        "Key phrases": ["phrase", "count"],
        "Key sentences": ["sentence", "source"],
        "Passages": ["passage", "name", "text", "document", "start_char", "end_char"],
        "Methods": ["what", "text"],
    }
    assert has_in_order(sheets, heads)
    assert all(starts_with(sheets[name][0], first) for name, first in heads.items())
    assert [row[1] for row in sheets["Texts"][1:]] == TEXTS and sheets["Texts"][7][0] == "007"
    assert [row[4] for row in sheets["Texts"][1:]] == PLANTED
    assert sheets["Themes"][1][:3] == ("Buses", 30, 50)
    assert {"methods", "citation", "command"} <= {row[0] for row in sheets["Methods"]}

    with zipfile.ZipFile("themed.sqs") as saved:
        assert saved.namelist()[0] == "sqs-version" and int(saved.read("sqs-version")) >= 3


def saved_survey(path):
    """Its themes were renamed, two were merged into Outdoors, and the sixth text was moved."""
    analysis = sqs.load(path)
    expected = ["Buses"] * 5 + ["Health"] + ["Buses"] * 18 + ["Health"] * 18 + ["Outdoors"] * 20
    assert each_theme(analysis) == [*expected, OTHER]
    assert counts(analysis) == {"Buses": 23, "Outdoors": 20, "Health": 19}
    assert list(analysis.documents()["id"]) == [f"{number:03}" for number in range(1, 64)]
    assert analysis.phrases().set_index("phrase")["uses"]["night bus"] == 24
    assert each_theme(analysis.apply(NEXT_MONTH)) == ["Health", "Buses", OTHER]

    for options in ("--no-stem", "--xlsx old.xlsx --html old.html"):
        result = result_of(options, path)
        assert json_counts(result) == {"Buses": 23, "Outdoors": 20, "Health": 19, OTHER: 1}
        methods = result["made_with"]["methods"]
        assert "named 3 themes" in methods and "placed 1 text" in methods and "merged" in methods
        assert result["made_with"]["filter"] == []
        quotation, chart, comparison = result["kept"]
        assert quotation["quotation"] == "The route and a ticket was at the night bus."
        assert quotation["source"] == "survey.csv, row 3"
        assert quotation["note"] == "Ask the depot about this."
        kind, _, picture = chart["image"].partition(",")
        assert (chart["title"], kind) == ("Themes by region", "data:image/png;base64")
        assert base64.b64decode(picture).startswith(b"\x89PNG") and len(picture) == 92
        assert comparison["title"] == "What sets each region apart" and len(comparison["rows"]) == 5
        assert comparison["rows"][1] == ["North", "night bus", 20, 402.4, 58.5, "20 of 27"]
    assert "1 exact duplicate" in methods and "“comment”" in methods
    assert result["made_with"]["options"]["drop_duplicates"] is True
    report = Path("old.html").read_text("utf-8")
    assert "Town survey" in report and quotation["note"] in report and picture in report

    sheets = sheets_of("old.xlsx")
    assert starts_with(sheets["Texts"][0], ["id", "comment", "region", "stars", "theme"])
    assert len(sheets["Texts"]) == 1 + 65
    blank, duplicate = sheets["Texts"][4], sheets["Texts"][11]
    assert (str(blank[0]), blank[1], blank[4]) == ("900", None, None)
    assert (str(duplicate[0]), duplicate[1], duplicate[4]) == ("901", sheets["Texts"][1][1], None)
    assert starts_with(sheets["Kept"][0], ["finding", "source", "note"])
    assert sheets["Kept"][1][:3] == tuple(quotation[key] for key in ("quotation", "source", "note"))


def saved_filter(path):
    """It has the same survey and themes, with a filter and an ignored phrase."""
    analysis = sqs.load(path)
    numbers = [6, 25, 26, 27, 28, 29, 31, 32, 33, 34, 35, 37, 38, 39, 40, 41]
    assert list(analysis.documents()["id"]) == [f"{number:03}" for number in numbers]
    assert each_theme(analysis) == ["Health"] * 16 and counts(analysis) == {"Health": 16}
    assert not any("waiting" in token for tokens in analysis.tokens() for token in tokens)
    # The themes that the filter hides are still there.
    assert each_theme(analysis.apply(NEXT_MONTH))[1] == "Buses"
    for options in ("", "--no-stem"):
        result = result_of(options, path)
        made = result["made_with"]
        filters = ["Only theme: Health", "Only region: South", "Ignoring “waiting list”"]
        assert made["filter"] == filters and json_counts(result) == {"Health": 16}
        assert (result["stats"]["documents"], result["stats"]["events"]) == (16, 98)
        assert "named 3 themes" in made["methods"] and "placed 1 text" in made["methods"]


def saved_story(path):
    """Its themes are of the parts of one long text. The first was renamed."""
    analysis = sqs.load(path)
    assert counts(analysis) == {"At sea": 8, "flower bed, bench": 5}
    assert each_theme(analysis) == ["At sea"]
    parts = [f"story.txt, part {number}" for number in range(1, 14)]
    assert list(analysis.themes()["members"]) == [parts[:8], parts[8:]]
    result = result_of("--xlsx story.xlsx", path)
    assert json_counts(result) == {"At sea": 8, "flower bed, bench": 5}
    methods = result["made_with"]["methods"]
    assert "named 1 theme" in methods and "placed" not in methods
    heads, *rows = (row[:2] for row in sheets_of("story.xlsx")["Parts"])
    assert heads == ("part", "theme")
    assert rows == list(zip(parts, ["At sea"] * 8 + ["flower bed, bench"] * 5, strict=True))


def saved_vectors(path):
    """All its texts have one topic, so only its own vectors tell its two themes apart."""
    analysis = sqs.load(path)
    assert each_theme(analysis) == ["Blame", "Praise", "Praise"] * 10
    assert counts(analysis.where(region="South")) == {"Praise": 10, "Blame": 5}
    assert list(analysis.themes(count=2)["documents"][1]) == list(range(0, 30, 3))
    result = result_of("", path)
    assert json_counts(result) == {"Praise": 20, "Blame": 10}
    methods = result["made_with"]["methods"]
    assert "own vectors" in methods and "named 2 themes" in methods
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        analysis.apply(NEXT_MONTH)
    assert any("words" in str(each.message) for each in warned)


def saved_files(folder):
    """Each opens whole, and does so again after this release has saved it."""
    checks = {
        "version-3.sqs": saved_survey,
        "version-3-filtered.sqs": saved_filter,
        "version-3-story.sqs": saved_story,
        "version-3-vectors.sqs": saved_vectors,
    }
    for name, check in checks.items():
        check(folder / name)
        sqs.load(folder / name).save(f"resaved-{name}")
        check(Path(f"resaved-{name}"))


def write_inputs():
    SURVEY.to_csv("survey.csv", index=False)
    pd.DataFrame({"id": [1, 2, 3], "comment": NEXT_MONTH}).to_csv("next.csv", index=False)
    pd.DataFrame({"liked": TEXTS[:30], "disliked": TEXTS[30:]}).to_csv("questions.csv", index=False)
    Path("letters").mkdir()
    files = {
        "letters/first.txt": " ".join(TEXTS[:30]),
        "letters/second.txt": " ".join(TEXTS[30:]),
        "senders.csv": "file,sender,age\nfirst.txt,Ada,36\nsecond.txt,Ben,41\n",
        "talk.txt": "".join(f"Interviewer: And then?\n\nResident: {t}\n\n" for t in TEXTS[:20]),
    }
    for name, text in files.items():
        Path(name).write_text(text)


if __name__ == "__main__":
    write_inputs()
    library_themes()
    library_reading()
    command_themes()
    command_reading()
    command_outputs()
    saved_files(Path(sys.argv[1]))
