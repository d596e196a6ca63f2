"""Install SQS into .venv beside this file, then start it. Needs only Python 3.11 or newer.

python3 run.py                      the dashboard
python3 run.py summarise FILE       any other `sqs` command
python3 run.py test                 the tests; further arguments go to pytest
python3 run.py lint                 ruff and mypy
python3 run.py benchmarks           the tables of docs/performance.md
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)

# Each task is also the name of the extra in pyproject.toml that it needs.
TASKS = {
    "test": [["pytest"]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]],
    "benchmarks": [["benchmarks"]],
}


def install(extra: str) -> None:
    """Install the project with an extra, unless that was done for this pyproject.toml here."""
    stamp = ENVIRONMENT / f"installed-{extra or 'sqs'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing SQS into .venv. The first time takes a few minutes.", file=sys.stderr)
    if not (PYTHON.exists() and any(ENVIRONMENT.glob("installed-*"))):
        try:
            venv.create(ENVIRONMENT, clear=True, with_pip=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, SystemExit):
            sys.exit("Python could not make .venv. On Debian or Ubuntu, install python3-venv.")
    project = f".[{extra}]" if extra else "."
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", project]
    if subprocess.call(pip, cwd=ROOT, stdout=sys.stderr):
        sys.exit("Installing failed; pip's message is above. Check the connection and run again.")
    stamp.write_text(wanted)


def run_module(arguments: list[str], folder: Path) -> int:
    command = [str(PYTHON), "-m", *arguments]
    with subprocess.Popen(command, cwd=folder) as child:
        # Ctrl-C reaches the child too, which finishes in its own way.
        signal.signal(signal.SIGINT, lambda *_: None)
        signal.signal(signal.SIGTERM, lambda *_: child.terminate())
        return child.wait()


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"SQS needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    task = arguments[0] if arguments and arguments[0] in TASKS else ""
    install(task)
    if not task:
        return run_module(["sqs_app", *arguments], Path.cwd())
    return max(abs(run_module([*command, *arguments[1:]], ROOT)) for command in TASKS[task])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
