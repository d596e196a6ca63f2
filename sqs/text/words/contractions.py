"""Reading cuts "doesn't" in two, but what is shown never starts inside a written word."""

import numpy as np
import regex

from preprocessing.text.chunks import UNSPACED
from sqs.text.index import Indices, TextIndex

_WORD_SO_FAR = regex.compile(rf"(?:(?!{UNSPACED})\p{{L}}){{1,20}}", regex.REVERSE)
_IS_UNSPACED = regex.compile(UNSPACED).match


def word_start(text: str, start: int) -> int:
    """Where the written word starts that has a part at `start`: "doesn't" for its "n't"."""
    found = start and text[start - 1].isalpha() and _WORD_SO_FAR.match(text, 0, start)
    if not found or _IS_UNSPACED(text, start) or text.endswith("\\", 0, found.start()):
        return start  # After a backslash stands a command of the file's markup.
    return found.start()


def whole_word_places(index: TextIndex, places: Indices) -> Indices:
    """Each moved to its `word_start`."""
    documents = index.documents_at(places)
    origins = index.document_places[documents]
    texts = map(index.texts.__getitem__, documents.tolist())
    return origins + np.fromiter(map(word_start, texts, (places - origins).tolist()), np.int64)


def host_words(index: TextIndex, events: Indices) -> list[str]:
    """What each event's word has before it: the "does" of "doesn't"."""
    texts = map(index.texts.__getitem__, index.documents_of(events).tolist())
    spots = zip(texts, index.corpus.start_char[events].tolist(), strict=True)
    return [
        text[word_start(text, start) : start] if text[start - 1].isalpha() else ""
        for text, start in spots
    ]
