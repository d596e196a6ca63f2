import codecs
import csv
import io
import json
from html.parser import HTMLParser

import pytest

from preprocessing import Document
from sqs.exports import tables
from sqs.exports.json_result import result_json
from sqs.exports.report import report_html
from sqs.exports.writing import write_atomically
from sqs.text.spans import document_span
from sqs.themes.overview import summary_sentences
from tests.sqs.builders import HOSTILE, index_of, staged


@pytest.fixture(scope="module")
def hostile():
    text = f"@home, red ship -2+3 {HOSTILE}"
    documents = [
        Document("=1+1", text, {"=col": "+1"}),
        Document(HOSTILE, "A red ship.", {"=col": "+1"}),
    ]
    return staged(index_of(*documents), "red ship")


def rows_of(data):
    assert data.startswith(codecs.BOM_UTF8)
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def test_the_pattern_table_has_a_row_for_each_pattern():
    analysis = staged(index_of("A red, old ship. Red, old ships."), "red ship")
    released = ["rank", "phrase", "bits_saved", "uses", "mean_gap", "length", "events", "kind"]
    query = "red old ship"
    assert rows_of(tables.pattern_table(analysis).csv()) == [
        [*released, "count", "query", "phrase_rank"],
        ["1", "red, old ship", "100.0", "2", "1.0", "2", "red ship", "phrase", "2", query, "1"],
    ]


def test_no_cell_can_be_read_as_a_formula(hostile):
    header, first, second = rows_of(tables.concordance_table(hostile, hostile.patterns).csv())
    assert header == ["phrase", "document", "left", "match", "right", "'=col", "speaker", "chapter"]
    assert first[:4] == ["red ship", "'=1+1", "'@home,", "red ship"]
    assert (first[4][:5], first[5], second[1]) == ("'-2+3", "'+1", HOSTILE)
    tokens = staged(index_of("=A1 +B2", language=None, format="tokens"), "=A1 +B2")
    assert rows_of(tables.pattern_table(tokens).csv())[1][1::5] == ["'=A1 +B2"] * 2


def test_json_keeps_text_as_it_is(hostile):
    result = json.loads(result_json(hostile, 50))
    texts = {document.name: document.text for document in hostile.corpus.documents}
    assert result["key_sentences"]
    assert all(quote["text"] in texts[quote["document"]] for quote in result["key_sentences"])


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(html.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.text += data


def test_each_document_has_a_row_with_its_own_phrases_and_sentences(analysis, hostile):
    _, *rows = rows_of(tables.document_summary_table(analysis, 2).csv())
    assert ["quarter deck" in row[1].splitlines() for row in rows] == [False, True]
    for (name, _, sentences), document in zip(rows, analysis.corpus.documents, strict=True):
        assert name == document.name
        assert [line in document.text for line in sentences.splitlines()] == [True, True]
    header, first, _ = rows_of(tables.document_summary_table(hostile, 1).csv())
    assert (header[-1], first[0], first[-1]) == ("'=col", "'=1+1", "'+1")


def test_the_report_is_self_contained_and_keeps_text_literal(hostile):
    page = Page(report_html(hostile, 3, HOSTILE))
    assert HOSTILE in page.text
    assert "mark" in page.tags
    assert not page.tags & {"script", "img", "link"}
    assert not page.attributes & {"src", "href", "onerror"}


def test_the_report_holds_the_phrases_and_the_key_sentences(analysis):
    text = Page(report_html(analysis, 2)).text
    assert all(analysis.phrase(pattern) in text for pattern in analysis.patterns)
    assert all(sentence.text in text for sentence in summary_sentences(analysis, 2))
    by_document = text.partition("Each document")[2]
    for number in (0, 1):
        (sentence,) = summary_sentences(analysis, 1, document_span(analysis.index, number))
        assert sentence.text in by_document


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError("No space left on device")

    target = tmp_path / "work.sqs"
    write_atomically(target, b"old")
    monkeypatch.setattr("os.fsync", full_disk)
    with pytest.raises(OSError, match="No space"):
        write_atomically(target, b"new")
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("work.sqs", b"old")]
