"""No answer says the opposite of what its writers meant."""

import random
from itertools import chain
from pathlib import Path

import pandas as pd
import pytest

import sqs
from benchmarks.negation import corpora, misleading
from preprocessing import phrase_events
from sqs.find import company, find, single_words
from sqs.phrases import negated
from tests.sqs.builders import NONSENSE, analysis_of, index_of, planted_text, staged


def analysed(planted):
    return sqs.analyse(planted_text(planted), language="en")


def with_pattern(sentences, words):
    index = index_of(*sentences)
    return staged(index, " ".join(phrase_events([words], index.corpus)[0]))


@pytest.mark.parametrize(
    ("language", "text", "query", "expected"),
    [
        ("en", "It is not very user friendly.", "user friendly", "not very user friendly"),
        ("en", "No USB cable included.", "cable included", "No USB cable included"),
        ("en", "It doesn’t have a zoom.", "zoom", "doesn’t have a zoom"),
        ("en", "The card is not working.", "card ... working", "card is not working"),
        ("en", "It is not too bad.", "too bad", "not too bad"),
        ("en", "Too many buttons.", "buttons", "Too many buttons"),
        ("de", "Der Akku hält nicht mehr.", "Akku hält", "Akku hält nicht"),
        (
            "de",
            "Es funktioniert leider nicht richtig.",
            "funktioniert",
            "funktioniert leider nicht",
        ),
        ("de", "Es klappt im Zimmer gar nicht.", "klappt", "klappt im Zimmer gar nicht"),
        ("de", "Ich kann das Hotel nicht empfehlen.", "Hotel", None),
        ("de", "Es ist sauber aber nicht billig.", "sauber", None),
        ("de", "Es klappt ohne Probleme.", "klappt", None),
        ("de", "Er war wenig hilfreich.", "hilfreich", "wenig hilfreich"),
        ("nl", "De lift werkt helemaal niet.", "lift werkt", "lift werkt helemaal niet"),
        ("nl", "Ik kan dit hotel niet aanbevelen.", "hotel", None),
        ("fr", "Je ne le recommande pas aux familles.", "recommande", "recommande pas"),
        ("fr", "Un bon hôtel pas cher.", "bon hôtel", None),
        ("fr", "Un accueil peu aimable.", "aimable", "peu aimable"),
        ("fr", "Un accueil un peu froid.", "froid", None),
        ("it", "Nessun'altra camera.", "camera", "Nessun'altra camera"),
        ("tr", "Fiyat uygun değilmiş bence.", "uygun", "uygun değilmiş"),
        ("tr", "Fiyat uygun değil.", "fiyat", None),
        ("ja", "この店は高くないと思います。", "高く", "高くない"),
        ("zh", "这个不好用。", "好用", "不好用"),
        ("zh", "态度不是很友好。", "友好", "不是很友好"),
        ("zh", "无法正常使用。", "正常使用", "无法正常使用"),
        ("zh", "我 不 推荐 这家 酒店 。", "推荐", "不 推荐"),
        ("zh", "不贵但好用。", "好用", None),
        ("en", "Not cheap but good value.", "good value", None),
        ("en", "Not only good value.", "good value", None),
        ("en", "No, good value.", "good value", None),
        ("en", "No flash\n\nGood value", "good value", None),
        ("en", "Good value too.", "good value", None),
        ("en", "Too small buttons.", "buttons", None),
        ("en", "Battery life not good.", "battery life", None),
        ("en", "No way to see all the photos.", "photos", None),
        ("en", "No, not good value.", "not good value", None),
    ],
)
def test_what_a_negation_bears_on(language, text, query, expected):
    index = index_of(text, language=language)
    hits = find(index, query)
    assert len(hits) == 1
    found = negated(index, hits)
    assert (found and text[found.hits.starts[0] : found.hits.stops[0]]) == expected


