from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessing import Document
from sqs.find.hits import find
from sqs.phrases import reader
from sqs.phrases.reader import Mark, Pages, sections
from sqs.text.index import TextIndex
from tests.sqs.builders import index_of, staged


def all_runs(analysis, selected=None, only_selected=False):
    pages = Pages(analysis.index)
    for page in range(len(pages)):
        for passage in sections(analysis, pages.span(page), selected, only_selected):
            yield from ((passage.document, run) for run in passage.runs)


def marks(analysis, **how):
    return [run for _, run in all_runs(analysis, **how) if isinstance(run, Mark)]


def written(run):
    return run if isinstance(run, str) else "".join(text for text, _ in run.parts)


def test_a_mark_tells_pattern_words_from_gap_words_and_prices_its_window():
    (mark,) = marks(staged(index_of("🐋 The Red and old ship sank."), "red ship"))
    assert mark.parts == [
        ("Red", "word"),
        (" and ", "plain"),
        ("old", "gap"),
        (" ", "plain"),
        ("ship", "word"),
    ]
    assert (mark.place, mark.bits) == (6, 9.0 - 2.0)


PIECES = ["red", "ship", "old", "the", "🐋", "e\u0301te\u0301", "<b>", ".", "\n", "\n\n", "ﬁn"]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=120), min_size=1, max_size=4))
def test_pages_hold_every_character_and_every_pattern_word_once(documents):
    texts = [" ".join([*pieces, "red", "ship"]) for pieces in documents]
    analysis = staged(index_of(*texts, unit="document"), "red ship")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reader, "PAGE_CHARS", 40)
        runs, found = list(all_runs(analysis)), marks(analysis)
    for number, text in enumerate(analysis.index.texts):
        shown = "".join(written(run) for document, run in runs if document == number)
        assert shown.replace("\n", " ") == text.replace("\n", " ")
    words = [text for mark in found for text, role in mark.parts if role == "word"]
    assert words == ["red", "ship"] * analysis.patterns[0].usage


def test_wrapped_prose_flows_but_verse_and_paragraphs_keep_their_line_ends():
    line = "a red ship that went on and on and on over the sea"
    text = f"{line}\n{line}\nhome.\n\nRoses are red\nViolets are blue"
    shown = "".join(written(run) for _, run in all_runs(staged(index_of(text))))
    assert shown == f"{line} {line} home.\n\nRoses are red\nViolets are blue"


def test_short_documents_share_pages_and_no_page_grows_with_the_text():
    rows = [Document(f"row {number}", f"ship {number}") for number in range(300)]
    pages = Pages(index_of(*rows, "ship" * 20_000))
    sizes = [stop - start for start, stop in map(pages.span, range(len(pages)))]
    assert len(pages) < 40
    assert max(sizes) <= 1.25 * reader.PAGE_CHARS + 1


def test_only_the_selected_pattern_can_be_shown_and_a_selected_near_miss_wins_overlaps():
    index = index_of("A red ship sank. A blue boat sank.")
    analysis = staged(index, "red ship", "blue boat", misses=["ship sink"])
    alone = marks(analysis, selected=analysis.patterns[1], only_selected=True)
    assert list(map(written, alone)) == ["blue boat"]
    missed = marks(analysis, selected=analysis.summary.near_misses[0])
    assert list(map(written, missed)) == ["ship sank", "blue boat"]


def test_what_a_query_finds_wins_overlaps_and_asides_are_marked_too():
    corpus = index_of("At the red ship. A red ship.").corpus
    document = replace(corpus.documents[0], asides=((0, 2),))
    index = TextIndex(replace(corpus, documents=(document,)))
    found = marks(staged(index, "red ship"), selected=find(index, "the red"))
    assert [(written(mark), mark.parts[0][1], mark.pattern is None) for mark in found] == [
        ("At", "aside", True),
        ("the red", "word", True),
        ("red ship", "word", False),
    ]


@pytest.mark.parametrize("typed", ["Ann Lee", "ann  lee:"])
def test_a_speaker_who_is_left_out_is_greyed_however_the_name_was_typed(typed):
    text = "Ann Lee: What did you sail?\n\nBo Ray: A red ship, mostly.\n\n" * 4
    found = marks(staged(index_of(text, without_speakers=(typed,))))
    greyed = "".join(map(written, found))
    assert greyed.count("What did you sail?") == 4 and "ship" not in greyed
