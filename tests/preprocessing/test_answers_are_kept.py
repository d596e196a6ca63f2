"""Cleaning keeps what a person wrote, whatever the file around it looks like."""

import json
import random
import re
from collections import Counter
from pathlib import Path

import pytest

import sqs
from tests.preprocessing.support import VERBATIM, read, read_file, spans
from tests.preprocessing.writers import WRITERS, as_zip, csv_of, xlsx_of

INPUTS = Path(__file__).parent / "inputs"
WRITTEN = {
    "short": [
        "Average",
        "Total",
        "Cheap fares",
        "Excellent.",
        "too crowded",
        "Teacher",
        "NO IDEA",
        "Poor",
        "Late",
    ],
    "long": [
        "Excellent. The bus is always on time.",
        "Terrible. Tickets cost too much for students.",
        "Good: the seats. Bad: the heating.",
        "Why is there no night bus?",
        "Doctor. I need the bus to get to the hospital.",
        "Die Fahrer sind freundlich",
    ],
}
CODED = ("arguments", "courses", "effects", "hotels", "hotels-de", "hotels-zh", "problems")
# These are set aside on purpose, even within an answer.
ADDRESS_OR_MARKUP = re.compile(r"http|www\.|[@<&\[\\]|XX|REDACTED")


def laid_out(layout, ending="txt"):
    def write(answers):
        pieces = [layout.format(a=a, n=n, stars=1 + n % 5) for n, a in enumerate(answers, 1)]
        return f"a.{ending}", "".join(pieces) if ending in ("txt", "md") else WRITERS[ending](
            pieces
        )

    return write


def rows(answers):
    body = ([str(n), str(1 + n % 5), answer] for n, answer in enumerate(answers, 1))
    return [["id", "stars", "comment"], *body]


def in_threes(layout):
    def write(answers):
        threes = zip(answers, answers[1:], answers[2:], strict=False)
        return "a.txt", "".join(layout.format(*own, n=n) for n, own in list(enumerate(threes))[::3])

    return write


SHAPES = {
    "csv": lambda answers: ("a.csv", csv_of(rows(answers))),
    "semicolons": lambda answers: ("a.csv", csv_of([row[::-1] for row in rows(answers)], ";")),
    "one column": lambda answers: ("a.csv", csv_of([row[2:] for row in rows(answers)])),
    "tabs in a text file": lambda answers: ("a.txt", csv_of(rows(answers), "\t")),
    "xlsx": lambda answers: ("a.xlsx", xlsx_of(Answers=rows(answers))),
    "json": lambda answers: ("a.json", json.dumps([{"comment": each} for each in answers])),
    "a file each": lambda answers: (
        "a.zip",
        as_zip({f"{n}.txt": a for n, a in enumerate(answers)}),
    ),
    "lines": laid_out("{a}\n"),
    "paragraphs": laid_out("{a}\r\n\r\n"),
    "bullets": laid_out("- {a}\n", "md"),
    "numbered": laid_out("{n}. {a}\n"),
    "ruled": laid_out("{a}\n-----\n"),
    "headed": laid_out("Respondent {n}\n{a}\n\n"),
    "interview": laid_out("Interviewer: What else?\nP{stars}: {a}\n"),
    "records": laid_out("Id: {n}\nStars: {stars}\nOpinion: {a}\n\n"),
    "records with a body": laid_out("Id: {n}\nStars: {stars}\n\n{a}\n\n=====\n"),
    "rtf": laid_out("{a}", "rtf"),
    "three fields": in_threes("Liked: {}\nDisliked: {}\nOther: {}\n\n"),
    "three fields and two codes": in_threes(
        "Nr: {n}\nRaum: R{n}\nGut: {}\nSchlecht: {}\nRest: {}\n\n"
    ),
    "title and text": in_threes("{}\n{} {}\n\n"),
}


def letters(text):
    return "".join(filter(str.isalpha, text))


def lost(answers, shape):
    """Gives the answers that are counted less often than they were written, or only in part."""
    corpus = read_file(*SHAPES[shape](answers), language="en", no_answers=(), **VERBATIM)
    counted = letters("".join(spans(corpus)))
    written = Counter(map(letters, answers))
    return [each for each in answers if counted.count(letters(each)) < written[letters(each)]]


