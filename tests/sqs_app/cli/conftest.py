import shlex
from pathlib import Path

import pytest

from sqs_app.cli import main
from tests.sqs.builders import planted_text


@pytest.fixture
def sqs(capsys, tmp_path, monkeypatch):
    """Runs a command line in a folder that holds book.txt, and gives (status, output, errors)."""
    monkeypatch.chdir(tmp_path)
    Path("book.txt").write_text(planted_text())

    def run(line):
        try:
            status = main(shlex.split(line))
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run
