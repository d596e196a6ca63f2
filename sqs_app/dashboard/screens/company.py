"""The words that keep the selection company, and the sentences that hold both."""

from sqs.exports import Table
from sqs.find import Hits, SharedSentence, company, placed_sentences, shared_sentences
from sqs.text import one_line, shortened
from sqs_app.dashboard.screens.labels import Data, quotation, term
from sqs_app.dashboard.screens.selection import answer, two_words
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

SENTENCES_PER_PAGE = 50
LONGEST_SENTENCE = 2000


def company_of(result: Shown, hits: Hits, count: int) -> list[Data]:
    """Each with the number of sentences that a click on it lists."""
    return [
        term(each.text, each.query) | {"sentences": shared}
        for each in company(result.index, hits, count)
        if (shared := _count(result, hits, each.query))
    ]


def pair_in(result: Shown, hits: Hits) -> Data | None:
    """Any two terms can be read together, also if neither keeps the other company."""
    is_phrase = len(hits.terms) == 1
    terms = two_words(hits.terms[0]) if is_phrase else hits.terms
    if len(terms) != 2 or not (first := answer(result, terms[0])[0]):
        return None
    sentences = _count(result, first, terms[1])
    # Two words that are mostly apart were probably not meant as a phrase.
    if is_phrase and sentences <= 2 * len(hits):
        return None
    return {"terms": terms, "sentences": sentences}


def _count(result: Shown, hits: Hits, query: str) -> int:
    others, _ = answer(result, query)
    return len(shared_sentences(result.index, hits, others)) if others else 0


def sentences_with(result: Shown, view: View, hits: Hits, name: str) -> Data | None:
    index, (others, _) = result.index, answer(result, view.beside)
    if not others or not len(numbers := shared_sentences(index, hits, others)):
        return None
    pages = -(-len(numbers) // SENTENCES_PER_PAGE)
    page = min(max(view.line_page, 0), pages - 1)
    listed = numbers[page * SENTENCES_PER_PAGE :][:SENTENCES_PER_PAGE]

    def table() -> str:
        quoted = (_quoted(result, each) for each in placed_sentences(index, hits, others, numbers))
        rows = ((each["document"], each["text"]) for each in quoted)
        return Table(("source", "sentence"), rows).csv().decode()

    return {
        "both": [name, shortened(view.beside)],
        "total": len(numbers),
        "sentences": [
            _marked(result, each) for each in placed_sentences(index, hits, others, listed)
        ],
        "csv": table() if view.wants_csv else None,
        "page": page + 1,
        "pages": pages,
    }


def _quoted(result: Shown, sentence: SharedSentence) -> Data:
    index = result.index
    document = index.document_at(sentence.start)
    start, end = (place - int(index.document_places[document]) for place in sentence[:2])
    return quotation(result, document, start, end, index.texts[document][start:end])


def _marked(result: Shown, sentence: SharedSentence) -> Data:
    """Its `runs` are plain text and a hit by turns."""
    quoted, index = _quoted(result, sentence), result.index
    document = index.document_at(sentence.start)
    text, origin = index.texts[document], int(index.document_places[document])
    start = sentence.start - origin
    whole = shortened(quoted["text"], LONGEST_SENTENCE)
    runs, done = [], 0
    for first, stop in sentence.hits:
        if first - sentence.start > 2 * LONGEST_SENTENCE:
            break
        end = len(one_line(text[start : stop - origin]))
        begin = max(end - len(one_line(text[first - origin : stop - origin])), done)
        runs += [whole[done:begin], whole[begin:end]]
        done = end
    return quoted | {"text": whole, "runs": [*runs, whole[done:]]}
