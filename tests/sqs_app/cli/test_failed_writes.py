"""A save or an export that fails says so, and leaves the older file as it was."""

import errno
import subprocess
import sys
from pathlib import Path

import pytest

import sqs as library
from sqs.pipeline import searching
from tests.sqs.builders import survey

# The limit is set once the libraries are loaded, since they may write caches of their own.
LIMITED = """
import resource, sys
from sqs_app.cli import main
option, name, *limits = sys.argv[1:]
main(["summarise", "survey.csv", option, "warm"])
for limit in limits:
    resource.setrlimit(resource.RLIMIT_FSIZE, (int(limit), resource.RLIM_INFINITY))
    print("status", main(["summarise", "survey.csv", option, name]))
"""


@pytest.mark.parametrize(("option", "name"), [("--xlsx", "a.xlsx"), ("--save", "a.sqs")])
def test_a_file_that_the_disk_has_no_room_for_leaves_the_older_one(sqs, option, name):
    pytest.importorskip("resource", reason="Windows has no limit on the size of a file.")
    survey().to_csv("survey.csv", index=False)
    assert sqs(f"summarise survey.csv {option} {name}")[0] == 0
    good = Path(name).read_bytes()
    command = [sys.executable, "-c", LIMITED, option, name, str(len(good) - 100), "2000"]
    ended = subprocess.run(command, capture_output=True, text=True, check=True)
    assert ended.stdout.count("status 2") == 2
    assert ended.stderr.count(f"sqs: {name}: File too large. Free some space") == 2
    assert "Traceback" not in ended.stderr
    assert Path(name).read_bytes() == good
    assert {each.name for each in Path().iterdir()} == {name, "warm", "survey.csv", "book.txt"}


def test_a_read_only_file_is_refused_before_the_search(sqs, monkeypatch):
    analysis = library.analyse("A red ship.", language="en")
    Path("a.sqs").write_text("old")
    Path("a.sqs").chmod(0o444)
    monkeypatch.delattr(searching, "search")
    status, _, said = sqs("summarise book.txt --save a.sqs")
    assert status == 2 and "no permission to write this file. Choose another place." in said
    with pytest.raises(PermissionError, match="no permission"):
        analysis.save("a.sqs")
    assert Path("a.sqs").read_text() == "old"


def test_a_writable_file_in_a_read_only_folder_is_refused_before_the_search(sqs, monkeypatch):
    def refuse(path, **_):
        raise PermissionError(errno.EACCES, "Permission denied")

    Path("a.csv").write_text("old")
    monkeypatch.setattr(Path, "touch", refuse)  # No folder is read-only for an administrator.
    monkeypatch.delattr(searching, "search")
    status, _, said = sqs("summarise book.txt --csv a.csv")
    assert status == 2 and "no permission to write in its folder" in said
