"""A compiled library that cannot be loaded, as on Windows without msvcp140.dll, gives a remedy."""

import os
import subprocess
import sys

import pytest

from preprocessing.libraries import LibraryError, import_library
from sqs_app.dashboard.jobs import explained_failure
from sqs_engine import NumbaError
from tests.conftest import ROOT

AS_ON_WINDOWS = """
import platform, sys
from sqs_app.cli import main
platform.system = lambda: "Windows"
sys.exit(main(["summarise", sys.argv[1], "--language=en"]))
"""


@pytest.mark.parametrize("name", ["Numba", "spaCy"])
def test_the_command_names_the_remedy(tmp_path, name):
    (tmp_path / f"{name.lower()}.py").write_text("raise OSError('DLL load failed')")
    # Another version of spaCy, so that the rules kept on disk do not stand in for it.
    (tmp_path / "about.py").write_text("__version__ = '0'")
    ended = subprocess.run(
        [sys.executable, "-c", AS_ON_WINDOWS, ROOT / "sample_corpora/texts/story.txt"],
        cwd=ROOT,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        encoding="utf-8",
    )
    assert ended.returncode == 2 and "Traceback" not in ended.stderr, ended.stderr
    assert f"sqs: {name} could not be loaded (DLL load failed). It needs msvcp140" in ended.stderr


@pytest.mark.parametrize("system", ["Windows", "Linux"])
def test_the_page_gives_one_remedy_for_every_library(tmp_path, monkeypatch, system):
    (tmp_path / "broken.py").write_text("raise ImportError('DLL load failed')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr("platform.system", lambda: system)
    with pytest.raises(LibraryError) as raised:
        import_library("broken", "Numba")
    said = explained_failure(raised.value).replace("broken", "numba")
    assert said == explained_failure(NumbaError.caused_by(raised.value.__cause__))
    assert ("vc_redist" in said) == (system == "Windows")
