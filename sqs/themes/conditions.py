"""A theme as a filter. No column holds it, so its condition carries its spans."""

from dataclasses import replace

from preprocessing import InputError
from sqs.text.filtering import FilterError, means_built_in, spans_in_whole
from sqs.text.index import TextIndex
from sqs.text.result import Result
from sqs.text.scope import Condition
from sqs.text.theming import OTHER_ID, Theming
from sqs.themes.described import Theme, themes

THEME = "theme"


def of_theme(index: TextIndex, theme: Theme) -> Condition:
    members = spans_in_whole(index, theme.members)
    spans = zip(members.starts.tolist(), members.stops.tolist(), strict=True)
    return Condition(THEME, (theme.label,), spans=tuple(spans), theme=theme.id)


def with_members(condition: Condition, theming: Theming) -> Condition:
    """Give a condition that names a theme by its id that theme's label and spans, as they are."""
    assert condition.theme is not None
    if (label := theming.label_of(condition.theme)) is None:
        raise FilterError(f"The theme “{''.join(condition.values)}” is no longer there.")
    is_member = theming.texts_in((OTHER_ID, *theming.ids).index(condition.theme) - 1)
    if not is_member.any():
        raise FilterError(f"No text is left in “{label}”.")
    starts, stops = theming.texts.spans.starts[is_member], theming.texts.spans.stops[is_member]
    spans = tuple(zip(starts.tolist(), stops.tolist(), strict=True))
    return replace(condition, values=(label,), spans=spans)


def resolved(condition: Condition, result: Result) -> Condition:
    """A theme, asked for by its label or its number from 1, gets its spans."""
    if not means_built_in(index := result.index, condition.column, THEME):
        return condition
    found = themes(result)
    by_name = {str(number): theme for number, theme in enumerate(found.numbered, 1)}
    by_name |= {theme.label.casefold(): theme for theme in found.with_other}
    by_name |= {theme.label: theme for theme in found.with_other}
    values = [each if each in by_name else each.casefold() for each in condition.values]
    if not values or not by_name.keys() >= set(values):
        count = len(found.listed)
        remedy = f"Give a label, or a number up to {count}." if count else "This text has none."
        raise InputError(f"There is no {condition}. {remedy}")
    chosen = [of_theme(index, by_name[value]) for value in values]
    spans = sorted({span for each in chosen for span in each.spans})
    return Condition(THEME, tuple(each.values[0] for each in chosen), spans=tuple(spans))
