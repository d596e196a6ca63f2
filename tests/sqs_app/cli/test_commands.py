import gzip
import io
import json
import os
import signal
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

import pytest

from preprocessing import ReadingOptions
from sqs.pipeline import searching
from sqs_app.cli import destinations, main
from sqs_engine import TooManyCandidatesError
from tests.preprocessing.writers import PARAGRAPHS, WRITERS
from tests.sqs.builders import loaded, planted_text
from tests.sqs.holding import held_search

PHRASES = {"state of the art", "harbour master", "neural … network"}


def result_of(sqs, line):
    status, out, err = sqs(f"{line} --json -")
    assert status == 0, err
    return json.loads(out)


def phrases_of(result):
    return {pattern["phrase"] for pattern in result["patterns"]}


def test_json_windows_index_the_sequences_that_events_prints(sqs):
    result = result_of(sqs, "summarise book.txt --key-sentences 2")
    sequences = [line.split() for line in sqs("events book.txt")[1].splitlines()]
    assert (result["format"], result["complete"], phrases_of(result)) == (1, True, PHRASES)
    assert result["stats"] == {
        "documents": 1,
        "sequences": len(sequences),
        "events": sum(map(len, sequences)),
        "alphabet": len({event for sequence in sequences for event in sequence}),
    }
    for pattern in result["patterns"]:
        windows = [sequences[number][start:stop] for number, start, stop in pattern["windows"]]
        ends = [[window[0], window[-1]] for window in windows]
        assert ends == [pattern["events"]] * pattern["usage"]
        assert sum(len(window) - 2 for window in windows) == pattern["gaps"]
    assert [quote["text"] in planted_text() for quote in result["key_sentences"]] == [True] * 2


def test_one_corpus_prints_the_same_events_in_every_format_and_encoding(sqs):
    text = "\n\n".join(PARAGRAPHS)
    files = {f"a.{extension}": write(PARAGRAPHS) for extension, write in WRITERS.items()}
    files |= {f"{name.upper()}.gz": gzip.compress(data) for name, data in files.items()}
    for encoding in ("utf-8-sig", "utf-16", "utf-32", "cp1252", "gb18030"):
        files[f"{encoding}.txt"] = text.replace("\n", "\r\n").encode(encoding)
    Path("clean.txt").write_bytes(text.encode())
    expected = sqs("events clean.txt")[1]
    assert expected.startswith("harbour pilot not trust new chart\n")
    for name, data in files.items():
        Path(name).write_bytes(data)
        assert sqs(f"events {name}")[:2] == (0, expected), name


def test_wildcards_are_expanded_as_windows_shells_do_not(sqs):
    Path("more.txt").write_text(planted_text(seed=1))
    assert result_of(sqs, "summarise *.txt")["stats"]["documents"] == 2


def test_inputs_may_follow_options(sqs):
    Path("more.txt").write_text(planted_text(seed=1))
    assert result_of(sqs, "summarise book.txt --top 1 more.txt")["stats"]["documents"] == 2


def test_the_table_is_printed_beside_any_files(sqs):
    files = "--csv a.csv --html a.html --concordance b.csv --documents c.csv"
    status, out, _ = sqs(f"summarize book.txt --top 2 {files}")
    assert status == 0
    assert "state of the art" in out
    assert "and 1 more" in out
    assert "Key sentences" in out
    assert "harbour master" in Path("c.csv").read_text(encoding="utf-8")
    for name in ("a.csv", "a.html", "b.csv"):
        assert "neural … network" in Path(name).read_text(encoding="utf-8")


def test_standard_input_and_finding_nothing(sqs, monkeypatch):
    text = b"The red ship sank. The red ship rose. A gull \x1b[2J flew over the bay."
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text)))
    status, out, _ = sqs("summarise - --language en")
    assert status == 0
    assert "under about 1,000 words" in out
    assert "red ship" in out.partition("Nearest misses")[2].partition("Key sentences")[0]
    assert "\x1b" not in out


def test_every_reading_option_has_a_flag(sqs):
    Path("t.txt").write_text("1;The ships sank here\n2;Not said at all\n")
    Path("stop").write_text("said\n")
    Path("keep").write_text("not\n")
    Path("sets").write_text("ship, boat\n")
    Path("m.csv").write_text("file,age\nt.txt,30\n")
    status, _, err = sqs(
        "summarise t.txt --save t.sqs --format csv --unit document --language en --encoding ascii "
        "--text-column 2 --no-header --delimiter ';' --stop-words stop --keep-words keep "
        "--keep-stop-words --no-stem --keep-boilerplate --drop-duplicates --column-type a=text "
        "--also-column 1 --without-speaker Ann --word-rules 1 --keep menus "
        "--each-column 1 2 --metadata m.csv --no-answers stop --synonyms sets"
    )
    assert status == 0, err
    options = loaded(Path("t.sqs")).corpus.options
    assert [f.name for f in fields(ReadingOptions) if getattr(options, f.name) == f.default] == []
    assert (options.stop_words, options.keep_words) == (("said",), ("not",))


