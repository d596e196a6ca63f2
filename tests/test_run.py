import ast
import re
import tomllib

import pytest

import run


@pytest.mark.parametrize(
    ("said", "cause"),
    [
        (
            "WARNING: Retrying (Retry(total=4))\nNo matching distribution found for lxml",
            "connection",
        ),
        ("ERROR: No matching distribution found for numba", "not available for Python 3"),
        ("ERROR: Failed building wheel for llvmlite", "not available for Python 3"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("OSError: [WinError 5] Access is denied", "what it names"),
    ],
)
def test_a_failed_install_is_put_down_to_its_own_cause(said, cause):
    assert cause in run.why_install_failed(said)


def test_every_dependency_has_a_lower_bound_that_is_tested():
    dependencies = tomllib.loads(run.PYPROJECT.read_text("utf-8"))["project"]["dependencies"]
    everywhere = [each.partition(">=")[0] for each in dependencies if ";" not in each]
    assert [pin.partition("==")[0] for pin in run.lowest_versions()] == everywhere


@pytest.mark.parametrize(
    ("version", "system", "machine", "said"),
    [
        (
            (3, 9),
            "Darwin",
            "arm64",
            r"3\.9 is too old.*Install Python 3\.14 .*python3\.14 run\.py$",
        ),
        ((3, 10), "Darwin", "x86_64", r"too old.*Install Python 3\.13 "),
        ((3, 15), "Windows", "AMD64", r"too new.*3\.11 to 3\.14\..*py -3\.14 run\.py$"),
        ((3, 14), "Darwin", "x86_64", r"too new.*3\.13 on an Intel Mac.*python3\.13 run\.py$"),
        ((3, 11), "Linux", "x86_64", "^$"),
        ((3, 14), "Linux", "x86_64", "^$"),
        ((3, 14), "Darwin", "arm64", "^$"),
        ((3, 13), "Darwin", "x86_64", "^$"),
    ],
)
def test_an_unfit_python_is_told_which_to_install(version, system, machine, said):
    assert re.search(said, run.which_python_to_install(version, system, machine), re.DOTALL)


@pytest.mark.parametrize("version", [(3, 10, 4), (3, 99, 0)])
def test_an_unfit_python_installs_nothing(monkeypatch, version):
    monkeypatch.setattr(run, "install", lambda *_: pytest.fail("It began to install."))
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="Install Python 3"):
        patch.setattr(run.sys, "version_info", version)
        run.main([])


def test_an_old_python_can_read_the_script():
    tree = ast.parse((run.ROOT / "run.py").read_bytes(), feature_version=(3, 7))
    assert ast.unparse(tree.body[1]) == "from __future__ import annotations"


def test_the_script_the_package_the_readme_and_the_check_of_wheels_name_one_range():
    (_, oldest), (_, newest) = run.OLDEST_PYTHON, run.NEWEST_PYTHON
    project = tomllib.loads(run.PYPROJECT.read_text("utf-8"))["project"]
    assert project["requires-python"] == f">=3.{oldest},<3.{newest + 1}"
    readme = (run.ROOT / "README.md").read_text("utf-8")
    assert re.findall(r"Python 3\.\d+ (?:to|or) [\w.]+", readme) == [
        f"Python 3.{oldest} to 3.{newest}"
    ]
    each = " ".join(f"3.{minor}" for minor in range(oldest, newest + 1))
    assert f"in {each}; do" in (run.ROOT / ".ci" / "platforms").read_text("utf-8")
