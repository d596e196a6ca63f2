"""Rearranges the groups of RTF source, for what striprtf does not do itself."""

import re
from collections.abc import Iterator

from preprocessing.archives import damaged
from preprocessing.context import Context

PIECE_LENGTH = 200_000

_SYMBOL = r"\\[\\{}]"
_ORDER_CONTROL = re.compile(
    rf"{_SYMBOL}|(?P<note>\{{(?:\\\*)?\\(?:footnote|shptxt))"
    r"|(?P<margin>\{\\(?:header|footer)[lrf]?(?![a-z]))|[{}]"
    r"|\\(?:(?P<show>deleted0|v0|plain)|(?P<hide>deleted|v))(?![a-z0-9])"
)
_STATE_CONTROL = re.compile(rf"{_SYMBOL}|[{{}}]|\\par(?![a-z])|\\(?P<setting>f|uc|ansicpg)\d+")


def in_reading_order(source: str, context: Context) -> tuple[str, dict[str, str]]:
    """The source with notes and text boxes at its end, and the groups that each rule takes out."""
    body: list[str] = []
    notes: list[str] = []
    left_out: dict[str, list[str]] = {}
    position, rule = 0, ""
    unread_depth = note_depth = 0  # Those of the groups in which they began, or 0.
    for control, depth in _controls(_ORDER_CONTROL, source, context):
        closes = control[0] == "}"
        kept = notes if note_depth else body
        if unread_depth:
            if depth != unread_depth or not (closes or (control["show"] and rule == "hidden")):
                continue
            left_out.setdefault(rule, []).append(f"{{{source[position : control.start()]}}}\\par ")
            unread_depth, position = 0, control.start()
        rule = "hidden" if control["hide"] else "page-margins" if control["margin"] else ""
        if rule and not context.keeps(rule):
            kept.append(source[position : control.start()] + "{" * bool(control["margin"]) + "{}")
            unread_depth, position = depth, control.end()
        elif (control["note"] or control["margin"]) and not note_depth:
            body.append(source[position : control.start()] + "{}")
            notes.append("\\par{")
            note_depth, position = depth, control.end()
        elif closes and depth == note_depth:
            notes.append(source[position : control.end()])
            note_depth, position = 0, control.end()
        elif closes and depth == 1:
            whole = "".join([*body, source[position : control.start()], *notes, "}"])
            return whole, {rule: "".join(groups) for rule, groups in left_out.items()}
    raise damaged("RTF")


def pieces(source: str, context: Context) -> Iterator[str]:
    """Whole documents whose texts add up to the source's, so that reading can be cancelled."""
    fonts = source[slice(*font_table(source, context))]
    settings: dict[str, str] = {}
    opening, start = "", 0
    for control, depth in _controls(_STATE_CONTROL, source, context):
        is_outermost = (control[0], depth) in (("\\par", 1), ("{", 2))
        if is_outermost and control.start() - start > PIECE_LENGTH:
            yield opening + source[start : control.start()] + "}"
            context.pulse()
            opening, start = "{\\rtf1" + fonts + "".join(settings.values()), control.start()
        elif control["setting"] and depth == 1:
            settings[control["setting"]] = control[0]
    yield opening + source[start:]


def font_table(source: str, context: Context) -> tuple[int, int]:
    start = source.find("{\\fonttbl")
    if start < 0:
        return 0, 0
    closing = (
        c
        for c, depth in _controls(_STATE_CONTROL, source, context, start)
        if (c[0], depth) == ("}", 1)
    )
    return start, next(closing).end()


def _controls(
    pattern: re.Pattern[str], source: str, context: Context, start: int = 0
) -> Iterator[tuple[re.Match[str], int]]:
    """Each match, with the depth of the group that it opens, closes or lies in."""
    depth = 0
    for count, control in enumerate(pattern.finditer(source, start), 1):
        if count % 50_000 == 0:
            context.pulse()
        depth += control[0][0] == "{"
        yield control, depth
        depth -= control[0] == "}"
