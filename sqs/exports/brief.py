"""The brief: at most two printed pages for someone who has not seen the data."""

from functools import cache, partial
from html import escape

from sqs.compare import differences
from sqs.exports import brief_layout as layout
from sqs.exports import brief_sections as sections
from sqs.exports import methods
from sqs.exports.page import page_html
from sqs.text.result import Result
from sqs.text.wording import shortened
from sqs.themes import themes

_PAGES, _TITLE_CHARS = 2, 100
_MOST = {"charted": 12, "told": 12, "differences": 6, "kept": 12}
_GIVING_WAY = (
    ("told", 6),
    ("charted", 10),
    ("differences", 4),
    ("told", 4),
    ("charted", 8),
    ("differences", 3),
    ("kept", 1),
    ("told", 1),
    ("differences", 1),
    ("charted", 3),
    ("kept", 0),
)
"""While the brief is too long, each of these lists in turn is cut, down to so many items."""


def brief_html(result: Result, title: str | None = None) -> bytes:
    title, found = title or result.title, themes(result)
    compared, shown = differences(result), dict(_MOST)
    opening = layout.joined(
        [layout.title(shortened(title, _TITLE_CHARS)), sections.who(result), sections.gist(found)]
    )
    method = layout.paragraph(escape(methods.in_brief(result, compared)))

    lists = {
        "charted": cache(partial(sections.chart, found)),
        "told": cache(partial(sections.what_is_said, result)),
        "differences": cache(partial(sections.between_groups, compared)),
        "kept": cache(partial(sections.kept, result)),
    }

    def body() -> layout.Block:
        middle = (section(shown[name]) for name, section in lists.items())
        return layout.joined([opening, *middle, layout.section("Method", method)])

    for name, fewest in _GIVING_WAY:
        while shown[name] > fewest and body().pages > _PAGES:
            shown[name] -= 1
    # The last cut may have been a large one, such as a picture, and have made room again.
    for name in [*_MOST] * max(_MOST.values()):
        if shown[name] < _MOST[name]:
            shown[name] += 1
            shown[name] -= body().pages > _PAGES
    return page_html(title, layout.STYLE, body().html)
