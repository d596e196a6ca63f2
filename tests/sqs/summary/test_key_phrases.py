import random
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sqs
from preprocessing import InputError, read_corpus
from sqs.summary.evidence.surroundings import read_surroundings
from sqs.summary.keywords import key_phrases
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.spans import document_span, document_spans
from sqs.text.wording import one_line
from sqs.themes.overview import summary_sentences
from tests.sqs.builders import NONSENSE, index_of, planted_text, searched, staged

ABSTRACT = (
    "Floating harpoons for the whale fishery\n\nWe present a floating harpoon that is made of "
    "cork. The wooden shaft was carefully tested in heavy seas, and reduces the losses of a "
    "whaling crew. A floating harpoon needs no rope."
)


def texts(result, count=10, document=None):
    within = None if document is None else document_span(result.index, document)
    return [phrase.text for phrase in key_phrases(result, count, within)]


def plain(*given, **options):
    """A result without patterns."""
    return staged(index_of(*given, **options))


@pytest.mark.parametrize("options", [{}, {"keep_stop_words": True}, {"unit": "document"}])
def test_a_short_text_gives_its_noun_phrases_and_not_its_verbs(options):
    found = key_phrases(plain(ABSTRACT, **options), 4)
    assert (found[0].text, found[0].events, found[0].uses) == (
        "floating harpoon",
        ("float", "harpoon"),
        3,
    )
    assert {phrase.text for phrase in found[1:]} == {
        "whale fishery",
        "wooden shaft",
        "whaling crew",
    }


def test_a_longer_list_starts_with_the_shorter_and_repeats_nothing():
    result = plain(ABSTRACT)
    found = key_phrases(result, 100)
    assert found[:3] == key_phrases(result, 3)
    assert key_phrases(result, 0) == []
    for rank, phrase in enumerate(found):
        assert not any(set(phrase.events) <= set(earlier.events) for earlier in found[:rank])


def test_a_person_is_named_once():
    text = "We met Anna Berg. We saw Mrs Berg. It was Anna Berg. We like Mrs Berg. It is a bridge."
    assert texts(plain(text), 3).count("Anna Berg") == 1
    assert sum("Berg" in phrase for phrase in texts(plain(text))) == 1


@pytest.mark.parametrize(
    "term", ["on-line shop", "peer-to-peer network", "follow-up", "e-mail address", "C++"]
)
def test_compounds_are_given_whole(term):
    assert texts(plain(f"It is the {term}. We have a {term}."), 1) == [term]


def test_no_phrase_crosses_punctuation_or_documents():
    found = texts(plain("The harbour, ships (anchors) and\nropes—sails. Masts", "keels"), 99)
    assert sorted(found) == ["Masts", "anchors", "harbour", "keels", "ropes", "sails", "ships"]


def test_wrapped_lines_are_joined():
    assert texts(plain("It is the harbour\r\nmaster."), 1) == ["harbour master"]


def test_a_link_word_stands_inside_a_phrase_that_the_code_table_holds():
    result = searched(planted_text())
    assert set(texts(result, 2)) == {"state of the art", "harbour master"}
    bare = Result(result.index, replace(result.summary, patterns=()), result.options)
    assert "state of the art" not in texts(bare)


def test_a_document_is_described_by_what_sets_it_apart():
    routine = "It is the annual budget. We have an annual budget. "
    result = plain(*[routine] * 9, routine + "It is the village bridge. We have a village bridge.")
    assert texts(result, 1) == ["annual budget"]
    assert texts(result, 1, document=9) == ["village bridge"]


def test_a_footer_counts_once():
    rng = random.Random(0)
    footer = "This confidential message is for the intended recipient of the registered company."
    ends = [".", " at the ferry terminal."] * 15
    mails = [f"The {' in the '.join(rng.sample(NONSENSE, 4))}{end} {footer}" for end in ends]
    assert texts(plain(*mails), 1) == ["ferry terminal"]