@pytest.mark.parametrize(
    ("sentences", "words", "expected"),
    [
        (
            ["Not very user friendly"] * 2 + ["User friendly"],
            "user friendly",
            "Not very user friendly",
        ),
        (["Not very user friendly", "User friendly"], "user friendly", "user friendly"),
        (["No red box", "No big box", "No old box"], "box", "No … box"),
        (
            ["Card not working", "Card never working", "Card not working"],
            "card work",
            "Card not working",
        ),
        (["No red box", "No old box", "Without big box", "Not a tin box"], "box", "No … box"),
        (["Far too small"] * 2, "small", "too small"),
        (["It doesn't work"] * 2 + ["Not working"], "not work", "doesn't work"),
        (["It doesn't work", "It won't work", "Not working"], "not work", "Not working"),
        (["It cannot work"] * 2, "work", "cannot work"),
    ],
)
def test_a_wording_has_the_negation_of_most_uses_in_whole_words(sentences, words, expected):
    result = with_pattern(sentences, words)
    assert result.phrase(result.patterns[0]) == expected


def test_forty_complaints_are_not_praise():
    frame = pd.read_csv(Path(__file__).with_name("negation-only.csv"))
    analysis = sqs.analyse(frame["review"])
    counts = dict(analysis.phrases()[["phrase", "count"]].to_numpy())
    assert counts["not good value"] == 40
    for shown in chain(counts, analysis.key_phrases(20)["phrase"], *analysis.tokens()):
        assert not shown.lower().replace("_", " ").startswith(("good value", "recommend this"))


def test_a_token_takes_in_the_negation_that_its_phrase_is_shown_with():
    result = with_pattern(["Not very user friendly"] * 2 + ["It is user friendly"], "user friendly")
    assert analysis_of(result).tokens() == [
        *[["not_very_user_friendly"]] * 2,
        ["user", "friendly"],
    ]


def test_a_contraction_is_never_shown_as_its_end():
    analysis = analysed({"doesn't work": 40, "isn't *": 30})
    index = analysis._result.index
    assert analysis.phrases()["phrase"][0] == "doesn't work"
    assert single_words(index)[0].text == "not"
    assert company(index, find(index, "work"))[0].text == "doesn't"
    assert {"doesn't_work", "not"} <= set(analysis.tokens()[0])


def test_a_key_phrase_shows_its_negation_and_is_never_only_that():
    found = analysed({"no optical zoom": 30, "optical zoom": 5, "not *": 60}).key_phrases(30)
    assert tuple(found.iloc[0]) == ("no optical zoom", 30, 30)
    assert not {"no", "not", "optical zoom"} & set(found["phrase"])


def test_markers_show_their_negation():
    rng = random.Random(0)
    complaints = ["it doesn't work", "it won't work", "too small", "no {}", "not {} waterproof"]
    texts = [
        f"{rng.choice(NONSENSE)}, {each.format(word)}"
        for each in complaints
        for word in NONSENSE[:40]
    ]
    texts += [" ".join(rng.sample(NONSENSE, 4)) for _ in range(200)]
    analysis = sqs.analyse(texts, {"kind": ["cons"] * 200 + ["pros"] * 200}, language="en")
    markers = analysis.compare("kind").query("group == 'cons'")
    assert dict(markers[["phrase", "count"]].to_numpy()) == {"not work": 80, "too small": 40}
    assert len(analysis.find("not work")) == 80


@pytest.mark.parametrize("name", ["cons", "Banking77"])
def test_leading_phrases_of_real_complaints_keep_their_negation(reference_data, name):
    by_uses, by_search = misleading(corpora(reference_data)[name])
    assert len({*by_uses, *by_search}) <= 1


def test_negated_phrases_mark_the_cons(reference_data):
    markers = sqs.analyse_files(reference_data / "pros-cons.csv").compare("kind")
    words = [phrase.lower().split() for phrase in markers.query("group == 'cons'")["phrase"]]
    assert {"no", "not", "too"} <= {first for first, *rest in words if rest}
    assert not {"no", "not", "too"} & {first for first, *rest in words if not rest}
