from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from preprocessing import Document, InputError, Part, read_corpus
from sqs.find.hits import find
from sqs.pipeline.narrowing import narrowed
from sqs.storage.checks import check_corpus
from sqs.text.filtering import spans_in_part, spans_in_whole
from sqs.text.index import TextIndex
from sqs.text.scope import Condition, Ignored, Scope
from sqs.text.spans import part_spans
from sqs.themes.conditions import of_theme
from tests.sqs.builders import LETTER, index_of

SENTENCES = ["Red ships sail.", "The gull flew 🐋 home.", "It is so.", "Blue boat, red ship!"]
TURN = st.tuples(
    st.sampled_from(["Ann", "Bo", "Cy"]),
    st.lists(st.sampled_from(SENTENCES), min_size=1, max_size=3),
)


def spoken(turns, number):
    text, parts = "", []
    for speaker, sentences in turns:
        said = " ".join(sentences)
        parts.append(Part("turn", speaker, len(text), len(text) + len(said)))
        text += f"{said}\n\n"
    return Document(f"talk {number}", text, {"half": "ab"[number % 2]}, tuple(parts))


def words_of(index):
    return [index.corpus.alphabet[event] for event in index.corpus.events]


@settings(max_examples=60, deadline=None, derandomize=True)
@given(
    st.lists(st.lists(TURN, max_size=4), min_size=3, max_size=4),
    st.sampled_from(["sentence", "paragraph"]),
)
def test_a_filtered_corpus_is_what_reading_its_text_gives(talks, unit):
    opening = [("Ann", SENTENCES[:1]), ("Bo", SENTENCES[:1]), ("Cy", SENTENCES[:1])]
    documents = [spoken([*opening, *turns], number) for number, turns in enumerate(talks)]
    whole = index_of(*documents, unit=unit)
    conditions = Condition("speaker", ("ann", "Cy")), Condition("half", ("a",))
    part = narrowed(whole, Scope(conditions))
    check_corpus(part.corpus)

    def turns(documents):
        return [(p.name, d.text[p.start_char : p.end_char]) for d in documents for p in d.parts]

    assert turns(part.corpus.documents) == [
        each for each in turns(documents[::2]) if each[0] != "Bo"
    ]
    fresh = read_corpus(part.corpus.documents, whole.corpus.options)
    for name in (
        "alphabet",
        "events",
        "start_char",
        "end_char",
        "offsets",
        "sequence_document",
        "sentences",
    ):
        assert np.array_equal(getattr(part.corpus, name), getattr(fresh, name)), name

    # A theme of the part is the same text in the whole.
    members = part_spans(part, "turn")
    members = members.take(np.arange(len(members))[1::2])
    condition = of_theme(part, SimpleNamespace(id=1, label="odd", members=members))
    again = narrowed(whole, Scope((*conditions, condition)))
    assert turns(again.corpus.documents) == turns(part.corpus.documents)[1::2]
    _, back = spans_in_part(part, spans_in_whole(part, members))
    assert np.array_equal([back.starts, back.stops], [members.starts, members.stops])


@pytest.fixture(scope="module")
def dated():
    rows = [("2023-12-31", "Abraham Lincoln"), ("2024-01-15", "Andrew Johnson"), ("2024-06-01", "")]
    return index_of(
        *(Document(date, "Red ship.", {"date": date, "who": who}) for date, who in rows)
    )


@pytest.mark.parametrize(
    ("condition", "kept"),
    [
        (Condition("date", low="2024"), [1, 2]),
        (Condition("date", high="2024-01"), [0, 1]),
        (Condition("DATE", ("2024",)), [1, 2]),
        (Condition("date", ("2023-12-01..2024-02-01",)), [0, 1]),
        (Condition("who", ("abraham lincoln", "Andrew Johnson")), [0, 1]),
        (Condition("document", ("2024-06-01",)), [2]),
    ],
)
def test_values_and_ranges_choose_documents(dated, condition, kept):
    part = narrowed(dated, Scope((condition,)))
    assert part.corpus.documents == tuple(dated.corpus.documents[n] for n in kept)


@pytest.mark.parametrize(
    ("conditions", "said"),
    [
        ([Condition("who", ("Lincoln",))], "Choose among: Abraham Lincoln"),
        ([Condition("party", ("Whig",))], "not a column"),
        ([Condition("who", low="A")], "neither dates nor numbers"),
        ([Condition("date", low="2025")], "Widen the filter"),
        (
            [Condition("who", ("Abraham Lincoln",)), Condition("date", ("2024",))],
            "Widen the filter",
        ),
    ],
)
def test_a_filter_that_nothing_meets_says_what_to_do(dated, conditions, said):
    with pytest.raises(InputError, match=said):
        narrowed(dated, Scope(tuple(conditions)))


def test_an_ignored_phrase_loses_its_own_words_only_and_can_still_be_found():
    whole = index_of("Red ships. A red old ship. Red sky. Ship red. Red big old ship.")
    part = narrowed(whole, Scope(ignored=(Ignored("red … ship", ("red", "ship"), 1),)))
    check_corpus(part.corpus)
    assert " ".join(words_of(part)) == "old red sky ship red red big old ship"
    assert (part.texts, len(find(part, "red ship"))) == (whole.texts, 1)
    unstemmed = index_of("Red ships sail.", stem=False)
    assert words_of(
        narrowed(unstemmed, Scope(ignored=(Ignored("red ships", ("red", "ship")),)))
    ) == ["sail"]


def test_copies_stay_visible_and_count_once():
    whole = index_of(*(f"Note {n}. {LETTER} End {n}." for n in ("alpha", "beta", "gamma")))
    part = narrowed(whole, Scope(without_copies=True))
    check_corpus(part.corpus)
    assert part.texts == whole.texts
    assert (words_of(part).count("meadow"), words_of(part).count("gamma")) == (1, 2)
    assert len(find(part, "ancient meadow")) == 1


def test_chapters_and_asides_move_with_their_text():
    text = "One. Red ship.\n\nTwo. Blue boat.\n\nThree. Grey gull."
    parts = Part("chapter", "1", 0, 16), Part("chapter", "2", 16, 33), Part("chapter", "3", 33, 50)
    corpus = index_of(text).corpus
    book = replace(corpus.documents[0], parts=parts, asides=((0, 4), (16, 20), (33, 39)))
    part = narrowed(
        TextIndex(replace(corpus, documents=(book,))), Scope((Condition("chapter", ("2", "3")),))
    )
    (kept,) = part.corpus.documents
    assert kept.text == text[16:]
    assert [kept.text[start:stop] for start, stop in kept.asides] == ["Two.", "Three."]
    assert [(each.name, each.start_char) for each in kept.parts] == [("2", 0), ("3", 17)]
