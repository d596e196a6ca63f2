"""Reading as a guest: in another program, in several threads, on Windows."""

import csv
import stat
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pypdfium2
import pytest

from preprocessing import InputError
from preprocessing.files import expanded
from tests.preprocessing.support import read, read_file, said, texts
from tests.preprocessing.writers import PARAGRAPHS, as_pdf, csv_of


def names(corpus):
    return [document.name for document in corpus.documents]


def test_the_hosts_limit_on_csv_cells_is_neither_changed_nor_obeyed():
    cell = "The pilot sounded the channel. " * 10_000
    data = csv_of([["id", "text"], [1, cell], [2, "The crew agreed with him."]])
    original = csv.field_size_limit(100)
    try:
        with ThreadPoolExecutor(3) as pool:
            jobs = [pool.submit(read_file, "a.csv", data, language="en") for _ in range(3)]
            while not all(job.done() for job in jobs):
                assert csv.field_size_limit() == 100
                time.sleep(0.001)
        assert [texts(job.result())[0] for job in jobs] == [cell.strip()] * 3
        assert csv.field_size_limit() == 100
    finally:
        csv.field_size_limit(original)


def test_pdfium_is_entered_by_one_thread_at_a_time(monkeypatch):
    inside, overlaps = threading.Lock(), []
    get_textpage = pypdfium2.PdfPage.get_textpage

    def slowly(page):
        overlaps.append(inside.locked())
        with inside:
            time.sleep(0.02)
            return get_textpage(page)

    data = as_pdf(PARAGRAPHS)
    expected = texts(read_file("a.pdf", data))
    monkeypatch.setattr(pypdfium2.PdfPage, "get_textpage", slowly)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda _: texts(read_file("a.pdf", data)), range(4))) == [expected] * 4
    assert overlaps and not any(overlaps)


def test_a_junction_is_not_followed_but_a_cloud_folder_is(tmp_path, monkeypatch):
    tags, lstat = {"junction": 0xA0000003, "cloud": 0x9000001A}, Path.lstat
    for name in tags:
        (tmp_path / name).mkdir()
        (tmp_path / name / "a.txt").write_text("Harbour pilots.")

    def as_on_windows(path):
        if path.name in tags:
            return SimpleNamespace(st_mode=stat.S_IFDIR, st_reparse_tag=tags[path.name])
        return lstat(path)

    monkeypatch.setattr(Path, "lstat", as_on_windows)
    corpus = read(tmp_path)
    assert names(corpus) == ["cloud/a.txt"]
    assert "junction: this is a link" in said(corpus, "unreadable")


def test_two_stars_match_any_depth_and_a_tilde_the_home_folder(tmp_path, monkeypatch):
    home = tmp_path / "home [1]"
    files = [home / name for name in ("a.txt", "b/c.txt", "b/d/e.txt", "__MACOSX/f.txt")]
    for file in files:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f"Harbour {file.name}")
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(home))
    for pattern, count in (
        (f"{home}/**/*.txt", 3),
        ("~/**/*.txt", 3),
        ("~/*.txt", 1),
        ("~/a.txt", 1),
    ):
        assert [tmp_path / match for match in expanded(pattern)] == files[:count]
    assert len(names(read("~/b/**"))) == len(names(read("~/b/**/*"))) == 2


def test_wildcards_are_expanded(tmp_path):
    folder = tmp_path / "logs [old]"
    folder.mkdir()
    for name in ("10.txt", "2.txt", "[2].txt", "~$2.txt", "c.md"):
        (folder / name).write_text(f"Harbour {name}")
    assert names(read(folder / "*.txt")) == ["2.txt", "10.txt", "[2].txt"]
    assert expanded(str(folder / "[2].txt")) == [str(folder / "[2].txt")]
    with pytest.raises(InputError, match=r"\*\.pdf: there is no such file"):
        read(str(folder / "*.pdf"))
