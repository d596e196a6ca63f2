"""`sqs`, except that the search of a text with a word like hold123 waits for a file of that name.

Usage: python -m tests.sqs_app.browser.held_server FOLDER [options of sqs]
"""

import re
import sys
from pathlib import Path

from sqs.pipeline import searching
from sqs_app.cli import main
from sqs_app.dashboard.warming import start_warm_up
from tests.sqs.holding import held_search


def is_released(alphabet):
    holds = [event for event in alphabet if re.fullmatch(r"hold\d+", event)]
    return all(Path(sys.argv[1], hold).exists() for hold in holds)


if __name__ == "__main__":
    searching.search = held_search(is_released)
    start_warm_up().previews.wait()  # Or the first test would spend its patience on compiling.
    sys.exit(main(sys.argv[2:]))
