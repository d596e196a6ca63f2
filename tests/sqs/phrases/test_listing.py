"""The list shows no piece of a word or a number, and no markup."""

import pytest

import sqs
from sqs.find import find
from sqs.phrases import listed_phrases
from tests.sqs.builders import index_of, staged


@pytest.mark.parametrize(
    ("text", "events", "is_listed"),
    [
        ("It cost 50 000 yen. It cost 7 000 yen.", "000 yen", False),
        ("It cost 50 000 yen. It cost 50 000 yen.", "50 000", True),
        ("In 1990 200 ships. In 1991 200 ships.", "200 ship", True),
        ("V E R L A G and B Ü C H E R", "e r", False),
        ("Take the X Y axes, and the X Y plane.", "x y", True),
    ],
)
def test_what_spaces_have_parted_is_no_phrase(text, events, is_listed):
    assert bool(listed_phrases(staged(index_of(text), events))) == is_listed


@pytest.mark.parametrize(
    ("language", "text", "shown"),
    [
        ("fr", "Le pont de l'_Albatros_.", "pont de l'Albatros"),
        ("en", "The _Gull_ deck.", "Gull deck"),
        ("en", "Call snake_case.", "snake_case"),
    ],
)
def test_a_wording_has_no_marks_of_emphasis(language, text, shown):
    index = index_of(text, language=language)
    result = staged(index, " ".join(index.corpus.alphabet[-2:]))
    assert result.phrase(result.patterns[0]) == shown
    assert len(find(index, shown)) == 1


@pytest.mark.parametrize(("language", "ship"), [("fr", "l'«Albatros»"), ("it", "l'_Albatros_")])
def test_an_elided_article_before_a_mark_is_no_event(language, ship):
    index = index_of(f"{ship} et l'Albatros", language=language)
    assert "l" not in index.corpus.alphabet
    assert len(find(index, "l'Albatros")) == 2


def test_turkish_tokens_keep_their_dots():
    analysis = sqs.analyse(["İnternet yavaş. Işık yok."], language="tr")
    assert analysis.tokens() == [["internet", "yavaş", "ışık", "yok"]]
