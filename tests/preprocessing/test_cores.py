import os
from pathlib import Path

import pytest

import sqs_engine.cores
from preprocessing import cores

V1_PERIOD = {"cpu/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("groups", "files", "expected"),
    [
        ("0::/", {"cpu.max": "250000 100000\n"}, 3),
        ("0::/", {"cpu.max": "10000 100000\n"}, 1),
        ("0::/", {"cpu.max": "max 100000\n"}, 64),
        ("0::/", {"cpu.max": "9900000 100000\n"}, 64),
        ("0::/job/step", {"job/cpu.max": "400000 100000", "job/step/cpu.max": "max 100000"}, 4),
        ("5:cpuset:/\n3:cpu,cpuacct:/docker/a", {"cpu/cpu.cfs_quota_us": "200000", **V1_PERIOD}, 2),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": "-1\n", **V1_PERIOD}, 64),
        (None, {}, 64),
    ],
)
def test_a_quota_limits_the_cores(tmp_path, monkeypatch, groups, files, expected):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (files | ({"proc/self/cgroup": groups} if groups else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(cores, "Path", lambda _: tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert cores.usable_cores() == expected


def test_reading_and_the_engine_count_alike():
    assert Path(cores.__file__).read_bytes() == Path(sqs_engine.cores.__file__).read_bytes()
