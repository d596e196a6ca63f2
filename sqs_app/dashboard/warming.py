"""Does the slow imports and loads the kernels, while the user is still choosing a file."""

import sys
import threading
from dataclasses import dataclass, field
from functools import cache

import preprocessing
import sqs_engine


@dataclass(frozen=True)
class WarmUp:
    """Each event is set when its part has ended, also by failing: the job then meets the error."""

    reading: threading.Event = field(default_factory=threading.Event)
    kernels: threading.Event = field(default_factory=threading.Event)

    def run(self) -> None:
        try:
            preprocessing.warm_up()
            self.reading.set()
            sqs_engine.warm_up()
        finally:
            self.reading.set()
            self.kernels.set()


@cache
def start_warm_up() -> WarmUp:
    # Compiling and reading hold the interpreter's lock; shorter turns keep the page responsive.
    sys.setswitchinterval(0.001)
    warm_up = WarmUp()
    threading.Thread(target=warm_up.run, name="sqs-warm-up", daemon=True).start()
    return warm_up
