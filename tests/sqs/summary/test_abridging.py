import numpy as np
import pytest

from sqs.exports import messages
from sqs.storage.checks import check_corpus, check_patterns
from sqs.summary import abridging
from sqs.summary.keywords import key_phrases
from sqs.text.spans import document_span
from sqs.themes.described import themes
from sqs.themes.grouping import by_words
from sqs.themes.overview import summary_sentences
from tests.sqs.builders import planted_text, searched
from tests.sqs.themes.test_themes import collection, documents_in, result_of

TEXTS = [planted_text(seed=seed) for seed in range(40)]


CORPORA = {
    "documents": TEXTS,
    "one book": ["\n\n".join(TEXTS)],
    "one sentence": [" ".join(TEXTS).replace(".", ",").replace("\n", " ")],
}


@pytest.fixture(params=CORPORA.values(), ids=CORPORA)
def large(request, monkeypatch):
    monkeypatch.setattr(abridging, "SAMPLED_EVENTS", 12_000)
    return searched(*request.param)


def test_the_sample_is_of_the_stated_size_and_evenly_spread(large):
    sample = abridging.evidence_for(large, None)
    check_corpus(sample.corpus)
    check_patterns(sample.corpus, sample.summary)
    assert len(sample.corpus.events) == pytest.approx(12_000, rel=0.2)
    thirds = np.bincount(3 * sample.index.event_places // large.index.end_place)
    assert len(thirds) == 3 and thirds.max() < 2 * thirds.min()
    assert "even sample" in messages.describe_abridging(large)


def test_phrases_are_counted_in_all_the_text_and_sentences_are_quoted_from_it(large):
    uses = {phrase.text: phrase.uses for phrase in key_phrases(large, 5)}
    assert (uses["state of the art"], uses["harbour master"]) == (60 * 40, 40 * 40)
    sentences = summary_sentences(large, 3)
    quoted = [large.index.texts[s.document][s.start_char : s.end_char] for s in sentences]
    assert quoted == [each.text for each in sentences] and len(quoted) == 3


def test_each_document_is_still_summed_up_from_all_of_itself(monkeypatch):
    def summaries(result):
        parts = [document_span(result.index, number) for number in range(4)]
        return [(key_phrases(result, 3, p), summary_sentences(result, 1, p)) for p in parts]

    whole = searched(*TEXTS)
    plain = summaries(whole)
    assert messages.describe_abridging(whole) is None
    monkeypatch.setattr(abridging, "SAMPLED_EVENTS", 12_000)
    assert summaries(searched(*TEXTS)) == plain


def test_themes_found_from_some_of_the_words_hold_all_the_documents(monkeypatch):
    monkeypatch.setattr(abridging, "SAMPLED_EVENTS", 5000)
    monkeypatch.setattr(by_words, "_SAMPLE_USES", 6000)
    subjects, texts = collection((100, 80, 60, 40), sentences=12)
    result = result_of(*texts)
    found = [documents_in(result, theme.members) for theme in themes(result).listed]
    assert [len(members) for members in found] == [100, 80, 60, 40]
    assert all(len({subjects[n] for n in members}) == 1 for members in found)
