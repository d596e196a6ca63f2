"""Texts with known phrases, and analyses whose patterns a test chooses."""

import random
from itertools import pairwise, product

import numpy as np
import pandas as pd

import sqs
from preprocessing import Document, ReadingOptions, read_corpus
from sqs.pipeline import Outcome
from sqs.pipeline.searching import search_live
from sqs.storage import saved
from sqs.text.index import TextIndex
from sqs.text.result import Result, SearchOptions
from sqs_engine import Pattern, Summary

NONSENSE = ["".join(parts) for parts in product("bdfgklmp", "aiou", "nrtvz", ("ak", "om"))]
PLANTED = {"state of the art": 60, "harbour master": 40, "neural * network": 30}
HOSTILE = (
    "<script>window.hacked=1</script> <img src=x onerror=window.hacked=1> "
    "![x](pixel.png) $x$ =1+1 **b** 🐋"
)


def planted_text(planted=PLANTED, seed=0, extra_sentences=100):
    """Each phrase that many times, a sentence each, among nonsense. A * is a word that varies."""
    rng = random.Random(seed)
    phrases = [phrase for phrase, count in planted.items() for _ in range(count)]
    phrases += ["*"] * extra_sentences
    rng.shuffle(phrases)
    sentences = []
    for phrase in phrases:
        words = f"The * * was in * and {phrase} with a * of *.".replace("* ", "{} ")
        sentences.append(words.replace("*.", "{}.").format(*rng.sample(NONSENSE, 8)))
    return "\n\n".join(" ".join(sentences[at : at + 5]) for at in range(0, len(sentences), 5))


def index_of(*texts, language="en", **options):
    documents = [
        text if isinstance(text, Document) else Document(f"text {number}", text)
        for number, text in enumerate(texts)
    ]
    return TextIndex(read_corpus(documents, ReadingOptions(language=language, **options)))


def searched(*texts, **options):
    *_, analysis = search_live(index_of(*texts, **options), SearchOptions())
    return analysis


def analysis_of(result):
    return sqs.Analysis(Outcome.of(result))


def dumped(result):
    """The .sqs file of a result that has no sources."""
    return saved.dump(Outcome.of(result))


def loaded(file):
    return saved.load(file).outcome.result


def staged(index, *spellings, misses=(), stage="finished", steps=()):
    """An analysis with the given patterns, each used wherever it occurs."""
    patterns = [_pattern(index, events, 100.0 - rank) for rank, events in enumerate(spellings)]
    near_misses = [_pattern(index, events, -5.0) for events in misses]
    summary = Summary(1000.0, 900.0, patterns, True, stage, 0.1, steps, near_misses)
    return Result(index, summary, SearchOptions())


def _pattern(index, spelling, delta_bits):
    corpus, events, windows = index.corpus, tuple(spelling.split()), []
    for sequence, (first, stop) in enumerate(pairwise(corpus.offsets)):
        matched = start = 0
        for at, event in enumerate(corpus.alphabet[e] for e in corpus.events[first:stop]):
            if event == events[matched]:
                start = at if matched == 0 else start
                matched = (matched + 1) % len(events)
                if matched == 0:
                    windows.append((sequence, start, at + 1))
    assert windows, f"{spelling!r} is not in {corpus.alphabet}"
    gaps = sum(stop - start - len(events) for _, start, stop in windows)
    return Pattern(events, len(windows), gaps, delta_bits, np.array(windows, np.int32), 9.0, 2.0)


TOPICS = {
    "North": ("night bus", "driver timetable ticket route fare depot"),
    "South": ("waiting list", "doctor nurse clinic ward surgery patient"),
}
LETTER = (
    "We object most strongly to the proposed flood barrier, which would spoil the ancient meadow, "
    "lower property values and bring heavy lorries through our quiet village."
)


def survey(rows_each=40):
    """Comments of two regions, each with a topic and years of its own; four copy a letter."""
    rng, rows = random.Random(0), []
    for side, (region, (phrase, words)) in enumerate(TOPICS.items()):
        for number in range(rows_each):
            own, noise = (rng.choices(each, k=8) for each in (words.split(), NONSENSE))
            ends = phrase, phrase, noise[5], noise[7]
            sentences = [
                f"The {own[n]} and a {noise[n]} {own[n + 4]} was at the {ends[n]}."
                for n in range(4)
            ]
            text = " ".join([*sentences, *[LETTER] * (number % 20 == 7)])
            rows.append((text, region, 1980 + 20 * side + number // 2))
    return pd.DataFrame(rows, columns=["comment", "region", "year"])
