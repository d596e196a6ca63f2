"""Seeded properties over arbitrary text and damaged files."""

import io
import random
import unicodedata
import zipfile

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from preprocessing import Document, InputError
from tests.preprocessing.support import VERBATIM, lines, read, read_file, spans
from tests.preprocessing.writers import PARAGRAPHS, WRITERS, as_zip

AWKWARD = [*" \n\r.’'-\xad\u200b\u200d\u0301\xa0ﬁİßﷺ中ก้한…!", "\n\n", "Mr.", "don't", "U.S.", "-\n"]
TEXTS = st.lists(
    st.text(max_size=4) | st.sampled_from(AWKWARD) | st.text("abAB1", max_size=4), max_size=25
).map("".join)


def letters(text):
    """What two spellings of a word share, worked out apart from the code under test."""
    plain = unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", text).casefold())
    kept = (c for c in plain.replace("œ", "oe") if c.isalnum() and c not in "ʼـ")
    return "".join(kept)


@settings(
    max_examples=300, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
@given(st.lists(TEXTS, min_size=1, max_size=3), st.sampled_from(["en", "de", "zh"]))
def test_every_span_is_the_word_it_came_from(contents, language):
    documents = [Document("d", f"{text} word") for text in contents]
    corpus = read(*documents, language=language, keep_boilerplate=True, **VERBATIM)
    events = [corpus.alphabet[event] for event in corpus.events]
    for event, span in zip(events, spans(corpus), strict=True):
        assert letters(event) == letters(span)
        assert event.split() == [event]
        assert span == span.strip()
    assert lines(read_file("a.dat", "\n".join(lines(corpus)))) == lines(corpus)

    # With the sentence as the unit, each sequence lies in order inside its sentence.
    first, last = corpus.offsets[:-1], corpus.offsets[1:] - 1
    assert (corpus.sentences[:, 0] == corpus.sequence_document).all()
    assert (corpus.sentences[:, 1] <= corpus.start_char[first]).all()
    assert (corpus.sentences[:, 2] >= corpus.end_char[last]).all()
    assert (np.delete(np.diff(corpus.start_char), last[:-1]) >= 0).all()


def damage(data, generator):
    start = generator.randrange(len(data))
    stop = start + generator.choice([1, 4, 40])
    filling = generator.choice([b"", generator.randbytes(stop - start), bytes(stop - start)])
    return data[:start] + generator.choice([b"", filling + data[stop:], filling + data[stop:]])


def damage_a_part(data, generator):
    """Damage inside a sound ZIP container, where no checksum catches it."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {name: archive.read(name) for name in archive.namelist() if "styles" not in name}
    name = generator.choice(list(parts))
    return as_zip(parts | {name: damage(parts[name], generator)})


@pytest.mark.parametrize("extension", WRITERS)
def test_a_damaged_file_is_read_or_refused_by_name(extension):
    data, generator = WRITERS[extension](PARAGRAPHS), random.Random(extension)
    for attempt in range(40):
        inside = attempt % 2 and data.startswith(b"PK")
        damaged = (damage_a_part if inside else damage)(data, generator)
        try:
            outcome = read_file(f"sample.{extension}", damaged, language="en").documents[0].name
        except InputError as error:
            outcome = str(error)
        assert outcome.startswith("sample.")
