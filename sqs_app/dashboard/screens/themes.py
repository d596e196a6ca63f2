"""The themes of the Summary destination."""

import numpy as np

from preprocessing.notices import counted, listed
from preprocessing.notices import quoted as in_quotes
from sqs.exports import messages
from sqs.project import Project
from sqs.text import OTHER, OTHER_ID, Result, one_line, shortened
from sqs.themes import (
    DOWNLOAD_MEGABYTES,
    Theme,
    Themes,
    counted_text,
    language_note,
    own_codes,
    rating_columns,
    themes,
    theming_of,
)
from sqs_app.dashboard.actions.action import Offer
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.screens.opened_theme import described_point, opened_theme
from sqs_app.dashboard.screens.theme_work import DESCRIBED_THEMES, theme_work
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

OFFERED_TEXTS = 8
_QUOTED_CHARS = 160


def theme_list(result: Shown, view: View, project: Project, offer: Offer | None) -> Data:
    work = theme_work(result, view.themes_stopped)
    is_working = not (work.task.done.is_set() or work.task.was_stopped)
    state = {
        "progress": work.task.progress if is_working else None,
        "is_stopped": work.task.was_stopped,
        "trouble": "" if work.task.was_stopped else work.trouble,
    }
    if not work.are_counted.is_set():
        return state
    found, theming, whole = themes(result), theming_of(result), result.index.whole
    opened = next((each for each in found.with_other if each.id == view.theme), None)
    # Texts can also go to a theme that the filter leaves no text of.
    choices = {theme.id: theme.label for theme in found.listed}
    choices |= dict(zip((*theming.ids, OTHER_ID), (*theming.labels, OTHER), strict=True))
    return state | {
        "unit": found.unit,
        "total": len(found.texts),
        "rows": [_row(found, theme, rank, result) for rank, theme in enumerate(found.with_other)],
        "choices": [(own, label) for own, label in choices.items() if label],
        "open": opened and opened_theme(result, view, found, opened),
        "offer": offer and _offered(result, offer),
        "notes": [
            *theming.notes,
            *filter(None, [found.note_on_tone]),
            *_other_questions(result, project),
        ],
        "has_tone": found.has_tone,
        "checking": {
            "said": messages.describe_checking(found),
            "is_possible": found.has_themes and (found.is_several or found.unit == "text"),
            "has_begun": found.checked > 0,
            "has_learnt": theming.has_learnt,
        },
        "warnings": theming.warnings,
        "uncoded": work.uncoded,
        "coding_columns": own_codes.coding_columns(whole) if found.unit == "text" else [],
        "can_restart": bool(
            result.theming or (result.index.scope.conditions and not found.is_several)
        ),
        "has_corrections": theming.has_corrections,
        "method": {
            "is_several": found.is_several,
            "by_meaning": theming.is_by_meaning,
            "rating": found.rating,
            "ratings": [(name, shortened(name, 40)) for name in rating_columns(whole)],
            "megabytes": DOWNLOAD_MEGABYTES,
            "doubt": language_note(result.index),
        },
    }


def _row(found: Themes, theme: Theme, rank: int, result: Result) -> Data:
    is_described = rank < DESCRIBED_THEMES and theme is not found.other and not theme.are_long
    sentence = theme.sentence if is_described else None
    is_across = found.unit != "text" and 1 < len(result.index.texts) < len(found.texts)
    noun = "interview" if found.unit == "turn" else "document"
    return {
        "id": theme.id,
        "label": theme.label,
        "count": len(theme.members),
        "share": messages.describe_share(theme.share_of_texts),
        "is_other": theme is found.other,
        "praise": theme.praise,
        "complaints": theme.complaints,
        "spread": f"in {len(theme.documents):,} of {counted(len(result.index.texts), noun)}"
        * is_across,
        "points": list(map(described_point, theme.chief_points))
        if is_described and theme.known_points
        else [],
        "estimate": theme.estimate and theme.estimate[:3],
        "quotation": shortened(one_line(sentence.text), _QUOTED_CHARS) if sentence else "",
    }


def _offered(result: Shown, offer: Offer) -> Data:
    """Describe the texts that could follow one that was moved."""
    theming = theming_of(result)
    texts = theming.texts
    said = counted_text(texts.index, texts.spans.take(np.array(offer.rows[:OFFERED_TEXTS])))
    return {
        "count": len(offer.rows),
        "into": theming.label_of(offer.into),
        "texts": [shortened(one_line(each), _QUOTED_CHARS) for each in said],
    }


def _other_questions(result: Shown, project: Project) -> list[str]:
    """Say where the user's themes went, when another column is read."""
    questions = (each.question.replace("\n", " and ") for each in project.codebooks)
    names = [in_quotes(each) for each in questions if each]
    said = f"Your themes of {listed(names)} are kept. They return when that is read again."
    return [said] * bool(names and result.theming is None)
