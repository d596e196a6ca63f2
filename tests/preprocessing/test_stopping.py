"""Which words are events: negations, nouns and acronyms are, and grammar and fillers are not."""

from pathlib import Path

import pytest

from preprocessing import Document
from preprocessing.languages import every_language
from preprocessing.text.lexicon import Lexicon
from preprocessing.text.spacy_rules import spacy_rules
from preprocessing.word_lists import filler_words, limiter_events, negation_events
from tests.preprocessing.support import lines, read, read_text, spans

INPUTS = Path(__file__).with_name("inputs")


def kept(text, language="en", **options):
    return " ".join(spans(read_text(text, language=language, **options)))


def test_the_forms_of_a_negation_are_one_event():
    corpus = read_text("It doesn't work, I dont care, it cannot run, it ain't too big. No, never.")
    assert lines(corpus) == ["not work not care not run not too big", "no never"]
    assert negation_events(corpus) == {"not", "no", "never"}
    assert limiter_events(corpus) == {"too"}


def test_an_idiom_negates_nothing():
    assert kept("No doubt it is not only fast but not loud") == "doubt fast not loud"
    assert kept("Sin embargo, funciona sin cable", "es") == "funciona sin cable"


def test_windows_nt_negates_nothing():
    corpus = read_text("It runs on Windows NT. DONT.")
    assert lines(corpus) == ["run window NT", "not"]
    assert negation_events(corpus) == {"not"}


def test_ignoring_a_negation_ignores_its_forms():
    assert (
        kept("It isn't good, not cheap, never new", stop_words=("not",)) == "good cheap never new"
    )


@pytest.mark.parametrize("language", every_language(), ids=lambda each: each.code)
def test_a_language_with_a_stop_list_has_negations_that_reading_can_meet(language):
    polarity, lexicon = language.polarity, Lexicon(language)
    assert polarity.negations or not spacy_rules(language.code).stop_words
    forms = " ".join(polarity.negations + polarity.limiters).split()
    for form in forms:
        if "'" not in form:  # Those are parts of a chunk.
            assert any(lexicon.words.names[word] in forms for word in lexicon.phrase(form)), form


@pytest.mark.parametrize(
    ("language", "text", "expected", "negations", "limiters"),
    [
        (
            "de",
            "Es ist zu klein, um zu wohnen, keine Tür",
            "zu klein wohnen keine Tür",
            "kein",
            "zu",
        ),
        (
            "fr",
            "Il ne roule plus. Le plus rapide est trop cher",
            "roule plus rapide trop cher",
            "plus",
            "trop",
        ),
        ("it", "Non è troppo caro", "Non troppo caro", "non", "troppo"),
        ("ko", "배송이 너무 좋지 않아요", "배송이 너무 좋지 않아요", "않", "너무"),
        ("zh", "我们没有钱，不错，太贵", "没有 钱 不错 太 贵", "没", "太"),
        (
            "ja",
            "電源が入りませんでした。高すぎます",
            "電 源 入 り ませんでした 高 すぎ",
            "ない",
            "すぎ",
        ),
        ("th", "ไม่ดีเกินไป", "ไม่ ดี เกินไป", "ไม่", "เกินไป"),
    ],
)
def test_negations_and_limiters_in_other_languages(language, text, expected, negations, limiters):
    corpus = read_text(text, language=language)
    assert " ".join(spans(corpus)) == expected
    assert (negation_events(corpus), limiter_events(corpus)) == ({negations}, {limiters})


def test_the_first_rules_have_no_negation():
    corpus = read_text("The IT staff is not in the university.", word_rules=1)
    assert (lines(corpus), negation_events(corpus)) == (["staff univers"], set())


def test_nouns_are_no_stop_words():
    first = " ".join(spans(read(INPUTS / "italian.txt"))[:10])
    assert first == "governo discute contratto lavoro medici ministro lavoro visita casa Torino"
    assert kept("O sistema de apoio é um bom exemplo", "pt") == "sistema apoio bom exemplo"
    assert kept("Lo stato è stato diviso", "it") == "stato diviso"
    assert kept("The top of the front part") == "top front part"


@pytest.mark.parametrize("stem", [True, False])
def test_every_form_of_a_pronoun_or_an_auxiliary_is_a_stop_word(stem):
    assert kept("Ve kterých těchto městech byste", "cs", stem=stem) == "městech"


def test_acronyms_are_events():
    assert lines(read(INPUTS / "acronyms.txt"))[:4] == [
        "IT department move kettl monday",
        "WHO guidelin cover camera",
        "US government tax radio",
        "tell",
    ]
    assert lines(read_text("Tell us of the US.", keep_stop_words=True)) == ["tell us of the US"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Ask the US FDA, or the EU, US, UK and China", "Ask US FDA EU US UK China"),
        ("Our IT's slow", "IT slow"),
        ("Great, I LOVE IT because it rocks", "Great LOVE rocks"),
        ("Please DO NOT buy", "NOT buy"),
        ("THE WHALE. It swam", "WHALE swam"),
        ("A boat that I saw", "boat saw"),
    ],
)
def test_shouting_makes_no_acronym(text, expected):
    assert kept(text) == expected


def test_fillers_are_no_events():
    corpus = read(INPUTS / "fillers.txt")
    assert not {"mm", "hmm", "yeah", "okay"} & set(corpus.alphabet)
    assert lines(corpus)[0] == "lighthous look complicat paint"
    assert {"um", "okay"} <= filler_words(corpus)
    assert kept("Um, the uh ferry, mm-hmm, uh-huh") == "ferry"
    assert kept("Euh, le bateau, ouais", "fr") == "bateau"


def test_a_backchannel_is_a_word_in_writing_and_inside_a_clause():
    said = "Okay, right. The food was okay on the far-right. Um okay so 35 mm"
    talk = "".join(f"Host: Oh, ferry?\n\nGuest: {said}\n\n" for _ in range(3))
    corpus = read(Document("talk", talk), Document("note", "Okay. Right turn."), language="en")
    assert lines(corpus)[:3] == ["ferri", "food okay far right", "35 mm"]
    assert lines(corpus)[-2:] == ["okay", "right turn"]


def test_a_transcript_without_speakers_is_speech_too():
    assert set(read_text("Okay, um, the ferry.\n\nRight.\n\n" * 200).alphabet) == {"ferri"}
    assert "okay" in read_text("Okay, the ferry.\n\n" * 300).alphabet


def test_a_name_is_not_taken_for_a_form_of_a_stop_word():
    assert kept("Ellos han visto a Hans", "es") == "visto Hans"


def test_japanese_grammar_is_left_out_but_not_words_in_hiragana():
    assert lines(read(INPUTS / "japanese.txt"))[:2] == ["私 公 園 電 車 見", "私 銀 行 行 き"]
    assert kept("りんごがとてもきれいでした", "ja").replace(" ", "").endswith("きれい")
    assert kept("はさみを買った", "ja") == "は さ み 買"


def test_a_writers_spaces_part_chinese_words_but_not_clauses():
    assert lines(read(INPUTS / "zh-segmented.txt"))[2:] == [
        "目的 是 了解 中国",
        "发展 中 国家 需要 资金",
    ]
    assert kept("质量很好 物流很快 非常满意", "zh") == " ".join("质量很好物流很快非常满意")
