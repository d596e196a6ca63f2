import pytest

from preprocessing import Document, InputError, Upload, phrase_events
from tests.preprocessing.support import lines, read, read_file, said, spans, texts


def test_events_are_exactly_the_tokens():
    corpus = read_file("a.dat", "The  the\t-1 01 1 .\r\n\r\nrunning -2\n")
    assert lines(corpus) == ["The the -1 01 1 .", "running -2"]
    assert texts(corpus) == ["The the -1 01 1 .\nrunning -2"]
    assert spans(corpus) == texts(corpus)[0].split()
    assert corpus.sentences.tolist() == [[0, 0, 17], [0, 18, 28]]
    assert corpus.language is None
    assert phrase_events(["The  01"], corpus) == [("The", "01")]


def test_labels_are_found_beside_a_file_in_a_folder_and_among_uploads(tmp_path):
    files = {"a.DAT": b"1 0\n", "a.lab": b"sea\r\nopen\r\n"}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    uploads = [Upload(*file) for file in reversed(files.items())]
    for inputs in ([tmp_path / "a.DAT"], [tmp_path], list(tmp_path.iterdir()), uploads):
        assert lines(read(*inputs)) == ["open sea"]


def test_ids_stay_distinct_whatever_their_labels():
    corpus = read(Upload("a.dat", b"0 1 2 3 4 9"), Upload("a.lab", b"x\nx\n\nNew York\n9\n"))
    assert lines(corpus) == ["x#0 x#1 2 New_York 9#4 9#9"]
    assert "do not cover 9" in said(corpus, "table")


@pytest.mark.parametrize("name", ["a.dat", "a.txt", "a.spmf"])
def test_spmf(name):
    assert lines(read_file(name, "1 -1 2 3 -1 -2\n# note\n<0> 3 -1 -2\n")) == ["1 2 3", "3"]
    named = "@CONVERTED_FROM_TEXT\n@ITEM=1=sea\n@ITEM=2=open\n@ITEM=-1=|\n2 -1 1 -1 -2"
    assert lines(read_file(name, named)) == ["open sea"]


def test_pasted_tokens():
    assert lines(read(Document("p", "a b\r\nthe"), format="tokens")) == ["a b", "the"]


def test_tokens_and_text_are_not_mixed():
    corpus = read(Upload("a.dat", b"1 2 3 4 5 6 7"), Upload("README", b"Our data"))
    assert lines(corpus) == ["1 2 3 4 5 6 7"]
    assert "README: text cannot be mixed" in said(corpus, "unreadable")


def test_labels_alone():
    with pytest.raises(InputError, match=r"a\.lab: .*Give its \.dat"):
        read_file("a.lab", "sea\n")


def test_minus_one_ends_a_sequence_of_labelled_ids():
    corpus = read(Upload("a.dat", b"0 1 -1 1 0 -1"), Upload("a.lab", b"open\nsea\n"))
    assert lines(corpus) == ["open sea", "sea open"]
