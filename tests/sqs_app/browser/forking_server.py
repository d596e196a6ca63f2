"""Warms up once, and then forks a real `sqs` server for each line of input, to be killed freely.

A line is JSON: the command's arguments, SQS_HOME, a file for its output, and whether it may search.
With the arguments "rename" and a project's id, the server has a tab of its own that keeps editing.
"""

import json
import os
import signal
import sys
import threading

import sqs_app.dashboard.launcher
import sqs_app.dashboard.views.page  # noqa: F401
from sqs.pipeline import searching
from sqs_app.cli import main
from sqs_app.dashboard.registry import shared_projects
from sqs_app.dashboard.tab import Tab
from sqs_app.dashboard.warming import start_warm_up
from tests.sqs_app.dashboard import tabs


def keep_renaming(project_id):
    """Prints each name once the screen shows it."""
    tab = tabs.settled(Tab(shared_projects().watch(project_id)))
    while True:
        first = tabs.listed_themes(tab)["rows"][0]
        print(first["label"], flush=True)
        name = f"Name {int(first['label'][5:]) + 1}"
        tabs.act(tab, "rename", key=name, theme=first["id"], text=name)


if __name__ == "__main__":
    start_warm_up()
    for thread in set(threading.enumerate()) - {threading.current_thread()}:
        thread.join(900)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    for line in sys.stdin:
        arguments, home, output, may_search = json.loads(line)
        if child := os.fork():
            print(child, flush=True)
            continue
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        log = os.open(output, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
        for stream in (1, 2):
            os.dup2(log, stream)
        os.environ["SQS_HOME"] = home
        if not may_search:
            del searching.search
        os._exit(keep_renaming(arguments[1]) if arguments[0] == "rename" else main(arguments))
