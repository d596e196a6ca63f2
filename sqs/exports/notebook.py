"""How an analysis shows in a notebook: its top phrases, and a span of text with them marked."""

from html import escape

import numpy as np

from sqs.exports import messages
from sqs.phrases import listed_phrases, phrase_ranks, phrase_rows, reader
from sqs.text.result import Result

LISTED_PHRASES = 10
LISTED_NOTICES = 3
EXCERPT_CHARS = 700
_CONTEXT_CHARS = 100
_HUES = (205, 35, 130, 330, 265)


def notebook_html(result: Result) -> str:
    corpus, summary = result.corpus, result.whole_summary
    notes = [notice.message for notice in corpus.notices[:LISTED_NOTICES]]
    notes += [] if summary.complete else [messages.STOPPED]
    html = f"<p><b>{escape(messages.describe(result))}</b></p>"
    html += "".join(f'<p style="opacity:.7">{escape(note)}</p>' for note in notes)
    if listed_phrases(result):
        html += _table(result) + _excerpt(result)
    else:
        html += f"<p>{messages.why_no_pattern(result)}</p>"
    # Notebooks would otherwise typeset what lies between two dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{html.replace("$", "<span>$</span>")}</div>'


def _table(result: Result) -> str:
    rows = phrase_rows(result, LISTED_PHRASES)
    heads = "".join(f"<th>{name}</th>" for name in messages.figure_names(result))
    body = "".join(
        f'<tr><td style="text-align:start" dir="auto">{_marked(row.phrase, rank)}</td>'
        f"{''.join(f'<td>{figure}</td>' for figure in messages.figures(row))}</tr>"
        for rank, row in enumerate(rows)
    )
    header = f'<th style="text-align:start">phrase</th>{heads}'
    return f"<table><thead><tr>{header}</tr></thead><tbody>{body}</tbody></table>"


def _excerpt(result: Result) -> str:
    """The span that holds most uses of the listed phrases."""
    index, listed = result.index, listed_phrases(result)[:LISTED_PHRASES]
    ranks = {pattern.events: phrase_ranks(result)[pattern.events] - 1 for pattern in listed}
    places = np.sort(np.concatenate([result.places(pattern) for pattern in listed]))
    held = places.searchsorted(places + EXCERPT_CHARS - 2 * _CONTEXT_CHARS) - np.arange(len(places))
    start = max(int(places[held.argmax()]) - _CONTEXT_CHARS, 0)
    words = np.append(index.event_places, index.end_place)  # No word is cut in two.
    start, stop = words[words[:-1].searchsorted([start, start + EXCERPT_CHARS])].tolist()

    def html(run: str | reader.Mark) -> str:
        if isinstance(run, str):
            return escape(run)
        text = "".join(part for part, _ in run.parts)
        rank = ranks.get(run.pattern.events) if run.pattern else None
        return escape(text) if rank is None else _marked(text, rank)

    return "".join(
        f'<blockquote dir="{result.direction}">{"".join(map(html, section.runs))} '
        f"<small><bdi>{escape(result.corpus.documents[section.document].name)}</bdi></small>"
        "</blockquote>"
        for section in reader.sections(result, (start, stop))
    )


def _marked(text: str, rank: int) -> str:
    colour = f"hsla({_HUES[rank % len(_HUES)]},70%,55%,.28)"
    return f'<mark style="background:{colour};color:inherit">{escape(text)}</mark>'
