"""Does the slow imports and loads the kernels, while the user is still choosing a file."""

import gc
import logging
import sys
import threading
from dataclasses import dataclass, field
from functools import cache

import preprocessing
import sqs_engine
from preprocessing.libraries import LibraryError
from sqs.phrases import listed_phrases
from sqs.pipeline import apply
from sqs.text import Result, SearchOptions, TextIndex
from sqs.themes import Overview, regrouped

_TOY = [
    preprocessing.Document(
        str(n), f"The red ship {n} sailed past the grey rocks of the north coast at dawn."
    )
    for n in range(30)
]


@dataclass(frozen=True)
class WarmUp:
    """Each event is set when its part has ended, also by failing: the job then meets the error."""

    reading: threading.Event = field(default_factory=threading.Event)
    kernels: threading.Event = field(default_factory=threading.Event)
    previews: threading.Event = field(default_factory=threading.Event)

    def run(self) -> None:
        try:
            preprocessing.warm_up()
            self.reading.set()
            sqs_engine.warm_up()
            self.kernels.set()
            # What follows a search has kernels of its own.
            index = TextIndex(preprocessing.read_corpus(_TOY))
            toy = Result(index, sqs_engine.summarise(index.sequences), SearchOptions())
            listed_phrases(toy)
            apply(toy, toy.index)
            self.previews.set()
            Overview.of(toy, 1)
            regrouped(toy, 2)
        except (LibraryError, sqs_engine.NumbaError) as error:
            logging.getLogger(__name__).error("%s", error)
        finally:
            for ready in (self.reading, self.kernels, self.previews):
                ready.set()


@cache
def start_warm_up() -> WarmUp:
    # Compiling and reading hold the interpreter's lock; shorter turns keep the page responsive.
    sys.setswitchinterval(0.001)
    # Walking a large corpus's words, again and again, would stall every page for half a second.
    gc.set_threshold(50_000)
    warm_up = WarmUp()
    threading.Thread(target=warm_up.run, name="sqs-warm-up", daemon=True).start()
    return warm_up
