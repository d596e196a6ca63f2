"""Queries with symbols, terms that share a place, and company in scripts without spaces."""

import random

import pytest

from preprocessing import Document
from sqs.find import company, find, trend
from sqs.find.word_list import worded
from sqs.text.words.running import running_words
from tests.sqs.builders import index_of
from tests.sqs.find.test_find import found

POSTS = [
    "The ferry is late again 😡 #ferry",
    "Lovely ferry ride today 😍😍",
    "Thanks @harbour_desk for the help 😍 #Ferry",
    "I write C++ and C# for the ticket app",
    "Vitamin C helps on the boat",
    "We moved the site to .NET and the net cost fell",
    "Fares rose 5% to $5 for 5 stops",
    "c++ #ferries #ferry_late 👍🏽 👍 ❤️ ❤ 👨‍👩‍👧 🇦🇺🇸🇪",
    "🎉",
]


@pytest.fixture(scope="module")
def posts():
    return index_of(*POSTS)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("#ferry", ["#ferry", "#Ferry"]),
        ("#ferry_late", ["#ferry_late"]),
        ("#ferri*", ["#ferries"]),
        ("C#", ["C#"]),
        ("c++ and c#", ["C++ and C#"]),
        ("C++", ["C++", "c++"]),
        (".net", [".NET"]),
        ("5%, $5", ["5%", "$5"]),
        ("€5", []),
        ("😍", ["😍"] * 3),
        ("😍😍", ["😍😍"]),
        ("today 😍", ["today 😍"]),
        ("😍 #ferry", ["😍 #Ferry"]),
        ("ferry ... 😡", ["ferry is late again 😡"]),
        ("😍 ... help", []),
        ("👍", ["👍🏽", "👍"]),
        ("👍🏽", ["👍🏽"]),
        ("❤️", ["❤️", "❤"]),
        ("👩, 🇺🇸", []),
        ("👨‍👩‍👧, 🇸🇪, 🎉", ["👨‍👩‍👧", "🇸🇪", "🎉"]),
    ],
)
def test_signs_are_found_as_typed(posts, query, expected):
    assert found(posts, query) == expected
    hits = find(posts, query)
    assert company(posts, hits) == []
    assert sum(sum(line.counts) for line in trend(posts, hits).lines) == len(expected)


def test_a_sign_in_text_that_was_left_out_is_not_found():
    assert found(index_of(Document("a", "Ships 😍 sail 😍", asides=((6, 7),))), "😍") == ["😍"]


def test_words_that_were_counted_without_their_signs_are_found_without_them():
    index = index_of("Late #ferry. Late #ferry. Late ferry.")
    first = running_words(index).starts.searchsorted(find(index, "late").starts)
    text, query, _ = worded(index, first, 2)
    assert (text, len(find(index, query))) == ("Late #ferry", 3)


def test_a_place_that_two_terms_find_is_counted_once():
    index = index_of(
        "The North Coast Line opened. The North Coast is windy. Trains use the North Coast Line."
    )
    query = "North Coast, North Coast Line, Coast Line"
    assert found(index, query) == ["North Coast Line", "North Coast", "North Coast Line"]
    assert [sum(line.counts) for line in trend(index, find(index, query)).lines] == [3, 2, 2]


@pytest.mark.parametrize(
    ("language", "query", "sentence", "expected"),
    [
        ("zh", "经济", "{}经济发展{}{}技术{}。", {"发展", "技术"}),
        ("ja", "電車", "{}は図書館で電車のチケットを{}{}{}。", {"図書館", "チケット"}),
    ],
)
def test_company_without_spaces_is_words(language, query, sentence, expected):
    rng, noise = random.Random(0), [chr(code) for code in range(0x5C00, 0x5E00)]
    forms = [sentence] * 30 + ["{}{}{}{}" * 3 + "。"] * 200
    index = index_of(*(each.format(*rng.sample(noise, 12)) for each in forms), language=language)
    near = company(index, find(index, query))
    assert {each.text for each in near} == expected
    assert [each.total for each in near] == [len(find(index, each.query)) for each in near]
