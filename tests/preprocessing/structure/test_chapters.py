import docx
import pytest

from preprocessing import Upload
from tests.preprocessing.support import read, read_file, read_text, said, spans
from tests.preprocessing.writers import saved

BODY = "The pilot sounded the northern channel once more. " * 10


def chapters(corpus):
    return [part.name for part in corpus.documents[0].parts if part.kind == "chapter"]


def book(headings):
    return "".join(f"{heading}\n\n{BODY}\n\n" for heading in headings)


@pytest.mark.parametrize(
    "headings",
    [
        ["CHAPTER I. Fog", "CHAPTER II. Tide", "Epilogue"],
        ["Chapter Nineteen", "Chapter Twenty", "Chapter Twenty-One"],
        ["Erstes Kapitel", "Zweites Kapitel"],
        ["第一章 雾", "第二章 潮"],
        ["FIRST ACT", "SECOND ACT"],
        ["I.", "II.", "III."],
        ["1 Introduction", "2 Related Work", "3 Results"],
    ],
)
def test_headings_of_plain_text(headings):
    corpus = read_text(book(headings), language="en")
    assert chapters(corpus) == headings
    document = corpus.documents[0]
    assert "".join(document.text[slice(*part[2:])] for part in document.parts) == document.text


def test_chapters_are_chosen_over_books_and_told_apart():
    text = "".join(f"BOOK {n}\n\n" + book(["Chapter 1", "Chapter 2"]) for n in ("I", "II"))
    assert chapters(read_text(text))[1:3] == ["BOOK I, Chapter 2", "BOOK II, Chapter 1"]


def test_mentions_and_lists_are_no_headings():
    mention = "Chapter 2 describes the tides, as does\nChapter 3. Then come the charts."
    assert not chapters(read_text(book([mention, mention]) + "1. Rope\n\n2. Tar\n\n3. Sail\n\n"))


def test_headings_of_formatted_text():
    word = docx.Document()
    headings = [(1, "Log"), (2, "Fog"), (3, "Noon"), (2, "Tide")]
    for level, name in headings:
        word.add_heading(name, level)
        word.add_paragraph(BODY)
    commands = {1: "chapter", 2: "section", 3: "subsection"}
    files = {
        "a.docx": saved(word.save),
        "a.md": book(f"{'#' * level} {name}" for level, name in headings),
        "a.txt": book(f"{'#' * level} {name}" for level, name in headings),
        "a.html": book(f"<h{level}>{name}</h{level}>" for level, name in headings),
        "a.tex": book(f"\\{commands[level]}{{{name}}}" for level, name in headings),
    }
    for name, content in files.items():
        assert chapters(read_file(name, content, language="en")) == ["Fog", "Tide"], name


@pytest.mark.parametrize("title", ["CONTENTS\n\n", ""])
@pytest.mark.parametrize("page", ["", " . . . . 12"])
def test_the_table_of_contents_is_boilerplate(title, page):
    headings = ["CHAPTER 1. Fog", "CHAPTER 2. Tide", "CHAPTER 3. Storm"]
    text = title + "".join(f"{heading}{page}\n" for heading in headings) + "\n" + book(headings)
    for keep, count in ((False, 1), (True, 2)):
        corpus = read_text(text, language="en", keep_boilerplate=keep)
        assert [spans(corpus).count(word) for word in ("Fog", "Storm")] == [count, count]
        assert chapters(corpus) == headings
        assert ("table of contents" in said(corpus, "boilerplate")) != keep


def metadata(*names):
    corpus = read(*(Upload(name, b"Calm sea.") for name in names), language="en")
    return [document.metadata for document in corpus.documents]


def test_folders_and_dates_in_names_are_metadata():
    assert metadata("all/north/a/1789-Quill.txt", "all/south/log_20240301.txt") == [
        {"folder": "north", "subfolder": "a", "year": "1789"},
        {"folder": "south", "year": "2024", "date": "2024-03-01"},
    ]
    assert metadata("12.txt", "800.txt", "1789.txt") == [{}, {}, {}]


@pytest.mark.parametrize(
    "record", ["Vessel: Tern\nFlag: Malta\n\n", "2024-03-01 10:00:00 INFO tide\n", "%A Quill\n"]
)
def test_repeated_structure_is_pointed_out(record):
    assert "mostly repeated structure" in said(read_file("a.log", record * 20), "structure")
    assert not said(read_file("a.txt", record * 4 + book(["Fog"] * 20)), "structure")


def test_reference_books(reference_data):
    moby = read(reference_data / "moby-dick.txt")
    *numbered, last = chapters(moby)
    assert [name.split(".")[0] for name in numbered] == [f"CHAPTER {n}" for n in range(1, 136)]
    assert (last, spans(moby).count("Ishmael")) == ("Epilogue", 19)
    addresses = read(reference_data / "addresses").documents
    assert [int(each.metadata["year"]) for each in addresses] == list(range(1789, 2010, 4))
