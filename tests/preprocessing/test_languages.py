import pkgutil
from importlib import import_module
from pathlib import Path

import pytest

from preprocessing import FORMATS, LANGUAGES, Document, InputError, is_right_to_left
from preprocessing.languages import known, language_of
from preprocessing.text import detection
from tests.preprocessing.support import lines, read, read_text, said, spans, words

SENTENCES = {
    "en": "The old pilot did not trust the new charts that they had drawn.",
    "de": "Der alte Lotse traute den neuen Karten nicht und blieb im Hafen.",
    "fr": "Le vieux pilote ne se fiait pas aux nouvelles cartes du port.",
    "es": "El viejo piloto no confiaba en los nuevos mapas del puerto.",
    "it": "Il vecchio pilota non si fidava delle nuove carte del porto.",
    "pt": "O velho piloto não confiava nos novos mapas do porto.",
    "nl": "De oude loods vertrouwde de nieuwe kaarten van de haven niet.",
    "sv": "Den gamla lotsen litade inte på de nya sjökorten över hamnen.",
    "fi": "Vanha luotsi ei luottanut uusiin karttoihin, mutta hän lähti merelle.",
    "ru": "Старый лоцман не доверял новым картам этого порта.",
    "uk": "Старий лоцман не довіряв новим мапам цього порту.",
    "zh": "老领航员不相信这个港口的新海图。",
    "ja": "古い水先案内人は新しい海図を信用しませんでした。",
    "th": "คนนำร่องไม่เชื่อแผนที่ใหม่ของท่าเรือ",
    "ko": "늙은 도선사는 항구의 새 지도를 믿지 않았다.",
    "hi": "बूढ़े नाविक को बंदरगाह के नए नक्शों पर भरोसा नहीं था।",
    "ar": "لم يثق المرشد العجوز في الخرائط الجديدة للميناء.",
    "he": "הנווט הזקן לא סמך על המפות החדשות של הנמל.",
}


@pytest.mark.parametrize("language", SENTENCES)
def test_one_sentence_is_enough_to_detect(language):
    assert read_text(SENTENCES[language]).language == language


@pytest.mark.parametrize(
    "text", ["hello", "alpha beta gamma delta", "w1 w2 w3 w17", "Toronto Madrid Oslo", "12 34"]
)
def test_too_little_to_go_on_is_read_as_english(text):
    corpus = read_text(text)
    assert corpus.language == "en"
    assert "could not be told" in said(corpus, "language")


def test_override():
    assert read_text(SENTENCES["de"], language="NL-be").language == "nl"
    with pytest.raises(InputError, match=r"“xx” is not a known language.* de, "):
        read_text("text", language="xx")


def test_each_document_is_read_in_its_own_language():
    contents = [f"{SENTENCES[code]} " * count for code, count in (("de", 6), ("en", 20), ("de", 7))]
    corpus = read(*(Document("d", text) for text in contents), unit="document")
    assert (corpus.language, corpus.other_languages) == ("en", ("de",))
    assert lines(corpus) == [lines(read_text(text, unit="document"))[0] for text in contents]
    assert spans(corpus)[:2] == ["alte", "Lotse"]
    assert "English (1 document), German (2 documents)" in said(corpus, "language")


def test_short_rows_that_alternate_in_language():
    rows = [Document("d", f"{SENTENCES[code]} {n}") for n in range(300) for code in ("en", "es")]
    assert "English (300 documents), Spanish (300 documents)" in said(read(*rows), "language")


ASKED = [
    "How do I get to the old harbour from here",
    "Is it a ferry or a boat",
    "Old harbour ferry",
]


def test_short_english_rows_need_no_model(monkeypatch):
    monkeypatch.delattr(detection, "_identifier")
    assert read(*(Document("d", f"{ASKED[n % 3]} {n}") for n in range(300))).language == "en"


@pytest.mark.parametrize("foreign_of_eight", [1, 7])
def test_short_dutch_rows_are_not_taken_for_their_english_neighbours(foreign_of_eight):
    dutch = ["De boot is in de haven van de stad", "Het is in de boot of in de haven"]
    rows = (dutch[n % 2] if n % 8 < foreign_of_eight else ASKED[n % 3] for n in range(296))
    corpus = read(*(Document("d", row) for row in rows))
    assert "nl" in (corpus.language, *corpus.other_languages)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_language_loads_with_no_extra_package(language):
    assert words("Zzz, zzz.", language) == ["zzz zzz"]


def test_elisions_are_split():
    french = "L’homme qu'il aime, lorsqu’elle parle d’amour"
    assert lines(read_text(french, language="fr", stem=False)) == ["homme aime amour"]
    assert words("l’homme", "fr") == ["l' homme"]
    italian = "L'amico dell’arte e un'isola nell'oceano"
    assert lines(read_text(italian, language="it", stem=False)) == ["amico arte isola oceano"]


@pytest.mark.parametrize("language", ["hi", "ko", "ar", "he", "uk"])
def test_words_survive_whole(language):
    text = SENTENCES[language]
    assert spans(read_text(text, keep_stop_words=True)) == text[:-1].split()


def test_unspaced_scripts_are_split_into_characters():
    assert lines(read_text("我们的人工智能GPT4模型。很好")) == ["人 工 智 能 gpt4 模 型", "很 好"]
    assert words("ที่นี่ดี", "th") == ["ที่ นี่ ดี"]
    assert words("ｶﾞス か\u3099", "ja") == ["ガ ス が"]


def test_turkish_capitals():
    assert words("IŞIK ışık İzmir", "tr") == ["ışık ışık izmir"]


def test_direction():
    assert [is_right_to_left(code) for code in ("he", "ar", "en", None)] == [
        True,
        True,
        False,
        False,
    ]


def test_the_manual_lists_every_language_and_format():
    docs = Path(__file__).parents[2] / "docs"
    manual = "".join((docs / page).read_text("utf-8") for page in ("words.md", "formats.md"))
    assert [code for code, name in LANGUAGES.items() if f"{name} `{code}`" not in manual] == []
    assert [name for name in FORMATS if f"`{name}`" not in manual] == []


def test_german_stop_words_match_with_either_spelling_of_sharp_s():
    corpus = read_text("Er mußte, musste, ER MUSSTE ausser Haus", language="de", stem=False)
    assert lines(corpus) == ["haus"]


def test_a_language_has_one_record_in_the_module_of_its_code():
    modules = {each.name for each in pkgutil.iter_modules(known.__path__)}
    assert {"de", "en", "zh"} <= modules
    for code in modules:
        assert import_module(f"{known.__name__}.{code}").LANGUAGE is language_of(code)