def test_two_questions_are_compared(sqs):
    survey = Path(__file__).parents[2] / "preprocessing" / "inputs" / "two-questions.csv"
    Path("s.csv").write_bytes(survey.read_bytes())
    status, out, err = sqs("compare s.csv --each-column 2 3 --by question")
    assert status == 0, err
    liked, wanted = out.split("What should we change?", 1)
    assert "friendly staff" in liked and "car park" in wanted


def test_candidates_are_mined_or_listed_and_unusable_ones_are_named(sqs):
    mined = result_of(sqs, "summarise book.txt --method candidates --min-support 35")
    assert phrases_of(mined) == {"state of the art", "harbour master"}
    Path("list").write_text("Harbour Masters\nflying saucer\n")
    status, out, err = sqs("summarise book.txt --candidates list --json -")
    assert (status, phrases_of(json.loads(out))) == (0, {"harbour master"})
    assert "flying saucer" in err


def test_too_low_a_support_suggests_a_workable_one(sqs, monkeypatch):
    def explode(*_, **__):
        raise TooManyCandidatesError(1, 7)

    monkeypatch.setattr(searching, "search", explode)
    status, _, err = sqs("summarise book.txt --min-support 1")
    assert status == 2
    assert "Raise it to 7" in err


def test_a_saved_analysis_is_searched_again_only_under_other_options(sqs, monkeypatch):
    first = result_of(sqs, "summarise book.txt --save work.sqs")
    Path("stop").write_text("harbour\n")
    changed = result_of(sqs, "summarise work.sqs --stop-words stop")
    assert phrases_of(changed) == PHRASES - {"harbour master"}
    monkeypatch.delattr(searching, "search")
    reopened = result_of(sqs, "summarise work.sqs")
    commands = [each["made_with"].pop("command") for each in (first, reopened)]
    assert commands == ["sqs summarise book.txt", "sqs summarise work.sqs"]
    assert reopened == first
    assert sqs("events work.sqs")[1] == sqs("events book.txt")[1]


def test_saved_tokens_stay_tokens_and_a_saved_file_is_known_under_any_name(sqs):
    Path("a.dat").write_text("The of The of\n" * 30)
    sqs("summarise a.dat --save kept")
    assert sqs("events kept --no-stem")[1] == "The of The of\n" * 30


def test_using_aligns_new_text_with_saved_phrases_and_options(sqs, monkeypatch):
    Path("stop").write_text("art\n")
    own = result_of(sqs, "summarise book.txt --stop-words stop --save old.sqs")
    Path("new.txt").write_text("Harbour art masters met. Quarter deck, quarter deck.")
    monkeypatch.delattr(searching, "search")
    new = result_of(sqs, "summarise new.txt --using old.sqs --save new.sqs")
    assert [(p["events"], p["windows"]) for p in new["patterns"]] == [
        (["harbour", "master"], [[0, 0, 2]])
    ]
    assert "1 phrase of another analysis" in sqs("summarise new.sqs")[1]
    again = result_of(sqs, "summarise book.txt --using old.sqs")
    assert again["total_bits"] == pytest.approx(own["total_bits"], rel=1e-3)
    assert "would overwrite" in sqs("summarise new.txt --using old.sqs --save ./old.sqs")[2]


def test_an_output_that_another_program_holds_is_refused_before_the_search(sqs, monkeypatch):
    Path("a.csv").write_text("old")
    real_open = Path.open

    def as_on_windows(path, mode="r", *rest, **options):
        if path.name == "a.csv" and "+" in mode:
            raise PermissionError(13, "Permission denied")
        return real_open(path, mode, *rest, **options)

    monkeypatch.setattr(Path, "open", as_on_windows)
    monkeypatch.delattr(searching, "search")
    status, _, err = sqs("summarise book.txt --csv a.csv")
    assert (status, "open in another program" in err) == (2, True)


def test_a_time_limit_gives_an_incomplete_result(sqs):
    assert result_of(sqs, "summarise book.txt --time-limit 0")["complete"] is False


def test_naming_the_method_searches_a_stopped_analysis_again(sqs):
    sqs("summarise book.txt --time-limit 0 --save work.sqs")
    assert result_of(sqs, "summarise work.sqs")["complete"] is False
    assert result_of(sqs, "summarise work.sqs --method search --save work.sqs")["complete"] is True


def test_ctrl_c_just_after_the_search_does_not_cost_the_result(sqs, monkeypatch):
    def interrupted(path, data):
        signal.raise_signal(signal.SIGINT)
        path.write_bytes(data)

    monkeypatch.setattr(destinations, "write_atomically", interrupted)
    assert sqs("summarise book.txt --csv a.csv")[0] == 0
    assert b"harbour master" in Path("a.csv").read_bytes()


