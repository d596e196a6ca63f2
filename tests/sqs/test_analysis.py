import io
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from jupyter_client.manager import run_kernel

import sqs
from preprocessing import ReadingOptions
from sqs.pipeline import progress, searching
from sqs.pipeline.arguments import Keywords
from tests.sqs.builders import HOSTILE, planted_text
from tests.sqs.holding import held_search

PHRASES = ["state of the art", "harbour master", "neural … network"]


@pytest.fixture(scope="module")
def learned():
    return sqs.analyse(planted_text(), stop_words=["kindly"])


def test_a_string_gives_a_table_of_phrases(learned):
    table = learned.phrases()
    assert (table.phrase.tolist(), table.uses.tolist()) == (PHRASES, [60, 40, 30])
    assert table.bits_saved.is_monotonic_decreasing
    assert "3 phrases" in repr(learned)


def test_documents_keep_their_positions_whatever_is_missing_or_left_out(tmp_path):
    texts = pd.Series(
        [None, "Red ships sail.", np.nan, " ", "Red ships sail.", pd.NA, "A gull.", 7]
    )
    texts.index = list("hgfedcba")
    metadata = pd.DataFrame({"year": [1851, None, *[1900] * 6], "name": "x"}, index=texts.index)
    metadata["date"] = pd.to_datetime(["2024-03-01", None, *["2024-03-02"] * 6])
    analysis = sqs.analyse(texts, metadata=metadata, language="en", drop_duplicates=True)
    analysis.save(tmp_path / "work.sqs")
    for each in (analysis, sqs.load(tmp_path / "work.sqs")):
        assert each.tokens() == [[], ["red", "ships", "sail"], [], [], [], [], ["gull"], ["7"]]
        table = each.documents()
        assert list(table) == ["name", "text", "year", "name (metadata)", "date"]
        assert table.text[:2].tolist() == ["", "Red ships sail."]
        assert table.year[:3].tolist() == ["1851", "", "1900"]
        assert table.date[:2].tolist() == ["2024-03-01", ""]
        assert each.key_sentences(1, document=6).text.tolist() == ["A gull."]
        assert each.key_sentences(1, document=0).empty and each.key_phrases(3, document=0).empty
        assert not any(notice.kind == "unreadable" for notice in each.corpus.notices)


def test_key_sentences_are_in_text_order_and_ranked_as_chosen(learned):
    table = learned.key_sentences(4)
    assert sorted(table["rank"]) == [1, 2, 3, 4] and table.start_char.is_monotonic_increasing
    assert table.text[table["rank"] == 1].tolist() == learned.key_sentences(1).text.tolist()


@pytest.mark.parametrize(
    ("call", "error", "said"),
    [
        (lambda _: sqs.analyse(pd.DataFrame({"a": ["b"]})), TypeError, "one column"),
        (lambda _: sqs.analyse(Path("a.txt")), TypeError, "analyse_files"),
        (lambda _: sqs.analyse([["red", "ship"]]), TypeError, "Text 0 is a list"),
        (lambda _: sqs.analyse("ship", stemming=False), TypeError, "“stemming” is not an option"),
        (lambda _: sqs.analyse(["a", "b"], {"n": [1]}), sqs.InputError, "1 values for 2 texts"),
        (lambda _: sqs.analyse("ship", pd.Series([1])), TypeError, "mapping of columns"),
        (lambda _: sqs.analyse([]), sqs.InputError, "nothing to read"),
        (lambda _: sqs.analyse([None, ""]), sqs.InputError, "empty"),
        (lambda _: sqs.analyse("ship", time_limit=-1), sqs.InputError, "0 or more"),
        (lambda _: sqs.analyse_files("missing.txt"), sqs.InputError, "missing.txt"),
        (lambda _: sqs.load("missing.sqs"), sqs.InputError, "missing.sqs"),
        (lambda analysis: analysis.key_phrases(3, document=1), IndexError, "no document 1"),
        (lambda analysis: analysis.key_sentences(-1), ValueError, "0 or more"),
    ],
)
def test_a_mistake_names_its_remedy(learned, call, error, said):
    with pytest.raises(error, match=said):
        call(learned)


