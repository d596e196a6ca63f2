import pytest

from tests.app.builders import planted_text, searched


@pytest.fixture(scope="session")
def analysis():
    return searched(planted_text(), planted_text({"quarter deck": 30}, seed=1))
