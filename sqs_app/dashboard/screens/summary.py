"""The Summary destination."""

from sqs.exports import messages
from sqs.passages import passages
from sqs.project import Project
from sqs.summary import KeySentence, key_phrases
from sqs.text import shortened
from sqs.themes import summary_sentences
from sqs_app.dashboard.actions.action import Offer
from sqs_app.dashboard.screens import contents
from sqs_app.dashboard.screens.checker import checker
from sqs_app.dashboard.screens.labels import Data, key_phrase, quotation
from sqs_app.dashboard.screens.theme_work import theme_work
from sqs_app.dashboard.screens.themes import theme_list
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

KEY_PHRASES = 16
MAX_SENTENCES = 50
LISTED_PLACES = 12


def summary(result: Shown, view: View, project: Project, offer: Offer | None) -> Data:
    if not result.finished:
        return {"waiting": "The summary is written when the search ends."}
    if view.checking:
        return {"checker": checker(result, view.checking)}
    index = result.index
    within = contents.picked(index, view)
    if not within:
        theme_work(result, view.themes_stopped, waits=False)
    start = int(within.starts[0]) if within else 0
    part = within and (start, int(within.stops[0]))
    count = min(max(view.sentences, 1), MAX_SENTENCES)
    phrases = result.remember(
        ("key phrases", part), lambda: key_phrases(result, KEY_PHRASES, within)
    )
    sentences = result.remember(
        ("sentences", part, count, result.theming and result.theming.texts.model),
        lambda: summary_sentences(result, count, within),
    )
    return {
        "phrases": [key_phrase(result, phrase) for phrase in phrases],
        "start": start,
        "sentences": [_sentence(result, sentence) for sentence in sentences],
        "note": None if within else messages.describe_abridging(result),
        "most": MAX_SENTENCES,
        "picker": contents.picker(index, view, with_turns=False),
        "unit": "document" if len(index.texts) > 1 else "chapter",
        "themes": None if within else theme_list(result, view, project, offer),
        "passages": None if within else _passages(result, view),
    }


def _sentence(result: Shown, sentence: KeySentence) -> Data:
    return quotation(
        result, sentence.document, sentence.start_char, sentence.end_char, sentence.text
    )


def _passages(result: Shown, view: View) -> Data:
    found = passages(result)
    rows = [
        {
            "text": shortened(passage.text, 240),
            "count": len(passage.places),
            "places": [quotation(result, *place) for place in passage.places[:LISTED_PLACES]],
        }
        for passage in found[: max(view.passages, 0)]
    ]
    return {"rows": rows, "total": len(found)}
