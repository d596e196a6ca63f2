"""What is particular to web pages, Word files, RTF and PDF."""

import pytest

from preprocessing import InputError
from preprocessing.formats.pdf import _in_logical_order
from tests.inputs.support import read_file, said, texts
from tests.inputs.writers import PARAGRAPHS, WRITERS, as_epub, as_zip, column, pdf_of

STORY = "<p>The pilot sounded the northern channel twice.</p>"
LEFT = [
    "Every morning the harbour pilot",
    "rowed out beyond the breakwater",
    "and sounded the channel while",
]
RIGHT = [
    "her apprentice wrote the depths",
    "into a small notebook that was",
    "kept dry under an oilskin coat.",
]


def docx_of(body, prologue=""):
    xml = f'{prologue}<w:document xmlns:w="urn:w"><w:body>{body}</w:body></w:document>'
    return as_zip({"word/document.xml": xml})


def text_of(name, content, **options):
    return texts(read_file(name, content, language="en", **options))[0]


@pytest.mark.parametrize(
    "page",
    [
        f"<header>Site</header><main>{STORY}</main><div>Subscribe</div>",
        f"<div id='top-menu'>Home</div>{STORY}<div class='cookie-note'>Accept</div>",
        f"<ul>{'<li><a href=x>Link</a>' * 3}</ul>{STORY}<aside>Advert</aside>",
        f"<div class='has-sidebar'><form>{STORY}</form></div>",
        f"<!-- note --><p hidden>No</p><p style='display: none'>No</p></body></html>{STORY}",
        f"{'<div>' * 500}{STORY}",
    ],
)
def test_only_the_content_of_a_page_is_read(page):
    assert text_of("a.html", page) == "The pilot sounded the northern channel twice."


def test_page_layout():
    page = "<article><header>Tides</header>a\n b<br>c &amp; d<table><tr><td>e<td>f</table>"
    assert text_of("a.html", page) == "Tides\n\na b\nc & d\n\ne\n\nf"


def test_a_page_may_declare_its_encoding():
    assert text_of("a.html", '<meta charset="koi8-r">да sir'.encode("koi8-r")) == "да sir"


@pytest.mark.parametrize(
    ("extension", "boilerplate"),
    [
        ("html", "Imprint"),
        ("md", "Draft"),
        ("docx", "Confidential"),
        ("rtf", "Draft"),
        ("epub", "Contents"),
        ("pdf", "Annals"),
    ],
)
def test_what_is_left_out_is_reported_and_can_be_kept(extension, boilerplate):
    name, data = f"a.{extension}", WRITERS[extension](PARAGRAPHS)
    assert f"{name}: left out" in said(read_file(name, data), "boilerplate")
    kept = read_file(name, data, keep_boilerplate=True)
    assert boilerplate in texts(kept)[0]
    assert not said(kept, "boilerplate")


def test_tracked_changes_are_accepted_and_text_boxes_read_once():
    box = "<w:p><w:t>Boxed</w:t></w:p>"
    body = (
        "<w:p><w:del><w:t>old</w:t></w:del><w:ins><w:t>new</w:t></w:ins><w:tab/><w:t>word</w:t>"
        f"<w:instrText>PAGE</w:instrText>{box}<w:Fallback>{box}</w:Fallback></w:p>"
    )
    assert text_of("a.docx", docx_of(body)) == "Boxed\n\nnew\tword"


def test_entities_do_not_lead_out_of_a_document(tmp_path):
    outside = tmp_path / "outside.txt"
    outside.write_text("private")
    prologue = f'<!DOCTYPE d [<!ENTITY e SYSTEM "{outside.as_uri()}">]>'
    assert text_of("a.docx", docx_of("<w:p><w:t>public&e;</w:t></w:p>", prologue)) == "public"
    assert "private" not in text_of("a.html", f"{prologue}<p>public &e;")


def test_a_protected_book():
    encryption = '<encryption><CipherReference URI="book/part%209.xhtml"/></encryption>'
    with pytest.raises(InputError, match="DRM"):
        read_file("a.epub", as_epub(PARAGRAPHS, {"META-INF/encryption.xml": encryption}))


def test_rtf_links_cells_code_pages_and_surrogate_pairs():
    source = (
        r"{\rtf1\ansi\ansicpg1251 \'e4\'e0 {\field{\*\fldinst{HYPERLINK "
        r'"https://example.org"}}{\fldrslt{\ul link}}}\cell \u-10179?\u-9165? c:\\par}'
    )
    assert text_of("a.rtf", source) == "да link\n\n🐳 c:\\par"


@pytest.mark.parametrize(
    "drawn",
    [
        column(LEFT) + column(RIGHT, x=320),
        column(RIGHT, x=320) + column(LEFT),
        [line for row in zip(column(LEFT), column(RIGHT, x=320), strict=True) for line in row],
    ],
    ids=["left first", "right first", "row by row"],
)
def test_columns_are_read_in_order(drawn):
    assert text_of("a.pdf", pdf_of([drawn])) == " ".join(LEFT + RIGHT)


def test_words_are_rejoined_across_lines_and_pages():
    bodies = [
        ["The pilot knew the inter-", "national rules of navi-"],
        ["gation by heart,", "she said."],
    ]
    pages = [[*column(body), (300, 30, f"Page {n} of 2")] for n, body in enumerate(bodies, 1)]
    expected = "The pilot knew the international rules of navigation by heart, she said."
    assert text_of("a.pdf", pdf_of(pages)) == expected


def test_headers_that_alternate_or_follow_the_chapter():
    heads = ["Annals", "Tides", "Annals", "Tides", "Annals", "Tides"] + ["Annals", "Reefs"] * 3
    pages = [
        [(60, 770, f"{n} {head}"), *column([f"{letter} words and", f"more {letter}"])]
        for n, (head, letter) in enumerate(zip(heads, "abcdefghijkl", strict=True))
    ]
    assert text_of("a.pdf", pdf_of(pages)).split() == [
        word for letter in "abcdefghijkl" for word in (letter, "words", "and", "more", letter)
    ]


@pytest.mark.parametrize("body", [LEFT + RIGHT, LEFT, ["The pilot sounded the channel."]])
def test_a_body_that_repeats_is_not_a_header(body):
    assert text_of("a.pdf", pdf_of([column(body, y=770)] * 4)).split() == " ".join(body * 4).split()


def test_pages_without_text_are_pointed_out():
    assert "1 of 2 pages" in said(read_file("a.pdf", pdf_of([column(LEFT), []])), "unreadable")


def test_running_heads_in_text_with_form_feeds():
    pages = [f"Annals\n\n{line}\n\n- {n} -\n" for n, line in enumerate(LEFT)]
    assert text_of("a.txt", "\f".join(pages)) == "\n".join(LEFT)


def test_right_to_left_words_that_were_drawn_backwards_are_turned():
    word = "المرشد"
    assert _in_logical_order(word[::-1], runs_rightwards=True) == word
    assert _in_logical_order(word, runs_rightwards=False) == word
    assert _in_logical_order("pilot", runs_rightwards=True) == "pilot"
