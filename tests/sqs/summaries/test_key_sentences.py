import gc
import weakref
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from preprocessing import Document, InputError, ReadingOptions, read_corpus
from sample_corpora import SAMPLES
from sqs.summaries.sentences import key_sentences
from sqs.summaries.sentences.index import sentence_index
from sqs_engine import EventSequences, Pattern, Summary, summarise

NO_PATTERNS = Summary(0.0, 0.0, (), complete=True, stage="finished", search_seconds=0.0)
UNITS = ["sentence", "paragraph", "document"]

ASIDES = [
    "The cook was peeling onions in the galley.",
    "A gull had settled on the topmost spar.",
    "The rain fell softly until the evening.",
    "Some barrels were rolling about in the hold.",
    "The mate wrote a letter to his sister.",
]


def corpus_of(*texts, language="en", **options):
    documents = [Document(f"text {number}", text) for number, text in enumerate(texts)]
    return read_corpus(documents, ReadingOptions(language=language, **options))


def sentences_corpus(sentences, **options):
    return corpus_of("\n\n".join(sentences), **options)


def searched(corpus):
    return summarise(EventSequences(corpus.events, corpus.offsets, corpus.alphabet))


def quotes(corpus, count, summary=NO_PATTERNS, document=None):
    return [key.text for key in key_sentences(corpus, summary, count, document)]


def summary_with(*patterns):
    """A summary from (events, windows) pairs, each saving far more than any word weighs."""
    built = [
        Pattern(events, len(windows), 0, 1000.0, np.array(windows, np.int32), 1.0, 1.0)
        for events, windows in patterns
    ]
    return replace(NO_PATTERNS, patterns=built)


@pytest.fixture(scope="module")
def addresses():
    sample = SAMPLES["sotu-modern"]
    corpus = read_corpus(sample.load(), sample.options)
    return corpus, searched(corpus)


def test_without_patterns_the_sentence_with_the_recurring_words_is_chosen():
    central = "The captain threw a harpoon at the whale."
    others = ["A whale rose beside the raft.", "The captain slept in a hammock."]
    corpus = sentences_corpus([*ASIDES, central, *others, "The harpoon was bent and rusty."])
    assert quotes(corpus, 1) == [central]


def test_each_pattern_is_covered_before_any_is_repeated():
    corpus = sentences_corpus(
        [
            *ASIDES,
            "The white whale was diving under the keel.",
            "A white whale had sunk the frigate at dawn.",
            "The ivory leg was tapping on the planks.",
        ]
    )
    summary = summary_with(
        (("white", "whale"), [(5, 0, 2), (6, 0, 2)]), (("ivori", "leg"), [(7, 0, 2)])
    )
    assert "ivory leg" not in " ".join(quotes(corpus, 2))
    first, second = quotes(corpus, 2, summary)
    assert "white whale" in first
    assert "ivory leg" in second


def test_a_window_across_two_sentences_belongs_to_neither():
    corpus = corpus_of(" ".join(ASIDES), unit="document")
    gull = corpus.alphabet.index("gull")
    assert quotes(corpus, 1) == [ASIDES[0]]
    assert quotes(corpus, 1, summary_with((("gull", "settl"), [(0, gull, gull + 2)]))) == [
        ASIDES[1]
    ]
    across = summary_with((("spar", "rain"), [(0, gull + 3, gull + 5)]))
    assert quotes(corpus, 1, across) == [ASIDES[0]]


def test_copies_are_never_quoted_and_near_copies_only_as_a_last_resort():
    copy = "The captain threw a harpoon at the whale."
    near_copy = "The captain threw a rusty harpoon at the whale."
    corpus = sentences_corpus([copy] * 6 + [near_copy, *ASIDES])
    assert sum("harpoon" in text for text in quotes(corpus, len(ASIDES) + 1)) == 1
    assert quotes(corpus, 10**30) == [copy, near_copy, *ASIDES]


