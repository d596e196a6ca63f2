"""SPSS, Stata and REFI-QDA files."""

import datetime
import struct

import pytest

from preprocessing import InputError, limits
from tests.preprocessing.formats.test_surveys import GERMAN, SURVEYS
from tests.preprocessing.support import read, read_file, said, texts
from tests.preprocessing.writers import as_zip, labelled, qdpx_of

COLUMNS = {
    "q1": [2, 1, 3, None] * 3,
    "q2": [1, 2, 3, 4, 5, 5] * 2,
    "day": [datetime.date(2024, 3, 4)] * 12,
    "q3": GERMAN,
}
LABELS = {
    "column_labels": {"q1": "Häufigkeit", "q3": "Was stört Sie?"},
    "variable_value_labels": {"q1": {1: "nie", 2: "selten", 3: "oft"}, "q2": {1: "schlecht"}},
}


@pytest.fixture(params=["sav", "zsav", "dta"])
def file(request):
    options = {"compress": True} if request.param == "zsav" else {}
    return f"a.{request.param}", labelled(
        f"write_{request.param[-3:]}", COLUMNS, **LABELS, **options
    )


def test_an_spss_survey():
    corpus = read(SURVEYS / "survey.sav")
    assert (len(corpus.documents), corpus.text_column) == (30, "What should we change?")


def test_columns_and_values_go_by_their_labels(file):
    corpus = read_file(*file, language="de")
    assert (texts(corpus), corpus.text_column) == (GERMAN, "Was stört Sie?")
    assert corpus.documents[0].metadata == {"Häufigkeit": "selten", "q2": "1", "day": "2024-03-04"}
    assert corpus.documents[3].metadata["Häufigkeit"] == ""
    assert [each.source for each in corpus.columns] == [("nie", "selten", "oft"), "number", "date"]
    assert texts(read_file(*file, language="de", text_column="Q3")) == GERMAN


def test_a_value_that_spss_calls_missing_is_blank():
    data = labelled("write_sav", {"age": [30, 99], "q": GERMAN[:2]}, missing_ranges={"age": [99]})
    assert [each.metadata["age"] for each in read_file("a.sav", data).documents] == ["30", ""]


def test_a_truncated_file_is_refused(file):
    name, data = file
    with pytest.raises(InputError, match="damaged or truncated"):
        read_file(name, data[: int(0.9 * len(data))])


def test_a_file_that_crashes_the_library_is_refused_and_the_next_is_read():
    corpus = read(SURVEYS / "crashing.zsav", SURVEYS / "survey.sav")
    assert "crashing.zsav: this SPSS file is damaged" in said(corpus, "unreadable")
    assert len(corpus.documents) == 30


@pytest.mark.parametrize("declared", [2_000_000_000, -1])
def test_too_many_rows_are_refused_whether_or_not_the_file_declares_them(declared, monkeypatch):
    monkeypatch.setattr(limits, "MAX_DOCUMENTS", 10)
    data = bytearray(labelled("write_sav", COLUMNS))
    struct.pack_into("<i", data, 80, declared)
    with pytest.raises(InputError, match="past the limit of 10 documents"):
        read_file("a.sav", bytes(data))


def test_the_sources_of_a_project():
    names = [each.name for each in read(SURVEYS / "project.qdpx").documents]
    assert names == ["project.qdpx/Interview a", "project.qdpx/Interview b"]


def test_a_project_has_transcripts_variables_and_sources_elsewhere(tmp_path):
    (tmp_path / "outside.txt").write_text("Geheim")
    content = f"""
    <Variables><Variable guid="V" name="Ort"/></Variables>
    <Cases><Case><SourceRef targetGUID="A"/>
      <VariableValue><VariableRef targetGUID="v"/><TextValue>Köln</TextValue></VariableValue>
    </Case></Cases>
    <Sources>
      <TextSource guid="a" name="Eins"><PlainTextContent>{GERMAN[0]}</PlainTextContent></TextSource>
      <AudioSource name="Eins" path="internal://b.mp3">
        <Transcript plainTextPath="internal://B.txt"/></AudioSource>
      <TextSource name="Fern" plainTextPath="absolute://{tmp_path.as_posix()}/outside.txt"/>
    </Sources>"""
    corpus = read_file("a.qdpx", qdpx_of(content, {"sources/b.txt": GERMAN[1]}), language="de")
    assert texts(corpus) == GERMAN[:2]
    assert [each.metadata.get("Ort") for each in corpus.documents] == ["Köln", None]
    assert "a.qdpx/Fern: this source is not inside the project" in said(corpus, "unreadable")


def test_a_damaged_or_oversized_project_is_refused(monkeypatch):
    data = (SURVEYS / "project.qdpx").read_bytes()
    for damaged in data[:1500], as_zip({"project.qde": "<Project"}), as_zip({"a.txt": "Fog"}):
        with pytest.raises(InputError, match="QDPX file is damaged"):
            read_file("a.qdpx", damaged)
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="past the limit"):
        read_file("a.qdpx", data)
