"""The brief and the report, as Chromium prints them."""

import base64
import struct

import pypdfium2
import pytest

from sqs.exports import brief_html, report_html
from sqs.text import Kept
from sqs.text.kept import IMAGE_START
from tests.sqs.builders import NONSENSE
from tests.sqs.exports.reviews import coded, reviews


@pytest.fixture
def printed(browser):
    """Gives the text of each printed page."""
    page = browser.new_page()

    def pages(html, paper):
        page.set_content(html.decode())
        document = pypdfium2.PdfDocument(page.pdf(format=paper))
        return [each.get_textpage().get_text_range() for each in document]

    yield pages
    page.close()


@pytest.mark.parametrize("word", ["WWW cosy ", "широкий "])
def test_a_brief_with_too_much_to_say_has_two_pages_and_says_what_it_left_out(printed, word):
    frame, names = reviews(120), NONSENSE[:20]
    frame["review"] += [f" The {names[n % 20]} was {word * 12}." for n in range(120)]
    codebook = {"Staff": "staff"} | {f"{name} {word * 6}": name for name in names}
    result = coded(frame, codebook)._result
    picture = IMAGE_START + base64.b64encode(struct.pack(">16x2I", 800, 900)).decode()
    quotation = Kept(word * 40, source="row 2", note=word * 20)
    result.kept = quotation, Kept(title="A chart", image=picture), *[quotation] * 20
    brief = brief_html(result, word * 20)
    for paper in "A4", "Letter":
        first, second = printed(brief, paper)
        assert "more themes" in first and "more findings" in second and "Method" in second


def test_a_printed_report_has_no_list_of_rows_and_repeats_a_tables_heads(printed):
    result = coded(reviews(204))._result
    assert len(printed(report_html(result, 5), "A4")) <= 5
    result.kept = (Kept(title="Long", rows=(("group", "heading"), *[("a", "entry")] * 70)),)
    pages = [each for each in printed(report_html(result, 5), "Letter") if "entry" in each]
    assert len(pages) > 1 and all("heading" in each for each in pages)
