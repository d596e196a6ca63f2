import pytest

from sqs_engine import miner


@pytest.fixture
def frequent_pauses(monkeypatch):
    """Pause after almost every trial, so that small data shows its mid-round snapshots too."""
    monkeypatch.setattr(miner, "_WORK_PER_PAUSE", 150)


@pytest.fixture(scope="session")
def jmlr(reference_data):
    labels = (reference_data / "jmlr.lab").read_text().splitlines()
    lines = (reference_data / "jmlr.dat").read_text().splitlines()
    return [[labels[int(number)] for number in line.split()] for line in lines]
