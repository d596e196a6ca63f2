"""One corpus gives the same events however it was saved."""

import gzip
import unicodedata

import pytest

from tests.preprocessing.support import lines, read, read_file, read_text, said, texts
from tests.preprocessing.writers import PARAGRAPHS, WRITERS, as_text, as_zip

EXPECTED = [
    "harbour pilot not trust new chart",
    "mr. okafor draw café say northern channel move winter storm",
    "sound northern channel pilot answer crew lower lead line count 12 fathom write naïv littl "
    "note wear log",
    "evening harbour pilot surveyor agre",
    "u.s. navi buy new chart northern channel mark green buoy",
]
CLEAN = "\n\n".join(PARAGRAPHS)
RUSSIAN = "Старый лоцман не доверял новым картам, и северный пролив снова пришлось измерять."
CHINESE = "老领航员不相信新的海图，所以船员们再次测量了北方的航道。傍晚的时候，他们终于同意了。"


def test_clean_text():
    assert lines(read_text(CLEAN)) == EXPECTED


@pytest.mark.parametrize("extension", WRITERS)
def test_every_format(extension):
    data = WRITERS[extension](PARAGRAPHS)
    assert lines(read_file(f"a.{extension}", data)) == EXPECTED
    assert lines(read_file(f"A.{extension.upper()}", data)) == EXPECTED
    assert lines(read_file(f"a.{extension}.gz", gzip.compress(data))) == EXPECTED
    assert lines(read_file("a.zip", as_zip({f"a.{extension}": data}))) == EXPECTED
    by_paragraph = read_file(f"a.{extension}", data, unit="paragraph")
    assert lines(by_paragraph) == lines(read_text(CLEAN, unit="paragraph"))


@pytest.mark.parametrize(
    "extension",
    [
        "pdf",
        "docx",
        "xlsx",
        "epub",
        "rtf",
        "html",
        "json",
        "jsonl",
        "zip",
        "txt.gz",
        "xls",
        "ods",
        "odt",
        "pptx",
        "parquet",
    ],
)
def test_content_shows_the_format_without_an_extension(extension):
    assert lines(read_file("standard input", WRITERS[extension](PARAGRAPHS))) == EXPECTED


def test_folder(tmp_path):
    for name, text in zip(["a/2.txt", "a/10.txt", "b"], PARAGRAPHS, strict=True):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(text.encode())
    assert lines(read(tmp_path)) == EXPECTED


def test_one_document_a_line():
    corpus = read_file("a.txt", "\r\n\r\n".join(PARAGRAPHS), format="lines")
    assert lines(corpus) == EXPECTED
    assert [document.name[7:] for document in corpus.documents] == ["line 1", "line 3", "line 5"]


def test_events_read_back_as_tokens():
    assert lines(read_file("a.dat", "\n".join(EXPECTED))) == EXPECTED


@pytest.mark.parametrize(
    "extension",
    [
        "txt",
        "md",
        "html",
        "csv",
        "tsv",
        "json",
        "xml",
        "tex",
        "srt",
        "ris",
        "bib",
        "mbox",
        "chat.txt",
    ],
)
@pytest.mark.parametrize(
    "encoding",
    ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be", "cp1252", "gb18030"],
)
def test_every_encoding(extension, encoding):
    data = WRITERS[extension](PARAGRAPHS).decode().encode(encoding)
    assert lines(read_file(f"a.{extension}", data)) == EXPECTED


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "koi8-r"),
        (RUSSIAN, "utf-16-le"),
        (CHINESE, "gb18030"),
        (CHINESE, "utf-16-le"),
        (CHINESE, "utf-16-be"),
        ("古い水先案内人は新しい海図を信用しませんでした。", "shift_jis"),
        ("古い水先案内人は新しい海図を信用しませんでした。", "iso2022_jp"),
        ("Stary pilot nie ufał nowym mapom, więc załoga znów zmierzyła głębokość.", "cp1250"),
        ("Ο γέρος πλοηγός δεν εμπιστευόταν τους νέους χάρτες του λιμανιού.", "cp1253"),
        ("Genova è una grande città.", "cp1252"),
        ("Plain words. " * 30_000 + "Then one café.", "cp1252"),
        (CLEAN, "mac-roman"),
    ],
    ids=lambda value: value[:10],
)
def test_code_pages_are_detected(text, encoding):
    assert texts(read_file("a.txt", text.encode(encoding), language="en")) == [text]


def test_a_guessed_encoding_is_reported_and_can_be_overridden():
    data = RUSSIAN.encode("cp1251")
    assert "Windows-1251" in said(read_file("a.txt", data), "encoding")
    assert texts(read_file("a.txt", data, encoding="koi8-r")) == [data.decode("koi8-r")]


def test_one_bad_byte_does_not_turn_utf8_into_a_code_page():
    corpus = read_file("a.txt", RUSSIAN.encode() + b" caf\xe9.")
    assert texts(corpus) == [RUSSIAN + " café."]
    assert "not valid UTF-8" in said(corpus, "encoding")


@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\r\r\n", "\x85", "\u2028", " \t\n"])
def test_every_line_end(line_end):
    text = as_text(PARAGRAPHS).decode().replace("\n", line_end)
    assert lines(read_file("a.txt", text)) == EXPECTED


@pytest.mark.parametrize(
    "retype",
    [
        lambda text: text.replace("’", "'").replace("“", '"').replace("”", '"'),
        lambda text: text.replace("’", "ʼ"),
        lambda text: unicodedata.normalize("NFD", text),
        lambda text: text.replace("st", "ﬆ"),
        lambda text: text.replace("ar", "a\xadr"),
        lambda text: text.replace(" ", "\xa0"),
        lambda text: text.replace(" ", "\u202f").replace("-", "\u2011"),
        lambda text: text.replace("pilot", "\u200epi\u2060lot\u200b"),
        lambda text: text.replace("12", "１２"),
        lambda text: text.replace("surveyor", "sur-\r\n  veyor"),
        lambda text: text.replace("\n", "\r"),
        str.upper,
    ],
)
def test_every_way_of_typing(retype):
    assert lines(read_text(retype(CLEAN))) == EXPECTED
