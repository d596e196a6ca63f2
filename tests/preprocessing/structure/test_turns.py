import pytest

from preprocessing import Document, Part
from preprocessing.structure.turns import find_labels
from tests.preprocessing.support import lines, read, read_file, read_text, said, texts

SAID = ["Pilots sounded channels.", "Crews trusted charts.", "Storms moved buoys.", "Tides turned."]
EVENTS = ["pilot sound channel", "crew trust chart", "storm move buoy", "tide turn"]


def transcript(layout, names=("Ada Quill", "Bo Venn"), joint="\n\n"):
    turns = enumerate(SAID * 2)
    return joint.join(layout.format(name=names[n % 2], n=n, text=text) for n, text in turns)


def turns(corpus):
    return [part.name for part in corpus.documents[0].parts if part.kind == "turn"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("layout", "names"),
    [
        ("{name}: {text} [laughs]", ("Interviewer", "P4")),
        ("{name} (quietly): {text} (inaudible 00:1{n})", ("Dr. Quill", "Bo van Venn")),
        ("**{name}:** {text}", ("Ada", "Bo")),
        ("{name}  0:0{n}  \n{text}", ("Speaker 1", "Unknown Speaker")),
        ("{name}   1:02:0{n}\n{text}", ("Quill, Ada (EXT)", "bo's phone")),
        ("{name} (00:0{n}):\n{text}", ("Ada Quill", "Speaker 2")),
        ("[{name}] 10:02:0{n}\n{text}", ("Ada Quill", "Bo Venn")),
        ("{name}   0 minutes {n} seconds\n{text}", ("Ada Quill", "Bo Venn")),
        ("{name} 0:0{n} {text}", ("Ada Quill", "Bo Venn")),
        ("2024-03-01 10:00:0{n} From {name} to Everyone:\n\t{text}", ("Ada Quill", "Bo")),
        ('00:00:0{n}\t{name}:\tReplying to "Fog ahead..."\n{text}', ("Ada Quill", "Bo")),
        ("[00:00:0{n}] {name}: {text}", ("Ada", "Bo")),
        ("10:00:0{n} From {name} to Everyone:\n\t{text}", ("Ada Quill", "Bo Venn")),
        ("0:0:{n}.0 --> 0:0:{n}.920\n{name}\n{text}", ("Ada Quill", "Bo Venn")),
        ("00:00:0{n} {name}\n\n{text}", ("Speaker 1", "Speaker 2")),
        ("{name}: {text} #00:00:0{n}-4#", ("I", "B")),
        ("{name}. {text}", ("Q", "A")),
        ("{name}\t{text}", ("Interviewer", "Ada")),
        ("{name}\n\n{text}", ("Interviewer", "Ada Quill")),
        ("{name}.\n{text}\n[_Exit Page._]", ("FIRST PILOT", "MATE")),
        ("  {name}. {text} Why?", ("Pil", "1 Mate")),
        ("[{name}] 10:02:1{n}\n{text}", ("3rd Floor", "101 Board Room")),
        ("{name}: {text}", ("3rd Floor", "Ada")),
        ("[{name}]: {text}", ("SPEAKER_00", "SPEAKER_01")),
        ("[00:1{n}.000 --> 00:1{n}.900] [{name}]: {text}", ("SPEAKER_00", "SPEAKER_01")),
        ("{name}: {text}", ("Ada Quill", "bo")),
        ("{name}: {text}", ("nurse-1", "nurse-2")),
        ("{name}\n1{n}:21\n{text}", ("Ada Quill", "Bo Venn")),
        (
            "{name}\n{n} Minuten 7 Sekunden{n}:07\nAQ\n{name} {n} Minuten 7 Sekunden\n{text}",
            ("Ada", "Bo"),
        ),
    ],
)
def test_speakers_are_shown_but_are_no_events(layout, names, line_end):
    text = transcript(layout, names).replace("\n", line_end)
    corpus = read_text(text, language="en")
    assert (lines(corpus), turns(corpus), texts(corpus)) == (EVENTS * 2, [*names] * 4, [text])
    assert "Found 2 speakers" in said(corpus, "speakers")


def test_what_otter_and_teams_add_is_left_out():
    body = transcript("{name}  0:0{n}\n{text}")
    otter = f"SUMMARY KEYWORDS\nfog, rope\n\nSPEAKERS\nAda Quill\n\n{body}\n\nTranscribed by https://otter.ai"
    teams = f"Recording\nMay 4, 2024, 4:00PM\n1m 6s\n\nBo started transcription\n\n{body}"
    teams += "\n\nBo stopped transcription"
    for text in (otter, teams):
        corpus = read_text(text, language="en")
        assert (lines(corpus), turns(corpus)) == (EVENTS * 2, ["Ada Quill", "Bo Venn"] * 4)


@pytest.mark.parametrize("time", ["0:0{n}\n", "10:00:0{n} ", "[00:0{n}.000 --> 00:0{n}.900]  "])
def test_times_without_speakers(time):
    corpus = read_text(transcript(time + "{text}"), language="en")
    assert (lines(corpus), turns(corpus)) == (EVENTS * 2, [])


def test_no_sentence_runs_into_the_next_turn():
    text = "Interviewer: pilots sounded\nParticipant: crews trusted"
    assert lines(read_text(text, language="en")) == ["pilot sound", "crew trust"]