def test_every_reading_option_is_a_keyword():
    assert {field.name for field in fields(ReadingOptions)} <= set(Keywords.__annotations__)
    listed = sqs.analyse(planted_text(), candidates="harbour masters", stop_words="art")
    assert listed.phrases().phrase.tolist() == ["harbour master"]
    assert listed.corpus.options.stop_words == ("art",)


def test_files_that_cannot_be_read_give_a_warning(tmp_path):
    (tmp_path / "a.txt").write_text(planted_text())
    (tmp_path / "b.pdf").write_bytes(b"%PDF-1.4 cut short")
    with pytest.warns(UserWarning, match=r"b\.pdf"):
        assert sqs.analyse_files(tmp_path).phrases().phrase.tolist() == PHRASES


def test_new_texts_are_read_in_the_same_way_and_get_the_same_tokens(learned, monkeypatch):
    monkeypatch.delattr(searching, "search")
    texts = ["Kindly tell Harbour Masters.", None, "Neural spiking networks, unseen."]
    applied = learned.apply(texts)
    assert applied.tokens() == [
        ["tell", "harbour_master"],
        [],
        ["neural_network", "spiking", "unseen"],
    ]
    assert [learned.apply(text).tokens()[0] for text in texts[::2]] == applied.tokens()[::2]
    assert learned.tokens()[0].count("state_of_the_art") == 60
    assert learned.apply(planted_text()).tokens() == learned.tokens()
    assert learned.apply(planted_text({"quarter deck": 40})).phrases().empty


@pytest.mark.parametrize("texts", [[], [""], ["the", "?"]])
def test_applying_to_no_words_gives_an_empty_analysis(learned, texts, tmp_path):
    learned.apply(texts).save(tmp_path / "empty.sqs")
    applied = sqs.load(tmp_path / "empty.sqs")
    assert applied.tokens() == [[]] * len(texts)
    assert (
        applied.phrases().empty and applied.key_phrases(3).empty and applied.key_sentences(3).empty
    )
    assert "None of" in applied._repr_html_()


def test_token_sequences_stay_tokens():
    learned = sqs.analyse("\n".join(f"x{n} The Of y{n}" for n in range(40)), format="tokens")
    assert learned.apply(["z The Of"]).tokens() == [["z", "The_Of"]]


def test_an_interrupt_keeps_the_best_result_so_far(monkeypatch):
    interrupt = held_search(lambda _: signal.raise_signal(signal.SIGINT))
    monkeypatch.setattr(searching, "search", interrupt)
    handler = signal.getsignal(signal.SIGINT)
    summary = sqs.analyse(planted_text()).summary
    assert not summary.complete and summary.saved_bits > 0
    assert signal.getsignal(signal.SIGINT) is handler


def test_it_works_outside_the_main_thread(learned):
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(sqs.analyse, planted_text()).result().summary == learned.summary


@pytest.mark.parametrize("is_terminal", [True, False])
def test_only_a_terminal_gets_a_bar(monkeypatch, is_terminal):
    class Stream(io.StringIO):
        def isatty(self):
            return is_terminal

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys, "stderr", stream := Stream())
    with progress.progress_bar(quiet_seconds=0) as show:
        show("Reading [b]x", 0.5)
    assert ("Reading [b]x" in stream.getvalue()) == is_terminal


def test_a_notebook_shows_progress_and_then_the_phrases_in_their_text(tmp_path):
    text = planted_text({"harbour <b>$x$ master": 40}).replace("\n\n", f" {HOSTILE[:8]}\n\n")
    shown = []
    with run_kernel(kernel_name="python3", cwd=str(tmp_path)) as notebook:
        cell = f"import sqs; sqs.analyse({text!r}, keep_boilerplate=True)"
        notebook.execute_interactive(cell, output_hook=shown.append, timeout=300)
    *during, last = (each["content"].get("data", {}).get("text/html") for each in shown[:-1])
    assert any("<progress" in html for html in during if html)
    table, _, excerpt = last.partition("<blockquote")
    assert all("harbour &lt;b&gt;" in part and "<mark" in part for part in (table, excerpt))
    assert "<script" not in last and "$x$" not in last


def test_a_phrase_is_shown_without_the_escapes_of_its_string():
    analysis = sqs.analyse(planted_text({"bread &amp; butter": 40}))
    assert analysis.phrases().phrase.tolist() == ["bread & butter"]
