"""A program written against the second release. It uses every name that its manual gives.

Never adapt it to a change: it must run, as it stands, on that release and on all later ones.
Those may add keys and last columns and correct results, so it relies only on what it planted.
Usage, in an empty folder: python released_program_2.py VERSION_2_FILE
"""

import codecs
import csv
import io
import json
import random
import signal
import subprocess
import sys
import warnings
import zipfile
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import product
from pathlib import Path

import pandas as pd
from pandas.api.types import is_float_dtype, is_integer_dtype

import sqs
from preprocessing import Corpus, Document, ReadingOptions, read_corpus
from sample_corpora import SAMPLES, indep, plants
from sqs_app.cli import main
from sqs_app.key_sentences import key_sentences
from sqs_engine import (
    CodeTable,
    EventSequences,
    Pattern,
    Step,
    Summary,
    TooManyCandidatesError,
    kernels_ready,
    search,
    summarise,
    warm_up,
)

FILLER = ["".join(parts) for parts in product("bdfgklmp", "aiou", "nrtvz", ("ak", "om"))]
TOPICS = {
    "North": ("night bus", "driver timetable ticket route fare depot"),
    "South": ("harbour master", "anchor vessel cargo quay tide sailor"),
}
LETTER = (
    "We object most strongly to the proposed flood barrier, which would spoil the ancient meadow, "
    "lower property values and bring heavy lorries through our quiet village."
)
PLACE = {"document": int, "start_char": int, "end_char": int}
PHRASES = {
    "rank": int,
    "phrase": str,
    "bits_saved": float,
    "uses": int,
    "mean_gap": float,
    "length": int,
    "events": str,
}
THEMES = {
    "label": str,
    "share": float,
    "phrases": list,
    "sentence": str,
    "documents": list,
    "members": list,
    "misfits": list,
}
PASSAGES = {"passage": int, **PLACE, "name": str, "text": str}
FOUND = {**PLACE, "left": str, "match": str, "right": str, "term": str, "name": str}
COUNTED = {"group": str, "term": str, "count": int, "words": int, "rate": float}
COMPARED = {
    "group": str,
    "phrase": str,
    "count": int,
    "rate": float,
    "rate_elsewhere": float,
    "found_in": int,
    "group_size": int,
}
METADATA = {"region": str, "date": str, "stars": str}


def survey():
    """Each region has 40 comments, with its phrase twice in each, and a year. Four add a letter."""
    rng, rows = random.Random(0), []
    for side, (region, (phrase, words)) in enumerate(TOPICS.items()):
        for number in range(40):
            own, other = (rng.choices(each, k=8) for each in (words.split(), FILLER))
            ends = phrase, phrase, other[5], other[7]
            sentences = [
                f"The {own[n]} and a {other[n]} {own[n + 4]} was at the {ends[n]}."
                for n in range(4)
            ]
            text = " ".join(sentences + [LETTER] * (number % 20 == 7))
            rows.append((text, region, f"{2023 + side}-{1 + number // 4:02}-15", 1 + number % 5))
    return pd.DataFrame(rows, columns=["comment", *METADATA])


SURVEY = survey()
TEXTS = list(SURVEY["comment"])
TALK = "".join(f"Interviewer: And the quarter deck?\n\nResident: {text}\n\n" for text in TEXTS[:40])


def has_columns(frame, columns):
    """They come first, in this order and with these types."""
    assert list(frame.columns[: len(columns)]) == list(columns), list(frame.columns)
    assert len(frame)
    for name, kind in columns.items():
        if kind in (int, float):
            assert (is_integer_dtype if kind is int else is_float_dtype)(frame[name]), name
        else:
            assert all(isinstance(value, kind) for value in frame[name]), name
    return frame


def uses(analysis):
    phrases = analysis.phrases()
    return dict(zip(phrases["phrase"], phrases["uses"], strict=True))


def quotes(frame, column):
    places = zip(frame["document"], frame["start_char"], frame["end_char"], strict=True)
    return [TEXTS[number][start:end] for number, start, end in places] == list(frame[column])


@contextmanager
def raises(kind, naming=""):
    try:
        yield
    except kind as error:
        assert naming in str(error)
    else:
        raise AssertionError(f"No {kind.__name__} was raised.")


