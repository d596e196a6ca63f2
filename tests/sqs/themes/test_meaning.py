"""Themes by meaning, with the real sentence model."""

import os
import random
import shutil
import subprocess
import sys
from itertools import product

import pandas as pd
import pytest

import sqs
from preprocessing import InputError
from sqs.themes import asked_themes, correcting
from sqs.themes.meaning import DEFAULT_MODEL, files
from sqs_app.cli import main
from tests.sqs.themes.test_fixed import column, edited

# No word sets a subject apart: each of these stands in a fifth of its answers.
SAID = {
    "cost": "expensive overpriced pricey costly high|price fee charge cost bill",
    "noise": "loud noisy deafening rattling buzzing|sound noise hum racket squeal",
    "staff": "rude impolite unfriendly surly unhelpful|waiter cashier attendant clerk waitress",
}
KINDS, TEXTS = zip(
    *(
        (kind, f"{first} {second}")
        for kind, words in SAID.items()
        for first, second in product(*map(str.split, words.split("|")))
    ),
    strict=True,
)


@pytest.fixture(scope="module")
def themed(sentence_model):
    return sqs.analyse([*TEXTS, ""], language="en").with_themes(meaning=True)


@pytest.fixture
def without_the_model(sentence_model, monkeypatch, tmp_path):
    """An empty cache, and a hub on a port where nothing listens."""
    from huggingface_hub import constants, file_download

    monkeypatch.setattr(constants, "HF_HUB_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(file_download, "hf_hub_url", lambda *_, **__: "http://127.0.0.1:1/model")
    monkeypatch.setattr("time.sleep", lambda _: None)
    return tmp_path / "cache"


def test_answers_that_mean_the_same_are_one_theme(themed):
    *found, blank = column(themed)
    assert blank is None and len(set(zip(found, KINDS, strict=True))) == len(set(found)) == 3


def test_new_words_join_their_theme_and_a_stranger_none(themed):
    new = ["Too much money to pay", "The music is far too loud", "Penguins migrate in winter"]
    assert column(themed.apply(new)) == [column(themed)[0], column(themed)[25], None]


@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_the_rows_changes_nothing(themed, seed):
    texts = random.Random(seed).sample([*TEXTS, ""], len(TEXTS) + 1)
    again = sqs.analyse(texts, language="en").with_themes(meaning=True)
    assert dict(zip(texts, column(again), strict=True)) == dict(
        zip([*TEXTS, ""], column(themed), strict=True)
    )


def test_shuffled_words_have_no_themes(sentence_model, reference_data):
    titles = (
        pd.read_csv(reference_data / "themes" / "stackoverflow.csv").query("label < 5").text[:200]
    )
    words = " ".join(titles).split()
    random.Random(0).shuffle(words)
    shuffled = [" ".join(words.pop() for _ in title.split()) for title in titles]
    assert len(sqs.analyse(titles).with_themes(meaning=True).themes()) >= 3
    assert sqs.analyse(shuffled, language="en").with_themes(meaning=True).themes().empty


def test_a_saved_analysis_needs_no_model(themed, without_the_model, tmp_path):
    themed.save(tmp_path / "a.sqs")
    opened = sqs.load(tmp_path / "a.sqs")
    assert opened.themes().equals(themed.themes())
    first, second, _ = opened.themes().label
    merged = edited(opened, correcting.merged, first, second)
    split = edited(merged, correcting.split, merged.themes().label[0])
    assert sorted(split.themes().documents) == sorted(themed.themes().documents)
    with pytest.warns(UserWarning, match="by their words.*not on this computer"):
        assert column(opened.apply(["a rude, rude waiter"])) == [column(themed)[50]]
    assert not without_the_model.exists()


def test_without_a_connection_the_remedy_is_named(without_the_model):
    with pytest.raises(InputError, match="Check the connection"):
        sqs.analyse(TEXTS, language="en").with_themes(meaning=True)


def test_without_the_extra_the_remedy_is_named(monkeypatch):
    monkeypatch.setattr(files, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"pip install .*\[meaning\]"):
        sqs.analyse(TEXTS, language="en").with_themes(meaning=True)


def test_a_damaged_download_is_deleted(sentence_model, without_the_model):
    snapshot = sentence_model.tokenizer.parent
    copy = without_the_model / snapshot.relative_to(snapshot.parents[2])
    shutil.copytree(snapshot, copy)
    network = copy / sentence_model.network.relative_to(snapshot)
    network.write_bytes(network.read_bytes()[:-1] + b"?")
    with pytest.raises(InputError, match="damaged, and has been deleted"):
        sqs.analyse(TEXTS, language="en").with_themes(meaning=True)
    assert not network.exists()


def test_a_model_in_a_folder(themed, sentence_model, tmp_path):
    analysis = sqs.analyse([*TEXTS, ""], language="en")
    with pytest.raises(InputError, match="folder of an ONNX model"):
        analysis.with_themes(meaning=tmp_path)
    with pytest.raises(InputError, match="no folder"):
        analysis.with_themes(meaning="no such thing")
    shutil.copy(sentence_model.tokenizer, tmp_path)
    (tmp_path / "model.onnx").write_bytes(b"not a network")
    with pytest.raises(InputError, match="Replace it"):
        analysis.with_themes(meaning=tmp_path)
    shutil.copy(sentence_model.network, tmp_path / "model.onnx")
    assert column(analysis.with_themes(meaning=tmp_path)) == column(themed)


def test_the_work_reports_its_progress_and_can_be_stopped(themed):
    def report(activity, fraction):
        if fraction and fraction > 0.3:
            raise KeyboardInterrupt

    texts = [f"{text} " * (1 + row % 9) for row, text in enumerate(TEXTS)]
    with pytest.raises(KeyboardInterrupt):
        asked_themes(sqs.analyse(texts, language="en")._result.index, meaning=True, report=report)


def test_another_language_and_long_texts_are_spoken_of(sentence_model):
    with pytest.warns(UserWarning, match="only English, and this text is in German"):
        sqs.analyse(["Das ist teuer", "Das ist laut"], language="de").with_themes(2, meaning=True)
    long = sqs.analyse([*TEXTS, "loud noise " * 400], language="en").with_themes(meaning=True)
    assert "long (1 of 76)" in long._result.theming.notes[0]


def test_the_command_fixes_them(sentence_model, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame({"text": TEXTS}).to_csv("a.csv", index=False)
    assert main(["summarise", "a.csv", "--language=en", "--meaning", "--save", "a.sqs"]) == 0
    assert capsys.readouterr().out.count("     25   33%  ") == 3
    assert sqs.load("a.sqs")._result.theming.texts.model == DEFAULT_MODEL


def test_nothing_of_it_is_loaded_unasked_and_telemetry_is_off_before_it_is(sentence_model):
    program = """if True:
        import os, sys, sqs
        analysis = sqs.analyse(["red ship", "red boat", "old oven", "new oven"], language="en")
        analysis.with_themes(2).apply(["ship"])
        assert not {"onnxruntime", "huggingface_hub"} & set(sys.modules)
        def check(event, arguments):
            assert event != "socket.connect", arguments
            if event == "import" and arguments[0] in ("onnxruntime", "huggingface_hub"):
                assert all(os.environ[f"{n}_DISABLE_TELEMETRY"] == "1" for n in ("ORT", "HF_HUB"))
        sys.addaudithook(check)
        analysis.with_themes(2, meaning=True)
    """
    clean = {name: value for name, value in os.environ.items() if "TELEMETRY" not in name}
    subprocess.run([sys.executable, "-c", program], check=True, env=clean)
