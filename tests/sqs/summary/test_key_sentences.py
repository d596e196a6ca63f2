import gc
import random
import weakref
from collections import Counter
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import sqs
from preprocessing import Document, InputError, ReadingOptions, read_corpus
from sample_corpora import SAMPLES
from sqs.summary.evidence.openings import find_openings
from sqs.summary.sentences import answers
from sqs.text.spans import Spans
from sqs.themes.overview import summary_sentences
from sqs_app import key_sentences as released
from sqs_app.key_sentences import key_sentences
from sqs_engine import EventSequences, Pattern, Summary, summarise
from tests.sqs import builders
from tests.sqs.builders import NONSENSE, planted_text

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
    whales = ["The white whale was diving under the keel.", "A white whale had sunk the frigate."]
    legs = ["The ivory leg was tapping on the planks.", "An ivory leg had snapped in the storm."]
    corpus = sentences_corpus([*ASIDES, *whales, *legs, *(aside + " Indeed." for aside in ASIDES)])
    summary = summary_with(
        (("white", "whale"), [(5, 0, 2), (6, 0, 2)]), (("ivori", "leg"), [(7, 0, 2), (8, 0, 2)])
    )
    assert set(quotes(corpus, 2)) <= set(ASIDES)
    first, second = quotes(corpus, 2, summary)
    assert first in whales
    assert second in legs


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
        "“The captain threw the harpoon at the whale,” said the boy.",
        "But the captain threw the harpoon at the whale.",
        "This captain threw the harpoon at the whale.",
        "The captain, however, threw the harpoon at the whale.",
        "The captain threw harpoons at whales, in Whaling 12(3), 104-129 (1851).",
        "The captain threw the harpoon at the whale" + ", and then it was so" * 20 + ".",
    ],
)
def test_what_cannot_stand_alone_gives_way_to_whole_statements(unquotable):
    whole = "The captain threw the harpoon at the whale."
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
    corpus = sentences_corpus([*ASIDES, *others, "Friendly staff, clean rooms.", plain])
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


def test_books_are_summed_up_by_their_subjects_and_not_by_their_first_pages(reference_data):
    corpus = read_corpus([reference_data / "moby-dick.txt"])
    keys = key_sentences(corpus, searched(corpus), 5)
    assert all(15 <= len(key.text.split()) <= 80 for key in keys)
    assert keys[0].start_char > 50_000
    assert keys[-1].start_char - keys[0].start_char > 200_000
    together = " ".join(" ".join(key.text for key in keys).split())
    assert all(name in together for name in ["Moby Dick", "Ahab", "Whale"])

    corpus = read_corpus([reference_data / "de-verwandlung.txt"])
    assert "Ungeziefer" in quotes(corpus, 3)[0]  # The sentence that introduces Gregor Samsa.


def test_an_opening_counts_only_if_it_foretells_the_text():
    story = [
        "The harbour bridge was closed by a flood.",
        "A flood had cracked the piers of the bridge.",
        "The harbour stayed shut to all ships.",
        "Engineers checked the piers of the harbour bridge after the flood.",
        "The engineers expect repairs to the piers to take a month.",
    ]
    for sentences, strength in ([*story, *ASIDES], 1), ([*ASIDES, *story], 0):
        assert find_openings(builders.index_of(*[" ".join(sentences)] * 2)).strengths[0] == strength
    for lead in story[0], story[1]:
        assert quotes(sentences_corpus([lead, *sorted(set(story) - {lead}), *ASIDES]), 1) == [lead]


def test_a_paper_is_summed_up_from_its_abstract_with_its_aim_and_result():
    aim = "In this paper we propose a harpoon that floats."
    finding = "Experiments at sea show that the harpoon halves the losses."
    front = "A Floating Harpoon\nA. Smith and B. Jones\nSchool of Whaling\nAbstract\n"
    abstract = f"{aim} Whalers lose many of their tools. Cork is cheap in most ports. {finding}"
    corpus = corpus_of(
        f"{front}{abstract} {' '.join(ASIDES)}\n\n{planted_text({'harpoon rope': 9})}"
    )
    assert quotes(corpus, 2) == [aim, finding]


