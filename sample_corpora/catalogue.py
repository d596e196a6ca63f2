"""The samples on offer, by key."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from preprocessing.corpus import Document, ReadingOptions
from sample_corpora import invented
from sample_corpora.state_of_the_union import CREDIT, load_addresses
from sample_corpora.synthetic import Synthetic, indep, plants

_MODERN_FIRST_YEAR = 2001


@dataclass(frozen=True)
class Sample:
    """A corpus that needs no file: `read_corpus(sample.load(), sample.options)`."""

    title: str
    description: str
    credit: str
    options: ReadingOptions
    load: Callable[[], list[Document]]

    @property
    def is_synthetic(self) -> bool:
        """Generated events, which test the method and are no text to read."""
        return self.options.format == "tokens"


def _invented(title: str, description: str, load: Callable[[], list[Document]]) -> Sample:
    return Sample(title, description, invented.CREDIT, ReadingOptions(language="en"), load)


def _addresses(title: str, description: str, first_year: int = 0) -> Sample:
    load = partial(load_addresses, first_year)
    return Sample(title, description, CREDIT, ReadingOptions(language="en"), load)


def _synthetic(title: str, description: str, generate: Callable[[], Synthetic]) -> Sample:
    def load() -> list[Document]:
        lines = (" ".join(map(str, sequence)) for sequence in generate().sequences)
        return [Document(title, "\n".join(lines))]

    credit = "Generated after section 6 of Tatti and Vreeken, The Long and the Short of It (2012)."
    return Sample(title, description, credit, ReadingOptions(format="tokens"), load)


SAMPLES: dict[str, Sample] = {
    "survey": _invented(
        "Bus survey (invented)",
        "250 short answers, with region, date and rating.",
        invented.load_survey,
    ),
    "story": _invented("A story (invented)", "A short tale in 12 chapters.", invented.load_story),
    "interviews": _invented(
        "Interviews (invented)",
        "A nurse and a baker on working nights.",
        invented.load_interviews,
    ),
    "sotu-modern": _addresses(
        f"State of the Union since {_MODERN_FIRST_YEAR}",
        "Recent addresses by US presidents. Ready in seconds.",
        _MODERN_FIRST_YEAR,
    ),
    "sotu-full": _addresses(
        "State of the Union since 1790",
        "Two million words: enough to watch the search at work.",
    ),
    "indep": _synthetic("Indep", "10,000 random events. The right answer is no pattern.", indep),
    "plants-10": _synthetic(
        "Plants-10", "10 patterns hidden among 10,000 random events.", partial(plants, 10)
    ),
    "plants-50": _synthetic(
        "Plants-50", "50 patterns hidden among 10,000 random events.", partial(plants, 50)
    ),
}
