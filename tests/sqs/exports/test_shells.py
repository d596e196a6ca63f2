"""The report's command, as each shell reads it."""

import html
import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from sqs.exports import report_html
from sqs.exports.shells import command_line, in_each_shell
from tests.sqs.builders import searched

COLUMN = "What's wrong? (100%)"
USUAL = [COLUMN, "my survey.csv", r"C:\My data\a.csv", "@home", "a&b, c; d", "Größe"]
AWKWARD = ["It's $5!", "the “best” isn’t `it`", "%PATH%", r"\\server\my data", 'a "b"']


def test_a_usual_command_is_the_same_in_every_shell():
    command = command_line(["sqs", "--text-column", COLUMN])
    assert in_each_shell(command) == {"": 'sqs --text-column "What\'s wrong? (100%)"'}
    assert len(in_each_shell(command_line(USUAL))) == 1


def test_this_systems_shell_gives_the_words_back(tmp_path):
    program, shell = ("pwsh", "PowerShell") if os.name == "nt" else ("sh", "macOS and Linux")
    if not shutil.which(program):
        pytest.skip(f"There is no {program} here.")
    (tmp_path / "echo.py").write_text("import json, sys; print(json.dumps(sys.argv[1:]))")
    line = in_each_shell(command_line([sys.executable, "echo.py", *USUAL, *AWKWARD]))[shell]
    command = [program, "-c", "& " * (program == "pwsh") + line]
    said = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
    assert json.loads(said) == USUAL + AWKWARD


def test_the_report_gives_an_awkward_command_for_each_shell():
    command = command_line(["sqs", "It's $5", "50%off%", 'a "b"', "my data\\"])
    report = report_html(searched("A red ship."), 1, command=command).decode()
    assert [html.unescape(each) for each in re.findall("<code>(.*?)</code>", report)] == [
        command,
        r"""sqs 'It''s $5' '50%off%' 'a "b"' 'my data\'""",
        r'''sqs "It's $5" "50"^%"off"^% "a ""b""" "my data\\"''',
    ]
