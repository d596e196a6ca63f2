"""A file of no known kind gives its prose, without the markup that recurs in it."""

import pytest

from tests.preprocessing.support import VERBATIM, read, read_file, spans

NAMES = ("tern", "gull", "skua", "auk", "petrel", "fulmar", "shag", "loon") * 3
# "P" stands for prose, "N" for a name and "9" for a number. Nothing else may be counted.
LAYOUTS = {
    "commands": "\\entry{P}\n\\gloss P\n",
    "requests": ".TP\n\\fBP\\fP\n.IP\nP\n",
    "roles": ".. remark::\n\n   :term:`P`\n\n   depth = sound(N_line)\n",
    "tags": "<log id=9>\n<said>P</said>\n</log>\n",
    "keys": "- vessel: N\n  berth: 9\n  remark: P\n  remark: P\n",
    "entries": "N (1.9) stable; urgency=low\n\n  * P\n\n -- Ada N <N@a.example>  3 May 10:9\n\n",
    "levels": "1 TEXT P\n2 MORE P\n",
    "dated": "9/01\tP\n",
    "chat": "[3 May 10:9] <N!a@b> P\n[3 May 10:9] <ada> P\n[3 May 10:9] -!- N has joined\n",
    "placeholders": 'id "P %(count)d"\n',
    "settings": "\\open_block plain\nP\n\\close_block\n",
    "classes": "__label__good P\n",
    "cells": "Cue: 0,0:00:9,N,0,,P\n",
}


def written(layout):
    prose = [f"the {name} sailed north at dawn." for name in NAMES]
    entries = (
        layout.replace("N", name).replace("9", str(number)).replace("\\fP", "\\fR")
        for number, name in enumerate(NAMES, 10)
    )
    text = "".join(
        entry.replace(".TP", ".TQ").replace(".IP", ".IX").replace("P", line)
        for entry, line in zip(entries, prose, strict=True)
    )
    return text, set(" ".join(prose).replace(".", "").split())


@pytest.mark.parametrize("layout", LAYOUTS)
def test_only_the_prose_is_counted(layout):
    text, words = written(LAYOUTS[layout])
    corpus = read_file("a.unknown", text, language="en", **VERBATIM)
    assert set(spans(corpus)) == words
    assert spans(corpus).count("dawn") == text.count("dawn")
    for options in ({"keep": ("scaffolding", "record-fields")}, {"format": "text"}):
        whole = read_file("a.unknown", text, language="en", **VERBATIM, **options)
        assert set(spans(whole)) > words


def test_the_nodes_of_a_parsed_sentence_are_no_words():
    text = "".join(f"(S (NP (NN {name})) (VP (VBD sailed)))\n" for name in NAMES)
    assert set(spans(read_file("a.unknown", text, language="en"))) == {*NAMES, "sailed"}


def test_a_word_after_an_escaped_line_end_is_read():
    text = "".join(f"'The\\n{name} sailed\\nnorth &#3;',{n % 2}\n" for n, name in enumerate(NAMES))
    assert set(spans(read_file("a.unknown", text, language="en"))) == {*NAMES, "sailed", "north"}


def test_speakers_are_found_between_the_lines_of_annotation():
    turn = "*MOT:\tis that a {0} ?\n%pos:\tn|{0}\n*KID:\t{0} .\n%pos:\tn|{0}\n"
    corpus = read_file("a.unknown", "".join(map(turn.format, NAMES)), without_speakers=("MOT",))
    assert spans(corpus) == list(NAMES)


def test_prose_stays_in_a_field_that_is_otherwise_terse():
    text = "".join(f"state: {n}\nremark: the {name} sailed north\n" for n, name in enumerate(NAMES))
    corpus = read_file("a.unknown", f"{text}state: lost in the fog\n", language="en")
    assert spans(corpus)[-3:] == ["north", "lost", "fog"]


def test_short_speech_is_no_terse_field():
    text = "".join(f"*KID:\t{name} .\n%pos:\tn|{name} x|y\n" for name in NAMES)
    assert spans(read_file("a.unknown", text, language="en")) == list(NAMES)


@pytest.mark.parametrize(
    "layout",
    [
        "Breakfast: P\nParking: P\nStaff: P\n\n",
        "ADA: P\nBEN: P\n",
        "P\nRow, Boys, Row\nP\nChorus:\n\n",
        "At 10:9 (see p. 9, i.e. and/or 9/9):\nP\n",
    ],
)
def test_what_people_write_is_no_scaffolding(layout):
    text = "".join(
        layout.replace(": P", ": {0}").replace("P\n", "{0}\n").format(f"The {name} sailed at dawn.")
        for name in NAMES
    )
    assert "scaffolding" not in [entry.rule for entry in read_file("a.txt", text).ledger]


def test_reference_texts_have_no_scaffolding(reference_data):
    corpus = read(reference_data / "addresses", reference_data / "de-verwandlung.txt")
    assert "scaffolding" not in [entry.rule for entry in corpus.ledger]


def test_the_code_between_a_papers_paragraphs_is_not_prose():
    source = "Tides \\Sexpr{max(x)} turn.\n<<plot, echo=FALSE>>=\ndraw(tide) # 5% up\n@\nFog lifts."
    corpus = read_file("a.tex", source, language="en")
    assert spans(corpus) == ["Tides", "turn", "Fog", "lifts"]
