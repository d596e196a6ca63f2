"""From what a user asked for to a result. `sqs summarise` and `sqs.analyse` both come here."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from preprocessing import Corpus, Notice, ReadingOptions
from sqs import reading, searching
from sqs.progress import progress_bar
from sqs.result import Result, SearchOptions
from sqs.text_index import TextIndex


@dataclass(frozen=True)
class Request:
    changes: Mapping[str, Any] = field(default_factory=dict)
    """The reading options that were given. The rest are the defaults, or those that were saved."""
    search: SearchOptions | None = None
    time_limit: float | None = None
    threads: int | None = None
    using: Result | None = None
    """An analysis whose patterns take the place of a search."""
    tell: Callable[[Notice], None] = lambda notice: None

    def corpus(self, inputs: Sequence[reading.Input]) -> tuple[Corpus, Result | None]:
        """The corpus and, if the input is a saved analysis, that too."""
        opened = reading.open_saved(inputs)
        before = reading.rereading_options(opened.corpus) if opened else ReadingOptions()
        if self.using:
            kept = {"format": before.format} if opened else {}
            options = reading.options_learned_from(self.using.corpus, kept | dict(self.changes))
        else:
            options = replace(before, **self.changes)
        if opened and options == before:
            corpus = opened.corpus
        else:
            with progress_bar() as show:
                corpus = reading.read(opened.corpus.documents if opened else inputs, options, show)
        for notice in corpus.notices:
            self.tell(notice)
        return corpus, opened

    def result(self, corpus: Corpus, opened: Result | None = None) -> Result:
        """A saved analysis is searched again only if it does not hold what was asked for."""
        index = TextIndex(corpus)
        if self.using:
            return searching.apply(self.using, index)
        options = self.search or (opened.options if opened else SearchOptions())
        if (
            opened
            and corpus is opened.corpus
            and (self.search is None or (options == opened.options and opened.summary.complete))
        ):
            return opened
        if note := searching.skipped_candidates(index, options):
            self.tell(Notice("unreadable", note))
        return searching.search_to_end(index, options, self.time_limit, self.threads)
