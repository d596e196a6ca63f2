"""The inflections and spellings of a word are one event, and a query finds them all."""

from pathlib import Path

import pytest

from preprocessing import Document
from sqs.find import find
from sqs.text.index import TextIndex
from tests.preprocessing.support import lines, read, read_text

INPUTS = Path(__file__).parents[2] / "preprocessing" / "inputs"


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("university", {"university": 2, "universe": 1, "organs": 1, "customer": 1, "animal": 1}),
        ("slovene", {"Evropska unija": 4}),
        ("korean", {"학교": 6, "학교에서": 6}),
        ("arabic", {"المدرسة": 3, "الْمَدْرَسَةِ": 3}),
        ("hebrew", {"ספר": 4, '"ספר"': 3}),
        ("ocr", {"colonial": 3, "colonial office": 3}),
        ("zh-segmented", {"中国": 1, "国家": 1, "北京大学": 1, "经济": 2, "京大": 0, "济": 2}),
    ],
)
def test_counts(name, counts):
    index = TextIndex(read(INPUTS / f"{name}.txt"))
    assert {query: len(find(index, query)) for query in counts} == counts


def test_an_acronym_and_its_twin_are_found_apart():
    index = TextIndex(read_text("The IT staff fixed it. Did it work? Ask the WHO. IT IS HOT."))
    counts = {"IT": 1, "it": 3, "it staff": 1, "IT staff": 1, "IT work": 0, "who": 1, "IT IS": 1}
    assert {query: len(find(index, query)) for query in counts} == counts


def test_a_word_that_ocr_broke_is_whole_in_a_given_text_too():
    corpus = read(Document("d", "The colo¬ nial and colo¬\nnial rule is p¬q."), language="en")
    assert lines(corpus) == ["colonial colonial rule p q"]


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("en", "organize organized organizing, organization organizations, organ organs, organic"),
        ("en", "control controlled, ability abilities, able, happy, happiness, child children"),
        ("en", "agree agreeing, witness witnesses, wit, buy bought buying, Bazarov Bazarov's—"),
        ("de", "Zimmer Zimmers Zimmern, Samsa Samsas, Universität Universitäten, Universum"),
        ("fr", "université universités, univers, universel universelles, œuvre oeuvres"),
        ("ru", "Базаров Базарова Базарову Базаровым, Кирсанов Кирсанову, Павел Павла"),
        ("ru", "Аркадий Аркадия Аркадием, Одинцова Одинцовой, ёлка елки, за́мок замок"),
        ("cs", "funguje fungoval, nefunguje nefungoval, Švejk Švejkovi, nemocnice nemocnici"),
        ("tr", "okul okulda okullarımızda, Ankara Ankara'nın, geldi geliyor, gelmedi gelmiyor"),
        ("tr", "sinema sinemadan"),
        ("ko", "고양이 고양이가 고양이에게는, 집 집에 집을, 회의 회의는, 회, 안, 안에"),
        ("fa", "کتاب كتاب کِتاب کتاب‌ها, می‌روم, نمی‌روم"),
    ],
)
def test_the_forms_between_commas_are_one_event_and_no_other(language, words):
    groups = words.split(",")
    corpus = read_text("\n\n".join(groups), language=language, keep_stop_words=True)
    events = [set(line.split()) - {"'s"} for line in lines(corpus)]
    assert [len(own) for own in events] == [1] * len(groups)
    assert len(set.union(*events)) == len(groups)
