"""The report: all that was found, as one HTML page."""

from collections.abc import Sequence
from html import escape
from importlib import resources

import numpy as np

from preprocessing.notices import counted
from sqs.compare import Contrast
from sqs.exports import messages, methods
from sqs.exports.keeping import kept_comparison
from sqs.exports.page import page_html
from sqs.exports.report_findings import (
    comparison_html,
    dotted,
    kept_html,
    passages_html,
    source,
    summary_html,
)
from sqs.exports.shells import in_each_shell
from sqs.find import concordance_lines, hit_wordings
from sqs.phrases import (
    PhraseRow,
    pattern_uses,
    phrase_ranks,
    phrase_rows,
    replay,
    rows_of,
)
from sqs.summary import key_phrases
from sqs.text.result import Result
from sqs.text.spans import document_span
from sqs.text.wording import Wording
from sqs.themes import Overview, summary_sentences
from sqs_engine import Pattern

LISTED_PATTERNS = 500
DETAILED_PATTERNS = 100
PRINTED_PATTERNS = 40  # As in report.css.
EXAMPLES = 8
LISTED_DOCUMENTS = 250
PRINTED_DOCUMENTS = 20
"""More than these are rows of a table, which would fill page after page."""
_STRIP_BARS = 60
_BITS_SAVED = (
    "A phrase's bits saved, ΔL, is how much longer the shortest description of the text gets "
    "without it."
)
_OF_THE_SAMPLE = "<h2>The sample</h2><p>All that follows is of the sample.</p>"


def report_html(
    result: Result,
    sentence_count: int,
    title: str | None = None,
    contrast: Contrast | None = None,
    command: str | None = None,
) -> bytes:
    title = title or result.title
    style = resources.files("sqs.exports").joinpath("report.css").read_text(encoding="utf-8")
    overview = Overview.of(result, sentence_count)
    is_kept = contrast and kept_comparison(result, contrast).rows in (
        each.rows for each in result.kept
    )
    sections = (
        f'<p class="lead">{escape(_size(result))}</p>',
        _phrases(result) + _OF_THE_SAMPLE if result.archive else "",
        summary_html(result, overview),
        kept_html(result),
        comparison_html(result, contrast) if contrast and not is_kept else "",
        passages_html(result, overview.passages),
        "" if result.archive else _phrases(result),
        _documents(result, min(sentence_count, 1)),
        _methods(result, command),
    )
    return page_html(title, style, f'<h1 dir="auto">{escape(title)}</h1>\n{"".join(sections)}')


def _size(result: Result) -> str:
    """With all that makes the report less than the whole text's."""
    said = [messages.describe_text(result), *result.index.scope.described()]
    said += [each.message for each in result.corpus.notices if each.kind in ("partial", "sample")]
    return " · ".join(said)


def _methods(result: Result, command: str | None) -> str:
    corpus = result.corpus
    notes = [notice.message for notice in corpus.notices]
    unread = [name for n in corpus.notices if n.kind == "unreadable" for name in n.files]
    if any(name not in " ".join(notes) for name in unread):
        notes.append(f"All the files that could not be read: {', '.join(unread)}")
    html = f"<h2>Methods</h2><p>{escape(methods.paragraph(result))}</p><p>{methods.CITATION}</p>"
    if command:
        html += "<p>This command repeats the analysis:</p>"
        for shell, line in in_each_shell(command).items():
            html += f'<p class="quiet">In {shell}:</p>' * bool(shell)
            html += f"<pre><code>{escape(line)}</code></pre>"
        html += f'<p class="quiet">{messages.NEEDS_SAVED}</p>' * (messages.SAVED_SUFFIX in command)
    if notes:
        items = "".join(f"<li>{escape(note)}</li>" for note in notes)
        html += f'<h3>What reading decided or left out</h3><ul class="quiet">{items}</ul>'
    return html


def _curve(result: Result) -> str:
    steps, bits = replay.curve(result.summary)
    if max(bits) <= 0:
        return ""
    points = " ".join(
        f"{600 * step / steps[-1]:.1f},{78 - 76 * saved / max(bits):.1f}"
        for step, saved in zip(steps, bits, strict=True)
    )
    return (
        '<figure><svg class="curve" viewBox="0 0 600 80" role="img" aria-label="Bits saved">'
        f'<polyline points="{points}"/></svg><figcaption class="quiet">Bits saved over the '
        f"search's {counted(steps[-1], 'step')}</figcaption></figure>"
    )


