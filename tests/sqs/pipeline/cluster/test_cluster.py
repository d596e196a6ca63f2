import csv
import gzip
import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from itertools import pairwise

import psutil
import pytest

import sqs
from preprocessing import InputError, ReadingOptions, Upload, limits, read_corpus
from preprocessing.notices import NoticeBoard
from sqs.exports import messages
from sqs.pipeline.cluster import planning, summarising, surveying, working
from sqs_app.cli import main
from sqs_engine import CodeTable
from tests.preprocessing.writers import as_zip
from tests.sqs.builders import analysis_of, dumped, loaded
from tests.sqs.pipeline.cluster.conftest import RECORDS, on
from tests.sqs_engine import oracle


def essence(result):
    archive = result.archive
    counts = [(p.events, p.usage, p.gaps, p.delta_bits) for p in archive.summary.patterns]
    return archive.summary.total_bits, counts, archive.findings, result.corpus.documents


def watch(monkeypatch, show):
    @contextmanager
    def progress_bar():
        yield show

    monkeypatch.setattr(summarising, "progress_bar", progress_bar)


def test_the_totals_are_the_oracles_over_the_whole_archive(result, folder):
    archive, corpus = result.archive, read_corpus([folder])
    words = [corpus.alphabet[event] for event in corpus.events]
    sequences = [words[start:stop] for start, stop in pairwise(corpus.offsets)]
    windows = oracle.alignment_of(CodeTable(archive.summary.patterns).align(sequences).patterns)
    assert archive.size.shards > 4
    assert archive.size[:4] == (RECORDS + 3, len(sequences), len(words), len(corpus.alphabet))
    assert archive.summary.baseline_bits == pytest.approx(oracle.total_bits(sequences, []))
    assert archive.summary.total_bits == pytest.approx(oracle.total_bits(sequences, windows))


def test_phrases_come_with_wording_uses_documents_and_examples(result):
    first, second = analysis_of(result).phrases().to_dict("records")
    assert (first["phrase"], first["uses"], first["documents"]) == ("Bureau of Harbours", 606, 603)
    assert (second["uses"], second["counts_of"]) == (200, "archive")
    assert len(first["examples"]) == 3
    assert all("[Bureau of Harbours]" in example for example in first["examples"])


def test_an_unreadable_file_is_named(result):
    assert [n.files for n in result.corpus.notices if n.kind == "unreadable"] == [("scan.pdf",)]


def test_one_worker_gives_the_same(client, folder, result):
    import dask

    with dask.annotate(workers=[min(client.nthreads())]):
        assert essence(on(client, folder)) == essence(result)


def test_a_killed_worker_costs_only_time(client, folder, result, monkeypatch):
    held = {}

    def kill_the_fullest(stage, fraction):
        if stage.startswith("Round 2") and not held:
            held.update(client.has_what())
            psutil.Process(client.run(os.getpid)[max(held, key=lambda w: len(held[w]))]).kill()

    watch(monkeypatch, kill_the_fullest)
    assert essence(on(client, folder)) == essence(result)
    assert max(map(len, held.values())) > 1
    assert set(held) - set(client.nthreads())
    client.wait_for_workers(2)


def test_ctrl_c_keeps_the_last_round_and_progress_showed_it(client, folder, monkeypatch):
    shown = []

    def interrupt(stage, fraction):
        if stage.startswith("Round 2") and not shown:
            shown.append(stage)
            signal.raise_signal(signal.SIGINT)

    watch(monkeypatch, interrupt)
    archive = on(client, folder).archive
    assert not archive.summary.complete
    assert archive.findings[archive.summary.patterns[0].events].phrase == "Bureau of Harbours"
    assert f"{messages.describe_saving(archive.summary)} · Bureau of Harbours" in shown[0]


