"""Short ways to read a corpus and look at it."""

from itertools import pairwise

from preprocessing import Document, ReadingOptions, Upload, read_corpus

VERBATIM = {"keep_stop_words": True, "stem": False}


def read(*inputs, **options):
    return read_corpus(inputs, ReadingOptions(**options))


def read_text(text, **options):
    return read(Document("text", text), **options)


def read_file(name, content, **options):
    return read(Upload(name, content.encode() if isinstance(content, str) else content), **options)


def lines(corpus):
    """The sequences as `sqs events` prints them."""
    names = [corpus.alphabet[event] for event in corpus.events]
    return [" ".join(names[start:stop]) for start, stop in pairwise(corpus.offsets)]


def words(text, language="en", **options):
    return lines(read_text(text, language=language, **(VERBATIM | options)))


def spans(corpus):
    """What each event covers in the text as shown."""
    return [
        corpus.documents[document].text[corpus.start_char[index] : corpus.end_char[index]]
        for document, bounds in zip(corpus.sequence_document, pairwise(corpus.offsets), strict=True)
        for index in range(*bounds)
    ]


def texts(corpus):
    return [document.text for document in corpus.documents]


def said(corpus, kind):
    return "\n".join(notice.message for notice in corpus.notices if notice.kind == kind)


def text_of(name, content, **options):
    return texts(read_file(name, content, language="en", **options))[0]
