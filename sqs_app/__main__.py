import sys
from pathlib import Path

from sqs_app.cli import main

# `python -m` looks in the working folder first, where a user's preprocessing.py would hide ours.
if not sys.flags.safe_path and Path(sys.path[0]).resolve() != Path(__file__).resolve().parents[1]:
    del sys.path[0]

sys.exit(main())
