"""Other processes change nothing but the time, and end with the reading."""

import multiprocessing
import os
import subprocess
import sys
import time
from contextlib import closing

import pytest

from preprocessing import Upload, read_corpus, workers
from tests.preprocessing.support import lines, read, texts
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
workers._cores = lambda: 2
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
    monkeypatch.setattr(workers, "_cores", lambda: 1)
    alone = read(*files)
    monkeypatch.setattr(workers, "_cores", lambda: 2)
    monkeypatch.setattr(
        workers.Workers, "items", lambda _, task, pulse: task.is_settled.wait(60) and task.items
    )
    shared = read(*files)
    assert (texts(shared), lines(shared)) == (texts(alone), lines(alone))
    assert shared.notices == alone.notices
    assert [notice.files for notice in shared.notices if notice.kind == "unreadable"] == [
        ("cut.pdf",),
        ("broken.zip",),
    ]


def test_cancelling_ends_the_workers(files, monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(workers, "_cores", lambda: 2)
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