@pytest.mark.parametrize(
    "text",
    [
        "“Stop,” said Ada.\n\n“Why?” Bo asked.\n\nAda said: go on.\n\nBo said: no.\n\n" * 4,
        "Note: tides turn twice a day.\n\nWarning: buoys drift in a storm.\n\n" * 4,
        "Pilots sounded the channel.\n\n" * 40 + "Ada: Fog ahead.\n\nBo: Slow down.\n\n" * 2,
        "Vessel: Tern\nFlag: Malta\nCargo: Grain and timber for the northern ports.\n\n" * 5,
        "Yes. We sailed.\n\nNo. We stayed.\n\nMr. Quill left.\n\nMrs. Venn came.\n\n" * 3,
        "Gauges:\n- They read true again.\n\nBuoys:\n- The buoy was moved.\n\n" * 4,
        "Breakfast 8:00\nLecture 9:30\nLunch 12:00\nWorkshop 14:00\nDinner 19:00",
        "Fish pie\n\nPrep: Skin the fish.\n\nCook: Bake it for an hour.\n\n" * 3,
        "Stag\nBedeutung: Ein Tau am Mast.\nHerkunft: Aus dem Norden.\n\n" * 3,
        "1. Buoys\n\nDiscussion: They drift.\n\nDecision: We moor them.\n\n" * 3,
        "09:00 Panel\n\nPilots speak.\n\n10:45 Coffee Break\n\nIn the hall.\n\n" * 3,
        "She painted the Mole (Oslo, 1931), the Buoy (Bergen, 1935) and Fog (Paris 1937). " * 3,
        "Let x lie in [1, 2] and y in [3, 4], so that their sum lies in [4, 6]. " * 4,
        "We saw the result: fog. We changed the design: more buoys. It has one value: speed. " * 3,
        "The law changed. Copyright 1976 reforms gave authors a longer term.",
        "Floods\n\nReferences\n\n" + "Few of them are older than 1850. In 1851-52 it rose. " * 5,
        "AT&T and R&D; a < b and b > c. See issue #39; a 30 amp; fuse. Use x[1], y[2], z[3].",
        "He left (March 1851), came back (London, 1852) and/or said «é\xa0» at 5 @ 3 dollars.",
    ],
)
def test_ordinary_prose_is_read_as_it_stands(text):
    corpus = read_text(text, language="en")
    assert (corpus.documents[0].parts, corpus.documents[0].asides) == ((), ())
    assert lines(corpus) == lines(read_text(text, language="en", keep_boilerplate=True))
    assert texts(read_file("a.txt", text, language="en")) == [text]


def test_a_speaker_can_be_left_out_and_brought_back():
    text = transcript("{name}: {text}")
    corpus = read_text(text, language="en", without_speakers=("ada quill", "Cy"))
    assert (lines(corpus), texts(corpus)) == (EVENTS[1::2] * 2, [text])
    assert "Left out the 4 turns of Ada Quill" in said(corpus, "speakers")
    assert "No speaker is called “Cy”" in said(corpus, "speakers")
    assert lines(read(*corpus.documents, language="en")) == EVENTS * 2
    assert "ada" in read(*corpus.documents, language="en", keep_boilerplate=True).alphabet


def test_lines_keep_their_speakers():
    text = transcript("{name}: {text}")
    corpus = read_text(text, language="en", format="lines", without_speakers=("Bo Venn",))
    assert (len(corpus.documents), lines(corpus)) == (8, EVENTS[::2] * 2)


def test_a_documents_own_parts_and_asides_are_kept_through_edits():
    header = "Project Gutenberg\n*** START OF THE PROJECT GUTENBERG EBOOK TIDES ***\n\n"
    text = f"{header}\ud83d\ude00 Ada spoke. Pilots sounded channels."
    start = text.index("Ada")
    given = Document("a", text, {}, (Part("turn", "Ada", start, len(text)),), ((start, start + 9),))
    for keep in (False, True):
        corpus = read(given, language="en", keep_boilerplate=keep)
        (document,) = corpus.documents
        assert document.text[slice(*document.parts[0][2:])] == text[start:]
        assert [document.text[slice(*span)] for span in document.asides] == ["Ada spoke"]
        assert lines(corpus)[-1] == EVENTS[0]


def test_a_few_labels_make_no_transcript_of_a_long_list():
    entries = "an entry of a list without full stops or blank lines\n" * 4000
    said = [f"{name}: a kind of fern that grows there\n" for name in ("Asia", "Africa") * 3]
    assert len(find_labels("".join(said))) == 6
    assert find_labels("".join(said) + entries * 2) == []


def test_a_chat_in_which_each_writes_once():
    names = ["Ada Quill", "Bo Venn", "Cy", "Di Marsh"]
    text = "".join(f"00:21:1{n}\t{name}:\t{SAID[n]}\n" for n, name in enumerate(names))
    corpus = read_file("chat.txt", text, language="en")
    assert (lines(corpus), turns(corpus)) == (EVENTS, names)


def test_speech_about_a_scene_is_no_stage_direction():
    corpus = read_text(transcript("{name}: {text}\nScene 3 sank."), language="en")
    assert lines(corpus).count("scene 3 sink") == 8
