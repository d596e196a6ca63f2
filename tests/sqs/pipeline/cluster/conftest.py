import json

import numpy as np
import pytest

from preprocessing import ReadingOptions
from sqs.pipeline.cluster.connecting import local_client
from sqs.pipeline.cluster.summarising import summarise_archive

SHARD_BYTES = 30_000
RECORDS = 1200


@pytest.fixture(scope="session")
def client():
    """A real scheduler and two worker processes, on loopback."""
    with local_client(2) as started:
        yield started


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    """Records that are split between shards, a few short files, and one that is unreadable."""
    rng, folder = np.random.default_rng(0), tmp_path_factory.mktemp("archive")
    words = [a + b + c + "k" for a in "bdfgklmnprstvz" for b in "aiou" for c in "lmnrs"]

    def text(number):
        phrase = "Bureau of Harbours" if number % 2 else "the <night> ferry" * (number % 6 == 0)
        before, after = (" ".join(rng.choice(words, 7)) for _ in range(2))
        return f"They have the {before} {phrase} {after} with it."

    lines = (json.dumps({"id": number, "body": text(number)}) for number in range(RECORDS))
    (folder / "posts.jsonl").write_text("\n".join(lines))
    for number in range(3):
        (folder / f"note {number}.txt").write_text(f"{text(1)} {text(1)}")
    (folder / "scan.pdf").write_bytes(b"%PDF-1.4 broken")
    return folder


def on(cluster, folder, **options):
    return summarise_archive(
        [folder], ReadingOptions(), cluster, shard_bytes=SHARD_BYTES, **options
    )


@pytest.fixture(scope="session")
def result(client, folder):
    return on(client, folder)
