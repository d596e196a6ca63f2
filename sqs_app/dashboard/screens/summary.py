"""The Summary destination."""

from collections.abc import Iterable

from sqs.exports import messages
from sqs.passages import passages
from sqs.summary import KeySentence, key_phrases
from sqs.text import Spans, one_line, shortened
from sqs.themes import Theme, grouped_texts, of_theme, summary_sentences, themes
from sqs_app.dashboard.scopes import Scopes
from sqs_app.dashboard.screens import contents
from sqs_app.dashboard.screens.labels import Data, key_phrase, quotation
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

KEY_PHRASES = 16
MAX_SENTENCES = 50
MAX_THEMES = 100
LISTED_MEMBERS = 6
LISTED_MISFITS = 12
OPENING_CHARS = 90
LISTED_PLACES = 12


def summary(result: Shown, view: View, scopes: Scopes) -> Data:
    if not result.finished:
        return {"waiting": "The summary is written when the search ends."}
    index = result.index
    within = contents.picked(index, view)
    start = int(within.starts[0]) if within else 0
    part = within and (start, int(within.stops[0]))
    count = min(max(view.sentences, 1), MAX_SENTENCES)
    phrases = result.remember(
        ("key phrases", part), lambda: key_phrases(result, KEY_PHRASES, within)
    )
    sentences = result.remember(
        ("sentences", part, count), lambda: summary_sentences(result, count, within)
    )
    return {
        "phrases": [key_phrase(result, phrase) for phrase in phrases],
        "start": start,
        "sentences": [_sentence(result, sentence) for sentence in sentences],
        "note": None if within else messages.describe_abridging(result),
        "most": MAX_SENTENCES,
        "picker": contents.picker(index, view, with_turns=False),
        "unit": "document" if len(index.texts) > 1 else "chapter",
        "themes": None if within else _themes(result, view, scopes),
        "passages": None if within else _passages(result, view),
    }


def themes_in(result: Shown, view: View) -> list[Theme]:
    count = min(max(view.theme_count, 0), MAX_THEMES) or None
    return result.remember(("themes", count), lambda: themes(result, count))


def _sentence(result: Shown, sentence: KeySentence) -> Data:
    return quotation(
        result, sentence.document, sentence.start_char, sentence.end_char, sentence.text
    )


def _themes(result: Shown, view: View, scopes: Scopes) -> Data:
    found = themes_in(result, view)

    def opened(theme: Theme) -> Data:
        return {
            "phrases": [key_phrase(result, phrase) for phrase in theme.phrases],
            "sentence": theme.sentence and _sentence(result, theme.sentence),
            "members": _links(
                result, theme.members, theme.best_first[: max(view.members, LISTED_MEMBERS)]
            ),
            "more": len(theme.members) - max(view.members, LISTED_MEMBERS),
            "place": int(theme.members.starts[0]),
            "condition": scopes.offered(of_theme(result.index, theme)),
        }

    return {
        "rows": [
            {
                "label": shortened(theme.label),
                "share": round(theme.share, 4),
                "size": messages.describe_members(result, theme.members),
            }
            for theme in found
        ],
        "open": opened(found[view.theme]) if 0 <= view.theme < len(found) else None,
        "misfits": [
            link
            for theme in found
            for link in _links(result, theme.misfits, range(len(theme.misfits)))
        ][:LISTED_MISFITS],
        "can_have_more": max(len(found), 1)
        < min(MAX_THEMES, len(result.index.cached(grouped_texts))),
    }


def _links(result: Shown, members: Spans, rows: Iterable[int]) -> list[Data]:
    """A name such as "row 658" says nothing, so each comes with its opening words."""
    index = result.index

    def link(name: str, place: int) -> Data:
        document = index.document_at(place)
        start = place - int(index.document_places[document])
        opening = one_line(index.texts[document][start : start + OPENING_CHARS]).removeprefix(name)
        return {"name": shortened(name, 80), "opening": opening, "place": place}

    return [link(members.names[row], int(members.starts[row])) for row in rows]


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
