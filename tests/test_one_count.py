"""A phrase has one count and one rank, wherever it is read."""

import csv
import io
import random
import re
from dataclasses import replace
from html import unescape

import pytest

import sqs
from preprocessing import Notice
from sqs.compare import Contrast
from sqs.exports import report_html, tables
from sqs.find import find
from sqs.pipeline.searching import sample_of
from sqs.text.archive import Archive, Finding, Size
from sqs.text.index import TextIndex
from sqs_app.cli import terminal
from tests.sqs.builders import dumped, planted_text, survey
from tests.sqs_app.dashboard.test_screen import show

FIRST = 50
CORPORA = [
    "addresses",
    "de-verwandlung.txt",
    "federal-register.pdf",
    "fr-tour-du-monde.txt",
    "jmlr.dat",
    "moby-dick.txt",
    "opinosis/topics",
    "pros-cons.csv",
    "skating.spmf",
    *(f"themes/{name}.csv" for name in ("banking77", "bbc", "clinc", "snippets", "stackoverflow")),
]


def number(text):
    return int(text.replace(",", ""))


def from_csv(table, rank):
    rows = csv.DictReader(io.StringIO(table.csv().decode("utf-8-sig")))
    return [
        (
            int(row[rank]),
            re.sub("^'(?=[-=+@])", "", row["phrase"]),
            int(row["count"]),
            int(row["uses"]),
        )
        for row in rows
        if row[rank]
    ]


def from_report(result):
    html = report_html(result, 0).decode()
    cells = r"<span>(\d+)</span><span><bdi>(.*?)</bdi></span><span><svg.*?</svg></span>"
    rows = re.findall(cells + r"<span>[^<]*</span><span>([^<]*)</span><span>([^<]*)</span>", html)
    assert "<span>count</span><span>uses</span>" in html
    return [(int(rank), unescape(text), number(n), number(uses)) for rank, text, n, uses in rows]


def from_terminal(result):
    lines = iter(terminal.result_lines(result, FIRST, 0))
    heads = next(line for line in lines if "bits saved  " in line)
    assert heads.split()[3:5] == ["count", "uses"]
    rows = (next(lines).split(None, 5) for _ in tables.phrase_table(result).records()[:FIRST])
    return [(int(rank), text, number(n), number(uses)) for rank, _, n, uses, _, text in rows]


def assert_agreement(analysis):
    result, frame = analysis._result, analysis.phrases()[:FIRST]
    library = list(frame[["rank", "phrase", "count", "uses"]].itertuples(index=False, name=None))
    assert library
    page = show(result, rows=FIRST, destination="phrases")["list"]["rows"]
    assert [(row["rank"], row["count"], row["uses"]) for row in page] == [
        (rank, count, uses) for rank, _, count, uses in library
    ]
    assert from_csv(tables.phrase_table(result), "rank")[:FIRST] == library
    assert from_csv(tables.pattern_table(result), "phrase_rank")[:FIRST] == library
    assert from_report(result)[:FIRST] == library
    assert from_terminal(result) == library
    for query, count in analysis.phrases()[["query", "count"]].itertuples(index=False):
        assert len(find(result.index, query)) == count > 0, query
    return frame


@pytest.mark.parametrize("name", CORPORA)
def test_the_phrases_of_a_reference_corpus_have_one_count(reference_data, name):
    analysis = sqs.analyse_files(reference_data / name)
    frame = assert_agreement(analysis)
    if name == "moby-dick.txt":  # Places that share only the whale's name are no passage.
        assert analysis.passages()["text"][0].startswith("Such a funny, sporty")
    without_signs = frame[~frame["phrase"].str.contains('[,*"“”«»]')]
    for phrase, count in zip(without_signs["phrase"], without_signs["count"], strict=True):
        assert len(analysis.find(phrase)) == count, phrase


def test_a_phrase_counts_also_inside_a_longer_one():
    text = planted_text({"fiscal year": 40, "fiscal year ending June": 50})
    frame = assert_agreement(sqs.analyse(text)).set_index("phrase")
    assert tuple(frame.loc["fiscal year", ["count", "uses"]]) == (90, 40)


