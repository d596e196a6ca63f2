"""A survey, a story and interviews that were written for SQS. They describe nothing real."""

import csv
from importlib.resources import files

from preprocessing.corpus import Document

CREDIT = "The survey, the story and the interviews are invented: a language model wrote them."


def load_survey() -> list[Document]:
    """One document for each answer, with its date, region and rating."""
    rows = csv.DictReader(_text("survey.csv").splitlines())
    return [Document(f"Answer {at}", row.pop("comment"), row) for at, row in enumerate(rows, 1)]


def load_story() -> list[Document]:
    return [Document("The Bell of Nether Sallow", _text("story.txt"))]


def load_interviews() -> list[Document]:
    return [Document(role, _text(f"interview-{role.lower()}.txt")) for role in ("Nurse", "Baker")]


def _text(name: str) -> str:
    return (files("sample_corpora") / "texts" / name).read_text("utf-8")
