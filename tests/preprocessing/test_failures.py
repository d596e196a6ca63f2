"""Unreadable files, limits and cancelling."""

import gzip
import os
import stat
import struct
import tracemalloc
import zipfile
from unittest.mock import Mock

import pytest

from preprocessing import InputError, Upload, limits, read_corpus
from tests.preprocessing.support import read, read_file, said, texts
from tests.preprocessing.writers import PARAGRAPHS, WRITERS, as_zip, column, pdf_of

GOOD = Upload("good.txt", b"calm sea")
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)


def with_directory_field(archive, offset, value):
    start = archive.rindex(b"PK\x01\x02") + offset
    return archive[:start] + value + archive[start + len(value) :]


UNREADABLE = {
    "empty.txt": (b"", "empty"),
    "empty.pdf": (b"", "empty"),
    "noise.txt": (bytes(range(256)) * 9, "binary"),
    "zeros.dat": (bytes(999), "binary"),
    "scan.pdf": (pdf_of([[]]), "OCR"),
    "locked.pdf": (pdf_of([column(["secret"])], encrypt="password"), "encrypted"),
    "old.doc": (OLD_OFFICE, "Save it as DOCX"),
    "locked.docx": (OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "encrypted"),
    "locked.zip": (with_directory_field(as_zip({"a.txt": "x"}), 8, b"\x01"), "encrypted"),
    "hollow.zip": (as_zip({}), "no files"),
    "slides.ppt": (as_zip({"ppt/a.xml": "<a>text</a>"}), "Save them as PPTX"),
    "photo.JPG": (b"\xff\xd8\xff", "image"),
} | {
    f"cut.{extension}": (WRITERS[extension](PARAGRAPHS)[:-40], "truncated")
    for extension in ("pdf", "docx", "xlsx", "epub", "rtf", "json", "zip", "txt.gz")
}


@pytest.mark.parametrize("name", UNREADABLE)
def test_an_unreadable_file_is_named_with_its_reason_and_the_rest_go_on(name):
    data, reason = UNREADABLE[name]
    corpus = read(Upload(name, data), GOOD)
    assert texts(corpus) == ["calm sea"]
    assert name in said(corpus, "unreadable")
    assert reason in said(corpus, "unreadable").partition(": ")[2]
    with pytest.raises(InputError, match=f"^{name}.*: .*{reason}"):
        read_file(name, data)


def test_missing_inputs(tmp_path):
    for inputs, cause in (
        ([tmp_path / "x"], "no such file"),
        ([tmp_path], "no files"),
        ([], "nothing"),
    ):
        with pytest.raises(InputError, match=cause):
            read(*inputs)
    with pytest.raises(TypeError, match="list of inputs"):
        read_corpus("a.txt")


@pytest.mark.parametrize("option", ["format", "unit", "encoding", "delimiter"])
def test_an_unknown_option_value(option):
    with pytest.raises(InputError, match="“bogus” is not a"):
        read_file("a.csv", "calm sea", **{option: "bogus"})


def test_a_wrong_encoding():
    with pytest.raises(InputError, match=r"a\.txt: this is not valid utf-8"):
        read_file("a.txt", b"caf\xe9 noir", encoding="utf-8")


def test_notices_for_many_files_are_summarised():
    corpus = read(GOOD, *(Upload(f"{number}.txt", b"") for number in range(5000)))
    (notice,) = (notice for notice in corpus.notices if notice.kind == "unreadable")
    assert "4,975 more" in notice.message
    assert len(notice.files) == 5000


def test_clutter_is_passed_over(tmp_path):
    names = ["a.txt", "__MACOSX/._a.txt", ".DS_Store", "Thumbs.db", "~$a.docx", ".git/HEAD"]
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("calm sea")
    for corpus in (read(tmp_path), read_file("a.zip", as_zip(dict.fromkeys(names, "calm sea")))):
        assert texts(corpus) == ["calm sea"]
        assert not said(corpus, "unreadable")


@pytest.mark.skipif(os.name == "nt", reason="Links and pipes need a POSIX system.")
def test_links_and_pipes_in_a_folder_are_not_followed(tmp_path):
    folder = tmp_path / "corpus"
    folder.mkdir()
    (tmp_path / "outside.txt").write_text("private")
    (folder / "link.txt").symlink_to(tmp_path / "outside.txt")
    (folder / "loop").symlink_to(folder)
    os.mkfifo(folder / "pipe.txt")
    corpus = read(folder, GOOD)
    assert texts(corpus) == ["calm sea"]
    assert "link.txt" in said(corpus, "unreadable")


