"""Warms up once, and then forks a real `sqs` server for each line of input, to be killed freely.

A line is JSON: the command's arguments, SQS_HOME, a file for its output, and whether it may search.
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
from sqs_app.dashboard.warming import start_warm_up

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
        os._exit(main(arguments))
