"""What is particular to web pages, Markdown, Word files and RTF."""

import pytest

from preprocessing import InputError, Upload, read_corpus
from preprocessing.formats.office import rtf_groups
from tests.preprocessing.support import VERBATIM, lines, read_file, said, text_of, texts
from tests.preprocessing.writers import PARAGRAPHS, WRITERS, as_epub, as_zip

STORY = "<p>The pilot sounded the northern channel twice.</p>"


def docx_of(body, prologue=""):
    xml = f'{prologue}<w:document xmlns:w="urn:w"><w:body>{body}</w:body></w:document>'
    return as_zip({"word/document.xml": xml})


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
    assert f"in {name} (rule: " in said(read_file(name, data), "boilerplate")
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
    ("name", "content"),
    [
        ("a.html", "pilot<sup>1</sup> won't.<sup><a href=#n>[2]</a></sup> Go"),
        ("a.html", "pilot<a epub:type=noteref>1</a> won't.<a class=footnote-ref>2</a> Go"),
        ("a.md", "pilot[^1] won't.[^b]\n\n[^1]: Go\n[^b]: ..."),
        ("a.rtf", r"{\rtf1 pilot{\super\f1 1} won't{\chftn{\*\footnote\chftn Go}}.}"),
        ("a.txt", "pilot¹ won't². Go"),
        (
            "a.docx",
            docx_of(
                '<w:p><w:t>pilot</w:t><w:r><w:rPr><w:vertAlign w:val="superscript"/></w:rPr>'
                "<w:t>1</w:t></w:r><w:ptab/><w:t>won't. Go</w:t></w:p>"
            ),
        ),
    ],
    ids=["sup", "link", "markdown", "rtf", "text", "docx"],
)
def test_the_mark_of_a_footnote_is_no_word_and_no_part_of_one(name, content):
    assert lines(read_file(name, content, language="en", **VERBATIM)) == ["pilot wo n't", "go"]


def test_sections_named_like_furniture_are_content():
    page = f"<section id='market-share'><h2 id='menu'>Menu</h2></section>{STORY}"
    assert text_of("a.html", f"<div title=header>Annals</div>{page}").startswith("Menu\n\nThe")


def test_markdown_may_mention_tags_and_patterns():
    source = "+++\ndraft = true\n+++\nUse <title> or `[^a]`.<script>run()</script>\n\nDone"
    assert text_of("a.md", source) == "Use <title> or [^a].\n\nDone"


def test_hidden_text_in_word_files():
    run = "<w:r><w:rPr><w:vanish{}/></w:rPr><w:t>{}</w:t></w:r>"
    body = run.format("", "hidden") + run.format(' w:val="0"', "shown")
    assert text_of("a.docx", docx_of(f"<w:p>{body}</w:p>")) == "shown"


def test_rtf_notes_follow_the_body_and_deleted_text_is_gone():
    source = (
        r"{\rtf1 The {\deleted\revauthdel1 old {\b one}}new{\footnote A {\v no}note.}"
        r" \v hidden\v0 chart \{1\}.}"
    )
    assert text_of("a.rtf", source) == "The new chart {1}.\n\nA note."


def escaped(data):
    return "".join(f"\\'{byte:02x}" if byte > 127 else chr(byte) for byte in data).encode()


@pytest.mark.parametrize("write", [bytes, escaped])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Вечером начался сильный дождь.", "cp1251"),
        ("Вечером начался сильный дождь.", "koi8-r"),
        ("Вечером начался сильный дождь.", "utf-8"),
        ("今日はテストです。ウィンドウを開きます。", "cp932"),
        ("Un café très agréable à Paris.", "cp1252"),
    ],
)
def test_rtf_without_a_code_page(text, encoding, write):
    head = rb"{\rtf1\ansi\deff0{\fonttbl{\f0\froman Times New Roman;}}\pard\f0\fs24 "
    picture = b"{\\pict\\bin4 }\x00\xff{}"
    assert text_of("a.rtf", head + write(text.encode(encoding)) + picture + b"}") == text


def test_rtf_read_in_pieces_keeps_its_fonts_and_settings(monkeypatch):
    monkeypatch.setattr(rtf_groups, "PIECE_LENGTH", 1)
    source = (
        r"{\rtf1\ansicpg1252{\fonttbl{\f0\fcharset0 A;}{\f1\fcharset204 B;}}\f1\uc2 "
        r"\'e4\'e0\par {\f0 \'e4\par}\'e4\u233??{\header x\par y}\par end}"
    )
    assert text_of("a.rtf", source) == "да\n\nä\n\nдé\n\nend"


@pytest.mark.parametrize("extension", ["md", "rtf", "html"])
def test_progress_is_reported_while_a_long_document_is_parsed(extension):
    reports = []
    file = Upload(f"a.{extension}", WRITERS[extension](PARAGRAPHS * 2000))
    read_corpus([file], progress=lambda what, _: reports.append(what))
    assert reports.count("Reading files") > 4
