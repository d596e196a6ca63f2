"""One HTML page that needs no script, no other file and no network."""

from collections.abc import Sequence
from html import escape
from importlib import resources

import numpy as np

from preprocessing.notices import counted
from sqs_app import messages
from sqs_app.analysis import Analysis, mean_gap
from sqs_app.concordance import concordance
from sqs_app.exports import utf8
from sqs_app.replay import curve
from sqs_app.wording import Wording
from sqs_engine import Pattern

LISTED_PATTERNS = 500
DETAILED_PATTERNS = 100
EXAMPLES = 8
LISTED_DOCUMENTS = 250
_STRIP_BARS = 60


def report_html(analysis: Analysis, sentence_count: int, title: str | None = None) -> bytes:
    documents = analysis.corpus.documents
    title = escape(title or messages.first_and_more(documents[0].name, len(documents)))
    style = resources.files("sqs_app").joinpath("report.css").read_text(encoding="utf-8")
    sections = (
        _overview(analysis),
        _key_sentences(analysis, sentence_count),
        _phrases(analysis),
        _documents(analysis, min(sentence_count, 1)),
    )
    return utf8(f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title} · SQS</title>
<style>{style}</style>
<h1 dir="auto">{title}</h1>
{"".join(sections)}
<footer>Made with SQS (Tatti and Vreeken, KDD 2012). A phrase's bits saved, ΔL, is how much
longer the shortest description of the text gets without it.</footer>
</html>
""")


def _overview(analysis: Analysis) -> str:
    corpus, summary = analysis.corpus, analysis.summary
    facts = f"{messages.describe_corpus(corpus)} · {messages.describe_result(summary)}"
    notes = [notice.message for notice in corpus.notices]
    unread = [name for n in corpus.notices if n.kind == "unreadable" for name in n.files]
    if any(name not in " ".join(notes) for name in unread):
        notes.append(f"All the files that could not be read: {', '.join(unread)}")
    if not summary.complete:
        notes.append("The search was stopped early.")
    items = "".join(f"<li>{escape(note)}</li>" for note in notes)
    return f'<p>{escape(facts)}</p><ul class="quiet">{items}</ul>{_curve(analysis)}'


def _curve(analysis: Analysis) -> str:
    steps, bits = curve(analysis.summary)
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


def _key_sentences(analysis: Analysis, count: int) -> str:
    quotes = "".join(
        f'<blockquote><p dir="auto">{escape(sentence.text)}</p>'
        f"{_source(analysis, analysis.corpus.documents[sentence.document].name)}</blockquote>"
        for sentence in analysis.key_sentences(count)
    )
    return f"<h2>Key sentences</h2>{quotes}" if quotes else ""


def _source(analysis: Analysis, name: str) -> str:
    return f"<cite>{escape(name)}</cite>" if len(analysis.corpus.documents) > 1 else ""


def _phrases(analysis: Analysis) -> str:
    patterns, misses = analysis.patterns, analysis.summary.near_misses
    if patterns:
        html = '<p class="quiet">Click a blue phrase for its wordings and examples.</p>'
        html += _table(analysis, patterns[:LISTED_PATTERNS])
    else:
        html = f"<p>{messages.why_no_pattern(analysis.corpus, analysis.summary)}</p>"
    if len(patterns) > LISTED_PATTERNS:
        html += f'<p class="quiet">The CSV export lists all {len(patterns):,}.</p>'
    if misses:
        html += f"<h3>{messages.NEAR_MISSES}</h3>{_table(analysis, misses)}"
    return f"<h2>Phrases</h2>{html}"


def _table(analysis: Analysis, patterns: Sequence[Pattern]) -> str:
    html = ['<div class="row quiet">', _cells("", "phrase", "where", "bits saved", "uses", "gap")]
    html.append("</div>")
    for rank, pattern in enumerate(patterns, start=1):
        cells = _cells(
            str(rank),
            f"<bdi>{escape(analysis.phrase(pattern))}</bdi>",
            _strip(analysis, pattern),
            f"{pattern.delta_bits:,.1f}",
            f"{pattern.usage:,}",
            f"{mean_gap(pattern):.2f}",
        )
        if rank <= DETAILED_PATTERNS:
            details = _details(analysis, pattern)
            html.append(f'<details><summary class="row">{cells}</summary>{details}</details>\n')
        else:
            html.append(f'<div class="row">{cells}</div>\n')
    return "".join(html)


def _cells(*cells: str) -> str:
    return "".join(f"<span>{cell}</span>" for cell in cells)


def _strip(analysis: Analysis, pattern: Pattern) -> str:
    counts = np.bincount(analysis.places(pattern) * _STRIP_BARS // analysis.index.end_place)
    heights = np.ceil(10 * counts / counts.max()).astype(int)
    path = "".join(f"M{bar}.5 10v-{heights[bar]}" for bar in np.flatnonzero(counts))
    box = f'viewBox="0 0 {_STRIP_BARS} 10" preserveAspectRatio="none"'
    return f'<svg class="strip" {box}><path d="{path}"/></svg>'


def _details(analysis: Analysis, pattern: Pattern) -> str:
    html = [f"<p>Wordings: {_counts(analysis.wordings(pattern))}</p>"]
    html += [
        f"<p>Between <bdi>{escape(gap.after)}</bdi> and <bdi>{escape(gap.before)}</bdi>: "
        f"{_counts(gap.fillers)}</p>"
        for gap in analysis.gaps(pattern)[:EXAMPLES]
    ]
    direction = analysis.direction
    spread = slice(None, None, -(-pattern.usage // EXAMPLES))
    html += [
        f'<p class="line" dir="{direction}">{escape(line.left)}<mark>{escape(line.match)}</mark>'
        f"{escape(line.right)} {_source(analysis, line.document)}</p>"
        for line in concordance(analysis, pattern, rows=spread)
    ]
    return "".join(html)


def _counts(wordings: Sequence[Wording]) -> str:
    return " · ".join(f"<bdi>{escape(w.text)}</bdi> ({w.count:,})" for w in wordings[:EXAMPLES])


def _documents(analysis: Analysis, sentence_count: int) -> str:
    documents = analysis.corpus.documents
    if not 1 < len(documents) <= LISTED_DOCUMENTS:
        return ""
    html = []
    for number, document in enumerate(documents):
        phrases = (analysis.phrase(pattern) for pattern in analysis.key_phrases(EXAMPLES, number))
        listed = " · ".join(f"<bdi>{escape(phrase)}</bdi>" for phrase in phrases)
        html.append(f"<dt><bdi>{escape(document.name)}</bdi></dt><dd>{listed}</dd>")
        html += [
            f'<dd class="line" dir="auto">{escape(sentence.text)}</dd>'
            for sentence in analysis.key_sentences(sentence_count, number)
        ]
    return f"<h2>Each document's key phrases and sentence</h2><dl>{''.join(html)}</dl>"
