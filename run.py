"""Install SQS into .venv beside this file, then start it. Needs only Python.

python3 run.py                      the dashboard
python3 run.py summarise FILE       any other `sqs` command
python3 run.py test                 the tests; further arguments go to pytest
python3 run.py lowest               the tests, with each dependency at its lower bound
python3 run.py lint                 ruff and mypy
python3 run.py benchmarks           the tables of docs/performance.md
"""

from __future__ import annotations  # An old Python must get as far as being told so.

import hashlib
import os
import platform
import re
import signal
import subprocess
import sys
import venv
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PYPROJECT = ROOT / "pyproject.toml"
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 14)
NEWEST_ON_INTEL_MAC = (3, 13)  # The last Numba for these has no wheel for a later one.
# Some older Macs have no wheel of these, and nobody should have to compile them.
MEANING = ["--only-binary=onnxruntime,tokenizers,hf-xet", "--editable", ".[meaning]"]

# Each task is also the name of the extra in pyproject.toml that it needs.
TASKS = {
    "test": [["pytest", "--numprocesses=2", "--dist=loadfile"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]],
    "benchmarks": [["benchmarks"]],
}


def which_python_to_install(version: tuple[int, int], system: str, machine: str) -> str:
    """Empty if this one will do."""
    is_intel_mac = (system, machine) == ("Darwin", "x86_64")
    newest = NEWEST_ON_INTEL_MAC if is_intel_mac else NEWEST_PYTHON
    if OLDEST_PYTHON <= version <= newest:
        return ""
    this, oldest, best = (f"{major}.{minor}" for major, minor in (version, OLDEST_PYTHON, newest))
    command = f"py -{best}" if system == "Windows" else f"python{best}"
    return (
        f"Python {this} is too {'new' if version > newest else 'old'} for SQS, which needs "
        f"{oldest} to {best}{' on an Intel Mac' if is_intel_mac else ''}.\n"
        f"Install Python {best} from https://www.python.org/downloads/ (it can stand beside "
        f"this one), then run: {command} run.py"
    )


def install(
    environment: Path, requirements: list[str], name: str, optional: list[str] | None = None
) -> Path:
    """Install, unless that was done for this pyproject.toml here. Gives the Python to run."""
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp = environment / f"installed-{name}"
    wanted = hashlib.sha256(PYPROJECT.read_bytes() + bytes(ROOT)).hexdigest()
    if python.exists() and stamp.exists() and stamp.read_text() == wanted:
        return python
    folder = environment.name
    print(f"Installing SQS into {folder}. The first time takes a few minutes.", file=sys.stderr)
    if not (python.exists() and any(environment.glob("installed-*"))):
        try:
            venv.create(environment, clear=True, with_pip=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, SystemExit):
            sys.exit(f"Python could not make {folder}. On Debian or Ubuntu, install python3-venv.")
    # An older release with a wheel is better than a newer one that needs a compiler.
    pip = [str(python), "-m", "pip", "install", "--quiet", "--prefer-binary"]
    run = partial(subprocess.run, cwd=ROOT, capture_output=True, text=True, errors="replace")
    ended = run([*pip, *requirements])
    if ended.returncode:
        said = ended.stdout + ended.stderr
        sys.exit(f"{said}\nInstalling failed; pip's message is above. {why_install_failed(said)}")
    if optional and run([*pip, *optional]).returncode:
        print("Themes by meaning cannot be installed here. All else works.", file=sys.stderr)
    stamp.write_text(wanted)
    return python


def why_install_failed(said: str) -> str:
    if re.search("No space left|not enough space", said):
        return "The disk is full. Free about 2 GB and run again."
    if re.search("Retrying|ConnectionError|ProxyError|SSLError|timed out", said):
        return "The packages could not be downloaded. Check the connection and run again."
    if re.search("No matching distribution|ResolutionImpossible|[Ff]ailed (to )?build", said):
        system = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
        return f"A package is not available for {system}. The README lists what SQS runs on."
    return "Mend what it names, or delete the .venv folder, and run again."


def lowest_versions() -> list[str]:
    """Each dependency pinned at its lower bound."""
    import tomllib  # An old Python lacks it.

    dependencies = tomllib.loads(PYPROJECT.read_text(encoding="utf-8"))["project"]["dependencies"]
    bounds = (re.match(r"([\w-]+)>=([\w.]+)", dependency) for dependency in dependencies)
    return [f"{bound[1]}=={bound[2]}" for bound in bounds if bound]


def run_module(python: Path, arguments: list[str], folder: Path) -> int:
    # -P keeps a module in the user's folder, such as preprocessing.py, from hiding one of ours.
    command = [str(python), *["-P"] * (folder != ROOT), "-m", *arguments]
    with subprocess.Popen(command, cwd=folder) as child:
        # Ctrl-C reaches the child too, which finishes in its own way.
        signal.signal(signal.SIGINT, lambda *_: None)
        signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        return child.wait()


def main(arguments: list[str]) -> int:
    advice = which_python_to_install(sys.version_info[:2], platform.system(), platform.machine())
    if advice:
        sys.exit(advice)
    task, *rest = arguments or [""]
    if task == "lowest":
        requirements = ["--editable", ".[test]", *lowest_versions()]
        python = install(ROOT / ".venv-lowest", requirements, task)
        return run_module(python, ["pytest", *rest], ROOT)
    if task not in TASKS:
        python = install(ROOT / ".venv", ["--editable", "."], "sqs", MEANING)
        return run_module(python, ["sqs_app", *arguments], Path.cwd())
    python = install(ROOT / ".venv", ["--editable", f".[{task}]"], task)
    return max(abs(run_module(python, [*command, *rest], ROOT)) for command in TASKS[task])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