def library_tables():
    analysis = sqs.analyse(SURVEY["comment"], metadata=SURVEY[list(METADATA)], language="en")
    assert isinstance(analysis, sqs.Analysis) and "night bus" in analysis._repr_html_()
    assert isinstance(analysis.summary, Summary) and isinstance(analysis.corpus, Corpus)
    phrases = has_columns(analysis.phrases(), PHRASES)
    assert list(phrases["rank"][:2]) == [1, 2] and phrases["bits_saved"].is_monotonic_decreasing
    bus = phrases.set_index("phrase").loc["night bus"]
    assert (bus["uses"], bus["mean_gap"], bus["length"], bus["events"]) == (80, 0, 2, "night bus")
    documents = has_columns(analysis.documents(), {"name": str, "text": str, **METADATA})
    assert list(documents["text"]) == TEXTS and documents["stars"][1] == "2"

    key = has_columns(analysis.key_phrases(count=5), {"phrase": str, "uses": int})
    assert len(key) == 5 and ("night bus", 80) in zip(key["phrase"], key["uses"], strict=True)
    assert "harbour master" not in set(analysis.key_phrases(3, document=0)["phrase"])
    chosen = has_columns(analysis.key_sentences(count=3), {"rank": int, **PLACE, "text": str})
    assert sorted(chosen["rank"]) == [1, 2, 3] and chosen["document"].is_monotonic_increasing
    assert quotes(chosen, "text") and list(analysis.key_sentences(1, document=9)["document"]) == [9]

    themes = has_columns(analysis.themes(count=2), THEMES)
    assert len(themes) == 2 and themes["share"].is_monotonic_decreasing
    assert 0.3 < themes["share"][0] < 0.7 and len(analysis.themes())
    assert {SURVEY["region"][own].mode()[0] for own in themes["documents"]} == set(TOPICS)
    assert set(themes["members"][0]) <= set(documents["name"])
    passages = has_columns(analysis.passages(), PASSAGES)
    assert quotes(passages, "text")
    assert list(passages[passages["text"].str.contains("flood")]["document"]) == [7, 27, 47, 67]

    found = has_columns(analysis.find(query="night bus, harb*"), FOUND | METADATA)
    assert found["match"].value_counts().to_dict() == {"night bus": 80, "harbour": 80}
    assert quotes(found, "match") and found["term"].nunique() == 2
    markers = has_columns(analysis.compare(by="region"), COMPARED).set_index("phrase")
    bus = markers.loc["night bus"]
    assert list(bus[["group", "count", "found_in", "group_size"]]) == ["North", 80, 40, 40]
    assert bus["rate_elsewhere"] == 0 and 400 < bus["rate"] < 500
    periods = analysis.compare("date").set_index("phrase")
    assert periods.loc["harbour master", "group_size"] == 40

    spring = analysis.where(region="south", date=slice("2024-03", "2024-05"))
    assert list(spring.documents()["text"]) == TEXTS[48:60]
    assert spring.find("harbour master")["document"][0] == 0
    assert len(analysis.where(region=["North", "South"], stars=slice(4, 5)).documents()) == 32

    assert analysis.tokens()[0].count("night_bus") == 2 and "the" not in analysis.tokens()[0]
    new = analysis.apply(["The ticket was on the night bus."], metadata={"region": ["East"]})
    assert new.tokens() == [["ticket", "night_bus"]] and new.documents()["region"][0] == "East"
    analysis.save("work.sqs")
    assert sqs.load(path="work.sqs").phrases().equals(phrases)


def library_inputs(version_2):
    assert uses(sqs.analyse(texts=" ".join(TEXTS)))["night bus"] == 80
    assert list(sqs.analyse({"a": TEXTS[0], "b": TEXTS[1]}).documents()["name"]) == ["a", "b"]
    gapped = sqs.analyse(iter([None, "", TEXTS[0]]), metadata={"n": [1, 2, 3]})
    assert list(gapped.find("night bus")["document"]) == [2, 2]
    assert issubclass(sqs.InputError, ValueError)
    with raises(sqs.InputError, "missing.txt"):
        sqs.analyse_files(["missing.txt"])
    assert uses(sqs.load(version_2))["waiting list"] == 40

    table = sqs.analyse_files(
        paths=["table"],
        cluster=None,
        format="csv",
        unit="paragraph",
        language="en",
        encoding="utf-8",
        text_column="title",
        more_text_columns=["comment"],
        header=True,
        delimiter=";",
        stop_words=["depot"],
        keep_words=["was"],
        keep_stop_words=False,
        stem=False,
        keep_boilerplate=True,
        drop_duplicates=True,
        method="candidates",
        candidates=["night bus"],
        time_limit=600,
        threads=1,
    )
    assert uses(table) == {"night bus": 80} and len(table.documents()) == 80
    assert {"was", "timetable"} <= set(table.corpus.alphabet)
    assert "depot" not in table.corpus.alphabet
    assert sqs.analyse(TEXTS, method="candidates", min_support=30).summary.min_support == 30
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        talk = sqs.analyse_files(["talks/", "broken.pdf"], without_speakers=["Interviewer"])
    assert any("broken.pdf" in str(each.message) for each in warned)
    assert any("broken.pdf" in notice.message for notice in talk.corpus.notices)
    assert "night bus" in uses(talk) and "quarter deck" not in uses(talk)


