import numpy as np

from preprocessing import Document, Part
from sqs.text.spans import document_spans, even_pieces, part_spans
from tests.sqs.builders import index_of


def quoted(index, found):
    text = "\n".join(index.texts)
    return [text[start:stop].strip() for start, stop in zip(found.starts, found.stops, strict=True)]


def test_parts_are_placed_in_the_whole_corpus():
    parts = (Part("chapter", "One", 0, 9), Part("turn", "Ann", 10, 20))
    index = index_of("Grey gull.", Document("book", "Red ship. Blue boat.", parts=parts))
    turns = part_spans(index, "turn")
    assert (turns.names, quoted(index, turns)) == (["Ann"], ["Blue boat."])
    assert turns.holding(np.array([0, 21, 30, 31])).tolist() == [-1, 0, 0, -1]


def test_pieces_are_cut_between_sentences_and_lose_nothing():
    index = index_of("Red ship. Blue boat. Grey gull. Green sea.", "Short note.")
    found = even_pieces(index, document_spans(index), events_each=4)
    assert quoted(index, found) == ["Red ship. Blue boat.", "Grey gull. Green sea.", "Short note."]
    assert found.names == ["text 0, part 1", "text 0, part 2", "text 1"]