def test_an_archive_writes_nothing_and_follows_no_link(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    link = zipfile.ZipInfo("link.txt")
    link.external_attr = stat.S_IFLNK << 16
    assert texts(read_file("a.zip", as_zip({"../up.txt": "calm sea", link: "x"}))) == ["calm sea"]
    assert list(tmp_path.rglob("*")) == [tmp_path / "work"]


def nested(depth):
    return as_zip(
        {"a.zip" if depth > 1 else "a.txt": nested(depth - 1) if depth > 1 else "calm sea"}
    )


def test_nesting_limit():
    assert texts(read_file("a.zip", nested(limits.MAX_NESTING))) == ["calm sea"]
    with pytest.raises(InputError, match="nested"):
        read(GOOD, Upload("a.zip", nested(limits.MAX_NESTING + 1)))


@pytest.mark.parametrize(
    ("limit", "name", "data"),
    [
        ("MAX_UPLOAD_BYTES", "a.txt", b"a " * 600),
        ("MAX_TOTAL_BYTES", "a.txt", b"a " * 600),
        ("MAX_CHARACTERS", "a.txt", b"a " * 600),
        ("MAX_UNPACKED_BYTES", "a.gz", gzip.compress(b"a " * 600)),
        ("MAX_UNPACKED_BYTES", "a.docx", WRITERS["docx"](PARAGRAPHS)),
        ("MAX_FILES", "a.zip", as_zip({f"{number}": "a" for number in range(1001)})),
        ("MAX_DOCUMENTS", "a.csv", b"red sky\n" * 1001),
        ("MAX_CELLS", "a.csv", b"1,2,red sky\n" * 600),
        ("MAX_TAGS", "a.xml", b"<a>" + b"<p/>" * 1001),
        ("MAX_TAGS", "a.tex", b"\\par " * 1001),
        ("MAX_TAGS", "a.bib", WRITERS["bib"](["sky"] * 600)),
        ("MAX_TAGS", "a.odt", WRITERS["odt"](["sky"] * 600)),
        ("MAX_UNPACKED_BYTES", "a.pptx", WRITERS["pptx"](PARAGRAPHS * 2)),
        *(
            ("MAX_CELLS", f"a.{end}", WRITERS[end](["sky"] * 600))
            for end in ("xls", "ods", "parquet", "ris")
        ),
        *(
            ("MAX_DOCUMENTS", f"a.{end}", WRITERS[end](["sky"] * 1001))
            for end in ("mbox", "chat.txt")
        ),
        ("MAX_TAGS", "a.html", b"<p>sky" * 1001),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_passing_a_limit_ends_the_reading(monkeypatch, limit, name, data):
    monkeypatch.setattr(limits, limit, 1000)
    with pytest.raises(InputError, match=f"^{name} .*limit"):
        read(GOOD, Upload(name, data))


@pytest.mark.parametrize("limit", ["MAX_UPLOAD_BYTES", "MAX_TOTAL_BYTES", "MAX_CHARACTERS"])
def test_too_much_text_is_pointed_to_a_cluster(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1000)
    with pytest.raises(InputError, match="--cluster local"):
        read(Upload("a.txt", b"a " * 600))


def test_bombs_are_refused_before_the_memory_is_spent(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 30_000_000)
    honest = as_zip({"a.txt": b"a" * 40_000_000})
    lying = with_directory_field(honest, 24, struct.pack("<I", 100))
    packed = gzip.compress(b"a" * 1_000_000) * 40
    tracemalloc.start()
    try:
        for data, cause in ((honest, "limit"), (lying, "damaged"), (packed, "limit")):
            with pytest.raises(InputError, match=cause):
                read_file("bomb", data)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 20_000_000


@pytest.mark.parametrize("extension", ["txt", "pdf", "docx", "zip"])
def test_what_progress_raises_reaches_the_caller(extension):
    upload = Upload(f"a.{extension}", WRITERS[extension](PARAGRAPHS))
    fractions = []
    read_corpus([upload], progress=lambda _, fraction: fractions.append(fraction))
    assert len(fractions) > 2
    assert all(0 <= fraction <= 1 for fraction in fractions)
    for calls in range(len(fractions)):
        with pytest.raises(OSError, match="cancelled"):
            read_corpus(
                [upload], progress=Mock(side_effect=[None] * calls + [OSError("cancelled")])
            )
