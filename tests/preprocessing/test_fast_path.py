"""Each short cut of the word finder gives what the long way gives."""

import re
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from preprocessing import Document, scanning
from preprocessing.noise import papers
from preprocessing.ragged import slices
from preprocessing.text import chunk_numbers, events, lexicon, sharing, spacy_rules
from preprocessing.text.words import special_cases
from tests.preprocessing.support import lines, read, read_text

NAMED = "km m s S US C F www awww http https am pm etc No Fig l qu z B Mr St qq Q 7 12 1990 ing"
PIECES = st.one_of(
    st.text(max_size=3),
    st.text("abeisyXYéÉßжЖΣ", min_size=1, max_size=9),
    st.sampled_from(
        [*NAMED.split(), "://", "--", "...", "x" * 150, "\n\n", "\n \n", "\u2029", "-\n"]
    ),
    st.sampled_from(" .'-,"),
    st.sampled_from(' .’`"()[]—/:;!?@$%°&+_\xad\u0301\u200bﬁİ中ก'),
)


def long_way(patch):
    """Every chunk is looked up as a string and cut on its own."""
    patch.setattr(
        lexicon, "stand_ins", lambda text, _: (text.split("\n"), np.arange(len(text) + 1))
    )
    patch.setattr(
        chunk_numbers.ChunkNumbering,
        "numbers",
        lambda self, text, chunks: self._numbering.numbers(slices(text, *chunks[:2])),
    )


def outcome(corpus):
    arrays = (corpus.events, corpus.start_char, corpus.end_char, corpus.offsets, corpus.sentences)
    return corpus.alphabet, [array.tolist() for array in arrays]


@pytest.mark.parametrize(("language", "examples"), [("en", 150), ("de", 40), ("ru", 20)])
def test_random_unicode_reads_as_it_does_the_long_way(language, examples):
    pieces = PIECES | st.sampled_from(sorted(special_cases(language)))

    @settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.lists(pieces, min_size=30, max_size=80).map("".join), st.booleans())
    def check(text, keep_stop_words):
        options = {"language": language, "keep_stop_words": keep_stop_words}
        document = Document("d", f"{text} word {text.swapcase()} {text}")
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(chunk_numbers, "_SLOT_BITS", 3)  # So that chunks fight for slots.
            patch.setattr(events, "WINDOW", 150)
            with pytest.MonkeyPatch.context() as cutting:
                cutting.setattr(sharing, "_STRETCH", 120)
                cutting.setattr(sharing, "_SOUGHT_IN", 100)
                fast = read(document, **options)
            long_way(patch)
            assert outcome(fast) == outcome(read(document, **options))

    check()


@pytest.mark.parametrize("name", ["moby-dick.txt", "de-verwandlung.txt"])
def test_books_read_as_they_do_the_long_way(name, reference_data, monkeypatch):
    fast = read(reference_data / name)
    long_way(monkeypatch)
    assert outcome(fast) == outcome(read(reference_data / name))


def test_chunks_that_share_their_first_bytes_stay_apart():
    words = ["x" * size + end for size in (7, 8, 15, 16, 17) for end in ("", "k", "é", "ж")]
    assert lines(read_text(" ".join(words * 2), language="en")) == [" ".join(words * 2)]


def test_names_in_mixed_case_and_numbers_read_as_they_do_the_long_way(monkeypatch):
    words = ["MySQL", "ITs", "IT", "sqlDB", "ÜberALL", "7", "12", "1990", "20,000"]
    ends = ["", ".", "am", "p.m.", "km.", ".Net", "-7", "'s"]
    text = " ".join(f"the {word}{end} IT is" for word in words for end in ends)
    fast = [read_text(text, language=language) for language in ("en", "de")]
    long_way(monkeypatch)
    assert [outcome(each) for each in fast] == [
        outcome(read_text(text, language=language)) for language in ("en", "de")
    ]


NOISY_ROWS = [
    *("fish &amp; chips", "cafÃ© bar", "b'caf\\xc3\\xa9 bar'", 'b"one\\ntwo"'),
    *("The_DT pilot_NN left_VBD port_NN", "The/DT pilot/NN left/VBD port/NN", "[deleted]"),
    *("a <b>bold</b> move", "red \x1b[31mflag", "see www.example.org now", "at doi:10.1/x now"),
    *("see t.co/abc now", "ask @pilot now", "Boats. © 2020 Acme", "Boats. (C) 2020 Acme"),
    *("Boats. (c) 2020 Acme", "Boats. Copyright 2020 Acme", "Boats. Published by Elsevier"),
    "Boats. (PsycINFO Database Record)",
    "Boats. This record is sourced from MEDLINE",
    "Boats. I am a bot, and this action was performed automatically.",
    "Boats. *** END OF THE PROJECT GUTENBERG EBOOK ***",
    "Interviewer: Why boats?\nRespondent: They float.",
]


@pytest.mark.parametrize("row", NOISY_ROWS)
def test_one_noisy_row_among_many_plain_ones_is_cleaned(row, monkeypatch):
    monkeypatch.setattr(scanning, "_SIEVED_AT_ONCE", 7)
    plain = [Document(str(number), f"Ferry number {number}") for number in range(20)]
    corpus = read(*plain[:17], Document("noisy", row), *plain[17:], language="en")
    assert [notice.files for notice in corpus.notices if notice.rule] == [("noisy",)]


@pytest.fixture
def rules_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "pycache_prefix", str(tmp_path))
    return tmp_path


def test_rules_come_back_from_disk_unless_damaged(rules_folder, monkeypatch):
    load = spacy_rules.spacy_rules.__wrapped__
    rules, path = load("en"), spacy_rules._path("en")
    assert path.is_relative_to(rules_folder)
    sound = path.read_bytes()
    for damaged in b"", sound[:-9], re.sub(b'"the"', b'"thy"', sound):
        path.write_bytes(damaged)
        assert load("en") == rules
    monkeypatch.delattr(spacy_rules, "_from_spacy")
    assert load("en") == rules


def test_rules_need_no_writable_folder(rules_folder, monkeypatch):
    (rules_folder / "file").touch()
    monkeypatch.setattr(sys, "pycache_prefix", str(rules_folder / "file"))
    assert "the" in spacy_rules.spacy_rules.__wrapped__("en").stop_words


def test_english_imports_neither_spacy_nor_nltk():
    spacy_rules.spacy_rules("en")
    script = (
        "import sys; from preprocessing import *\n"
        "corpus = read_corpus([Document('d', 'The cats and the sheep-dogs were running.')])\n"
        "print(*corpus.alphabet, *{'spacy', 'nltk'} & set(sys.modules))"
    )
    shown = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert shown.stdout.split() == ["cat", "sheep", "dog", "run"]


@pytest.mark.parametrize(("cited_in", "is_paper"), [(range(300), True), ([17], False)])
def test_a_huge_text_holds_papers_if_its_sample_does(cited_in, is_paper, monkeypatch):
    monkeypatch.setattr(papers, "_SAMPLE", 1000)
    cited = (" (Marsh et al., 2019)" * (number in cited_in) for number in range(300))
    corpus = read_text("".join(f"The tide turned at noon{each}.\n" for each in cited))
    assert ("marsh" not in corpus.alphabet) == is_paper
