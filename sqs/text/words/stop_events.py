"""The events that are grammar all the same."""

import numpy as np

from preprocessing import phrase_events
from preprocessing.languages import of_all_languages
from preprocessing.text.stop_words import stop_phrases, stop_words
from preprocessing.word_lists import languages_of
from sqs.text.arrays import Flags
from sqs.text.index import TextIndex

GRAMMAR_CHARACTERS = of_all_languages(lambda each: each.grammar_characters)


def stop_events(index: TextIndex) -> Flags:
    """For each event id, whether it is grammar that reading kept: a stop word, or hiragana."""
    corpus = index.corpus
    stopped = set(GRAMMAR_CHARACTERS if corpus.language else ())
    if corpus.language and corpus.options.keep_stop_words:
        languages = languages_of(corpus)
        terms = [term for each in languages for term in (*stop_words(each), *stop_phrases(each))]
        stopped |= {events[0] for events in phrase_events(terms, corpus) if len(events) == 1}
    return np.fromiter(map(stopped.__contains__, corpus.alphabet), bool)