def test_a_word_that_starts_a_wrapped_line_is_no_heading():
    texts = [f"It is all in the\n{word}. {' '.join(ASIDES * 2)}" for word in ("summary", "Summary")]
    assert [bool(at) for at in find_openings(builders.index_of(*texts)).abstracts] == [False, True]


def test_a_sentence_may_lean_on_one_that_is_quoted():
    first, second = "The captain threw a harpoon at the whale.", "But the rope tore the raft apart."
    others = ["Did the whale see the captain and the harpoon?", "Was the rope tied to the raft?"]
    assert quotes(sentences_corpus([*ASIDES, *others, first, second]), 2) == [first, second]
    assert second not in quotes(sentences_corpus([*ASIDES, second, *others, first]), 2)


def test_the_middle_of_a_speech_gives_way_to_the_narrator():
    spoken = "The captain threw the harpoon at the whale."
    others = [*ASIDES, "A whale rose beside the raft.", "The captain slept in a hammock."]
    assert quotes(sentences_corpus([*others, f"Listen. {spoken} Go."]), 1) == [spoken]
    assert quotes(sentences_corpus([*others, f"“Listen. {spoken} Go.”"]), 1) != [spoken]


def test_the_themes_of_long_texts_are_covered_in_proportion(monkeypatch):
    rng = random.Random(0)
    vocabularies = [NONSENSE[:30], NONSENSE[100:130], NONSENSE[200:230]]
    themes = [0] * 100 + [1] * 60 + [2] * 40
    texts = [f"The {' of the '.join(rng.sample(vocabularies[n], 10))}." for n in themes]
    monkeypatch.setattr(answers, "LONGEST_ANSWER", 5)  # So that these count as articles.
    keys = summary_sentences(builders.searched(*texts), 10)
    assert Counter(themes[key.document] for key in keys) == {0: 5, 1: 3, 2: 2}
    assert sorted(key.rank for key in keys) == list(range(1, 11))
    assert [themes[key.document] for key in keys if key.rank <= 3] == [0, 1, 2]


def test_a_stretch_is_summed_up_by_its_own_sentences():
    result = builders.searched(" ".join(ASIDES[:3]), " ".join(ASIDES[3:]))
    second = result.index.document_places[1]
    starts = np.array([len(ASIDES[0]) + 1, second])
    within = Spans(["a", "b"], starts, starts + np.array([len(ASIDES[1]), len(ASIDES[3])]))
    assert [key.text for key in summary_sentences(result, 9, within)] == [ASIDES[1], ASIDES[3]]
    assert summary_sentences(result, 9, within.take(np.zeros(2, bool))) == []


def test_kept_stop_words_hardly_change_the_choice():
    texts = [document.text for document in SAMPLES["sotu-modern"].load()[:1]]
    usual, kept = (
        quotes(corpus_of(*texts, keep_stop_words=keep), 8, document=0) for keep in (False, True)
    )
    assert len(set(usual) & set(kept)) >= 5


def test_a_corpus_is_indexed_once_for_each_summary_and_not_kept_alive():
    corpus = sentences_corpus(ASIDES)
    assert quotes(corpus, 1)
    result = released._result(corpus, NO_PATTERNS)
    assert released._result(corpus, NO_PATTERNS) is result
    assert released._result(corpus, replace(NO_PATTERNS)) is not result
    events = weakref.ref(corpus.events)
    del corpus, result
    gc.collect()
    assert events() is None


def test_a_negative_count_or_an_unknown_document_is_refused():
    corpus = sentences_corpus(ASIDES)
    with pytest.raises(ValueError, match="0 or more"):
        key_sentences(corpus, NO_PATTERNS, -1)
    for document in (-1, 1):
        with pytest.raises(IndexError, match=f"no document {document}"):
            key_sentences(corpus, NO_PATTERNS, 1, document)


def test_an_abstract_is_quoted_though_it_is_full_of_names_and_numbers(reference_data):
    found = sqs.analyse_files(reference_data / "federal-register.pdf").key_sentences()
    assert "737 MAX" in found.sort_values("rank").text.iloc[0]
    assert found.text.str.contains("comments|Docket").sum() <= 1