@pytest.fixture(scope="module")
def real_answers(reference_data):
    def answers(name):
        lines = (reference_data / "coded" / f"{name}.jsonl").read_text("utf-8").split("\n")
        texts = (" ".join(json.loads(line)["text"].split()) for line in lines if line)
        return [text for text in texts if not ADDRESS_OR_MARKUP.search(text)]

    return {name: answers(name) for name in CODED}


@pytest.mark.parametrize("shape", SHAPES)
def test_no_word_of_a_real_answer_is_lost(real_answers, shape):
    chance = random.Random(shape)
    for answers in real_answers.values():
        shortest = sorted(answers, key=len)[:60]
        for drawn in (chance.sample(answers, 12), chance.choices(shortest, k=30)):
            assert lost(drawn, shape) == []


@pytest.mark.parametrize("shape", SHAPES)
def test_no_word_of_a_written_answer_is_lost(shape):
    chance = random.Random(shape)
    for answers in (*WRITTEN.values(), WRITTEN["short"] + WRITTEN["long"]):
        assert lost(chance.choices(answers, k=24), shape) == []


@pytest.mark.parametrize(
    ("name", "query", "count"),
    [
        ("pros-and-cons.txt", "cheap fares", 1),
        ("verdicts.txt", "terrible", 5),
        ("campaign.csv", "oppose", 12),
        ("average.csv", "average", 1),
    ],
)
def test_an_answer_is_no_label_speaker_footer_or_total(name, query, count):
    analysis = sqs.analyse_files([INPUTS / name])
    assert (len(analysis.find(query)), analysis.corpus.ledger) == (count, ())


def test_a_campaigns_sentence_is_shown_as_a_repeated_passage():
    passages = sqs.analyse_files([INPUTS / "campaign.csv"]).passages()
    assert "I oppose the closure of the library" in passages.to_csv()


@pytest.mark.parametrize("layout", ["{}. {}\n", "{}\n{}\n\n"])
@pytest.mark.parametrize("case", [str, str.upper])
def test_verdicts_in_german_are_no_speakers(layout, case):
    verdicts = [
        "Super",
        "Super",
        "Schlecht",
        "Super",
        "Mittel",
        "Schlecht",
        "Schlecht",
        "Super",
        "Mittel",
        "Super",
    ]
    text = "".join(layout.format(case(each), "Der Bus kommt fast immer.") for each in verdicts)
    assert read_file("a.txt", text).ledger == ()


def test_titles_of_many_kinds_are_no_speakers_though_none_follows_itself():
    kinds = ["Late", "Dirty", "Fine", "Cheap", "Crowded", "Slow"]
    titles = [*kinds, *kinds[::2], *kinds[::-1]]
    text = "".join(f"{title}\nThe bus comes every hour.\n\n" for title in titles)
    assert read_file("a.txt", text).ledger == ()


def test_a_last_answer_in_a_workbook_is_no_total_though_its_rating_is_a_sum():
    table = [["Sterne", "Kommentar"], *[["1", "Der Bus kommt zu spät"]] * 5, ["5", "Gesamt gut"]]
    assert len(read_file("a.xlsx", xlsx_of(Antworten=table)).documents) == 6


@pytest.mark.parametrize(
    "entry",
    [
        "Version 1.{n}\n-----------\n\nReleased: 2024-03-0{n}\n\n- The tides load at once.\n\n",
        "Version 1.{n}\n\nReleased: 2024-03-0{n}\n\nFixed:\n* Tides\n\nThe map is in colour.\n\n",
        "Tue Mar {n} 10:2{n}:15 2024  Ada Quill\n\n\t* tide.c (load): Read the tables at once.\n\n",
        ".. note::\n\n   See :term:`tide {n}` for the tables.\n\n:Berth: north\n\n",
    ],
)
def test_a_changelog_or_restructuredtext_is_prose(entry):
    text = "".join(entry.format(n=n) for n in range(1, 10))
    corpus = read_file("ChangeLog", text, language="en")
    assert ([each.text for each in corpus.documents], corpus.ledger) == ([text], ())


def test_a_rule_that_is_no_longer_used_can_still_be_named():
    assert read(INPUTS / "average.csv", keep=("scaffolding",)).ledger == ()
