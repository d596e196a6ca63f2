"""What the command line shows: notices on standard error, tables on standard output."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from preprocessing.notices import counted
from sqs.compare import Contrast
from sqs.exports import Table, messages
from sqs.find import Hits, concordance_lines, document_count
from sqs.phrases import (
    PhraseRow,
    phrase_ranks,
    phrase_rows,
    rows_of,
)
from sqs.pipeline import printable
from sqs.text import Result, TextIndex, one_line, shortened
from sqs.themes import Overview, Theme, counted_text
from sqs.themes import themes as themes_of
from sqs_app.cli import destinations, streams

_PRINTED_PASSAGES = 3
_PRINTED_EXAMPLES = 5
_PRINTED_POINTS = 5
_LINE_CHARS = 150
_CONTEXT_CHARS = 40


def tell(message: str) -> None:
    """A notice that cannot be shown is no reason to lose the result."""
    with suppress(OSError), streams.writing_to(sys.stderr):
        print(printable(message), file=sys.stderr)


def show(lines: Iterable[str]) -> None:
    with destinations.standard_output():
        print(printable("\n".join(lines)))


def result_lines(result: Result, top: int, sentence_count: int) -> Iterator[str]:
    archive, rows = result.archive, phrase_rows(result, top or None)
    yield from (
        [messages.describe_archive(archive, result.corpus)] if archive else _heading(result.index)
    )
    if rows:
        yield from (messages.describe_patterns(result), "", *_table(result, rows))
        yield from _more(len(phrase_ranks(result)), top)
    else:
        yield messages.why_no_pattern(result)
    if archive:
        examples = [f"- {each}" for row in rows[:_PRINTED_EXAMPLES] for each in row.examples[:1]]
        yield from (*("", "Examples") * bool(examples), *examples, "", *_heading(result.index))
    if misses := result.summary.near_misses:
        yield from ("", messages.NEAR_MISSES, *_table(result, rows_of(result, misses)))
    key_phrases, sentences, themes, passages = Overview.of(result, sentence_count)
    documents = result.corpus.documents
    sections = {
        "Key phrases": [" · ".join(phrase.text for phrase in key_phrases)] * bool(key_phrases),
        "Key sentences": [
            f"- {one_line(s.text)} [{documents[s.document].name}]" for s in sentences
        ],
        "Themes": [_theme_row(theme) for theme in themes.with_other] + messages.notes_on(themes),
        f"Repeated passages ({len(passages):,})": [
            f"- {shortened(each.text, _LINE_CHARS)} [{counted(len(each.places), 'time')}]"
            for each in passages[:_PRINTED_PASSAGES]
        ],
    }
    for title, lines in sections.items():
        yield from ("", title, *lines) if lines else ()
    if note := messages.describe_abridging(result):
        yield from ("", note)


def _theme_row(theme: Theme) -> str:
    share = messages.describe_share(theme.share_of_texts)
    return f"{len(theme.members):>7,}  {share:>4}  {theme.label}"


def theme_lines(result: Result) -> Iterator[str]:
    themes = themes_of(result)
    yield from (*_heading(result.index), *messages.notes_on(themes))
    if not themes.has_themes:
        yield "This text does not fall into distinct themes. --count N divides it all the same."
        return
    yield from ("", f"{'count':>7} share  theme (its number)")
    for theme in themes.listed:
        yield f"{_theme_row(theme)} ({themes.numbered.index(theme) + 1})"
        details = [" · ".join(phrase.text for phrase in theme.phrases)] * bool(theme.phrases)
        if themes.is_several:
            points = (f"{each.phrase} ({each.count:,})" for each in theme.points[:_PRINTED_POINTS])
            details = [" · ".join(points)] * bool(theme.points)
        if theme.estimate:
            details.insert(0, messages.describe_agreement(theme.estimate))
        if themes.is_several or themes.rating:
            details[:0] = filter(None, [messages.describe_tone(themes, theme)])
        details += [f"“{one_line(theme.sentence.text)}”"] if theme.sentence else []
        if not themes.is_several and len(theme.misfits):
            details.append(f"Fit worst: {_misfits(result.index, theme)}")
        yield from (*(f"{'':15}{line}" for line in details), "")
    if len(themes.other.members):
        yield _theme_row(themes.other)


def _misfits(index: TextIndex, theme: Theme) -> str:
    """A short text says more than the name of its row."""
    if theme.are_long:
        return " · ".join(theme.misfits.names)
    said = dict.fromkeys(counted_text(index, theme.misfits))
    return " · ".join(f"“{shortened(each, _CONTEXT_CHARS)}”" for each in said)


def occurrence_lines(index: TextIndex, hits: Hits, top: int) -> Iterator[str]:
    yield from _limits(index)
    documents = counted(document_count(index, hits), "document")
    yield f"{counted(len(hits), 'occurrence')} in {documents}"
    for line in concordance_lines(index, hits, slice(top or None), _CONTEXT_CHARS):
        name = index.corpus.documents[line.document].name
        yield f"{line.left:>{_CONTEXT_CHARS}}[{line.match}]{line.right:<{_CONTEXT_CHARS}}  {name}"
    yield from _more(len(hits), top)


def count_lines(index: TextIndex, counts: Table) -> Iterator[str]:
    yield from _limits(index)
    yield f"{'count':>8}  {'per 10,000':>10}  group · term"
    for group, term, count, _, rate, *_ in counts.rows:
        yield f"{count:>8,}  {rate or 0:>10,.1f}  {group} · {term}"


def comparison_lines(result: Result, contrast: Contrast, top: int) -> Iterator[str]:
    yield from (*_heading(result.index), *contrast.notes)
    for title, movers in ("Rising", contrast.rising), ("Falling", contrast.falling):
        yield from ("", f"{title}: {' · '.join(each.phrase for each in movers)}") if movers else ()
    for group in contrast.comparison.groups:
        if group.markers:
            yield from ("", f"{group.label} ({counted(group.documents, 'text')})")
            yield f"{'per 10,000':>12}  {'elsewhere':>9}  {'found in':>8}  phrase"
        for each in group.markers[: top or None]:
            rates = f"{each.rate:>12,.1f}  {each.rate_outside:>9,.1f}"
            yield f"{rates}  {each.documents:>8,}  {each.phrase}"


def _heading(index: TextIndex) -> list[str]:
    return [messages.describe_corpus(index.corpus), *index.scope.described()]


def _more(total: int, top: int) -> list[str]:
    return [f"… and {total - top:,} more; --top 0 prints them all."] * (0 < top < total)


def _limits(index: TextIndex) -> list[str]:
    """What makes the counts that follow less than the whole text's."""
    return [*[messages.OF_THE_SAMPLE] * messages.is_sample(index.corpus), *index.scope.described()]


def _table(result: Result, rows: Sequence[PhraseRow]) -> Iterator[str]:
    """The phrase comes last, where neither its length nor its script can upset the columns."""
    heads = "rank", *messages.figure_names(result)
    widths = [max(len(head), 7 if number else 5) for number, head in enumerate(heads)]
    lines = [((str(row.rank or ""), *messages.figures(row)), row.phrase) for row in rows]
    for cells, phrase in (heads, "phrase"), *lines:
        yield "  ".join([*map(str.rjust, cells, widths), phrase])
