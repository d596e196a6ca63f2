"""A program written against the first release. It uses every name that was released.

Never adapt it to a change: it must run, as it stands, on that release and on all later ones.
Usage, in an empty folder: python released_program.py VERSION_1_FILE
"""

import csv
import json
import subprocess
import sys
from pathlib import Path

import preprocessing
from preprocessing import (
    Corpus,
    Document,
    InputError,
    Notice,
    ReadingOptions,
    Upload,
    read_corpus,
)
from sample_corpora import SAMPLES, Sample, Synthetic, indep, plants
from sqs_app.cli import main
from sqs_app.key_sentences import KeySentence, key_sentences
from sqs_engine import (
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

TEXT = " ".join(f"Then w{n} met the harbour master at q{n} and z{n}." for n in range(60))
PHRASE = ("harbour", "master")


def engine():
    warm_up()
    assert kernels_ready()
    data = plants(pattern_count=10, seed=1)
    assert isinstance(data, Synthetic)
    summary = summarise(data.sequences, method="search", threads=1, time_limit=600)
    assert isinstance(summary, Summary)
    assert {pattern.events for pattern in summary.patterns} == set(map(tuple, data.planted))
    assert (summary.complete, summary.stage) == (True, "finished")
    assert summary.saved_bits == summary.baseline_bits - summary.total_bits > 0
    assert summary.search_seconds > 0
    pattern, step = summary.patterns[0], summary.steps[0]
    assert isinstance(pattern, Pattern) and isinstance(step, Step)
    assert pattern.windows.shape == (pattern.usage, 3) and pattern.gaps >= 0
    assert min(pattern.delta_bits, pattern.window_bits, pattern.gap_bits) > 0
    assert step.added and not step.removed and step.total_bits < summary.baseline_bits

    listed = summarise(data.sequences, method="candidates", candidates=data.planted[:2])
    assert (len(listed.patterns), listed.candidate_count) == (2, 2)
    noise = summarise(indep(seed=0).sequences, method="candidates", min_support=3)
    assert (len(noise.patterns), noise.min_support) == (0, 3)
    assert all(miss.delta_bits < 0 for miss in noise.near_misses)
    *_, stopped = search(data.sequences, threads=2, should_stop=lambda: True)
    assert not stopped.complete
    assert TooManyCandidatesError(1, 7).suggested_support == 7


def reading():
    Path("book.txt").write_text(TEXT)
    options = ReadingOptions(
        None,
        "paragraph",
        "en",
        "utf-8",
        None,
        None,
        None,
        ("met",),
        ("not",),
        False,
        True,
        False,
        False,
    )
    inputs = ["book.txt", Document("note", "Pasted text.", {"a": "b"}), Upload("x.pdf", b"%PDF-")]
    corpus = read_corpus(inputs, options, lambda what, fraction: None)
    assert isinstance(corpus, Corpus) and corpus.language == "en" and corpus.options == options
    assert [document.name for document in corpus.documents] == ["book.txt", "note"]
    (notice,) = corpus.notices
    assert isinstance(notice, Notice) and (notice.kind, notice.files) == ("unreadable", ("x.pdf",))
    assert "x.pdf" in notice.message

    summary = summarise(EventSequences(corpus.events, corpus.offsets, corpus.alphabet))
    sequence, start, stop = summary.patterns[0].windows[0]
    first = corpus.offsets[sequence]
    text = corpus.documents[corpus.sequence_document[sequence]].text
    quote = text[corpus.start_char[first + start] : corpus.end_char[first + stop - 1]]
    assert quote == "harbour master"
    (sentence,) = key_sentences(corpus, summary, 1, document=1)
    assert isinstance(sentence, KeySentence)
    assert (sentence.document, sentence.start_char, sentence.end_char) == (1, 0, 12)
    assert sentence.text == "Pasted text." and len(key_sentences(corpus, summary, count=2)) == 2
    try:
        read_corpus(["missing.txt"])
    except InputError as error:
        assert "missing.txt" in str(error)
    else:
        raise AssertionError("A missing file was read.")

    assert preprocessing.read_entries(Upload("list", b"a b\nc")) == ("a b", "c")
    assert preprocessing.phrase_events(["Harbour masters"], corpus) == [PHRASE]
    assert "csv" in preprocessing.FORMATS and "csv" in preprocessing.EXTENSIONS
    assert preprocessing.LANGUAGES["de"] == "German" and preprocessing.is_right_to_left("ar")
    assert preprocessing.MAX_UPLOAD_BYTES >= 400_000_000 and preprocessing.Unit
    preprocessing.warm_up()
    assert {"sotu-modern", "sotu-full", "indep", "plants-10", "plants-50"} <= set(SAMPLES)
    sample = SAMPLES["plants-10"]
    assert (
        isinstance(sample, Sample) and read_corpus(sample.load(), sample.options).language is None
    )


def columns(name):
    with Path(name).open(encoding="utf-8-sig") as file:
        return next(csv.reader(file))


def command_line(version_1):
    Path("table").write_text(f"year;text\n1851;{TEXT}\n")
    Path("stop").write_text("met\n")
    Path("list").write_text("harbour master\n")
    line = (
        "summarize table --format csv --unit sentence --language en --encoding utf-8 --header "
        "--text-column text --delimiter ; --stop-words stop --keep-words stop --no-stem "
        "--keep-boilerplate --drop-duplicates --method candidates --candidates list --threads 1 "
        "--time-limit 600 --json a.json --csv a.csv --concordance b.csv --documents c.csv "
        "--html a.html --save a.sqs --key-sentences 2 --top 0"
    )
    assert main(line.split()) == 0
    result = json.loads(Path("a.json").read_bytes())
    assert (result["format"], result["complete"], result["language"]) == (1, True, "en")
    assert set(result["stats"]) >= {"documents", "sequences", "events", "alphabet"}
    assert result["baseline_bits"] > result["total_bits"] and result["search_seconds"] > 0
    assert (result["min_support"], result["candidate_count"], result["near_misses"]) == (
        None,
        1,
        [],
    )
    (pattern,) = result["patterns"]
    assert (pattern["events"], pattern["phrase"]) == (list(PHRASE), "harbour master")
    assert (pattern["usage"], pattern["gaps"], pattern["windows"][0]) == (60, 0, [0, 2, 4])
    assert pattern["delta_bits"] > 0
    assert all(set(each) >= {"document", "text"} for each in result["key_sentences"])
    assert len(result["key_sentences"]) == 2
    assert set(result["notices"][0]) >= {"kind", "message", "files"}
    released = ["rank", "phrase", "bits_saved", "uses", "mean_gap", "length", "events"]
    assert columns("a.csv")[:7] == released
    assert columns("b.csv")[:6] == ["phrase", "document", "left", "match", "right", "year"]
    assert columns("c.csv")[:4] == ["document", "key_phrases", "key_sentences", "year"]
    assert "harbour master" in Path("a.html").read_text(encoding="utf-8")

    assert main(["summarise", "a.sqs", "--min-support", "5", "--no-header"]) == 0
    assert main(["summarise", "missing.txt"]) == 2
    assert main(["summarise", version_1, "--json", "old.json"]) == 0
    old = json.loads(Path("old.json").read_bytes())
    assert [pattern["usage"] for pattern in old["patterns"]] == [60, 40, 30]

    def sqs(*arguments, **options):
        command = [sys.executable, "-m", "sqs_app", *arguments]
        return subprocess.check_output(command, text=True, **options)

    assert sqs("events", "-", "--format", "tokens", "--keep-stop-words", input="a b\n") == "a b\n"
    assert sqs("--port", "8501", "--host", "localhost", "--no-browser", "--version")


if __name__ == "__main__":
    engine()
    reading()
    command_line(sys.argv[1])
