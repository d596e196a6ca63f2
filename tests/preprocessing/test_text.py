"""Words, sentences and stop words."""

import numpy as np
import pytest

from preprocessing import Document, InputError, Upload, phrase_events, read_list
from preprocessing.text import events, sequences
from tests.preprocessing.support import lines, read, read_file, read_text, spans, texts, words
from tests.preprocessing.writers import PARAGRAPHS


def sentences(text, **options):
    corpus = read_text(text, **({"language": "en", "keep_stop_words": True} | options))
    return [text[start:end] for _, start, end in corpus.sentences]


@pytest.mark.parametrize(
    "expected",
    [
        ["Mr. Will met Dr. No and Capt. Ahab.", "They sailed."],
        ["The U.S. Army came at 5 p.m. on Monday."],
        ["He left the U.S.", "The ship stayed."],
        ["J. A. Smith paid $3.50, e.g. for tea."],
        ["See Fig. 3 and No. 5, apples etc. and pears."],
        ["“Stop!” said he.", "“Why?”", "Nobody knew."],
        ["all in lower case.", "still two!", "or three"],
        ["Wait... for it...", "Now."],
        ["A wrapped\nline goes on."],
        ["Spaced out .", "Like this ."],
        ["Write to a.b@example.org or see https://example.org/a?b=c today."],
    ],
    ids=lambda expected: expected[0],
)
def test_sentence_ends(expected):
    assert sentences(" ".join(expected)) == expected


def test_a_blank_line_ends_a_sentence():
    assert sentences("A heading\n \t\nIts text") == ["A heading", "Its text"]


def test_closing_quotation_marks_stay_with_their_sentence():
    assert sentences("« Viens ! » Il vint.", language="fr") == ["« Viens ! »", "Il vint."]
    assert sentences("他来。“好。”我走", language="zh") == ["他来。", "“好。”", "我走"]


def test_words_are_freed_from_punctuation():
    text = "_Whale_ (ship)—sea--sky/land, wed 1,000 ID id Acme™ :-) 🐳 deep!—And"
    assert words(text) == ["whale ship sea sky land wed 1,000 id id acme deep", "and"]


def test_contractions_are_stop_words_but_for_their_negation():
    assert lines(read_text("Ahab's crew won't, can't and DON'T sail")) == [
        "ahab crew not not not sail"
    ]


@pytest.mark.parametrize(
    ("unit", "expected", "documents"),
    [
        ("sentence", ["red", "green", "blue", "pink"], [0, 0, 0, 2]),
        ("paragraph", ["red green", "blue", "pink"], [0, 0, 2]),
        ("document", ["red green blue", "pink"], [0, 2]),
    ],
)
def test_units(unit, expected, documents):
    contents = ["Red. Green. It is.\n\nOf it.\n\nBlue", "The", "pink"]
    corpus = read(*(Document("d", text) for text in contents), unit=unit)
    assert lines(corpus) == expected
    assert corpus.sequence_document.tolist() == documents
    assert corpus.sentences.tolist() == [[0, 0, 4], [0, 5, 11], [0, 28, 32], [2, 0, 4]]
    assert corpus.alphabet == ("red", "green", "blue", "pink")


def test_lines_too_long_to_be_wrapped_are_paragraphs():
    assert len(words("\n".join(["long line " * 40] * 3), unit="paragraph")) == 3


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("inter-\nnational", "international"),
        ("sperm-\nwhale, a sperm-whale", "sperm whale a sperm whale"),
        ("sea-\nman, sea, man, seaman", "seaman sea man seaman"),
        ("Anglo-\nSaxon", "anglo saxon"),
        ("pre-\nand post", "pre and post"),
        ("har\xad\nbour", "harbour"),
        ("wait -\nthen", "wait then"),
    ],
)
def test_words_broken_at_line_ends(text, expected):
    assert words(text) == [expected]


def test_spans_are_exact_in_the_untouched_text():
    text = "🐳 ﬁne cafe\u0301, har\xadbour inter-\r\nnational"
    corpus = read_text(text, language="en", stem=False)
    assert texts(corpus) == [text]
    assert spans(corpus) == ["ﬁne", "cafe\u0301", "har\xadbour", "inter-\r\nnational"]
    assert corpus.alphabet == ("fine", "café", "harbour", "international")


