"""The tables of themes, of their mentions, and of what is said of them."""

import numpy as np

from sqs.exports.table import Table
from sqs.text.result import Result
from sqs.text.theming import Cues
from sqs.text.wording import one_line
from sqs.text.words.running import quotes
from sqs.themes import COMPLAINT, PRAISE, Point, Theme, counted_text, themes, theming_of, words_of

TONE_NAMES = {PRAISE: "praise", COMPLAINT: "complaint"}


def theme_table(result: Result) -> Table:
    """The members of a long text's themes are parts of it, so several may list one document."""
    found = themes(result)
    listed = found.numbered
    columns = ("label", "share", "phrases", "sentence", "documents", "members", "misfits")
    rows = (
        (
            theme.label,
            round(theme.share_of_words, 4),
            [phrase.text for phrase in theme.phrases],
            one_line(theme.sentence.text) if theme.sentence else "",
            theme.documents.tolist(),
            theme.members.names,
            theme.misfits.names,
            len(theme.members),
            round(theme.share_of_texts, 4),
        )
        for theme in listed
    )
    table = Table((*columns, "count", "share_of_texts"), rows)
    if found.is_several or found.rating:
        table = table.extended(**tone_columns(result, listed))
    if found.is_several:
        table = table.extended(
            terms=[list(each.terms) for each in listed], **estimate_columns(listed)
        )
    return table


def estimate_columns(listed: list[Theme]) -> dict[str, list[object]]:
    """Give what the user would have counted, its 95% interval, and Cohen's kappa with the user."""
    fields = {"estimate": "count", "low": "low", "high": "high", "agreement": "agreement"}
    values = {
        column: [getattr(each.estimate, name, None) for each in listed]
        for column, name in fields.items()
    }
    return {column: [each and round(each, 2) for each in own] for column, own in values.items()}


def codebook_table(result: Result) -> Table:
    """List the themes with their words, in a form that can be read as the next codebook."""
    theming = theming_of(result)
    rows = (
        (
            label,
            ", ".join(words_of(theming, group)) if theming.is_several else "",
            ", ".join(theming.cues.get(own, Cues()).struck),
        )
        for group, (own, label) in enumerate(zip(theming.ids, theming.labels, strict=True))
        if label
    )
    return Table(("name", "query", "struck"), rows)


def tone_columns(result: Result, listed: list[Theme]) -> dict[str, list[object]]:
    """Give each theme's texts that praise and complain, and its mean rating if there is one."""
    found = themes(result)
    columns: dict[str, list[object]] = {
        "praise": [each.praise for each in listed],
        "complaints": [each.complaints for each in listed],
    }
    if found.rating:
        means = [found.mean_ratings(each) for each in listed]
        columns |= {
            "rating": [own for own, _ in means],
            "rating_without": [rest for _, rest in means],
        }
    return columns


def mention_table(result: Result) -> Table:
    """List every mention in text order. Its offsets give just its text, without spaces around."""
    index, by_user = result.index, theming_of(result).mentions.by_user
    rows = []
    for theme in themes(result).listed:
        starts, documents = theme.mentions.starts, index.documents_at(theme.mentions.starts)
        for document, start, text, tone, is_own in zip(
            documents.tolist(),
            (starts - index.document_places[documents]).tolist(),
            quotes(index, starts, theme.mentions.stops),
            theme.tones.tolist(),
            by_user[theme.rows].tolist(),
            strict=True,
        ):
            start, text = start + len(text) - len(text.lstrip()), text.strip()
            rows.append(
                (
                    document,
                    theme.label,
                    start,
                    start + len(text),
                    text,
                    TONE_NAMES.get(tone),
                    is_own,
                )
            )
    rows.sort(key=lambda row: (row[0], row[2]))
    return Table(("document", "theme", "start_char", "end_char", "text", "tone", "by_user"), rows)


def point_table(result: Result, listed: list[Theme] | None = None) -> Table:
    rows = (
        (
            theme.label,
            point.phrase,
            point.count,
            TONE_NAMES.get(point.tone),
            point.query,
            example_of(result, theme, point),
            np.unique(result.index.documents_at(theme.mentions.starts[point.mentions])).tolist(),
        )
        for theme in (themes(result).listed if listed is None else listed)
        for point in theme.points
    )
    return Table(("theme", "phrase", "count", "tone", "query", "example", "documents"), rows)


def example_of(result: Result, theme: Theme, point: Point) -> str:
    return one_line(
        next(counted_text(result.index, theme.mentions.take(np.array([point.example]))))
    )
