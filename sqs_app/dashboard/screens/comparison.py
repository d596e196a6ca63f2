"""The Compare destination."""

from preprocessing.notices import counted
from sqs.compare import Comparison, Contrast, Group, Marker, choices
from sqs.exports import messages
from sqs.find import quotation
from sqs.summary import key_phrases
from sqs.text import natural_order, shortened
from sqs.themes import THEME
from sqs_app.dashboard.scopes import Scopes
from sqs_app.dashboard.screens.labels import Data, key_phrase, term
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

LISTED_GROUPS = 48
FEW_GROUPS = 4
LISTED_MARKERS = 8
LISTED_MOVERS = 10
CHARTED_MOVERS = 4
EXAMPLE_CHARS = 45

_NOTHING_TO_COMPARE = (
    "This text has no groups to compare. Upload several files, a ZIP with a folder for each "
    "group, or a table with a column such as a year, a region or a rating."
)


def contrast_in(result: Shown, view: View) -> Contrast | None:
    if not (names := _choices(result)):
        return None
    name = view.by if view.by in names else names[0]
    asked = name, {"periods": True, "each": False}.get(view.grain), view.by_passages
    key = "contrast", *asked, name == THEME and result.theming
    return result.remember(key, lambda: Contrast.of(result, *asked))


def _choices(result: Shown) -> list[str]:
    return result.remember(("choices", result.theming), lambda: choices(result))


def comparison(result: Shown, view: View, scopes: Scopes) -> Data:
    if not result.finished:
        return {"waiting": "Groups are compared when the search ends."}
    if (contrast := contrast_in(result, view)) is None:
        return {"waiting": _NOTHING_TO_COMPARE}
    groups = contrast.comparison.groups
    is_marked = any(group.markers for group in groups)
    groups = groups if is_marked or len(groups) <= LISTED_MARKERS else []
    by = contrast.by
    is_alphabetical = by.scale is None and not by.is_time and by.labels == natural_order(by.labels)
    if is_alphabetical and FEW_GROUPS < len(groups) <= LISTED_MARKERS:  # The largest matter most.
        groups = sorted(groups, key=lambda group: -group.words)
    markers = None if len(groups) <= FEW_GROUPS else LISTED_MARKERS

    noun = messages.event_noun(result.corpus)

    def card(group: Group) -> Data:
        condition = contrast.condition(result, group.label)
        return {
            "label": shortened(group.label, 130),
            "size": f"{counted(group.documents, 'text')} · {counted(group.words, noun)}",
            "markers": [_marker(result, group, each) for each in group.markers[:markers]],
            "about": _about(result, contrast, group) if len(group.markers) < LISTED_MARKERS else [],
            "condition": condition and scopes.offered(condition),
        }

    listed = groups[: max(view.groups, LISTED_GROUPS)]
    movers = {"Rising": contrast.rising, "Falling": contrast.falling}
    return {
        "columns": [(name, shortened(name, 60)) for name in _choices(result)],
        "by": contrast.name,
        "grain": ("periods" if contrast.by_period else "each")
        if by.is_time and len(by.labels) > 2 and (by.is_comparable or by.is_dated)
        else None,
        "can_choose": len(by.labels) > 2 and not by.is_time and by.name != THEME,
        "notes": contrast.notes,
        "offers_passages": view.by_passages
        or not (
            contrast.by_period
            or contrast.comparison.by_passages
            or all(len(group.markers) >= LISTED_MARKERS for group in contrast.comparison.groups)
        ),
        "groups": result.remember((contrast, len(listed)), lambda: list(map(card, listed))),
        "more": len(groups) - len(listed),
        "scatter": _scatter(contrast.comparison) if is_marked else None,
        "movers": [
            {
                "title": title,
                "terms": [term(each.phrase, each.query) for each in found[:LISTED_MOVERS]],
                "query": ", ".join(each.query for each in found[:CHARTED_MOVERS]),
            }
            for title, found in movers.items()
            if found
        ],
    }


def _about(result: Shown, contrast: Contrast, group: Group) -> list[Data]:
    """A group that little sets apart still has a subject."""
    text = contrast.text_of(group.label)
    found = key_phrases(result, LISTED_MARKERS, text) if text else []
    return [key_phrase(result, phrase) for phrase in found]


def _marker(result: Shown, group: Group, marker: Marker) -> Data:
    line = quotation(result.index, marker.start, marker.stop, EXAMPLE_CHARS)
    example = {"left": line.left, "match": shortened(line.match), "right": line.right}
    return term(marker.phrase, marker.query) | {
        "rate": round(marker.rate, 2),
        "other_rate": round(marker.rate_outside, 2),
        "spread": f"{marker.documents:,} of {group.documents:,}",
        "example": example | {"place": marker.start},
    }


def _scatter(compared: Comparison) -> Data | None:
    if not compared.points:
        return None
    points = [
        term(point.phrase, point.query)
        | {
            "x": round(point.rates[0], 3),
            "y": round(point.rates[1], 3),
            "group": -1 if point.group is None else point.group,
        }
        for point in compared.points
    ]
    return {"labels": [shortened(group.label, 40) for group in compared.groups], "points": points}
