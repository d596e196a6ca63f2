"""A transcript gives the same turns as captions, JSON or a table, and a chat has no markup."""

import json
from pathlib import Path

import pytest

import sqs
from tests.preprocessing.structure.test_turns import turns
from tests.preprocessing.support import VERBATIM, lines, read, read_file, said, spans, texts
from tests.preprocessing.writers import as_zip, csv_of, xlsx_of

INPUTS = Path(__file__).parents[1] / "inputs"
SEGMENTS = [
    ("SPEAKER_00", "Pilots sounded"),
    ("SPEAKER_00", "channels."),
    ("SPEAKER_01", "Crews trusted"),
    ("SPEAKER_01", "charts."),
]


def timed(unit):
    return [
        {"start": unit * n, "end": unit * (n + 1), "speaker": speaker, "text": text}
        for n, (speaker, text) in enumerate(SEGMENTS)
    ]


def grid(header, records):
    return [header, *(list(map(str, each.values())) for each in records)]


WORDS = [{"word": word, "start": 0, "end": 1} for _, text in SEGMENTS for word in text.split()]
TALKS = {
    "whisperx.json": json.dumps({"segments": timed(2.5), "word_segments": WORDS}),
    "milliseconds.tsv": csv_of(grid(["start", "end", "speaker", "text"], timed(3000)), "\t"),
    "deutsch.xlsx": xlsx_of(Rede=grid(["Beginn", "Ende", "Sprecher", "Text"], timed(3))),
    "whisperx.srt": "".join(
        f"{n + 1}\n00:00:0{n},000 --> 00:00:0{n},900\n[{speaker}]: {text}\n\n"
        for n, (speaker, text) in enumerate(SEGMENTS)
    ),
}


@pytest.mark.parametrize("name", TALKS)
def test_timed_segments_join_into_turns(name):
    corpus = read_file(name, TALKS[name], language="en")
    assert lines(corpus) == ["pilot sound channel", "crew trust chart"]
    assert turns(corpus) == ["SPEAKER_00", "SPEAKER_01"]


def test_whispers_segments_are_one_talk():
    analysis = sqs.analyse_files([INPUTS / "whisper-segments.json"])
    assert (len(analysis.corpus.documents), len(analysis.find("car park"))) == (1, 10)


def test_a_column_of_speakers_names_the_turns():
    for options in ({}, {"text_column": "dialog"}):
        path = INPUTS / "speaker-column.csv"
        corpus = read(path, without_speakers=("Interviewer",), **options)
        assert ("bother" in corpus.alphabet, "park" in corpus.alphabet) == (False, True)
    assert list(corpus.documents[0].metadata) == ["start time", "end time", "speaker"]


@pytest.mark.parametrize(
    "row",
    [
        "09:0{n}:00,09:0{n}:50,{n},{text}",  # The time of day at which each answered.
        "{n}000,{n}030,{n},{text}",
        "{n},{n}.9,Topic {n},{text}",
    ],
)
def test_other_rows_with_times_stay_apart(row):
    rows = (row.format(n=n, text=f"{text} as ever") for n, (_, text) in enumerate(SEGMENTS))
    assert len(read_file("a.csv", "\n".join(["start,end,group,text", *rows])).documents) == 4


def test_one_talk_in_four_formats_counts_once():
    analysis = sqs.analyse_files([INPUTS / "same-talk.zip"])
    assert len(analysis.find("car park")) == 5
    assert "in another format" in said(analysis.corpus, "boilerplate")
    assert len(read(INPUTS / "same-talk.zip", keep=("copies",)).documents) == 4


def test_the_copy_with_speakers_is_kept_and_so_are_other_texts():
    plain = " ".join(text for _, text in SEGMENTS)
    files = {"a.html": plain, "a.json": TALKS["whisperx.json"], "a.txt": "Fog.", "b.txt": plain}
    corpus = read_file("all.zip", as_zip(files), language="en")
    assert [each.name.split("/")[-1] for each in corpus.documents] == ["a.json", "a.txt", "b.txt"]


def test_slacks_markup_is_not_text():
    typed = [
        "<!subteam^S01|@crew> <!here> <@U01> tides <#C01ABC|harbour> :wave::skin-tone-2: turn :+1:",
        "ring <tel:5550100|555 0100> <mailto:ada@example.org|ada@example.org> at 10:30:15",
        "<https://example.org/a|northern channel> <https://example.org/b>",
    ]
    messages = [{"type": "message", "text": text, "ts": "1704700000.0001"} for text in typed]
    messages += [messages[0] | {"subtype": "tombstone", "text": "This message was deleted."}]
    corpus = read_file("a.json", json.dumps(messages), language="en", **VERBATIM)
    assert spans(corpus) == ["tides", "turn", "ring", "at", "10:30:15", "northern", "channel"]
    assert corpus.documents[0].metadata["date"] == "2024-01-08 07:46:40"
    assert texts(read_file("a.json", json.dumps([{"text": typed[0]}]))) == typed[:1]