@pytest.mark.parametrize(
    "unquotable",
    [
        "THE CAPTAIN, THE HARPOON AND THE WHALE.",
        "The _Captain_; the Harpoon; the Whale; II.",
        "The captain, the harpoon and the whale",
        "and the captain threw the harpoon at the whale.",
        "Did the captain throw the harpoon at the whale?",
        "The captain threw the harpoon at the whale...",
        "“The captain threw the harpoon at the whale.",
        "* The captain threw the harpoon at the whale.",
        "The captain and the whale.",
        "The captain threw the harpoon at the whale" + ", and then it was so" * 20 + ".",
    ],
)
def test_headings_fragments_and_monsters_give_way_to_whole_statements(unquotable):
    whole = "“The captain threw the harpoon at the whale.”"
    pattern = summary_with((("captain", "whale"), [(len(ASIDES), 0, 2)]))
    assert quotes(sentences_corpus([*ASIDES, whole]), 1, pattern) == [whole]
    assert quotes(sentences_corpus([*ASIDES, unquotable]), len(ASIDES), pattern) == ASIDES


def test_full_stops_and_capitals_are_not_asked_of_a_text_that_does_without():
    answers = [
        "the delivery was late and the box was damaged",
        "my delivery went to a wrong address",
        "the box had a damaged lid",
        "it came late on a friday night",
        "I enjoy knitting woollen socks.",
    ]
    assert quotes(corpus_of(*answers), 1) == [answers[0]]


def test_plain_wording_beats_a_string_of_the_same_keywords():
    plain = "The staff were friendly and the rooms were clean."
    others = ["The staff were slow and the lifts were old.", "The rooms were dark and noisy."]
    corpus = sentences_corpus(["Friendly staff, clean rooms.", *others, *ASIDES, plain])
    assert quotes(corpus, 1) == [plain]


def test_a_document_is_summed_up_by_what_sets_it_apart():
    routine = ["The board approved the annual budget.", "An annual budget went to the board."]
    news = ["A flood destroyed the village bridge.", "The village lost a bridge in the flood."]
    corpus = corpus_of(*[" ".join(routine)] * 5, " ".join(routine + news))
    assert quotes(corpus, 1)[0] in routine
    assert quotes(corpus, 1, document=5)[0] in news


def test_a_document_without_events_has_no_key_sentences():
    corpus = corpus_of(ASIDES[0], "It is what it is.", ASIDES[1])
    assert [quotes(corpus, 2, document=number) for number in range(3)] == [
        [ASIDES[0]],
        [],
        [ASIDES[1]],
    ]


@pytest.mark.parametrize(
    ("language", "heading", "sentences"),
    [
        (
            "zh",
            "船长看见白鲸大海",
            ["厨师正在做饭。", "船长看见白鲸。", "白鲸游入大海。", "船长喝了热茶。"],
        ),
        (
            "hi",
            "राजा महल हाथी जंगल",
            ["बच्चे मैदान में खेले।", "राजा महल में हाथी लाया।", "हाथी जंगल में सोया।", "राजा ने मीठा फल खाया।"],
        ),
        (
            "de",
            "Kapitän Wal Harpune Meer",
            [
                "Der Koch schält Zwiebeln.",
                "Der Kapitän warf die Harpune auf den Wal.",
                "Der Wal schwamm im Meer.",
                "Der Kapitän trank heißen Tee.",
            ],
        ),
    ],
)
def test_other_languages_and_scripts(language, heading, sentences):
    corpus = sentences_corpus([heading, *sentences], language=language)
    assert quotes(corpus, 1) == [sentences[1]]


def test_token_files_are_quoted_by_the_line_and_order_tells_lines_apart():
    lines = ["open read close", "close read open", "open read close", "ping pong wait"]
    corpus = corpus_of("\n".join(lines), language=None, format="tokens")
    assert quotes(corpus, 2) == [lines[0], lines[3]]
    assert quotes(corpus, 4) == [lines[0], lines[1], lines[3]]


def test_one_endless_sequence_is_quoted_in_excerpts_that_show_its_patterns():
    sample = SAMPLES["plants-10"]
    corpus = read_corpus(sample.load(), sample.options)
    summary = searched(corpus)
    excerpts = [text.split() for text in quotes(corpus, 10, summary)]
    assert all(20 <= len(excerpt) < 40 for excerpt in excerpts)
    assert len(summary.patterns) == 10
    for pattern in summary.patterns:
        assert any(set(pattern.events) <= set(excerpt) for excerpt in excerpts)


