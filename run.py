"""Install SQS into .venv beside this file, then start it. Needs only Python 3.11 or newer.

python3 run.py                      the dashboard
python3 run.py summarise FILE       any other `sqs` command
python3 run.py test                 the tests; further arguments go to pytest
python3 run.py lowest               the tests, with each dependency at its lower bound
python3 run.py lint                 ruff and mypy
python3 run.py benchmarks           the tables of docs/performance.md
"""

import hashlib
import os
import platform
import re
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
PYPROJECT = ROOT / "pyproject.toml"
OLDEST_PYTHON = (3, 11)

# Each task is also the name of the extra in pyproject.toml that it needs.
TASKS = {
    "test": [["pytest", "--numprocesses=2", "--dist=loadfile"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]],
    "benchmarks": [["benchmarks"]],
}


def install(environment: Path, requirements: list[str], name: str) -> Path:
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
    pip = [str(python), "-m", "pip", "install", "--quiet", "--prefer-binary", *requirements]
    ended = subprocess.run(pip, cwd=ROOT, capture_output=True, text=True, errors="replace")
    if ended.returncode:
        said = ended.stdout + ended.stderr
        sys.exit(f"{said}\nInstalling failed; pip's message is above. {why_install_failed(said)}")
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
    import tomllib  # An old Python lacks it, and must get as far as being told so.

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
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"SQS needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    task, *rest = arguments or [""]
    if task == "lowest":
        requirements = ["--editable", ".[test]", *lowest_versions()]
        python = install(ROOT / ".venv-lowest", requirements, task)
        return run_module(python, ["pytest", *rest], ROOT)
    if task not in TASKS:
        python = install(ROOT / ".venv", ["--editable", "."], "sqs")
        return run_module(python, ["sqs_app", *arguments], Path.cwd())
    python = install(ROOT / ".venv", ["--editable", f".[{task}]"], task)
    return max(abs(run_module(python, [*command, *rest], ROOT)) for command in TASKS[task])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