def test_ctrl_c_keeps_the_best_summary_so_far(sqs, monkeypatch):
    monkeypatch.setattr(
        searching, "search", held_search(lambda _: signal.raise_signal(signal.SIGINT))
    )
    result = result_of(sqs, "summarise book.txt")
    assert result["complete"] is False
    assert result["total_bits"] < result["baseline_bits"]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("summarise missing.txt", "missing.txt"),
        ("summarise missing.sqs", "missing.sqs"),
        ("events empty.txt", "empty.txt"),
        ("summarise binary.txt", "binary.txt"),
        ("summarise stops.txt --language en", "stop words"),
        ("summarise book.txt --stop-words missing", "missing"),
        ("summarise book.txt --candidates empty.txt", "empty.txt"),
        ("summarise book.txt --language xx-none", "xx-none"),
        ("summarise book.txt --json - --csv -", "both write"),
        ("summarise book.txt --json nowhere/a.json", "no folder"),
        ("summarise book.txt --json .", "is a folder"),
        ("summarise book.txt --json=", "--json is empty"),
        ("summarise book.txt --json - --csv /dev/stdout", "both write"),
        ("summarise book.txt --top 1 --jsno x", "--jsno"),
        ("summarise b.sqs book.txt a.sqs", "both saved analyses"),
        ("summarise book.txt --method search --min-support 3", "needs the method candidates"),
        ("summarise book.txt --using book.txt", "not a saved analysis"),
        ("summarise book.txt --using a.sqs --min-support 3", "place of a search"),
        ("summarise book.txt --threads 0", "at least 1"),
        ("summarise book.txt --time-limit nan", "number of seconds"),
        ("--port 70000", "65535"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(sqs, line, said):
    Path("empty.txt").touch()
    Path("binary.txt").write_bytes(bytes(range(256)) * 20)
    Path("stops.txt").write_text("the and of the")
    status, out, err = sqs(line)
    assert (status, out) == (2, "")
    assert said in err


@pytest.mark.parametrize(
    "line",
    [
        "book.txt --json ./book.txt",
        ". --csv book.txt",
        "b*.txt --csv book.txt",
        "- --save book.txt",
        "a.dat --json a.lab",
        "a.dat --stop-words book.txt --html book.txt",
    ],
)
def test_no_output_overwrites_a_file_that_is_read(sqs, monkeypatch, line):
    Path("a.dat").write_text("0 1\n")
    Path("a.lab").write_text("red\nship\n")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    with Path("book.txt").open() as book:
        monkeypatch.setattr(sys, "stdin", book)
        status, _, err = sqs(f"summarise {line}")
    assert (status, "would overwrite the input" in err) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_closed_pipe_costs_no_file_and_the_command_line_does_without_streamlit(tmp_path):
    (tmp_path / "a.dat").write_text("1 2 3\n" * 50)
    script = "import sys, sqs_app.cli as c; sys.exit(c.main() or 'streamlit' in sys.modules)"
    line = "summarise a.dat --min-support 5 --json - --csv a.csv"
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-c", script, *line.split()]
    status = subprocess.call(command, cwd=tmp_path, stdout=writer, stderr=writer)
    os.close(writer)
    assert status == 0
    assert b"1 2 3" in (tmp_path / "a.csv").read_bytes()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="This system has no /dev/full.")
@pytest.mark.parametrize(
    ("ending", "status", "said"),
    [
        ("a.dat >/dev/full", 2, "standard output: No space left"),
        ("- <&-", 2, "standard input"),
        ("a.dat >&- 2>&-", 0, ""),
    ],
)
def test_a_full_or_missing_stream_gives_no_traceback(tmp_path, ending, status, said):
    (tmp_path / "a.dat").write_text("1 2 3\n")
    command = ["sh", "-c", f'"$0" -m sqs_app events {ending}', sys.executable]
    ended = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert ended.returncode == status
    assert said in ended.stderr
    assert len(ended.stderr.splitlines()) <= 1


@pytest.mark.parametrize(
    ("is_terminal", "written"), [(True, b"caf\xe9 ?"), (False, "café 鯨".encode())]
)
def test_a_terminal_gets_its_own_encoding_and_a_pipe_gets_utf8(
    tmp_path, monkeypatch, is_terminal, written
):
    class Device(io.BytesIO):
        def isatty(self):
            return is_terminal

    (tmp_path / "a.dat").write_text("café 鯨", encoding="utf-8")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Device(), "latin-1"))
    assert main(["events", str(tmp_path / "a.dat")]) == 0
    assert sys.stdout.buffer.getvalue().strip() == written


def test_nothing_slow_is_imported_before_ctrl_c_is_caught():
    script = "import sys, sqs_app.cli; sys.exit('numpy' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", script]) == 0
