import pytest

from sqs_engine import summarise
from tests.preprocessing.support import lines, read, texts


def test_jmlr(reference_data):
    corpus = read(reference_data / "jmlr.dat")
    assert (len(corpus.offsets) - 1, len(corpus.events), len(corpus.alphabet)) == (788, 75646, 3846)
    assert lines(corpus)[0].startswith("field machin learn")


def test_moby_dick_loses_its_wrapping_and_nothing_else(reference_data):
    corpus = read(reference_data / "moby-dick.txt")
    events = "\n".join(lines(corpus))
    assert events.count("gutenberg") == 1  # A note on the sources, within the book.
    assert events.startswith("mobi dick")
    assert events.endswith("orphan")


def test_federal_register(reference_data):
    corpus = read(reference_data / "federal-register.pdf")
    (text,) = texts(corpus)
    assert [text.count(part) for part in ("VerDate", "jbell", "Federal Register /")] == [0, 0, 0]
    assert "takeoff from Soekarno-Hatta International Airport" in text
    assert "contact Ian Won, Manager, Seattle ACO Branch, FAA, 2200 South" in text
    assert any("VerDate" in each for entry in corpus.ledger for each in entry.examples)


@pytest.mark.parametrize(
    ("name", "language", "accented", "phrase"),
    [
        ("de-verwandlung.txt", "de", "unruhigen Träumen", "gregor zimmer"),
        ("fr-tour-du-monde.txt", "fr", "Table des matières", "philea fogg"),
    ],
)
def test_books_are_detected_and_decoded(reference_data, name, language, accented, phrase):
    corpus = read(reference_data / name)
    assert corpus.language == language
    assert accented in texts(corpus)[0]
    patterns = summarise([line.split() for line in lines(corpus)]).patterns
    assert phrase in [" ".join(pattern.events) for pattern in patterns]
    assert "gutenberg" not in corpus.alphabet