def _phrases(result: Result) -> str:
    rows, misses = phrase_rows(result, LISTED_PATTERNS), result.summary.near_misses
    archive, html = (
        result.archive,
        f"<h2>Phrases</h2><p>{escape(messages.describe_patterns(result))}</p>",
    )
    html += f'<p class="quiet">{_BITS_SAVED}</p>{_curve(result)}'
    if archive:
        html += f"<p>{escape(messages.describe_archive(archive, result.corpus))}</p>"
    if rows:
        hint = '<span class="on-screen">Click a blue phrase for its wordings and examples.</span>'
        html += f'<p class="quiet">{"" if archive else messages.COUNT_AND_USES} {hint}</p>'
        html += _table(result, rows)
        html += f'<p class="quiet in-print">These are the first {PRINTED_PATTERNS}.</p>' * (
            len(rows) > PRINTED_PATTERNS
        )
    else:
        html += f"<p>{messages.why_no_pattern(result)}</p>"
    if (more := len(phrase_ranks(result)) - len(rows)) > 0:
        html += f'<p class="quiet on-screen">And {more:,} more, in the workbook.</p>'
    if misses:
        html += f"<h3>{messages.NEAR_MISSES}</h3>{_table(result, rows_of(result, misses))}"
    return html


def _table(result: Result, rows: Sequence[PhraseRow]) -> str:
    heads = _cells("", "phrase", "" if result.archive else "where", *messages.figure_names(result))
    html = [f'<div class="row quiet">{heads}</div>']
    for number, row in enumerate(rows):
        strip = "" if result.archive else _strip(result, row.pattern)
        phrase = f"<bdi>{escape(row.phrase)}</bdi>"
        cells = _cells(str(row.rank or ""), phrase, strip, *messages.figures(row))
        if result.archive or number < DETAILED_PATTERNS:
            details = _examples(result, row) if result.archive else _details(result, row.pattern)
            html.append(f'<details><summary class="row">{cells}</summary>{details}</details>\n')
        else:
            html.append(f'<div class="row">{cells}</div>\n')
    return f'<div class="phrases">{"".join(html)}</div>'


def _examples(result: Result, row: PhraseRow) -> str:
    return "".join(
        f'<p class="line" dir="{result.direction}">{escape(left)}<mark>{escape(match)}</mark>'
        f'{escape(right)} <bdi class="quiet">{escape(name)}</bdi></p>'
        for name, left, match, right in row.examples
    )


def _cells(*cells: str) -> str:
    return "".join(f"<span>{cell}</span>" for cell in cells)


def _strip(result: Result, pattern: Pattern) -> str:
    counts = np.bincount(result.places(pattern) * _STRIP_BARS // result.index.end_place)
    heights = np.ceil(10 * counts / counts.max()).astype(int)
    path = "".join(f"M{bar}.5 10v-{heights[bar]}" for bar in np.flatnonzero(counts))
    box = f'viewBox="0 0 {_STRIP_BARS} 10" preserveAspectRatio="none"'
    return f'<svg class="strip" {box}><path d="{path}"/></svg>'


def _details(result: Result, pattern: Pattern) -> str:
    uses = pattern_uses(result, pattern)
    html = [f"<p>Its uses are worded: {_counts(hit_wordings(result.index, uses))}</p>"]
    html += [
        f"<p>Between <bdi>{escape(gap.after)}</bdi> and <bdi>{escape(gap.before)}</bdi>: "
        f"{_counts(gap.fillers)}</p>"
        for gap in result.gaps(pattern)[:EXAMPLES]
    ]
    direction = result.direction
    spread = slice(None, None, -(-pattern.usage // EXAMPLES))
    html += [
        f'<p class="line" dir="{direction}">{escape(line.left)}<mark>{escape(line.match)}</mark>'
        f"{escape(line.right)} {source(result, line.document)}</p>"
        for line in concordance_lines(result.index, uses, spread)
    ]
    return "".join(html)


def _counts(wordings: Sequence[Wording]) -> str:
    return " · ".join(f"<bdi>{escape(w.text)}</bdi> ({w.count:,})" for w in wordings[:EXAMPLES])


def _documents(result: Result, sentence_count: int) -> str:
    documents = result.corpus.documents
    if not 1 < len(documents) <= LISTED_DOCUMENTS:
        return ""
    html = []
    for number, document in enumerate(documents):
        within = document_span(result.index, number)
        phrases = (phrase.text for phrase in key_phrases(result, EXAMPLES, within))
        html.append(f"<dt><bdi>{escape(document.name)}</bdi></dt><dd>{dotted(phrases)}</dd>")
        html += [
            f'<dd class="line" dir="auto">{escape(sentence.text)}</dd>'
            for sentence in summary_sentences(result, sentence_count, within)
        ]
    section = f"<h2>Each document's key phrases and sentence</h2><dl>{''.join(html)}</dl>"
    is_printed = len(documents) <= PRINTED_DOCUMENTS
    return section if is_printed else f'<div class="on-screen">{section}</div>'
