"""Speakers told by how their labels behave, and by markup."""

from pathlib import Path

import pytest

from sample_corpora import SAMPLES
from tests.preprocessing.structure.test_turns import EVENTS, SAID, turns
from tests.preprocessing.support import lines, read, read_file, read_text, said

INPUTS = Path(__file__).parents[1] / "inputs"
NAMES = ("Ada Quill", "Bo Venn")


def timed(layout):
    return "\n".join(
        layout.format(name=NAMES[n % 2], m=n + 1, s=11 + 3 * n, text=text)
        for n, text in enumerate(SAID * 2)
    )


@pytest.mark.parametrize(
    "layout",
    [
        "{name} {m} minuuttia {s} sekuntia\n{text}",
        "{name}  {m}分{s}秒\n{text}",
        "{name} (0h0{m}m{s}s): {text}",
        "0.0{m}.{s} {name}: {text}",
        "{m}'{s}\" {name}\n{text}",
    ],
)
def test_any_clock(layout):
    corpus = read_text(timed(layout), language="en")
    assert (lines(corpus), turns(corpus)) == (EVENTS * 2, [*NAMES] * 4)


def test_amounts_are_no_clock():
    amounts = zip(["Flour", "Sugar"] * 4, [9, 2, 7, 1, 8, 3, 6, 2], SAID * 2, strict=True)
    text = "\n".join(f"{what} {n} pounds 3 ounces\n{text}" for what, n, text in amounts)
    assert turns(read_text(text, language="en")) == []


def test_teams_in_german():
    corpus = read(INPUTS / "teams-german.txt", language="en")
    assert turns(corpus) == ["Person Alpha", "Person Beta"] * 5
    assert not {"person", "minuten", "gestartet"} & set(corpus.alphabet)


def test_fields_that_come_round_in_order_are_no_speakers():
    corpus = read(INPUTS / "hotel.txt", language="en")
    assert (turns(corpus), " ".join(lines(corpus)).count("breakfast")) == ([], 6)


def test_three_who_answer_one_another_are_speakers():
    names = ["Ada", "Bo", "Ada", "Cy", "Bo", "Cy", "Ada", "Bo"]
    text = "\n".join(map("{}: {}".format, names, SAID * 2))
    assert turns(read_text(text, language="en")) == names


def test_a_note_that_names_the_speaker():
    corpus = read(INPUTS / "parliament-tei.xml", language="en")
    assert turns(corpus)[:2] == ["CHAIRPERSON ALPHA", "DELEGATE BETA"]
    assert not {"chairperson", "alpha"} & set(corpus.alphabet)
    assert lines(corpus)[0].endswith("monday")
    assert "alpha" in read(INPUTS / "parliament-tei.xml", keep=("speakers",)).alphabet


def test_akoma_ntoso():
    debate = (
        '<akomaNtoso xmlns="http://docs.oasis-open.org/legaldocml/ns/akn/3.0"><debate><meta>'
        '<references><TLCPerson eId="bo" showAs="Bo Venn"/></references><notes>Draft</notes></meta>'
        f'<debateBody><question by="#ada"><from>Ms Quill:</from><p>{SAID[0]}</p></question>'
        f'<scene>Uproar</scene><answer by="#bo"><p>{SAID[1]}</p></answer>'
        f'<speech by="#ada"><p>{SAID[2]}</p></speech></debateBody></debate></akomaNtoso>'
    )
    corpus = read_file("a.xml", debate, language="en")
    assert (lines(corpus), turns(corpus)) == (EVENTS[:3], ["Ms Quill", "Bo Venn", "Ms Quill"])
    words = {entry.rule: entry.words for entry in corpus.ledger}
    assert words == {"speakers": 2, "remarks": 1, "front-matter": 1}


@pytest.mark.parametrize(
    ("name", "speakers"),
    [
        ("teams-copy.txt", {"Alex Example", "Sam Sample"}),
        ("teams-copy-plain.txt", {"Alex Example", "Sam Sample"}),
        ("whisperx.txt", {"SPEAKER_00", "SPEAKER_01"}),
        ("speaker-ids.txt", {"Alex Example", "nurse-1"}),
    ],
)
def test_transcripts_as_their_tools_give_them(name, speakers):
    corpus = read(INPUTS / name, stem=False)
    assert set(turns(corpus)) == speakers
    assert not {"alex", "sam", "minutes", "seconds", "speaker", "nurse"} & set(corpus.alphabet)


@pytest.mark.parametrize(
    "names", [("FIRST SAILOR", "SECOND SAILOR", "MATE"), ("ÉLISE", "JO", "LUC")]
)
def test_a_play_in_which_each_speaks_in_turn(names):
    play = "".join(map("{}.\n{}\n\n".format, names * 4, SAID * 3))
    assert turns(read_text(play, language="en")) == [*names] * 4


def test_audience_members_are_no_phrase_of_the_modern_sample():
    corpus = read(*SAMPLES["sotu-modern"].load()[-4:], language="en")
    assert sum(line.startswith("audienc") for line in lines(corpus)) < 5
    assert "Audience members" in said(corpus, "speakers")


def test_a_speech_that_is_interrupted():
    part = "\n\n".join(SAID * 5)
    speech = f"The Mayor. {part}\n\nGood news. Boats came.\n\n"
    speech += f"Audience members. Boo!\n\nThe Mayor. {part}"
    corpus = read_text(speech, language="en")
    assert turns(corpus) == ["The Mayor", "Audience members", "The Mayor"]
    assert "news" in corpus.alphabet
    assert turns(read_text(speech.replace("Audience members", "Bad news"), language="en")) == []