def layers_below():
    warm_up()
    assert kernels_ready()
    inputs = ["talks/", Document("note", "Pasted text.")]
    corpus = read_corpus(inputs, ReadingOptions(unit="paragraph"))
    summary = summarise(EventSequences(corpus.events, corpus.offsets, corpus.alphabet))
    (pattern,) = (each for each in summary.patterns if each.events == ("night", "bus"))
    sequence, start, stop = pattern.windows[0]
    first, text = (
        corpus.offsets[sequence],
        corpus.documents[corpus.sequence_document[sequence]].text,
    )
    assert text[corpus.start_char[first + start] : corpus.end_char[first + stop - 1]] == "night bus"
    (sentence,) = key_sentences(corpus, summary, 1, document=1)
    assert (sentence.document, sentence.start_char, sentence.end_char) == (1, 0, 12)
    assert sentence.text == "Pasted text."
    other = CodeTable(summary.patterns).align([["night", "bus", "unseen"]])
    assert (other.patterns[0].events, other.patterns[0].usage) == (("night", "bus"), 1)

    data = plants(pattern_count=10, seed=1)
    summary = summarise(data.sequences, method="search", threads=1, time_limit=600)
    assert {pattern.events for pattern in summary.patterns} == set(map(tuple, data.planted))
    assert (summary.complete, summary.stage) == (True, "finished") and summary.search_seconds > 0
    assert summary.saved_bits == summary.baseline_bits - summary.total_bits > 0
    pattern, step = summary.patterns[0], summary.steps[0]
    assert isinstance(pattern, Pattern) and isinstance(step, Step)
    assert pattern.windows.shape == (pattern.usage, 3) and not pattern.windows.flags.writeable
    assert min(pattern.delta_bits, pattern.window_bits, pattern.gap_bits) > 0 <= pattern.gaps
    assert step.added and not step.removed and step.total_bits < summary.baseline_bits
    listed = summarise(data.sequences, method="candidates", candidates=data.planted[:2])
    assert (len(listed.patterns), listed.candidate_count) == (2, 2)
    noise = summarise(indep(seed=0).sequences, method="candidates", min_support=3)
    assert (len(noise.patterns), noise.min_support) == (0, 3)
    assert all(miss.delta_bits < 0 for miss in noise.near_misses)
    *_, stopped = search(data.sequences, should_stop=lambda: True)
    assert not stopped.complete
    assert TooManyCandidatesError(1, 7).suggested_support == 7
    sample = SAMPLES["plants-10"]
    assert len(read_corpus(sample.load(), sample.options).events)


def command(line, *more, status=0):
    """What it prints."""
    out, errors = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(errors):
        try:
            ended = main([*line.split(), *more])
        except SystemExit as exit:
            ended = exit.code or 0
    assert ended == status, (line, ended, errors.buffer.getvalue())
    assert status != 2 or errors.buffer.getvalue()
    return out.buffer.getvalue().decode()


def result_of(line, *more):
    return json.loads(command(f"summarise --json - {line}", *more))


def usage(result):
    return {pattern["phrase"]: pattern["usage"] for pattern in result["patterns"]}


def csv_rows(name, columns):
    data = Path(name).read_bytes()
    assert data.startswith(codecs.BOM_UTF8)
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))
    assert list(rows[0])[: len(columns)] == list(columns), list(rows[0])
    return [{key: kind(row[key]) for key, kind in columns.items()} for row in rows]


