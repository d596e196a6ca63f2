"""The Compare destination."""

import threading
from concurrent.futures import Future

from preprocessing.notices import counted
from sqs.compare import (
    Comparison,
    Contrast,
    Group,
    Marker,
    choices,
    grouping_named,
    periods_for,
    theme_shares,
)
from sqs.exports import messages
from sqs.find import quotation
from sqs.summary import key_phrases
from sqs.text import natural_order, shortened
from sqs.themes import THEME, themes
from sqs_app.dashboard import filters
from sqs_app.dashboard.screens.labels import Data, key_phrase, term
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

LISTED_GROUPS = 48
FEW_GROUPS = 4
LISTED_MARKERS = 8
LISTED_MOVERS = 10
CHARTED_MOVERS = 2
EXAMPLE_CHARS = 45

_NOTHING_TO_COMPARE = (
    "This text has no groups to compare. Upload several files, a ZIP with a folder for each "
    "group, or a table with a column such as a year, a region or a rating."
)


def contrast_in(result: Shown, view: View) -> Contrast | None:
    if not (names := _choices(result)):
        return None
    name = view.by if view.by in names else names[0]
    by_period = {"periods": True, "each": False}.get(view.grain)
    if by_period is None:
        by_period = Contrast.suits_periods(grouping_named(result, name))
    if by_period and name != THEME:
        return periods_along(result, name).result()
    key = "contrast", name, view.by_passages, name == THEME and result.theming
    return result.remember(key, lambda: Contrast.of(result, name, False, view.by_passages))


def periods_along(result: Shown, name: str) -> Future[Contrast]:
    """They take seconds, for which a trend does not wait. Every trend asks, so they are kept."""
    coming = Future[Contrast]()

    def find() -> None:
        try:
            coming.set_result(Contrast.of(result, name, by_period=True))
        except Exception as error:
            coming.set_exception(error)

    if (known := result.cached(_known_periods).setdefault(name, coming)) is coming:
        threading.Thread(target=find, name="sqs-periods", daemon=True).start()
    return known


def _known_periods(_: Shown) -> dict[str, Future[Contrast]]:
    return {}


def _choices(result: Shown) -> list[str]:
    return result.remember(("choices", result.theming), lambda: choices(result))


def comparison(result: Shown, view: View) -> Data:
    if not result.finished:
        return {"waiting": "Groups are compared when the search ends."}
    names = _choices(result)
    across = [name for name in names if name != THEME] if THEME in names else []
    menu = {
        "columns": [(name, shortened(name, 60)) for name in names],
        "across": [(name, shortened(name, 60)) for name in across],
    }
    if view.grain == "themes" and view.by in across:
        return menu | _themes_across(result, view.by, view.period, [])
    if (contrast := contrast_in(result, view)) is None:
        return {"waiting": _NOTHING_TO_COMPARE}
    groups = contrast.comparison.groups
    is_marked = any(group.markers for group in groups)
    # Where the words tell nothing, the themes still may.
    is_blank = contrast.by.is_time and not (contrast.breaks or is_marked)
    if is_blank and contrast.name in across and not view.grain:
        return menu | _themes_across(result, contrast.name, view.period, contrast.notes)
    groups = groups if is_marked or 1 < len(groups) <= LISTED_MARKERS else []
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
            "condition": condition and filters.described(condition),
        }

    listed = groups[: max(view.groups, LISTED_GROUPS)]
    movers = {"Rising": contrast.rising, "Falling": contrast.falling}
    return menu | {
        "by": contrast.name,
        "grain": ("periods" if contrast.by_period else "each")
        if by.is_time and len(by.labels) > 2 and (by.is_comparable or by.is_dated)
        else None,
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
            }
            for title, found in movers.items()
            if found
        ],
        "charted": ", ".join(
            each.query for found in movers.values() for each in found[:CHARTED_MOVERS]
        ),
    }


def _themes_across(result: Shown, name: str, period: str, notes: list[str]) -> Data:
    def charted() -> Data:
        by = grouping_named(result, name)
        found = theme_shares(result, by, period)
        rows = zip(found.themes, found.counts.tolist(), found.first_places.tolist(), strict=True)
        return {
            "axis_name": shortened(name, 60),
            "is_time": by.is_time,
            "labels": [shortened(label, 80) for label in found.labels],
            "unit": messages.event_noun(result.corpus) if found.counts_words else listed.unit,
            "bases": found.bases.tolist(),
            "conditions": [each and filters.described(each) for each in found.conditions],
            "period": found.step,
            "periods": periods_for(by),
            "rows": [
                {
                    "id": theme.id,
                    "label": shortened(theme.label, 80),
                    "is_other": theme is listed.other,
                    "cells": [(at, n, places[at]) for at, n in enumerate(counts) if n],
                }
                for theme, counts, places in rows
            ],
        }

    listed = themes(result)
    chart = result.remember(("themes across", name, period, result.theming), charted)
    return {"by": name, "notes": notes, "themes": chart}


def _about(result: Shown, contrast: Contrast, group: Group) -> list[Data]:
    """A group that little sets apart still has a subject."""
    text = contrast.text_of(group.label)
    found = key_phrases(result, LISTED_MARKERS, text) if text else []
    return [key_phrase(result, phrase) for phrase in found]


def _marker(result: Shown, group: Group, marker: Marker) -> Data:
    line = quotation(result.index, marker.start, marker.stop, EXAMPLE_CHARS)
    example = {"left": line.left, "match": shortened(line.match), "right": line.right}
    return term(marker.phrase, marker.query) | {
        "rate": round(marker.rate, 1),
        "other_rate": round(marker.rate_outside, 1),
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
