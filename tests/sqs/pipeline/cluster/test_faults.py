"""Clusters that are unfit, empty or failing. Each is started here, on loopback."""

import asyncio
import errno
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from distributed import Client, LocalCluster

from preprocessing import InputError
from sqs.pipeline.cluster import checking, connecting, mapping, planning, watching
from tests.sqs.pipeline.cluster.conftest import on

PATIENCE_SECONDS = 30
SCHEDULER = """
import asyncio, distributed
async def serve():
    async with distributed.Scheduler(
        host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0"
    ) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(serve())
"""


@pytest.fixture(autouse=True)
def _impatient(monkeypatch):
    monkeypatch.setattr(watching, "CHECK_SECONDS", 0.05)
    monkeypatch.setattr(watching, "_STALLED_SECONDS", 0.3)


def tasks_on(client, plan=(), report=lambda stage: None):
    """A wait that would never end fails the test."""
    deadline = time.monotonic() + PATIENCE_SECONDS

    def reported(stage, fraction):
        assert time.monotonic() < deadline, f"Still at: {stage}"
        report(stage)

    return mapping.Tasks(client, plan, reported)


def add_up(tasks, common=None):
    return tasks.summed("Adding", lambda item, _: item, lambda parts, _: sum(parts), [1, 2], common)


@contextmanager
def threaded_cluster(workers):
    """Its workers are threads of this process, which start at once."""
    with (
        LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            processes=False,
            protocol="tcp://",
            host="127.0.0.1",
            memory_limit=0,
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield cluster, client


@pytest.fixture(scope="module")
def scheduler():
    """The process and the address of one that has no workers."""
    command = [sys.executable, "-c", SCHEDULER]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield psutil.Process(process.pid), process.stdout.readline().strip()
        finally:
            process.kill()


def test_a_scheduler_that_does_not_answer(folder, monkeypatch):
    monkeypatch.setattr(connecting, "ANSWER_SECONDS", 0.3)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(InputError, match="No Dask scheduler answers at tcp://127"):
            on(address, folder)
    with pytest.raises(InputError, match="is not a cluster"):
        on("lokal", folder)


def test_a_scheduler_without_workers_or_anything_to_start_them(scheduler):
    with (
        pytest.raises(InputError, match="has no workers"),
        connecting.connected(scheduler[1], None, 1) as client,
    ):
        add_up(tasks_on(client))


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="Python is started by a launcher.")
@pytest.mark.parametrize("is_checked", [False, True])
def test_a_scheduler_that_freezes(scheduler, monkeypatch, is_checked):
    process, address = scheduler
    monkeypatch.setattr(watching, "_SILENT_SECONDS", 0.5)
    try:
        with (
            pytest.raises(InputError, match="stopped answering"),
            connecting.connected(address, None, 1) as client,
        ):
            monkeypatch.setattr(connecting, "ANSWER_SECONDS", 0.5)
            tasks = tasks_on(client) if is_checked else None
            process.suspend()
            add_up(tasks or tasks_on(client), os.urandom(20_000_000))  # More than a socket holds.
        assert client.status == "closed"
    finally:
        process.resume()


@pytest.mark.parametrize("is_by_address", [False, True])
def test_an_adaptive_cluster_is_waited_for(monkeypatch, is_by_address):
    monkeypatch.setattr(watching, "_STALLED_SECONDS", 1.5)
    shown = []
    with threaded_cluster(0) as (cluster, own):
        # A queue that is slow to bring the worker that was asked for.
        start, slowness = cluster._correct_state_internal, watching._STALLED_SECONDS + 0.5

        async def start_late():
            await asyncio.sleep(slowness * bool(cluster.worker_spec and not cluster.workers))
            await start()

        cluster._correct_state_internal = start_late
        cluster.adapt(minimum=0, maximum=1, interval="20ms", wait_count=1000)
        wanted = cluster.scheduler_address if is_by_address else own
        with connecting.connected(wanted, None, 1) as client:
            assert add_up(tasks_on(client, report=shown.append)) == 3
    assert "Waiting for a worker" in shown


def test_all_workers_have_gone():
    with threaded_cluster(1) as (cluster, client):
        tasks = tasks_on(client)
        assert add_up(tasks) == 3
        cluster.scale(0)
        while client.nthreads():
            time.sleep(0.01)
        with pytest.raises(InputError, match="All the workers have gone"):
            add_up(tasks)


def test_a_worker_that_joins_later_is_checked_before_its_work_is_used(tmp_path):
    file = tmp_path / "a.txt"
    file.write_text("Words")
    with threaded_cluster(1) as (cluster, client):
        tasks = tasks_on(client, [[planning.Piece("a.txt", str(file), 5, 0, 5)]])
        file.write_text("Other words")
        assert add_up(tasks) == 3
        cluster.scale(2)
        client.wait_for_workers(2)
        with pytest.raises(InputError, match="does not see the same files"):
            add_up(tasks)


def test_workers_that_lack_the_files(client, folder):
    gone = planning.Piece("gone.txt", str(folder / "gone.txt"), 5, 0, 5)
    with pytest.raises(InputError, match=r"does not see the same files: .*gone\.txt"):
        tasks_on(client, [[gone]])


def test_workers_of_another_version(client, folder, tmp_path, monkeypatch):
    (tmp_path / "only_here").mkdir()
    (tmp_path / "only_here" / "__init__.py").write_text("changed = True")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(checking, "_PACKAGES", ("sqs", "only_here"))
    with pytest.raises(InputError, match="another version"):
        on(client, folder)


@pytest.mark.parametrize(("library", "matters"), [("spacy", True), ("plotly", False)])
def test_workers_with_another_library(client, tmp_path, monkeypatch, library, matters):
    (tmp_path / f"{library}-0.1.dist-info").mkdir()
    (tmp_path / f"{library}-0.1.dist-info/METADATA").write_text(f"Name: {library}\nVersion: 0.1")
    monkeypatch.syspath_prepend(tmp_path)
    if matters:
        with pytest.raises(InputError, match=r"version of spacy \(\d\S+ there, 0\.1 here\)"):
            tasks_on(client)
    else:
        assert add_up(tasks_on(client)) == 3


@pytest.mark.parametrize(
    ("error", "said"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), "the disk is full"),
        (TimeoutError(), "A worker failed: it timed out"),
        (OSError("Bad mount"), "A worker failed: Bad mount"),
        (MemoryError(), "lack of memory"),
    ],
)
def test_a_task_that_fails(client, error, said):
    def fail(item, common):
        raise error

    with pytest.raises(InputError, match=said):
        tasks_on(client).summed("Writing", fail, sum, [1])


def test_disks_that_cannot_hold_the_archive(client, folder):
    huge = planning.Piece("a", str(folder / "scan.pdf"), 15, 0, 10**18)
    with pytest.raises(InputError, match="disks are too full"):
        tasks_on(client, [[huge]])
