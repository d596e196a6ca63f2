"""Small files that each stand for a kind of export. Five phrases are planted in most."""

import re
from collections import Counter
from functools import cache
from pathlib import Path

import pytest

from preprocessing import InputError
from sqs_engine import summarise
from tests.preprocessing.support import lines, read, read_file, said, spans, texts

INPUTS = Path(__file__).parent / "inputs"
FIVE = ("night bus", "wait list", "communiti garden", "rent increas", "flood barrier")
NAMES = "Orla Venn Tobias Quill"
# Documents, uses of the five phrases, words that are no events, and fields that are metadata.
EXPECTED = {
    "telegram.json": (40, 20, "bold", "sender date"),
    "wos-tab.txt": (15, 45, "Venn Quill JOURNAL", "AU TI SO PY"),
    "split-cues.srt": (1, 30, "", ""),
    "youtube.vtt": (1, 25, "align position WEBVTT captions", ""),
    "zoom.vtt": (1, 40, NAMES, "speakers"),
    "teams.docx": (1, 60, NAMES, "speakers"),
    "interview.txt": (1, 50, "Interviewer Participant inaudible laughs", "speakers"),
    "whatsapp.txt": (39, 39, f"{NAMES} Media omitted deleted", "sender date"),
    "savedrecs.txt": (15, 60, "PT AU ER Venn WOS Clarivate", "AU SO PY"),
    "export.ris": (15, 60, "TY JOUR Scopus Export Venn", "AU T2 PY"),
    "export.bib": (15, 60, "article author journal Venn", "author year"),
    "scopus.csv": (12, 36, "Journal pp Harrow", "References"),
    "copyright.csv": (20, 60, "Marrowgate rights reserved abstract available", "Title"),
    "list.mbox": (14, 28, f"{NAMES} wrote Housing", "From Date Subject"),
    "nexis.txt": (12, 60, "Copyright Byline Load Length Section Courier", "Date Publication"),
    "tei.xml": (1, 40, "Marrowgate Press ORLA VENN", "title"),
    "tagged.conllu": (1, 25, "NOUN DET nsubj Sing sent_id", ""),
    "paper.tex": (1, 36, "begin figure cite includegraphics todo", ""),
    "line-numbers.pdf": (1, 90, "", ""),
    "references.pdf": (1, 35, "Proceedings Press pages et al", ""),
    "surveymonkey.csv": (30, 30, "Open Ended Response", ""),
    "tweets.csv": (45, 45, "RT town_desk amp gt", "id"),
    "notes.odt": (1, 36, "", ""),
    "escaped-markup.csv": (40, 40, "href target example page", "id"),
    "embedded-body.docx": (1, 1, "", ""),
    "hidden-column.xlsx": (4, 4, "Confidential", "id"),
    "strict.xlsx": (4, 4, "", "id"),
    "embed.html": (1, 1, "", ""),
    "bare-quotes.tsv": (4, 0, "", "id"),
    "deep-list.md": (1, 1, "", ""),
}
WITH_NUMBERS = ("escaped", "hidden", "strict", "bare", "deep")
NOTHING_LEFT_OUT = ("telegram", "notes", "embed", "deep")
TEXT_FILES = [name for name in EXPECTED if not name.endswith(("docx", "xlsx", "pdf", "odt"))]


@cache
def corpus_of(name):
    return read(INPUTS / name, language="en")


def uses(name, *phrases):
    return sum(line.count(phrase) for line in lines(corpus_of(name)) for phrase in phrases)


@pytest.mark.parametrize("name", EXPECTED)
def test_the_words_are_read_without_their_scaffolding(name):
    documents, planted, unwanted, fields = EXPECTED[name]
    corpus = corpus_of(name)
    assert (len(corpus.documents), uses(name, *FIVE)) == (documents, planted)
    written = " ".join(spans(corpus)).lower()
    assert not set(re.findall(r"\w+", written)) & set(unwanted.lower().split())
    assert name.startswith(WITH_NUMBERS) or not re.search(r"\d", written)
    assert set(fields.split()) <= corpus.documents[0].metadata.keys()
    assert name.startswith(NOTHING_LEFT_OUT) or said(corpus, "boilerplate") + said(corpus, "table")


