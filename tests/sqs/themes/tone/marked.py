"""Tones of whole texts, and of stretches that a test quotes."""

import numpy as np

from sqs.text.spans import document_spans
from sqs.themes.tone import tones


def tones_of_texts(index, **arguments):
    texts = document_spans(index)
    return tones(index, texts.starts, texts.stops, **arguments).tolist()


def tone_of_quote(index, document, quote, **arguments):
    start = index.document_places[document] + index.texts[document].index(quote)
    return tones(index, np.array([start]), np.array([start + len(quote)]), **arguments).item()