def command_outputs():
    printed = command(
        "summarize survey.csv --json a.json --csv a.csv --concordance b.csv --documents c.csv "
        "--passages d.csv --html a.html --save a.sqs --key-sentences 2 --top 0"
    )
    assert "night bus" in printed and "harbour master" in printed
    result = json.loads(Path("a.json").read_bytes())
    assert (result["format"], result["complete"], result["language"]) == (1, True, "en")
    assert result["baseline_bits"] > result["total_bits"] and result["search_seconds"] > 0
    assert result["min_support"] is None and result["candidate_count"] is None
    sequences = [line.split() for line in command("events survey.csv").splitlines()]
    events = [event for sequence in sequences for event in sequence]
    stats = [result["stats"][key] for key in ("documents", "sequences", "events", "alphabet")]
    assert stats == [80, len(sequences), len(events), len(set(events))]
    (bus,) = (each for each in result["patterns"] if each["phrase"] == "night bus")
    assert (bus["events"], bus["kind"]) == (["night", "bus"], "phrase")
    assert (bus["usage"], bus["gaps"], len(bus["windows"])) == (80, 0, 80) and bus["delta_bits"] > 0
    assert all(sequences[n][start:stop] == bus["events"] for n, start, stop in bus["windows"])
    assert "passage" in {pattern["kind"] for pattern in result["patterns"]}
    assert all(set(miss) >= set(bus) and miss["delta_bits"] < 0 for miss in result["near_misses"])
    assert "night bus" in result["key_phrases"] and len(result["key_sentences"]) == 2
    for sentence in result["key_sentences"]:
        assert "survey.csv" in sentence["document"] and sentence["text"] in " ".join(TEXTS)
    assert set(result["notices"][0]) >= {"kind", "message", "files"}

    table = csv_rows("a.csv", PHRASES | {"kind": str})
    assert {row["phrase"]: row["uses"] for row in table} == usage(result)
    lines = csv_rows(
        "b.csv", dict.fromkeys(["phrase", "document", "left", "match", "right", *METADATA], str)
    )
    assert [row["region"] for row in lines if row["phrase"] == "night bus"] == ["North"] * 80
    rows = csv_rows(
        "c.csv", dict.fromkeys(["document", "key_phrases", "key_sentences", *METADATA], str)
    )
    assert len(rows) == 80 and len(rows[0]["key_sentences"].splitlines()) == 2
    assert {row["document"] for row in csv_rows("d.csv", PASSAGES)} >= {7, 27, 47, 67}
    report = Path("a.html").read_text("utf-8")
    assert "night bus" in report and "<script" not in report
    assert command("summarise a.sqs --csv -").startswith("rank,phrase,")

    with zipfile.ZipFile("a.sqs") as saved:
        assert saved.namelist()[0] == "sqs-version" and int(saved.read("sqs-version")) >= 2
        arrays = {"windows", "events", "start_char", "end_char", "offsets", "sequence_document"}
        assert set(saved.namelist()) >= {"analysis.json", "sentences", *arrays}
    assert result_of("a.sqs")["patterns"] == result["patterns"]
    assert usage(result_of("talks --using a.sqs"))["night bus"] == 80


def command_options(version_2):
    for name, entry in {"stop": "depot", "keep": "was", "list": "night bus"}.items():
        Path(name).write_text(f"{entry}\n")
    reading = (
        "table --format csv --unit document --language en --encoding utf-8 --header --delimiter ; "
        "--text-column title --also-column comment --stop-words stop --keep-words keep --no-stem "
        "--keep-boilerplate --drop-duplicates"
    )
    events = command(f"events {reading}")
    assert len(events.splitlines()) >= 80 and "depot" not in events
    assert {"was", "timetable", "comment"} <= set(events.split())
    listed = result_of(
        f"{reading} --method candidates --candidates list --threads 1 --time-limit 600"
    )
    assert usage(listed) == {"night bus": 80}
    assert (listed["candidate_count"], listed["stats"]["documents"]) == (1, 80)
    assert result_of("a.sqs --min-support 30")["min_support"] == 30
    assert result_of("a.sqs --method search")["complete"] is True
    assert usage(result_of("", version_2))["waiting list"] == 40

    Path("bare.tsv").write_text("1\tThe red ship at sea.\n2\tThe red ship in port.\n")
    bare = "events bare.tsv --no-header --delimiter tab --keep-stop-words --language en"
    assert command(bare) == "the red ship at sea\nthe red ship in port\n"
    assert result_of("bare.tsv --format lines")["stats"]["documents"] == 2
    assert result_of("bare.tsv --format tokens")["language"] is None
    assert command("events survey.csv").count("flood") == 4
    assert command("events survey.csv --drop-copies").count("flood") == 1
    assert "quarter" in command("events talks/*.txt")
    assert "quarter" not in command("events talks --without-speaker Interviewer")

    def documents(conditions):
        return result_of("a.sqs", *(f"--where={each}" for each in conditions.split()))["stats"][
            "documents"
        ]

    assert documents("region=north region=SOUTH stars=4..5") == 32
    assert documents("date=2024-03..") == 32 and documents("date=2023") == 40
    assert 20 < documents("theme=1") < 60
    assert "quarter" not in command("events talks --where speaker=Resident")
    for condition in ("folder=south", "document=south/b.txt"):
        part = command(f"events shelf --where {condition}")
        assert "harbour" in part and "night" not in part
    assert "night" not in command("events book.txt --where", "chapter=CHAPTER 2")

    for bad in ("missing.txt", "survey.csv --unit word", "survey.csv --csv survey.csv"):
        command(f"summarise {bad}", status=2)
    command("compare survey.csv --by nothing", status=2)


