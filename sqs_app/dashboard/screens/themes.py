"""The themes of the Summary destination."""

from preprocessing.notices import listed
from preprocessing.notices import quoted as in_quotes
from sqs.exports import messages
from sqs.project import Project
from sqs.text import OTHER, OTHER_ID, Condition, shortened
from sqs.themes import DOWNLOAD_MEGABYTES, THEME, Theme, language_note, themes, theming_of
from sqs_app.dashboard import filters
from sqs_app.dashboard.screens.labels import Data, key_phrase, quotation
from sqs_app.dashboard.screens.theme_texts import alike_first, quoted
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

LISTED_MEMBERS = 6
QUOTED_SENTENCES = 3


def theme_list(result: Shown, view: View, project: Project) -> Data:
    found, theming = themes(result), theming_of(result)
    opened = next((each for each in found.with_other if each.id == view.theme), None)
    # Texts can also go to a theme that the filter leaves no text of.
    choices = {theme.id: theme.label for theme in found.listed}
    choices |= dict(zip((*theming.ids, OTHER_ID), (*theming.labels, OTHER), strict=True))
    return {
        "unit": found.unit,
        "total": len(found.texts),
        "rows": [
            {
                "id": theme.id,
                "label": theme.label,
                "count": len(theme.members),
                "share": messages.describe_share(theme.share_of_texts),
                "is_other": theme is found.other,
            }
            for theme in found.with_other
        ],
        "choices": [(own, label) for own, label in choices.items() if label],
        "open": opened and _opened(result, view, opened, opened is found.other),
        "notes": [*found.notes, *_other_questions(result, project)],
        "by_meaning": theming.texts.vectors is not None,
        "can_restart": bool(result.theming or result.index.scope.conditions),
        "has_corrections": theming.has_corrections,
        "model": {
            "megabytes": DOWNLOAD_MEGABYTES,
            "doubt": language_note(result.index),
        },
    }


def _other_questions(result: Shown, project: Project) -> list[str]:
    """Say where the user's themes went, when another column is read."""
    names = [
        in_quotes(each.question.replace("\n", " and "))
        for each in project.codebooks
        if each.question
    ]
    said = f"Your themes of {listed(names)} are kept. They return when that is read again."
    return [said] * bool(names and result.theming is None)


def _opened(result: Shown, view: View, theme: Theme, is_other: bool) -> Data:
    members = theme.members
    alike = result.remember((theme, "alike"), lambda: alike_first(result, theme))
    alike = sorted(alike, key=len, reverse=True) if is_other else alike
    listed = alike[:: -1 if view.worst_first else 1][: max(view.members, LISTED_MEMBERS)]
    are_long = theme.are_long
    sentences = result.remember(
        (theme, "sentences"), lambda: theme.sentences(QUOTED_SENTENCES * are_long)
    )
    return {
        "phrases": [key_phrase(result, phrase) for phrase in theme.phrases],
        "sentences": [
            quotation(result, each.document, each.start_char, each.end_char, each.text)
            for each in sentences
        ],
        "members": [
            {
                "name": shortened(messages.without_file(result.index, members.names[row]), 80),
                "text": quoted(result, members, row),
                "times": 1 + len(others),
                "place": int(members.starts[row]),
                "length": int(members.stops[row] - members.starts[row]) * (not are_long),
                "row": int(theme.rows[row]),
            }
            for row, *others in listed
        ],
        "more": len(members) - sum(map(len, listed)),
        "place": int(members.starts[0]),
        "condition": filters.described(Condition(THEME, (theme.label,), theme=theme.id)),
    }
