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
