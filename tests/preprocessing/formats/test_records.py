from pathlib import Path

import pytest

from tests.preprocessing.support import lines, read, read_file, texts

INPUTS = Path(__file__).parents[1] / "inputs"
TITLES = ["Fog lifts", "Buoys: a drift", "New charts for the north", "Tides turn"]
BODIES = [
    f"The pilots sounded the {what} before the boats came in."
    for what in ("channel", "harbour", "river", "bay")
]
NAMES = ["Ada Quill", "Bo Venn"]
RULE = "_" * 60


def laid_out(layout):
    return "".join(
        layout.format(n=n, title=title, body=body, name=NAMES[n % 2])
        for n, (title, body) in enumerate(zip(TITLES, BODIES, strict=True), 1)
    )


def english(text, name="a.txt", **options):
    return read_file(name, text, language="en", **options)


LAYOUTS = {
    "ProQuest": (
        f"{RULE}\n\n{{title}}\n\nAuthor: {{name}}\n\nhttps://example.org/{{n}}\n\n"
        "Full text: {body}\n\nSubject: Ships; Ports; Fog; Harbor pilots; Tides; Maps; Rope\n\n"
        "Publication date: Mar {n}, 2020\n\nProQuest document ID: 10{n}\n\n",
        {"Author": "Bo Venn", "Publication date": "Mar 1, 2020"},
    ),
    "Factiva with codes": (
        "HD {title}\nBY {name}\nWC 1{n} words\nPD {n} March 2020\nSN The Courier\n"
        "CY (c) 2020 Courier\nLP\n{body}\n\nNS\nGeneral News\n\nAN Document COUR0{n}e\n\n",
        {"BY": "Bo Venn", "PD": "1 March 2020", "NS": "General News"},
    ),
    "Factiva": (
        "{title}\n\nBy {name}\n1{n} words\n{n} March 2020\n10:15\nThe Courier\nCOUR\nEnglish\n"
        "Copyright 2020 The Courier\n\n{body}\n\nDocument COUR0{n}e\n\n",
        {"Date": "1 March 2020", "Publication": "The Courier", "Length": "11 words"},
    ),
    "a review site's dump": (
        "item/code: B0{n}\nreview/stars: {n}.0\ntitle: {title}\nreview/words: {body}\n\n",
        {"item/code": "B01", "review/stars": "1.0"},
    ),
    "a logbook in Finnish": (
        "{title}\nKirjoittaja: {name}\nPaikka: Laituri {n}\n\n{body}\n\n",
        {"Kirjoittaja": "Bo Venn", "Paikka": "Laituri 1"},
    ),
    "fields below the text": (
        "{title}\n\n{body}\nHeard by: {name}\nTape: {n}\n%%\n",
        {"Heard by": "Bo Venn", "Tape": "1"},
    ),
    "a rule between fields and text": (
        "Case: {n}\nClerk: {name}\nTitle: {title}\n-----\n{body}\n\n",
        {"Case": "1", "Clerk": "Bo Venn"},
    ),
    "numbered entries": (
        "Entry {n} of 4\nWard: W{n}\nNurse: {name}\n\n{title}\n\n{body}\n\n",
        {"Ward": "W1", "Nurse": "Bo Venn"},
    ),
    "a list of packages": (
        "Name: p{n}\nNeeds: rope, tar, oak, sail, oar, net, map, pin\nFiles:\n a/{n}\n b/{n}\n"
        "Title: {title}\nAbout: {body}\n\n",
        {"Name": "p1", "Files": "a/1 b/1"},
    ),
    "a corpus tool's tags": (
        '<doc id="{n}" by="{name}">\n{title}\n\n{body}\n</doc>\n',
        {"id": "1", "by": "Bo Venn"},
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_records_are_told_by_what_recurs(name):
    layout, fields = LAYOUTS[name]
    corpus = english(laid_out(layout))
    wanted = [f"{title}\n\n{body}" for title, body in zip(TITLES, BODIES, strict=True)]
    assert lines(corpus) == lines(english("\n\n".join(wanted)))
    assert len(corpus.documents) == 4
    assert fields.items() <= corpus.documents[0].metadata.items()
    assert "record-fields" in [entry.rule for entry in corpus.ledger]


def test_records_in_a_page_and_their_fields_kept():
    text = laid_out(LAYOUTS["numbered entries"][0])
    page = "".join(f"<p>{line}</p>" for line in text.split("\n"))
    assert lines(english(page, "a.html")) == lines(english(text))
    kept = english(text, keep=("record-fields",))
    assert "\n\n".join(texts(kept)) == text.strip()
    assert len(english(text, format="text").documents) == 1


def test_prose_before_the_records_and_in_their_fields_is_kept():
    preface = "We wrote these notes down in the winter when the ferry did not run."
    layout = "-----\nNo: {n}\nLiked: The {title} was fine.\nWhy: {body}\n"
    corpus = english(f"{preface}\n\n{laid_out(layout)}")
    assert texts(corpus)[:2] == [preface, f"The Fog lifts was fine.\n\n{BODIES[0]}"]


@pytest.mark.parametrize(
    "text",
    [
        laid_out("{body}\n\n* * *\n\n"),
        "\n\n".join(BODIES * 9) + laid_out("\n\nCase {n}\nSpeed: {n}\nCrew: {name}\n{body}"),
        laid_out("Speed: {n}\nCrew: {name}\n{body}\n\n") + " ".join(BODIES * 9),
        laid_out("Q: {title}?\nA: {body}\n\n"),
        laid_out("Name: {name}\nRoom: {n}\n\n"),
        "\n\n".join(BODIES * 9)
        + "\n\n"
        + laid_out("To: {name}\nRef: {n}\n{body}\n\n")
        + BODIES[0] * 9,
    ],
)
def test_other_repetition_makes_no_records(text):
    assert texts(english(text)) == [text]


def test_nexis_as_a_page():
    corpus = read(INPUTS / "nexis.html", language="en")
    assert [each.metadata["Date"] for each in corpus.documents] == [
        f"March {day}, 2012" for day in range(1, 7)
    ]
    assert lines(corpus)[0] == "board meet kettl"
    assert not {"load", "length", "gazett", "document"} & set(corpus.alphabet)


def test_nexis_with_a_cover_page():
    cover = "Date and Time: May 4, 2024\nJob Number: 12\nDocuments (4)\nSearch Terms: fog\n\n"
    article = "{title}\nCourier\nMay {n}, 2020\nLength: 9 words\nBody\n{body}\nEnd of Document\n"
    corpus = english(cover + laid_out(article))
    assert texts(corpus) == [f"{a}\n\n{b}" for a, b in zip(TITLES, BODIES, strict=True)]


def test_nexis_with_editions_and_a_headline_that_asks():
    article = (
        "{n} of 4 DOCUMENTS\n\nCourier\n\nMay {n}, 2010 Monday\nEdition 1;\nNorth\n\nWhy the fog?"
        "\n\nLENGTH: 9 words\n\n{body}\n\nLANGUAGE: ENGLISH\n\nCopyright 2010 Courier\n"
        "All Rights Reserved\n\n"
    )
    corpus = english("Send To:\nLIBRARY\n\nTerms: fog\n\n" + laid_out(article))
    assert texts(corpus) == [f"Why the fog?\n\n{body}" for body in BODIES]


def test_iramuteq():
    corpus = read(INPUTS / "iramuteq.txt", language="en")
    assert len(corpus.documents) == 6
    assert corpus.documents[1].metadata == {"region": "south", "year": "2002"}
    assert "region" not in corpus.alphabet
