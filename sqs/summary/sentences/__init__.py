"""An extractive summary: the sentences that cover most of a text's subject in the least space.

docs/key-sentences.md gives the method.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from preprocessing.ragged import ranges
from sqs.summary.abridging import evidence_for
from sqs.summary.evidence.openings import find_openings
from sqs.summary.evidence.words import content_words
from sqs.summary.sentences.answers import are_many_answers, covering_sentences
from sqs.summary.sentences.likeness import Embedder
from sqs.summary.sentences.selection import Selection
from sqs.summary.sentences.table import find_sentences
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import Spans

__all__ = ["KeySentence", "choose_sentences"]

WHOLE_FIRST = 2
"""The sentences that one text gets as a whole before its themes have a turn. With fewer, the
shortest summaries say less of the subject."""


@dataclass(frozen=True)
class KeySentence:
    """A quotation: `text` is `corpus.documents[document].text[start_char:end_char]`."""

    document: int
    start_char: int
    end_char: int
    text: str
    rank: int = field(default=1, compare=False)
    """1 for the sentence that was chosen first."""


def choose_sentences(
    result: Result,
    count: int,
    within: Spans | None,
    find_themes: Callable[[TextIndex], list[Spans]] = lambda _: [],
    find_answers: Callable[[TextIndex], Spans | None] = lambda _: None,
    embed: Embedder | None = None,
) -> list[KeySentence]:
    """The `count` sentences that best sum up the corpus, or a part of it, in text order.

    There are fewer only if the text has fewer distinct sentences. Raising `count` keeps those
    already chosen.

    Without `within`, `find_answers` gives the texts that each stand alone, if there are such. Of
    many short ones the sentences cover the points that people make, which `embed` lets it tell by
    meaning. Otherwise the themes from `find_themes` take turns.
    """
    if not count:
        return []
    source = evidence_for(result, within)
    themes: list[Spans] = []
    leading: Iterable[int] = ()
    if within is None and not _has_lead(result):
        answers = find_answers(source.index)
        if answers is not None and are_many_answers(source.index, answers):
            leading = covering_sentences(source.index, answers, embed)
        else:
            themes = find_themes(source.index)
    table = source.index.cached(find_sentences)
    rows = islice(_best_first(source, leading, themes, within), min(count, len(table.spans)))
    chosen = []
    for row, rank in sorted((row, rank) for rank, row in enumerate(rows, 1)):
        document, start_char, end_char = table.spans[row].tolist()
        chosen.append(KeySentence(document, start_char, end_char, table.text(row), rank))
    return chosen


def _best_first(
    result: Result, leading: Iterable[int], themes: list[Spans], within: Spans | None
) -> Iterator[int]:
    """Yield the `leading` rows of `Sentences`, and then the best of the others.

    Themes take turns in proportion to their sizes, as parties take seats by Sainte-Laguë.
    """
    chosen: list[int] = []
    for row in leading:
        chosen.append(row)
        yield row
    words, table = result.index.cached(content_words), result.index.cached(find_sentences)
    edges = (table.first.searchsorted(words.edges(part)) for part in (*themes, within))
    parts = [ranges(starts, stops - starts) for starts, stops in edges]
    # One text has a subject of its own, which goes first. A collection's whole comes last.
    whole = 1e-9 + (len(result.index.texts) == 1) * max(map(len, themes), default=0)
    sizes = np.array([*map(len, themes), whole]) * [len(rows) > 0 for rows in parts]
    turns = np.zeros(len(parts))
    turns[-1] = 1 - WHOLE_FIRST
    selections: dict[int, Selection] = {}
    noted = [0] * len(parts)
    while sizes.any():
        part = int(np.argmax(sizes / (2 * turns.clip(0) + 1)))
        if part not in selections:
            selections[part] = Selection(result, parts[part], len(parts[-1]))
        for row in chosen[noted[part] :]:
            selections[part].discount(row)
        noted[part] = len(chosen)
        if (best := selections[part].best()) is None:
            sizes[part] = 0
        else:
            yield best
            chosen.append(best)
            turns[part] += 1


def _has_lead(result: Result) -> bool:
    """One text that opens with its point: that sums it up better than its themes do."""
    index = evidence_for(result, None).index
    return len(index.texts) == 1 and bool(index.cached(find_openings).strengths[0])
