import pytest

from preprocessing import Document
from tests.preprocessing.support import lines, read, read_file, read_text, said, spans, texts
from tests.preprocessing.writers import WRITERS

STORY = "Gutenberg printed a Bible."


def book(start="*** START OF THE PROJECT GUTENBERG EBOOK TIDES ***", end=None):
    end = end or start.replace("START", "END")
    return ["The Project Gutenberg eBook of Tides", start, STORY, end, "Terms of use"]


@pytest.mark.parametrize(
    "paragraphs",
    [
        book(),
        book("***START OF THIS PROJECT GUTENBERG EBOOK A LONG\nTITLE***"),
        book(
            "*** START OF THE PROJECT GUTENBERG EBOOK X ***\n\nProduced by A. Reader\nand others",
            "End of Project Gutenberg's Tides",
        ),
        book(
            "*END*THE SMALL PRINT! FOR PUBLIC DOMAIN ETEXTS*END*",
            "End of the Project Gutenberg Etext of Tides",
        ),
        book()[:3],
        book()[2:],
    ],
)
def test_gutenberg_wrapping_is_left_out(paragraphs):
    text = "\n\n".join(paragraphs)
    corpus = read_text(text)
    assert texts(corpus) == [STORY]
    assert "Project Gutenberg" in said(corpus, "boilerplate")
    assert texts(read_text(text, keep_boilerplate=True)) == [text]


@pytest.mark.parametrize("extension", ["html", "epub", "docx"])
def test_gutenberg_wrapping_in_other_formats(extension):
    assert texts(read_file(f"a.{extension}", WRITERS[extension](book()))) == [STORY]


def test_several_books_in_one_file():
    assert texts(read_text("\n\n".join(book() * 3))) == ["\n\n".join([STORY] * 3)]


def test_a_text_about_gutenberg_is_untouched():
    text = "Scholars feared the end of Project Gutenberg's funding.\nIt went on."
    assert texts(read_text(text)) == [text]


def test_duplicates_are_pointed_out_and_dropped_on_request():
    documents = [Document("a", "red sky"), Document("b", "blue sea"), Document("c", "red sky\n")]
    kept, dropped = read(*documents), read(*documents, drop_duplicates=True)
    assert (len(kept.documents), kept.duplicates) == (3, 1)
    assert "c (same as a)" in said(kept, "duplicates")
    assert texts(dropped) == ["red sky", "blue sea"]
    assert "Left out 1 exact duplicate" in said(dropped, "duplicates")


def test_markup_left_in_text_is_not_counted():
    text = "Good <b>plot</b><br /><br />Don&#39;t miss&nbsp;Tom &amp; \x1b[32mJerry\x1b[0m"
    corpus = read_text(text, stem=False)
    assert lines(corpus) == ["good plot", "n't miss tom jerry"]
    assert spans(corpus) == ["Good", "plot", "n&#39;t", "miss", "Tom", "Jerry"]
    assert texts(corpus) == [text]
    assert "HTML tags" in said(corpus, "boilerplate")
    assert "br" in read_text(text, keep_boilerplate=True).alphabet


def test_gutenberg_wrapping_is_left_out_of_one_document_a_line():
    marker = "*** {} OF THE PROJECT GUTENBERG EBOOK TIDES ***"
    text = "\n".join(["Title", marker.format("START"), "Ebb tide", marker.format("END"), "Terms"])
    corpus = read_text(text, format="lines")
    assert [(each.name, each.text) for each in corpus.documents] == [("text, line 3", "Ebb tide")]
