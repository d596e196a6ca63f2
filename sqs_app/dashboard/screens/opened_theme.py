"""One theme of the Summary, opened: what is said of it, and its mentions in their texts."""

import numpy as np

from sqs.exports import messages
from sqs.text import Condition, Result, Spans, one_line, shortened
from sqs.themes import THEME, Point, Theme, Themes, counted_text, texts_by_word
from sqs_app.dashboard import filters
from sqs_app.dashboard.screens.labels import Data, key_phrase, place_name, quotation
from sqs_app.dashboard.screens.theme_texts import alike_first, quoted
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

LISTED_MEMBERS = 6
QUOTED_SENTENCES = 3
COMPANIONS = 4
_CONTEXT_CHARS = 110


def opened_theme(result: Shown, view: View, found: Themes, theme: Theme) -> Data:
    is_other, are_long = theme is found.other, theme.are_long
    point = next((each for each in theme.points if each.query == view.point), None)
    alike = result.remember((theme, "alike"), lambda: alike_first(result, theme))
    if point or view.tone:
        is_wanted = (theme.tones == view.tone) & (theme.member_tones[theme.owners] == view.tone)
        if point:
            is_wanted = np.isin(np.arange(len(theme.mentions)), point.mentions)
        wanted = is_wanted.tolist()
        alike = [own for rows in alike if (own := [row for row in rows if wanted[row]])]
    alike = sorted(alike, key=len, reverse=True) if is_other else alike
    listed = alike[:: -1 if view.worst_first else 1][: max(view.members, LISTED_MEMBERS)]
    sentences = result.remember(
        (theme, "sentences"), lambda: theme.sentences(QUOTED_SENTENCES * are_long)
    )
    companions = found.raised_with(theme)[:COMPANIONS] if theme.is_of_clauses else []
    return {
        "points": list(map(described_point, theme.points)),
        "point": point and point.query,
        "phrases": [] if theme.points else [key_phrase(result, each) for each in theme.phrases],
        "terms": result.remember((theme, "words"), lambda: _words(result, theme)),
        "estimate": messages.describe_agreement(theme.estimate) if theme.estimate else "",
        "tone": messages.describe_tone(found, theme),
        "raised_with": [(other.id, other.label, both) for other, both in companions],
        "sentences": [
            quotation(result, each.document, each.start_char, each.end_char, each.text)
            for each in sentences
        ],
        "members": [
            _member(result, theme, row) | {"times": 1 + len(rest)} for row, *rest in listed
        ],
        "more": sum(map(len, alike)) - sum(map(len, listed)),
        "place": int(theme.members.starts[0]) if len(theme.members) else 0,
        "condition": filters.described(Condition(THEME, (theme.label,), theme=theme.id)),
    }


def _words(result: Result, theme: Theme) -> list[tuple[str, int]]:
    """List the words that bring its texts in, with how many have each, the commonest first."""
    counts = (
        texts_by_word(result.index, theme.terms, theme.mentions, theme.owners)
        if theme.terms
        else []
    )
    return sorted(zip(theme.terms, counts, strict=True), key=lambda each: -each[1])


def described_point(point: Point) -> Data:
    phrase = shortened(point.phrase, 60)
    return {"phrase": phrase, "query": point.query, "count": point.count, "tone": point.tone}


def _member(result: Result, theme: Theme, row: int) -> Data:
    index, owner = result.index, theme.owners[row]
    start, stop = int(theme.mentions.starts[row]), int(theme.mentions.stops[row])
    name = shortened(messages.without_file(index, theme.members.names[owner]), 80)
    described = {
        "name": name,
        "text": quoted(result, theme.mentions, row, theme.members.names[owner]),
        "place": start,
        "length": (stop - start) * (not theme.are_long),
        "row": int(theme.rows[row]),
        "tone": int(theme.tones[row]),
    }
    if not theme.is_of_clauses:
        return described
    document = index.document_at(start)
    origin = int(index.document_places[document])
    first, last = int(theme.members.starts[owner]), int(theme.members.stops[owner])
    return described | {
        "name": place_name(result, document, start - origin) or name,
        "before": _context(result, max(first, start - _CONTEXT_CHARS), start, first, True),
        "after": _context(result, stop, min(last, stop + _CONTEXT_CHARS), last, False),
    }


def _context(result: Result, start: int, stop: int, edge: int, is_before: bool) -> str:
    """Give the words on one side of a mention. They are cut short before the text's `edge`."""
    if start >= stop:
        return ""
    index = result.index
    text = one_line(next(counted_text(index, Spans([""], np.array([start]), np.array([stop])))))
    document = index.document_at(start)
    beside = (stop - 1 if is_before else start) - int(index.document_places[document])
    space = " " * index.texts[document][beside : beside + 1].isspace()
    if is_before:
        return (f"… {text.split(' ', 1)[-1]}" if start > edge else text) + space
    return space + (f"{text.rsplit(' ', 1)[0]} …" if stop < edge else text)
