"""An extractive summary: the sentences that cover most of a text's subject in the least space.

docs/key-sentences.md gives the method.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from preprocessing.ragged import ranges
from sqs.result import Result
from sqs.stretches import Stretches
from sqs.summaries.abridging import evidence_for
from sqs.summaries.evidence.openings import find_openings
from sqs.summaries.evidence.words import find_words
from sqs.summaries.sentences.selection import Selection
from sqs.summaries.sentences.table import find_sentences
from sqs.summaries.themes import theme_groups

__all__ = ["KeySentence", "summary_sentences"]


@dataclass(frozen=True)
class KeySentence:
    """A quotation: `text` is `corpus.documents[document].text[start_char:end_char]`."""

    document: int
    start_char: int
    end_char: int
    text: str
    rank: int = field(default=1, compare=False)
    """1 for the sentence that was chosen first."""


def summary_sentences(
    result: Result, count: int, within: Stretches | None = None
) -> list[KeySentence]:
    """The `count` sentences that best sum up the corpus, or a part of it, in text order.

    There are fewer only if the text has fewer distinct sentences. Raising `count` keeps those
    already chosen.
    """
    if not count:
        return []
    themes = _summed_themes(result) if within is None else []
    source = evidence_for(result, within)
    table = source.index.derived(find_sentences)
    rows = islice(_best_first(source, themes, within), min(count, len(table.spans)))
    chosen = []
    for row, rank in sorted((row, rank) for rank, row in enumerate(rows, 1)):
        document, start_char, end_char = table.spans[row].tolist()
        chosen.append(KeySentence(document, start_char, end_char, table.text(row), rank))
    return chosen


def _best_first(result: Result, themes: list[Stretches], within: Stretches | None) -> Iterator[int]:
    """Themes take turns in proportion to their sizes, as parties take seats by Sainte-Laguë."""
    words, table = result.index.derived(find_words), result.index.derived(find_sentences)
    edges = (table.first.searchsorted(words.edges(part)) for part in (*themes, within))
    parts = [ranges(starts, stops - starts) for starts, stops in edges]
    # One text has a subject of its own, which goes first. A collection's whole comes last.
    whole = 1e-9 + (len(result.index.texts) == 1) * max(map(len, themes), default=0)
    sizes = np.array([*map(len, themes), whole]) * [len(rows) > 0 for rows in parts]
    turns = np.zeros(len(parts))
    selections: dict[int, Selection] = {}
    chosen: list[int] = []
    noted = [0] * len(parts)
    while sizes.any():
        part = int(np.argmax(sizes / (2 * turns + 1)))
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


def _summed_themes(result: Result) -> list[Stretches]:
    """None for one text that opens with its point: that sums it up better than its parts do."""
    index = evidence_for(result, None).index
    has_lead = len(index.texts) == 1 and index.derived(find_openings).strengths[0]
    return [] if has_lead else theme_groups(result)