def test_the_command_writes_every_output(client, folder, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(surveying, "SAMPLE_CHARS", 20_000)
    paths = {name: tmp_path / f"out.{name}" for name in ("json", "csv", "html", "save")}
    options = [f"--{name}={path}" for name, path in paths.items()]
    assert main(["summarise", str(folder), "--cluster", client.scheduler.address, *options]) == 0
    printed, told = capsys.readouterr()
    assert "Whole archive: 1,203 documents" in printed
    assert "606        603      0.00  Bureau of Harbours" in printed
    assert "of the archive's 1,203 documents" in told
    described = json.loads(paths["json"].read_text(encoding="utf-8"))
    assert described["stats"]["documents"] > 4 * described["sample"]["stats"]["documents"]
    assert described["patterns"][0]["usage"] == 606
    assert "windows" not in described["patterns"][0]
    row = next(csv.DictReader(paths["csv"].read_text(encoding="utf-8-sig").splitlines()))
    assert (row["uses"], row["counts_of"]) == ("606", "archive")
    report = paths["html"].read_text(encoding="utf-8")
    assert "<span>606</span>" in report
    assert "<night>" not in report

    reopened = sqs.load(paths["save"])
    assert reopened.summary.total_bits == described["total_bits"]
    assert repr(reopened).startswith("<Analysis: Sample of an archive: ")
    assert "bureau_of_harbours" in sum(reopened.tokens(), [])  # noqa: RUF017
    assert main(["summarise", str(folder / "note 1.txt"), "--using", str(paths["save"])]) == 0
    assert "2      0.00  Bureau of Harbours" in capsys.readouterr().out


@pytest.mark.parametrize("years", [3, 1])
def test_folders_years_and_the_language_are_those_of_the_whole_archive(client, tmp_path, years):
    english = "The old ferry sails from the harbour at night, and we thank all of the crew. " * 20
    german = "Der alte Leuchtturm wird im Oktober geschlossen, und wir danken allen dafür. " * 20
    dated = "".join(f"{english}{n},2001\n" for n in range(2)).replace("night,", "night")
    files = {"all/a/de.txt": german, "all/b/2001.csv": f"text,year\n{dated}"}
    for number in range(3):
        files[f"all/{'cd'[number % 2]}/x, y/{1990 * (number < years) + number}.txt"] = english
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    (tmp_path / "all/e.zip").write_bytes(as_zip({"in/2005.txt": english.encode()}))
    corpus = summarising.summarise_archive(
        [tmp_path], ReadingOptions(), client, time_limit=0, shard_bytes=1000
    ).corpus
    found = {each.name: each.metadata for each in corpus.documents}
    assert found == {each.name: each.metadata for each in read_corpus([tmp_path]).documents}
    year = {"year": "1990"} if years == 3 else {}
    assert found["all/c/x, y/1990.txt"] == {"folder": "c", "subfolder": "x, y", **year}
    assert corpus.language == "en"
    (said,) = (each.message for each in corpus.notices if each.kind == "language")
    assert "read as English, though some of it seems to be in German" in said


def test_columns_are_typed_once_for_all_shards(client, tmp_path):
    for number, size in enumerate(["1,250", "2,500", "not weighed"]):
        row = {"text": "The old ferry sails at night. " * 30, "size": size, "sent": "01/02/2024"}
        (tmp_path / f"ES200{number}b.jsonl").write_text(json.dumps(row))
    options = ReadingOptions(language="en", column_types=(("size", "decimal-comma"),))
    corpus = summarising.summarise_archive(
        [tmp_path], options, client, time_limit=0, shard_bytes=1000
    ).corpus
    assert len(corpus.documents) == 3
    types = {column.name: column.type for column in corpus.columns}
    assert types == {"size": "decimal-comma", "sent": "month-first"}
    misfit, doubt = (each.message for each in corpus.notices if each.kind == "columns")
    assert "“not weighed”" in misfit and "day-first" in doubt


@pytest.mark.parametrize(("rules", "events"), [(1, {"ferri"}), (2, {"ferri", "not", "IT"})])
def test_workers_read_by_the_word_rules_that_were_asked_for(client, tmp_path, rules, events):
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text("The ferry is not for IT. " * 30)
    options = ReadingOptions(language="en", word_rules=rules)
    result = summarising.summarise_archive(
        [tmp_path], options, client, time_limit=0, shard_bytes=1000
    )
    assert (set(result.corpus.alphabet), result.corpus.options.word_rules) == (events, rules)
    assert result.archive.size.alphabet == len(events)


def test_every_part_of_a_file_takes_its_text_from_the_same_field(tmp_path, monkeypatch):
    monkeypatch.setattr(working, "_PROBED_BYTES", 2000)
    long, short = "Old ferries sail from the harbour at night, number {0}.", "Walrus {0}"
    fields = [(long, short)] * 50 + [("Ferries {}", f"{long} {short}")] * 50
    rows = ({"a": a.format(n), "b": b.format(n)} for n, (a, b) in enumerate(fields))
    (tmp_path / "posts.jsonl").write_text("\n".join(map(json.dumps, rows)))
    options = ReadingOptions(language="en", stem=False)
    plan = planning.planned([tmp_path], options, NoticeBoard(), 2000)
    parts = [working.read(pieces, working.ShardSettings(options, 100), 0)[1] for pieces in plan]
    supports = working.added_contents(parts, None).supports
    assert len(plan) > 3
    assert (supports["ferries"], supports["walrus"]) == (100, 0)


def test_a_saved_archive_reopens_the_same(result):
    assert essence(loaded(Upload("a.sqs", dumped(result)))) == essence(result)


def test_a_pattern_that_the_sample_lacks_is_still_applied(client, tmp_path, monkeypatch):
    monkeypatch.setattr(surveying, "_FEWEST_SAMPLE_CHARS", 1)
    monkeypatch.setattr(surveying, "SAMPLE_CHARS", 100)
    lines = [f"w{n} w{n + 1000} {'red fox' * (n > 100)}" for n in range(200)]
    (tmp_path / "log.dat").write_text("\n".join(lines))
    analysis = sqs.analyse_files(tmp_path, cluster=client)
    analysis.save(tmp_path / "log.sqs")
    assert "fox" not in analysis.corpus.alphabet
    assert list(sqs.load(tmp_path / "log.sqs").apply("a red fox").phrases().phrase) == ["red fox"]


@pytest.mark.parametrize(
    "text", ["One line.\r\n\r\nAnd so\r\non. ", "no line ends é ", '{"a": "b. c"}\n']
)
def test_parts_of_a_file_hold_each_byte_once(tmp_path, monkeypatch, text):
    monkeypatch.setattr(planning, "_LONGEST_WHOLE_TEXT", 0)
    (tmp_path / "big.txt").write_bytes(text.encode() * 500)
    plan = planning.planned([tmp_path], ReadingOptions(), NoticeBoard(), 1000)
    parts = [planning.lines_of(piece).decode() for (piece,) in plan]
    assert len(parts) > 5
    assert "".join(parts) == text * 500
    assert all(part.endswith(("\n\r\n", " ", "}\n")) for part in parts)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("table.txt", b"name\tcomment\n" + b"12\tA comment of some words.\n" * 200),
        ("array.txt", b"[\n" + b'{"a": "b c"},\n' * 200 + b"{}]"),
        ("wide.txt", "A line.\n".encode("utf-16") * 200),
        ("table.csv", b'a,b\n1,"two\nlines"\n' * 200),
    ],
    ids=range(4),
)
def test_a_file_whose_lines_need_each_other_stays_whole(tmp_path, monkeypatch, name, data):
    monkeypatch.setattr(planning, "_LONGEST_WHOLE_TEXT", 0)
    (tmp_path / name).write_bytes(data)
    assert len(planning.planned([tmp_path], ReadingOptions(), NoticeBoard(), 500)) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="Other systems refuse such names.")