def command_questions():
    def rows(line, columns):
        """The rows of the JSON, which the CSV has too."""
        assert command(f"{line} --csv rows.csv --json rows.json")
        frame = has_columns(pd.DataFrame(json.loads(Path("rows.json").read_bytes())), columns)
        in_csv = {name: str if kind is list else kind for name, kind in columns.items()}
        assert len(csv_rows("rows.csv", in_csv)) == len(frame)
        return frame

    assert len(rows("themes survey.csv --count 2", THEMES)) == 2
    found = rows("find bus survey.csv --top 3", FOUND | METADATA)
    assert len(found) == 80 and quotes(found, "match")
    counted = rows("find bus survey.csv --by region", COUNTED).set_index("group")
    assert counted["count"].to_dict() == {"North": 80, "South": 0}
    assert abs(counted["rate"]["North"] - 80 * 10_000 / counted["words"]["North"]) < 0.1
    markers = rows("compare survey.csv --by region --top 0 --html b.html", COMPARED)
    assert markers.set_index("phrase")["group"]["harbour master"] == "South"
    assert "South" in Path("b.html").read_text("utf-8")
    assert set(rows("compare survey.csv --by date --periods", COMPARED)["group_size"]) == {40}
    apart = json.loads(command("compare survey.csv --by date --no-periods --json -"))
    assert all(row["group_size"] == 4 for row in apart)
    assert "night bus" in set(rows("compare book.txt --by position", COMPARED)["phrase"])
    assert "bus" in command("find", "night ... bus", "book.txt")
    assert "tokens" in command("summarise --help")
    assert command("--port 8501 --host localhost --no-browser --version")


def processes():
    """What only a process of its own can show: standard input, Ctrl-C and a cluster."""
    sqs_command = [sys.executable, "-m", "sqs_app"]
    line = [*sqs_command, "events", "-", "--format", "tokens"]
    assert subprocess.check_output(line, input="a b\n", text=True) == "a b\n"
    if sys.platform != "win32":
        with subprocess.Popen(
            line,
            stdin=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as reader:
            reader.stdin.write(b"a b\n" * 100_000)  # More than a pipe holds, so it is being read.
            reader.stdin.flush()
            reader.send_signal(signal.SIGINT)
            reader.stdin.close()
            assert reader.wait(120) == 130

    archive = result_of("shelf --cluster local --threads 1")
    assert archive["counts_of"] == "archive" and archive["sample"]
    (bus,) = (each for each in archive["patterns"] if each["phrase"] == "night bus")
    assert (bus["usage"], bus["documents"]) == (80, 1) and bus["examples"]


def write_inputs():
    SURVEY.to_csv("survey.csv", index=False)
    titled = SURVEY.assign(title=[f"Comment {number}." for number in range(80)])
    pd.concat([titled, titled[:1]]).to_csv("table", sep=";", index=False)
    north, south = "\n\n".join(TEXTS[:40]), "\n\n".join(TEXTS[40:])
    files = {
        "talks/first.txt": TALK,
        "shelf/north/a.txt": north,
        "shelf/south/b.txt": south,
        "book.txt": f"CHAPTER 1\n\n{north}\n\nCHAPTER 2\n\n{south}\n\nCHAPTER 3\n\n{TEXTS[-1]}",
        "broken.pdf": "%PDF-",
    }
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


if __name__ == "__main__":
    write_inputs()
    library_tables()
    library_inputs(sys.argv[1])
    layers_below()
    command_outputs()
    command_options(sys.argv[1])
    command_questions()
    processes()