def test_excerpts_of_an_unpunctuated_text_leave_out_no_word():
    words = [f"word{number}" for number in range(1010)]
    corpus = corpus_of(ASIDES[0], " ".join(words), ASIDES[1])
    excerpts = quotes(corpus, 1000, document=1)
    assert len(excerpts) == 50
    assert " ".join(excerpts).split() == words


PIECES = [
    "whale",
    "Ship",
    "sea",
    "the",
    "naïve",
    "鲸",
    "😀",
    "7",
    ".",
    ". ",
    "?",
    "“",
    "\n",
    "\n\n",
]
TEXTS = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=40).map(" ".join)


@settings(deadline=None, derandomize=True)
@given(st.lists(TEXTS, min_size=1, max_size=4), st.sampled_from(UNITS), st.integers(0, 5))
def test_quotations_are_exact_distinct_sentences_in_text_order(texts, unit, count):
    try:
        corpus = corpus_of(*texts, unit=unit)
    except InputError:
        assume(False)
    summary = searched(corpus)
    sentences = [tuple(row) for row in corpus.sentences.tolist()]
    for document in [None, *range(len(corpus.documents))]:
        keys = key_sentences(corpus, summary, count, document)
        spans = [(key.document, key.start_char, key.end_char) for key in keys]
        eligible = [span for span in sentences if document in (None, span[0])]
        assert spans == [span for span in eligible if span in spans]
        assert min(count, len(eligible), 1) <= len(keys) == len({key.text for key in keys}) <= count
        for key in keys:
            assert key.text == corpus.documents[key.document].text[key.start_char : key.end_char]


def test_the_unit_does_not_change_which_words_a_sentence_has():
    texts = [document.text for document in SAMPLES["sotu-modern"].load()[:2]]
    by_sentence, *by_others = (quotes(corpus_of(*texts, unit=unit), 5) for unit in UNITS)
    assert by_others == [by_sentence, by_sentence]


def test_a_longer_summary_keeps_the_shorter_one_and_is_reproducible(addresses):
    corpus, summary = addresses
    five = key_sentences(corpus, summary, 5)
    assert set(five) < set(key_sentences(corpus, summary, 6))
    assert key_sentences(replace(corpus), summary, 5) == five


def test_every_address_gets_readable_sentences_that_do_not_repeat_each_other(addresses):
    corpus, summary = addresses
    for document in [None, *range(len(corpus.documents))]:
        texts = quotes(corpus, 5, summary, document)
        assert len(texts) == 5
        assert all(4 <= len(text.split()) <= 70 for text in texts)
        stems = [set(corpus_of(text).alphabet) for text in texts]
        assert all(2 * len(a & b) <= min(len(a), len(b)) for a, b in combinations(stems, 2))


def test_moby_dick_is_summed_up_with_its_leading_phrases(reference_data):
    corpus = read_corpus([reference_data / "moby-dick.txt"])
    texts = quotes(corpus, 8, searched(corpus))
    assert all(4 <= len(text.split()) <= 70 for text in texts)
    together = " ".join(" ".join(texts).lower().split())
    for phrase in ["moby dick", "sperm whale", "white whale", "captain ahab"]:
        assert phrase in together


def test_a_corpus_is_indexed_once_for_each_summary_and_not_kept_alive():
    corpus = sentences_corpus(ASIDES)
    index = sentence_index(corpus, NO_PATTERNS)
    assert sentence_index(corpus, NO_PATTERNS) is index
    assert sentence_index(corpus, replace(NO_PATTERNS)) is not index
    events = weakref.ref(corpus.events)
    del corpus, index
    gc.collect()
    assert events() is None


def test_a_negative_count_or_an_unknown_document_is_refused():
    corpus = sentences_corpus(ASIDES)
    with pytest.raises(ValueError, match="0 or more"):
        key_sentences(corpus, NO_PATTERNS, -1)
    for document in (-1, 1):
        with pytest.raises(IndexError, match=f"no document {document}"):
            key_sentences(corpus, NO_PATTERNS, 1, document)