def test_files_whose_names_print_alike_keep_their_own_sizes(tmp_path):
    for name, size in (b"caf\xe9.txt", 10), (b"caf\xe8.txt", 20):
        (tmp_path / os.fsdecode(name)).write_text("a" * size)
    (pieces,) = planning.planned([tmp_path], ReadingOptions(), NoticeBoard(), None)
    assert sorted((each.name, each.size) for each in pieces) == [("caf?.txt", 10), ("caf?.txt", 20)]


@pytest.mark.parametrize(("data", "labels"), [("a.dat", "a.LAB"), ("a.dat.gz", "a.lab")])
def test_a_token_file_has_its_labels_as_in_an_ordinary_run(tmp_path, data, labels):
    (tmp_path / data).write_bytes(gzip.compress(b"0 1 0") if data.endswith("gz") else b"0 1 0")
    (tmp_path / labels).write_text("red\nfox\n")
    (pieces,) = planning.planned([tmp_path], ReadingOptions(), NoticeBoard(), None)
    _, contents = working.read(pieces, working.ShardSettings(ReadingOptions(), 100), 0)
    assert contents.supports == {"red": 2, "fox": 1}


def test_a_file_past_a_limit_is_named_and_its_shard_goes_on(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 1000)
    (tmp_path / "big.csv").write_text("a,b\n" * 500)
    (tmp_path / "small.txt").write_text("Harbour ferries sail.")
    (pieces,) = planning.planned([tmp_path], ReadingOptions(), NoticeBoard(), None)
    _, contents = working.read(pieces, working.ShardSettings(ReadingOptions(language="en"), 100), 0)
    assert contents.supports.total() == 3
    assert contents.notices[0].message.startswith("big.csv: this is too large for one worker")


@pytest.mark.parametrize("option", ["--drop-copies", "--where=a=b", "--min-support=3"])
def test_options_that_a_cluster_cannot_honour_are_refused(folder, option, capsys):
    assert main(["summarise", str(folder), "--cluster", "local", option]) == 2
    assert "A cluster cannot" in capsys.readouterr().err


def test_without_dask_the_message_says_how_to_install_it(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"pip install .*\[cluster\]"):
        on("local", folder)


def test_opening_a_saved_archive_imports_no_dask(result, tmp_path):
    (tmp_path / "a.sqs").write_bytes(dumped(result))
    script = (
        "import sys, sqs, sqs_app.cli.arguments; sqs.load(sys.argv[1]).phrases(); "
        "sys.exit(bool({'dask', 'distributed'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path / "a.sqs"], check=True)


def test_the_ledger_is_of_the_whole_archive_and_its_switches_hold(client, tmp_path):
    line = json.dumps({"body": "The night ferry left at www.a.example for @harbour_desk today."})
    (tmp_path / "posts.jsonl").write_text(f"{line}\n" * 900)
    options = ReadingOptions(language="en", keep=("handles",))
    result = summarising.summarise_archive([tmp_path], options, client, shard_bytes=20_000)
    assert result.archive.size.shards > 1
    reopened = loaded(Upload("a.sqs", dumped(result))).corpus
    assert [(each.rule, each.words) for each in reopened.ledger] == [("addresses", 900)]
    assert (reopened.ledger, reopened.options.keep) == (result.corpus.ledger, ("handles",))