@pytest.mark.parametrize("name", EXPECTED)
def test_its_documents_read_again_give_the_same(name):
    corpus = corpus_of(name)
    again = read(*corpus.documents, language="en")
    assert (again.documents, lines(again)) == (corpus.documents, lines(corpus))


@pytest.mark.parametrize("name", TEXT_FILES)
def test_encodings_and_line_ends_do_not_matter(name):
    text = (INPUTS / name).read_text("utf-16" if name == "wos-tab.txt" else "utf-8-sig")
    for encoding, end in (("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")):
        corpus = read_file(name, text.replace("\n", end).encode(encoding), language="en")
        assert lines(corpus) == lines(corpus_of(name))


@pytest.mark.parametrize("name", [n for n in EXPECTED if not n.endswith(("csv", "html", "md"))])
def test_the_content_shows_the_format(name):
    corpus = read_file("standard input", (INPUTS / name).read_bytes(), language="en")
    assert lines(corpus) == lines(corpus_of(name))


@pytest.mark.parametrize("name", ["zoom.vtt", "teams.docx", "interview.txt", "references.pdf"])
def test_the_planted_phrases_rank_first(name):
    patterns = summarise([line.split() for line in lines(corpus_of(name))]).patterns
    assert {" ".join(pattern.events) for pattern in patterns[:5]} == set(FIVE)


def test_particulars():
    assert uses("telegram.json", "notic swim pool") > 0
    assert uses("telegram.json", "swim pool") == 20
    assert [len(lines(corpus_of(name))) for name in ("split-cues.srt", "tagged.conllu")] == [30, 25]
    assert len(corpus_of("line-numbers.pdf").events) == 450
    assert [corpus_of(n).text_column for n in ("wos-tab.txt", "scopus.csv")] == ["AB", "Abstract"]
    assert "\n".join(texts(corpus_of("tweets.csv"))).count("bread & butter") == 23
    assert "\n".join(texts(corpus_of("escaped-markup.csv"))).count("council's") == 40
    assert lines(corpus_of("styles.docx")) == ["tenant prais night bus"]
    assert texts(corpus_of("default-font.rtf")) == ["Привет мир"]
    assert "Confidential" not in repr(corpus_of("hidden-column.xlsx").documents)
    speakers = Counter(part.name for part in corpus_of("zoom.vtt").documents[0].parts)
    assert speakers == {"Orla Venn": 20, "Tobias Quill": 20}


def test_event_logs():
    corpus = corpus_of("eventlog.csv")
    assert re.search("event log.*token file", said(corpus, "structure"))
    assert not said(corpus, "duplicates")
    with pytest.raises(InputError, match="holds no running text"):
        corpus_of("eventlog.xes")


@pytest.mark.parametrize("name", ["tei.xml", "notes.odt", "telegram.json", "strict.xlsx"])
def test_a_truncated_file_is_refused(name):
    data = (INPUTS / name).read_bytes()
    with pytest.raises(InputError, match="damaged or truncated"):
        read_file(name, data[: len(data) // 2 + 60])


@pytest.mark.parametrize("name", ["export.ris", "savedrecs.txt"])
def test_a_cut_costs_only_the_record_that_it_falls_in(name):
    data = (INPUTS / name).read_bytes()
    corpus = read_file(name, data[: len(data) // 2 + 60])
    whole = corpus.documents[:-1]
    assert len(whole) > 3
    assert whole == corpus_of(name).documents[: len(whole)]
    assert "cut short" in said(corpus, "unreadable")


@pytest.mark.parametrize(
    ("name", "word"),
    [
        ("interview.txt", "interviewer"),
        ("zoom.vtt", "orla"),
        ("whatsapp.txt", "delet"),
        ("copyright.csv", "marrowgat"),
        ("list.mbox", "hous"),
        ("nexis.txt", "bylin"),
        ("tei.xml", "marrowgat"),
        ("line-numbers.pdf", "82"),
        ("references.pdf", "proceed"),
        ("tweets.csv", "rt"),
    ],
)
def test_boilerplate_can_be_kept(name, word):
    assert word not in corpus_of(name).alphabet
    assert word in read(INPUTS / name, language="en", keep_boilerplate=True).alphabet