@pytest.mark.parametrize("window", [1, 7, 40, 200])
def test_the_window_size_changes_nothing(monkeypatch, window):
    contents = [*PARAGRAPHS, "no full stop " * 30, " " * 300 + "中文。好 « a ! » b", "x" * 90]
    documents = [Document("d", text) for text in [*contents, "\n\n".join(contents)]]
    whole = read(*documents, language="en", unit="paragraph")
    monkeypatch.setattr(events, "WINDOW", window)
    monkeypatch.setattr(sequences, "WINDOW", window)
    windowed = read(*documents, language="en", unit="paragraph")
    for field in ("events", "start_char", "end_char", "offsets", "sequence_document", "sentences"):
        np.testing.assert_array_equal(getattr(windowed, field), getattr(whole, field))


def test_long_runs_without_spaces():
    assert words("ab," * 5000 + "!" * 5000) == [" ".join(["ab"] * 5000)]


def test_added_stop_words_match_whatever_their_case_or_apostrophe():
    text = "O’Brien thanked the United States. United we stand. States unite."
    corpus = read_text(text, stop_words=("o'brien", "UNITED  states", ""), stem=False)
    assert lines(corpus) == ["thanked", "united stand", "states unite"]


def test_a_stop_phrase_does_not_cross_sentences():
    assert words("Go united. States go", stop_words=("united states",)) == [
        "go united",
        "states go",
    ]


def test_words_can_be_taken_off_the_list():
    corpus = read_text("Not the US first name, but first", keep_words=("not", "Us", "first name"))
    assert lines(corpus) == ["not US first name"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "empty"), (" \n", "empty"), ("?! …", "no words"), ("of the", "stop words")],
)
def test_text_without_events_names_the_cause(text, cause):
    with pytest.raises(InputError, match=f"^text: .*{cause}"):
        read_text(text)


def test_entries_are_read_in_any_encoding(tmp_path):
    assert read_list(Upload("s", " café \r\n\r\nde facto\r\n".encode("utf-16"))) == (
        "café",
        "de facto",
    )
    with pytest.raises(InputError, match=r"missing\.txt: there is no such file"):
        read_list(tmp_path / "missing.txt")


def test_typed_phrases_become_events():
    corpus = read_text("The state of the art. Universities agreed.")
    phrases = ["States of the Art", "universiti agre", "of the", "unseen words"]
    expected = [("state", "art"), ("universiti", "agre"), (), ("unseen", "word")]
    assert phrase_events(phrases, corpus) == expected


def test_a_full_stop_is_no_part_of_a_letter_or_a_number():
    assert words("Take vitamin C. The vitamin C helps") == ["take vitamin c", "the vitamin c helps"]
    assert words("Es war 1990. Das Jahr 1990 kam", "de") == ["es war 1990", "das jahr 1990 kam"]


def test_markup_around_a_word_does_not_change_it():
    assert words("_don't!_ {pilot}, *can't* <b|c>") == ["do n't", "pilot ca n't b c"]
    assert words('dell\'"Almanacco"', "it") == ["dell' almanacco"]


def test_a_text_that_breaks_only_at_hyphens_keeps_them():
    known = "sea-room, log-book, half-mast; sea-\nroom, log-\nbook, half-\nmast, "
    assert words(known + "knee-\ndeep")[0].endswith("knee deep")
    assert words("the 19th-\ncentury navi-\ngator") == ["the 19th century navigator"]


def test_a_stop_list_may_have_commas_and_comments():
    entries = ("# animals", "whale, white shark;cod", "eel | a fish", "1,000", "#tag")
    text = "animals whale white shark cod eel fish white 1,000 1 #tag"
    assert words(text, stop_words=entries) == ["animals fish white 1"]


@pytest.mark.parametrize(("name", "encoding"), [("Иван Петров", "cp1251"), ("北京", "gbk")])
def test_a_few_foreign_words_in_english_tell_the_code_page(name, encoding):
    text = f"The pilot didn’t trust the “new” charts—not one of them. So {name} was asked. "
    text += "They sounded the northern channel again and marked it with green buoys. " * 20
    assert read_file("a.txt", text.encode(encoding)).documents[0].text == text
