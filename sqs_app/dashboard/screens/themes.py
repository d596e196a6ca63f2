"""The themes of the Summary destination."""

from sqs.exports import messages
from sqs.text import shortened
from sqs.themes import DOWNLOAD_MEGABYTES, Theme, language_note, of_theme, themes
from sqs_app.dashboard.scopes import Scopes
from sqs_app.dashboard.screens.labels import Data, key_phrase, quotation
from sqs_app.dashboard.screens.theme_texts import alike_first, quoted
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.theme_history import ThemeHistory

LISTED_MEMBERS = 6
QUOTED_SENTENCES = 3


def theme_list(result: Shown, view: View, scopes: Scopes, history: ThemeHistory) -> Data:
    history.keep(result)
    found = themes(result)
    opened = next((each for each in found.with_other if each.label == view.theme), None)
    fixed = result.theming
    return {
        "unit": found.unit,
        "total": len(found.texts),
        "rows": [
            {
                "label": theme.label,
                "count": len(theme.members),
                "share": messages.describe_share(theme.share_of_texts),
                "is_other": theme is found.other,
            }
            for theme in found.with_other
        ],
        "open": opened and _opened(result, view, opened, opened is found.other, scopes),
        "notes": found.notes,
        "last_step": history.last_step,
        "error": history.error,
        "by_meaning": bool(fixed and fixed.texts.vectors is not None),
        "can_restart": bool(fixed and (history.last_step or fixed.named or result.index.scope)),
        "model": {
            "megabytes": DOWNLOAD_MEGABYTES,
            "doubt": language_note(result.index),
        },
    }


def _opened(result: Shown, view: View, theme: Theme, is_other: bool, scopes: Scopes) -> Data:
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
        "condition": scopes.offered(of_theme(result.index, theme)),
    }