def test_without_stemming_a_phrase_counts_in_its_own_form():
    analysis = sqs.analyse(planted_text({"red ship": 40, "red ships": 30}), stem=False)
    assert list(assert_agreement(analysis)["count"]) == [40, 30]


def test_a_use_with_a_gap_is_no_occurrence_of_a_chinese_phrase_shown_without_one():
    rng, noise = random.Random(0), [chr(code) for code in range(0x5C00, 0x5E00)]
    phrases = ["经济发展"] * 40 + ["经济{}发展"] * 10
    texts = [f"{{}}{{}}{{}}{each}{{}}{{}}。".format(*rng.sample(noise, 6)) for each in phrases]
    row = assert_agreement(sqs.analyse(texts, language="zh")).iloc[0]
    assert (row["phrase"], row["count"], row["uses"]) == ("经济发展", 40, 50)


def test_a_wording_that_few_uses_have_is_shown_with_a_gap():
    joints = {f"discharge {words} duties": 12 for words in ("of his", "of these", "the", "of my")}
    analysis = sqs.analyse(planted_text(joints | {"state of the art": 30, "state of art": 10}))
    frame = assert_agreement(analysis)
    rows = dict(zip(frame["phrase"], zip(frame["count"], frame["uses"], strict=True), strict=True))
    assert rows == {"discharge … duties": (48, 48), "state of the art": (30, 40)}
    assert "discharge_duties" not in analysis.tokens()[0]
    panel = show(analysis._result, pattern=["state", "art"], tab="wordings")["panel"]
    assert [(row["text"], row["count"]) for row in panel["others"]["rows"]] == [
        ("state of art", 10)
    ]


def test_a_key_phrase_has_the_count_that_a_search_gives():
    analysis = sqs.analyse(list(survey()["comment"]))
    for document in (None, 3):
        for phrase, _, count in analysis.key_phrases(8, document).itertuples(index=False):
            found = analysis.find(phrase)
            assert (
                count == (found["document"] == document).sum() if document else count == len(found)
            )


def test_a_comparison_says_where_the_texts_went_that_the_filter_counts():
    rows = survey()
    rows.loc[0, "comment"], rows.loc[1, "comment"], rows.loc[79, "region"] = None, "?!", None
    result = sqs.analyse(rows["comment"], rows[["region"]])._result
    menu = show(result, filtering="region")["filter"]["menu"]
    assert [each["size"] for each in menu["values"]] == [40, 39, 1]  # The last is "(blank)".
    contrast = Contrast.of(result, "region")
    assert [group.documents for group in contrast.comparison.groups] == [38, 39]
    said = "Not compared: 2 texts without a word (2 in North) and 1 text with no region."
    assert contrast.notes == [said]


@pytest.fixture
def sample(tmp_path):
    rows = survey()
    found = sqs.analyse(rows["comment"], rows[["region"]])._result
    patterns = [replace(each, usage=each.usage * 10) for each in found.patterns]
    findings = [Finding(found.phrase(each), 400, ()) for each in found.patterns]
    archive = Archive(replace(found.summary, patterns=patterns), findings, Size(800, 9, 9999, 9, 2))
    corpus = replace(found.corpus, notices=(Notice("sample", "80 of 800 documents."),))
    (tmp_path / "archive.sqs").write_bytes(dumped(sample_of(archive, TextIndex(corpus))))
    return tmp_path / "archive.sqs"


def test_what_is_answered_from_an_archives_sample_says_so(sample):
    analysis = sqs.load(sample)
    first = analysis.phrases().iloc[0]
    assert (first["uses"], first["count"], first["counts_of"]) == (800, None, "archive")
    with pytest.warns(match="not of the whole archive. 80 of 800"):
        part = analysis.where(region="North")
    for ask in (
        lambda: analysis.find("bus"),
        lambda: analysis.compare("region"),
        lambda: part.find("bus"),
    ):
        with pytest.warns(match="not of the whole archive"):
            assert set(ask()["counts_of"]) == {"sample"}
    index = analysis._result.index
    lines = terminal.occurrence_lines(index, find(index, "bus"), 1)
    assert "not of the whole archive" in next(lines)
