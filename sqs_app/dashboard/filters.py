"""A tab's filter as the browser holds it. It is part of the view, so Back undoes a filter too."""

from dataclasses import replace

from sqs.pipeline import Conditions, Outcome, with_themes_found
from sqs.text import OTHER, OTHER_ID, Condition, FilterError, Scope
from sqs.themes import THEME
from sqs_app.dashboard.screens.labels import Data


def described(condition: Condition, saved: Conditions = ()) -> Data:
    """Describe a condition without its spans, which are too many to send with every click.

    It then names its theme by id, or else its place in the `saved` filter.
    """
    own = {name: getattr(condition, name) for name in ("column", "values", "low", "high", "theme")}
    return own | {"saved": saved.index(condition) if condition in saved else None}


def parsed(sent: object, saved: Conditions) -> Conditions | None:
    """Give the conditions that the browser sent, or None if they are none."""
    if not isinstance(sent, list):
        return None
    try:
        plain = Scope.parse({"conditions": sent, "ignored": (), "without_copies": False})
        return tuple(
            saved[own["saved"]]
            if own.get("saved") is not None
            else replace(
                each, spans=(), theme=None if own.get("theme") is None else int(own["theme"])
            )
            for own, each in zip(sent, plain.conditions, strict=True)
        )
    except (AttributeError, LookupError, TypeError, ValueError):
        return None


def following_themes(outcome: Outcome) -> Conditions:
    """Give a saved filter, where a condition that is just one theme's texts follows the theme."""
    theming, whole = outcome.result.theming, outcome.result.index.whole
    ids = (
        dict(zip((OTHER, *theming.labels), (OTHER_ID, *theming.ids), strict=True))
        if theming
        else {}
    )

    def following(condition: Condition) -> Condition:
        if condition.column != THEME or not condition.spans or condition.values[0] not in ids:
            return condition
        live = replace(condition, spans=(), theme=ids[condition.values[0]])
        try:
            (now,) = with_themes_found(outcome.project, whole, (live,))
        except FilterError:
            return condition
        return live if now.spans == condition.spans else condition

    return tuple(map(following, outcome.conditions))
