import os
import shutil
from pathlib import Path

import pytest

from preprocessing import InputError
from sqs.themes.meaning.files import DEFAULT_MODEL, model_files, silent
from tests.sqs.builders import planted_text, searched

ROOT = Path(__file__).resolve().parent.parent


def _skip_unless_ci(reason):
    if os.environ.get("CI"):
        pytest.fail(f"{reason} CI must not skip this test.")
    pytest.skip(reason)


@pytest.fixture(scope="session", autouse=True)
def own_store(tmp_path_factory):
    """No test, and no server that it starts, touches the projects of whoever runs it."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SQS_HOME", str(tmp_path_factory.mktemp("store")))
        yield


@pytest.fixture(scope="session")
def reference_data():
    """The folder of other people's corpora, which the repository does not hold."""
    folder = Path(os.environ.get("SQS_REFERENCE_DATA", ROOT.parent / "shared" / "data"))
    if not (folder / "jmlr.dat").exists():
        _skip_unless_ci("No reference data: point SQS_REFERENCE_DATA at its folder.")
    return folder


@pytest.fixture(scope="session")
def chromium_path():
    names = [os.environ.get("SQS_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    found = next(filter(None, (shutil.which(name) for name in names if name)), None)
    if found is None:
        _skip_unless_ci("No Chromium: install it, or point SQS_CHROMIUM at it.")
    return found


@pytest.fixture(scope="session")
def sentence_model():
    """The files of the real default model, downloaded by name as for a user."""
    try:
        return model_files(DEFAULT_MODEL, silent, may_download=True)
    except InputError as error:
        _skip_unless_ci(f"No sentence model: {error}")


@pytest.fixture(scope="session")
def analysis():
    return searched(planted_text(), planted_text({"quarter deck": 30}, seed=1))
