"""The report's opening sections: what the text is about, and what differs."""

from collections.abc import Iterable, Sequence
from html import escape

from preprocessing.notices import NAMES_SHOWN, counted, listed
from sqs.compare import Contrast, Group
from sqs.exports import messages
from sqs.exports.keeping import LISTED_MARKERS, source_of
from sqs.find import quotation
from sqs.passages import Passage
from sqs.summary import KeySentence
from sqs.text.kept import Kept
from sqs.text.result import Result
from sqs.text.wording import one_line, shortened
from sqs.themes import Overview, Theme, Themes

LISTED_PASSAGES = 10
_PASSAGE_CHARS = 500
_LEGEND = '<p class="quiet">In each bar, praise is green and complaints are orange.</p>'


def summary_html(result: Result, overview: Overview) -> str:
    phrases, sentences, themes, _ = overview
    note = messages.describe_abridging(result)
    sections = {
        "Key phrases": f'<p class="line">{dotted(each.text for each in phrases)}</p>'
        * bool(phrases),
        "Themes": _LEGEND * themes.has_tone
        + "".join(_theme(result, themes, each) for each in themes.with_other)
        + "".join(f'<p class="quiet">{escape(each)}</p>' for each in messages.notes_on(themes)),
        "Key sentences": "".join(_sentence(result, each) for each in sentences)
        + f'<p class="quiet">{note}</p>' * bool(note),
    }
    return "".join(f"<h2>{title}</h2>{body}" for title, body in sections.items() if body)


def passages_html(result: Result, passages: Sequence[Passage]) -> str:
    more = len(passages) - LISTED_PASSAGES
    html = "".join(_passage(result, each) for each in passages[:LISTED_PASSAGES])
    html += f'<p class="quiet">And {more:,} more, in the workbook.</p>' * (more > 0)
    return html and f"<h2>Repeated passages</h2>{html}"


def kept_html(result: Result) -> str:
    html = "".join(f'<section class="kept">{_kept(each)}</section>' for each in result.kept)
    return html and f"<h2>Findings</h2>{html}"


def _kept(kept: Kept) -> str:
    note = f'<p class="note" dir="auto">{escape(kept.note)}</p>' * bool(kept.note)
    if kept.quotation:
        return _quotation(kept.quotation, kept.source) + note
    if kept.image:  # It holds its own title.
        return f'<img src="{escape(kept.image)}" alt="{escape(kept.title)}">{note}'
    heads, *rows = kept.rows or [()]
    table = _heads(map(str, heads))
    for row, before in zip(rows, [(None,), *rows], strict=False):
        cells = ("" if row[0] == before[0] else row[0], *row[1:])
        table += "<tr>" + "".join(map(_cell, cells))
    said = f'<p class="quiet">{escape(kept.source)}</p>' * bool(kept.source)
    return f"<h3><bdi>{escape(kept.title)}</bdi></h3>{note}<table>{table}</table>{said}"


def _heads(names: Iterable[str]) -> str:
    """Start a table with heads that are repeated on each printed page."""
    return f"<thead><tr>{''.join(f'<th>{escape(name)}' for name in names)}<tbody>"


def _cell(value: str | float) -> str:
    if isinstance(value, str):
        return f'<td class="words"><bdi>{escape(value)}</bdi>'
    return f"<td>{value:,}"


def _quotation(text: str, source: str) -> str:
    return f'<blockquote><p dir="auto">{escape(text)}</p><cite>{escape(source)}</cite></blockquote>'


def dotted(phrases: Iterable[str]) -> str:
    return " · ".join(f"<bdi>{escape(phrase)}</bdi>" for phrase in phrases)


def source(result: Result, document: int) -> str:
    documents = result.corpus.documents
    return f"<cite>{escape(documents[document].name)}</cite>" if len(documents) > 1 else ""


def _named(result: Result, names: Sequence[str], shown: int = NAMES_SHOWN) -> str:
    return messages.without_file(result.index, listed(names, shown))


def _sentence(result: Result, sentence: KeySentence) -> str:
    said = source_of(result.index, sentence.document, sentence.start_char, sentence.end_char)
    return _quotation(one_line(sentence.text), said)


def _theme(result: Result, themes: Themes, theme: Theme) -> str:
    size = messages.describe_theme(themes, theme)
    if theme.estimate:
        size += f" · checked estimate: {messages.describe_estimate(theme.estimate)}"
    most = max(len(each.members) for each in themes.with_other) or 1
    edges = {
        "praise": theme.praise,
        "toned": theme.praise + theme.complaints,
        "share": len(theme.members),
    }
    style = ";".join(f"--{name}:{count / most:.1%}" for name, count in edges.items())
    points = " · ".join(
        f"<bdi>{escape(each.phrase)}</bdi> {each.count:,}" for each in theme.chief_points
    )
    tone = escape(messages.describe_tone(themes, theme))
    return (
        f'<details><summary class="theme" style="{style}">'
        f"<bdi>{escape(theme.label)}</bdi><span>{escape(size)}</span></summary>"
        f"<p>{dotted(phrase.text for phrase in theme.phrases)}</p>"
        f"{_sentence(result, theme.sentence) if theme.sentence else ''}"
        f'<p class="quiet">{escape(_named(result, theme.members.names, 20))}</p></details>'
        + f'<p class="said">{points} <span class="quiet">{tone}</span></p>'
        * bool(points or tone)
    )


def _passage(result: Result, passage: Passage) -> str:
    documents = result.corpus.documents
    where = counted(len(passage.places), "time")
    if len(documents) > 1:
        names = dict.fromkeys(documents[n].name for n, _, _ in passage.places)
        where += f": {_named(result, [*names])}"
    return _quotation(shortened(passage.text, _PASSAGE_CHARS), where)


def comparison_html(result: Result, contrast: Contrast) -> str:
    html = f"<h2>Compared by <bdi>{escape(contrast.name)}</bdi></h2>"
    html += "".join(f'<p class="quiet">{escape(note)}</p>' for note in contrast.notes)
    for title, movers in ("Rising", contrast.rising), ("Falling", contrast.falling):
        html += f"<p>{title}: {dotted(each.phrase for each in movers)}</p>" * bool(movers)
    return html + "".join(
        _group(result, contrast.name, each) for each in contrast.comparison.groups if each.markers
    )


def _group(result: Result, column: str, group: Group) -> str:
    unit = f"per 10,000 {messages.event_noun(result.corpus)}s"
    rows = [_heads(("phrase", unit, "elsewhere", "found in", "example"))]
    for marker in group.markers[:LISTED_MARKERS]:
        line = quotation(result.index, marker.start, marker.stop, 40)
        rows.append(
            f"<tr><td><bdi>{escape(marker.phrase)}</bdi><td>{marker.rate:,.1f}"
            f"<td>{marker.rate_outside:,.1f}<td>{marker.documents:,} of {group.documents:,}"
            f'<td dir="auto">{escape(line.left)}<mark>{escape(line.match)}</mark>'
            f"{escape(line.right)}"
        )
    # A bare code, such as 0 or 1, says nothing without its column.
    label = group.label if any(map(str.isalpha, group.label)) else f"{column}: {group.label}"
    return f"<h3><bdi>{escape(label)}</bdi></h3><table>{''.join(rows)}</table>"