@pytest.mark.parametrize(
    ("language", "text", "best"),
    [
        (
            "de",
            "Der alte Kapitän schlief. Die Harpune fiel. Wir sahen den alten Kapitän.",
            "alte Kapitän",
        ),
        (
            "fr",
            "Il prit la machine infernale. La machine infernale est dans le port.",
            "machine infernale",
        ),
        ("ru", "Это белый кит. Мы и белый кит. Он в море.", "белый кит"),
        (
            "zh",
            "船长看见抹香鲸。抹香鲸游入大海。我们自己追赶抹香鲸。自己做饭。他自己走。",
            "抹香鲸",
        ),
        ("ja", "船長はマッコウクジラを見た。マッコウクジラが海に潜る。", "マッコウクジラ"),
        ("th", "ชาวประมงเห็นปลาวาฬ\n\nปลาวาฬว่ายน้ำเร็ว\n\nเด็กวาดปลาวาฬสีฟ้า", "ปลาวาฬ"),
    ],
)
def test_other_languages_and_scripts(language, text, best):
    found = texts(plain(text, language=language))
    assert found[0] == best
    assert "自己" not in found


def test_token_files_give_their_recurring_runs():
    rng = random.Random(0)
    lines = [
        " ".join([*rng.sample(NONSENSE, 3), "open read close", *rng.sample(NONSENSE, 3)])
        for _ in range(40)
    ]
    assert texts(searched("\n".join(lines), language=None, format="tokens"), 1) == [
        "open read close"
    ]


def test_texts_without_words_have_no_summary():
    result = plain("Harpoon.", "It is what it is.")
    assert [texts(result, document=number) for number in range(2)] == [["Harpoon"], []]
    only_stop_words = plain("It is what it is.", keep_stop_words=True)
    assert texts(only_stop_words) == summary_sentences(only_stop_words, 3) == []
    empty = sqs.analyse([ABSTRACT]).apply(["", "It is."])
    assert empty.key_phrases(3).empty
    assert empty.key_sentences(3).empty


PIECES = [
    "whale",
    "Ship",
    "the",
    "of",
    "naïve",
    "鲸",
    "の",
    "😀",
    "7",
    ".",
    "-",
    "’s",
    "\n\n",
    "Abstract:",
]
TEXTS = st.lists(st.sampled_from([*PIECES, " ", " ", " "]) | st.text(max_size=2), max_size=60).map(
    "".join
)


@settings(deadline=None, derandomize=True)
@given(st.lists(TEXTS, min_size=1, max_size=3), st.booleans())
def test_phrases_are_wordings_of_the_text_that_was_asked_about(given_texts, as_tokens):
    try:
        result = searched(
            *given_texts, **({"language": None, "format": "tokens"} if as_tokens else {})
        )
    except InputError:
        return
    assert all(texts(result))
    for number, text in enumerate(result.index.texts):
        found = texts(result, document=number)
        assert len(set(found)) == len(found)
        assert all(phrase in one_line(text) for phrase in found)


def test_moby_dick_is_about_ahab_and_the_whale(reference_data):
    result = staged(TextIndex(read_corpus([reference_data / "moby-dick.txt"])))
    assert {"whale", "Ahab", "Moby Dick", "Queequeg", "Sperm Whale"} <= set(texts(result))
    assert not {"said", "ye", "thou", "like", "years ago"} & set(texts(result, 50))


def test_a_theme_of_many_documents_is_labelled_against_the_rest():
    rng = random.Random(0)
    topics = ["card payment", "exchange rate"] * 20
    result = plain(*(f"The {rng.choice(NONSENSE)} of my bank account and the {t}." for t in topics))
    theme = document_spans(result.index).take(np.arange(1, 40, 2))
    assert key_phrases(result, 1, theme)[0].text == "exchange rate"


def test_an_adverb_is_no_noun_though_its_event_keeps_its_ending():
    around = read_surroundings(index_of("The family sailed safely at speed."))
    assert around.is_no_noun.tolist() == [False, True, True, False]


@pytest.mark.parametrize("without", [[], ["Host"]])
def test_fillers_and_excluded_turns_are_in_no_answer(without):
    path = Path(__file__).parents[2] / "preprocessing" / "inputs" / "fillers.txt"
    analysis = sqs.analyse_files(path, without_speakers=without)
    assert analysis.phrases().empty and analysis.passages().empty
    said = " ".join([*analysis.key_phrases(30)["phrase"], *analysis.key_sentences(30)["text"]])
    assert "jetty" in said and ("lighthouse" in said) != bool(without)
    assert not any(word in said.lower() for word in ("mm", "yeah", "okay", "guest", "host"))
