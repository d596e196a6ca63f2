"""Other processes change nothing but the time, and end with the reading."""

import multiprocessing
import os
import subprocess
import sys
import time
from contextlib import closing

import pytest

from preprocessing import Document, Upload, read_corpus, workers
from preprocessing.text import sequences, sharing
from tests.preprocessing.support import lines, read, texts
from tests.preprocessing.test_fast_path import outcome
from tests.preprocessing.writers import PARAGRAPHS, as_pdf, as_zip


def process_id(caller, fate="lives"):
    if os.getpid() != caller and fate == "dies":
        os._exit(1)
    if os.getpid() != caller and fate == "hangs":
        time.sleep(600)
    print("Noise on standard output.", flush=True)
    yield os.getpid()


def helped(fate="lives"):
    """Which processes did some tasks, once a worker has taken the first."""
    with closing(workers.Workers()) as pool, pytest.MonkeyPatch.context() as patch:
        patch.setattr(pool, "_room", 1)
        tasks = [pool.submit(process_id, os.getpid(), fate) for _ in range(6)]
        assert tasks[0].is_settled.wait(60)
        return [pid == os.getpid() for task in tasks for pid in pool.items(task, lambda: None)]


def test_the_caller_does_what_a_dead_worker_left():
    assert helped("dies") == [True] * 6


def test_a_daemon_can_have_workers():
    with multiprocessing.get_context("spawn").Pool(1) as daemons:
        assert not daemons.apply(helped)[0]


def test_a_script_needs_no_guard_and_leaves_no_worker_behind(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        f"""import os, sys, time
sys.path[:] = {sys.path!r}
from {__name__} import process_id, workers
print("ran", flush=True)
workers.usable_cores = lambda: 2
workers.subprocess.DEVNULL = None  # So the worker holds our standard error open while it lives.
pool = workers.Workers()
tasks = [pool.submit(process_id, os.getpid(), "hangs") for _ in range(6)]
while len(pool._waiting) == 6:
    time.sleep(0.01)
time.sleep(0.1)
os._exit(0)
"""
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("ran\n", "")


@pytest.fixture
def files():
    pdfs = [Upload(f"{n}.pdf", as_pdf(PARAGRAPHS * (n + 1))) for n in range(7)]
    cut_short = Upload("cut.pdf", pdfs[0].data[:-200])
    broken = Upload("broken.zip", as_zip({"a.txt": b"Words."})[:-30])
    return [*pdfs[:3], cut_short, broken, Upload("a.txt", b"Harbour pilots."), *pdfs[3:]]


def test_pdfs_read_the_same_in_a_worker(files, monkeypatch):
    monkeypatch.setattr(workers, "usable_cores", lambda: 1)
    alone = read(*files)
    monkeypatch.setattr(workers, "usable_cores", lambda: 2)
    items = workers.Workers.items

    def by_worker(pool, task, pulse):
        if task.function.__module__ == sharing.__name__:
            return items(pool, task, pulse)
        return task.is_settled.wait(60) and task.items

    monkeypatch.setattr(workers.Workers, "items", by_worker)
    shared = read(*files)
    assert (texts(shared), lines(shared)) == (texts(alone), lines(alone))
    assert shared.notices == alone.notices
    assert [notice.files for notice in shared.notices if notice.kind == "unreadable"] == [
        ("cut.pdf",),
        ("broken.zip",),
    ]


def test_words_are_found_the_same_by_a_worker_and_the_caller_in_turn(monkeypatch):
    german = "Der alte Leuchtturm wird im Oktober geschlossen, und wir danken allen dafür."
    documents = [
        Document("en", "\n\n".join(f"{each} Word{n}" for n, each in enumerate(PARAGRAPHS * 9))),
        Document("de", "\n\n".join([german] * 30)),
    ]
    alone = read_corpus(documents, with_words=True)
    by_worker = []

    def in_turn(_, task, pulse):
        assert task.is_settled.wait(60) and task.items
        by_worker.append(len(by_worker) % 3 > 0)
        return task.items if by_worker[-1] else task.function(*task.arguments)

    monkeypatch.setattr(workers, "usable_cores", lambda: 2)
    monkeypatch.setattr(workers.Workers, "items", in_turn)
    monkeypatch.setattr(sequences, "CHARACTERS_FOR_A_WORKER", 1000)
    monkeypatch.setattr(sharing, "_STRETCH", 500)
    monkeypatch.setattr(sharing, "_SOUGHT_IN", 300)
    shared = read_corpus(documents, with_words=True)
    assert sum(by_worker) > 5 and shared.other_languages
    assert (outcome(shared), outcome(shared.words)) == (outcome(alone), outcome(alone.words))


def test_cancelling_ends_the_workers(files, monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(workers, "usable_cores", lambda: 2)
    monkeypatch.setattr(
        subprocess,
        "Popen",
        lambda *args, **more: started.append(start(*args, **more)) or started[-1],
    )

    def cancel(what, fraction):
        if started:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        read_corpus(files, progress=cancel)
    assert [process.poll() is None for process in started] == [False]
