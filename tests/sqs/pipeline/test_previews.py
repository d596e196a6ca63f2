import time

import numpy as np
import pytest

from preprocessing import Document, ReadingOptions, Upload, read_corpus
from sqs.pipeline import growing_summary, previews
from sqs.pipeline.previews import Previews
from sqs.storage.checks import check_corpus, check_patterns
from sqs.text.index import TextIndex
from tests.sqs.builders import planted_text

TEXTS = [planted_text(seed=seed) for seed in range(100)]
TABLE = "year,text\n" + "".join(f'{1900 + n},"{text}"\n' for n, text in enumerate(TEXTS))
INPUTS = {
    "documents": [Document(str(n), text) for n, text in enumerate(TEXTS)],
    "files": [Upload(f"{n}.txt", text.encode()) for n, text in enumerate(TEXTS)],
    "one file": [Upload("book.txt", "\n\n".join(TEXTS).encode("utf-16"))],
    "one table": [Upload("table.csv", TABLE.encode())],
}


@pytest.mark.parametrize("inputs", INPUTS.values(), ids=INPUTS)
def test_each_offer_is_the_start_of_the_corpus_and_leaves_it_as_it_was(inputs):
    offers = []
    whole, plain = read_corpus(inputs, preview=offers.append), read_corpus(inputs)
    assert np.array_equal(whole.events, plain.events) and whole.notices == plain.notices
    shares = []
    for offer in [*offers[:2], *offers[-3:]]:
        start, share = offer.build(50_000, 10**9)
        check_corpus(start)
        settled = len(start.events) - 1  # The last word may be cut short.
        assert np.array_equal(start.start_char[:settled], whole.start_char[:settled])
        assert np.array_equal(start.events[:settled], whole.events[:settled])
        shares.append(share)
    assert shares == sorted(shares) and shares[-1] == 1


def test_previews_grow_while_reading_goes_on_and_end_with_it(monkeypatch):
    monkeypatch.setattr(previews, "PAUSE_SECONDS", 0.01)
    monkeypatch.setattr(growing_summary, "_SEARCHED_EVENTS", 20_000)
    shown = []
    watcher = Previews(lambda result, share: shown.append((result, share)))

    def offer_and_wait(offer):
        watcher.offer(offer)
        deadline = time.monotonic() + 60
        while (
            offer.build(1000, 10**9)[1] > 0.99
            and shown[-1][1] < 0.99
            and time.monotonic() < deadline
        ):
            time.sleep(0.01)

    whole = read_corpus(INPUTS["one file"], preview=offer_and_wait)
    watcher.close()
    sizes = [len(result.corpus.events) for result, _ in shown]
    assert sizes == sorted(set(sizes)) and sizes[0] < len(whole.events) == sizes[-1]
    for result, _ in shown:
        check_patterns(result.corpus, result.summary)
        assert not result.finished and result.phrase(result.patterns[0]) == "state of the art"
    assert shown[-1][0].patterns[0].usage == 60 * len(TEXTS)


@pytest.mark.parametrize("unit", ["sentence", "document"])
def test_a_tally_looks_at_each_stretch_once_and_counts_all_the_text(unit, monkeypatch):
    monkeypatch.setattr(growing_summary, "_SEARCHED_EVENTS", 20_000)
    sizes, sample = [], growing_summary._sample
    monkeypatch.setattr(
        growing_summary, "_sample", lambda data: sizes.append(len(data.events)) or sample(data)
    )
    offers, running = [], growing_summary.GrowingSummary()
    whole = read_corpus(INPUTS["one file"], ReadingOptions(unit=unit), preview=offers.append)
    for characters in sorted({offer.characters for offer in offers[2:]}):
        corpus, _ = offers[-1].build(0, characters)
        summary = running.extended_to(corpus)
        check_patterns(corpus, summary)
    assert len(sizes) > 1 and sum(sizes) == len(whole.events)
    best, index = summary.patterns[0], TextIndex(corpus)
    assert index.quotes(*index.bounds(best.windows)) == ["state of the art"] * 60 * len(TEXTS)


def test_a_file_that_cannot_be_read_from_its_start_is_previewed_once_it_is_parsed():
    shown = []
    watcher = Previews(lambda *preview: shown.append(preview))
    text = '[{"text": "' + '"}, {"text": "'.join(TEXTS).replace("\n", " ") + '"}]'
    assert (
        len(read_corpus([Upload("a.json", text.encode())], preview=watcher.offer).documents) == 100
    )
    watcher.close()
    assert shown and all(len(result.corpus.documents) > 1 for result, _ in shown)
