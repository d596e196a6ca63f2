"""What the brief says, section by section. Every percentage comes with what it is out of."""

import re
import struct
from base64 import b64decode
from collections import Counter
from html import escape

import numpy as np

from preprocessing.notices import counted
from sqs.compare import Difference, Differences, describing_columns
from sqs.exports import brief_layout as layout
from sqs.exports import messages, methods
from sqs.exports.brief_layout import Block, Column, own, paragraph, quiet, section
from sqs.exports.keeping import source_of
from sqs.summary import KeySentence, key_phrases
from sqs.text.columns.grouping import Grouping
from sqs.text.kept import IMAGE_START, Kept
from sqs.text.result import Result
from sqs.text.spans import part_spans
from sqs.text.wording import one_line, shortened
from sqs.text.words.running import running_words
from sqs.themes import (
    COMPLAINT,
    KEY_PHRASES,
    PRAISE,
    Theme,
    Themes,
    ratings_in,
    summary_sentences,
    themes,
)

_NAME_CHARS, _QUOTED_CHARS, _KEPT_CHARS = 60, 260, 600
_COLUMNS, _VALUES, _PHRASES, _KEPT_PHRASES, _KEPT_GROUPS = 3, 4, 3, 4, 6
_FEWEST_WITH_TONE = 5
_INKS = {PRAISE: layout.PRAISE_INK, COMPLAINT: layout.COMPLAINT_INK}


def who(result: Result) -> Block:
    """Say how much was read, from whom, and all that makes it less than the whole."""
    index, found, count = result.index, themes(result), len(result.corpus.documents)
    size = f"<b>{counted(count, 'text' if found.unit == 'text' else 'document')}</b>"
    if index.scope.conditions and count < len(index.whole.texts):
        size += f" of {len(index.whole.texts):,}"
    if columns := methods.text_columns(result):
        size += f", from {own(shortened(columns, 200))}"
    if found.unit != "text":
        words = counted(len(running_words(index)), messages.event_noun(result.corpus))
        size += f", with {words} in {counted(len(found.texts), found.unit)}"
    limits = index.scope.described()
    if left_out := result.corpus.options.without_speakers:
        limits.append(f"Without the turns of {', '.join(left_out)}")
    limits += [n.message for n in result.corpus.notices if n.kind in ("partial", "sample")]
    unread = sum(len(n.files) for n in result.corpus.notices if n.kind == "unreadable")
    limits += [f"{counted(unread, 'file')} could not be read"] * bool(unread)
    said = shortened(". ".join(each.rstrip(".") for each in limits), _KEPT_CHARS)
    lines = [f"{size}." + f" <b>{own(said)}.</b>" * bool(said)]
    if len(turns := part_spans(index, "turn")):
        lines.append(f"{quiet('Turns by speaker:')} {_commonest(Counter(turns.names))}")
    described = describing_columns(result) if count > 1 else []
    described = [each for each in described if each.name != "speakers" or not len(turns)]
    dates = [each for each in described if each.is_dated][:1]
    others = [each for each in described if not each.is_dated]
    lines += [_values(result, each) for each in [*dates, *others][:_COLUMNS]]
    if found.rating and (ratings := ratings_in(index, found.rating)) is not None:
        given = ratings[~np.isnan(ratings)]
        mean = f"mean {given.mean():.1f}, from {counted(len(given), 'rating')}"
        lines.append(f"{quiet(_column(found.rating) + ':')} {mean}")
    return paragraph("<br>".join(lines))


def _values(result: Result, column: Grouping) -> str:
    if column.is_time and column.scale is not None:
        said = " to ".join(_name(column.range_end(n)) for n in (0, len(column.labels) - 1))
    else:
        said = _commonest(Counter(column.labels[n] for n in column.group_of_span.tolist()))
    blank = len(result.corpus.documents) - len(column.spans)
    return f"{quiet(_column(column.name) + ':')} {said}" + f"; not given for {blank:,}" * (
        blank > 0
    )


def _commonest(counts: Counter[str]) -> str:
    named = counts.most_common(_VALUES if len(counts) <= _VALUES else _VALUES - 1)
    said = ", ".join(f"{_name(name)} ({count:,})" for name, count in named)
    return said + f" and {len(counts) - len(named):,} others" * (len(counts) > len(named))


def gist(found: Themes) -> Block:
    """Name the commonest theme, the best liked, and the one with most complaints."""
    if not any(len(each.members) for each in found.listed):
        return Block()
    unit, said = found.unit, [_commonest_theme(found)]
    best = max(found.listed, key=lambda each: each.praise - each.complaints)
    worst = max(found.listed, key=lambda each: each.complaints)
    if best.praise - best.complaints >= _FEWEST_WITH_TONE:
        said.append(
            f"Praise is furthest ahead for {_theme(best)}: {best.praise:,} {unit}s praise it, "
            f"against {best.complaints:,} with a complaint."
        )
    if worst.complaints >= _FEWEST_WITH_TONE:
        said.append(
            f"Complaints are most often about {_theme(worst)}, in {worst.complaints:,} {unit}s."
        )
    return section("In short", paragraph("<br>".join(said)))


def _commonest_theme(found: Themes) -> str:
    """Go by the checked estimates where there are some, since they correct the counts."""
    sizes = [each.estimate.count if each.estimate else len(each.members) for each in found.listed]
    first, total = found.listed[sizes.index(max(sizes))], len(found.texts)
    size = _share(len(first.members), total)
    if first.estimate:
        size = f"{messages.describe_estimate(first.estimate)} of {total:,}"
    lead = "One of the commonest themes" if sizes.count(max(sizes)) > 1 else "The commonest theme"
    return f"{lead} is {_theme(first)}, in {size} {found.unit}s."


def chart(found: Themes, most: int) -> Block:
    if not found.listed:
        return Block()
    shown = [*found.listed[:most], *[found.other] * bool(len(found.other.members))]
    longest = max(len(each.members) for each in shown) or 1
    has_tone = any(each.praise or each.complaints for each in found.listed)
    has_estimates = any(each.estimate for each in shown)
    figures = [Column(f"Of {counted(len(found.texts), found.unit)}", 76, "right")]
    figures += [Column("Praise", 41, "right"), Column("Complaints", 62, "right")] * has_tone
    figures += [Column("Checked estimate (95%&nbsp;interval)", 117, "right")] * has_estimates
    names = 122 if has_estimates else 153
    bars = Column("", layout.WIDTH - names - sum(each.width for each in figures))

    def row(theme: Theme) -> list[str]:
        count, is_toned = len(theme.members), bool(theme.tones.any())
        sizes = {layout.PRAISE_INK: theme.praise, layout.COMPLAINT_INK: theme.complaints}
        sizes[layout.PLAIN_INK] = count - sum(sizes.values())
        estimate = messages.describe_estimate(theme.estimate) if theme.estimate else ""
        return [
            quiet("In no theme") if theme is found.other else _name(theme.label),
            layout.bar((size / longest, ink) for ink, size in sizes.items()),
            f"{count:,} ({escape(messages.describe_share(theme.share_of_texts))})",
            *[f"{each:,}" * is_toned for each in (theme.praise, theme.complaints)] * has_tone,
            *[estimate] * has_estimates,
        ]

    inks = layout.PRAISE_INK, layout.COMPLAINT_INK, layout.PLAIN_INK
    notes = [" ".join(map(layout.key, inks, ("praise", "complaints", "mixed or neither"))) + "."]
    notes *= has_tone
    notes += [f"A {found.unit} can raise several themes."] * found.is_several
    notes += ["The estimate corrects the program's count by a random sample."] * has_estimates
    if (more := len(found.listed) - most) > 0:
        notes.append(f"The full report has {counted(more, 'more theme')}.")
    table = layout.table([Column("Theme", names), bars, *figures], list(map(row, shown)))
    return section("Themes", table, paragraph(" ".join(notes) and quiet(" ".join(notes))))


def what_is_said(result: Result, most: int) -> Block:
    """Give each theme's points and a quotation, or with no theme the key phrases and sentences."""
    found = themes(result)
    filled = [each for each in found.listed if len(each.members)][:most]
    if not filled:
        phrases = (f"{_name(p.text)} ({p.uses:,})" for p in key_phrases(result, KEY_PHRASES))
        listed = ", ".join(phrases)
        return section(
            "What is said",
            paragraph(listed and f"{quiet('Key phrases, with how often each is used:')} {listed}"),
            *(paragraph(_sentence(result, each)) for each in summary_sentences(result, most)),
        )
    quoted: set[str] = set()
    rows = []
    for theme in filled:
        sentence = _unquoted(theme, quoted)
        quoted.add(sentence.text if sentence else "")
        said = _points(theme), _sentence(result, sentence) if sentence else ""
        rows.append([f"<b>{_name(theme.label)}</b>", "<br>".join(filter(None, said))])
    with_points = sum(bool(each.chief_points) for each in filled)
    head = f"Chief points (with how many {found.unit}s)" if with_points else "Key phrases"
    head += " or key phrases," * (0 < with_points < len(filled))
    columns = Column("Theme", 112), Column(f"{head} and a quotation", layout.WIDTH - 112)
    return section("What is said", layout.table(columns, rows))


def _unquoted(theme: Theme, quoted: set[str]) -> KeySentence | None:
    """Choose its quotation. One sentence can be the most typical of two themes."""
    if theme.sentence is None or theme.sentence.text not in quoted:
        return theme.sentence
    return next((each for each in theme.sentences(3) if each.text not in quoted), theme.sentence)


def _points(theme: Theme) -> str:
    points = (
        layout.key(_INKS.get(each.tone, layout.PLAIN_INK), f"{_name(each.phrase)} ({each.count:,})")
        for each in theme.chief_points
    )
    return " &nbsp; ".join(points) or " · ".join(_name(p.text) for p in theme.phrases[:_PHRASES])


def _sentence(result: Result, sentence: KeySentence) -> str:
    source = source_of(result.index, sentence.document, sentence.start_char, sentence.end_char)
    return _quotation(result, one_line(sentence.text), source, _QUOTED_CHARS)


def _quotation(result: Result, text: str, source: str, most: int) -> str:
    text = shortened(text, most)
    marks = ("", "") if "\n" in text or text[:1] in '"“„«「' else "“”"
    if len(documents := result.index.whole.corpus.documents) == 1:  # The title names it.
        source = source.removesuffix(documents[0].name).removesuffix(" · ")
    source = shortened(messages.without_file(result.index, source), 2 * _NAME_CHARS)
    source = re.sub(r" (?=\d)", "\u00a0", source)  # "Row" and its number stay on one line.
    said = "<br>".join(map(own, text.split("\n")))
    return f"<i>{marks[0]}{said}{marks[1]}</i> " + quiet(f"—&nbsp;{own(source)}") * bool(source)


def between_groups(compared: Differences, most: int) -> Block:
    if not compared.comparisons:
        return Block()
    if not (shown := _varied(compared.found, most)):
        said = "No difference between groups is large and clear enough to report."
        return section("Differences between groups", paragraph(said))
    columns = [Column("Group", 138), Column("What differs", layout.WIDTH - 138 - 2 * 76)]
    columns += [Column(head, 76, "right") for head in ("In this group", "In the others")]
    notes = ["Each is larger than chance would explain."]
    if any(each.is_of_complaints for each in shown):
        notes.append("Complaints are out of the texts that raise the theme.")
    if more := len(compared.found) - len(shown):
        notes.append(f"{more:,} more did not fit.")
    table = layout.table(columns, list(map(_difference, shown)))
    return section("Differences between groups", table, paragraph(quiet(" ".join(notes))))


def _varied(found: list[Difference], most: int) -> list[Difference]:
    """Choose the surest, but let each column and group have a turn before any has another."""
    left, shown = list(found), list[Difference]()

    def repeats(one: Difference) -> int:
        return sum(
            (each.column == one.column) + 2 * (each[:2] == one[:2]) + (each.theme is one.theme)
            for each in shown
        )

    while left and len(shown) < most:
        shown.append(min(left, key=repeats))
        left.remove(shown[-1])
    return sorted(shown, key=lambda each: each[:2])


def _difference(each: Difference) -> list[str]:
    what = "complaints about" if each.is_of_complaints else "mention of"
    how = "More" if each.gap > 0 else "Fewer" if each.is_of_complaints else "Less"
    return [
        f"{quiet(_column(each.column) + ':')} <b>{_name(each.group)}</b>",
        f"{how} {what} {_theme(each.theme)}" + f" than for {_name(each.rest)}" * bool(each.rest),
        _share(*each.inside),
        _share(*each.outside),
    ]


def kept(result: Result, most: int) -> Block:
    blocks = [_finding(result, each) for each in result.kept[:most]]
    if (more := len(result.kept) - most) > 0:
        blocks.append(paragraph(quiet(f"The full report has {counted(more, 'more finding')}.")))
    return section("Selected findings", *blocks)


def _finding(result: Result, finding: Kept) -> Block:
    note = own(shortened(one_line(finding.note), _KEPT_CHARS)) * bool(finding.note)
    if finding.quotation:
        said = _quotation(result, finding.quotation, finding.source, _KEPT_CHARS)
        return paragraph(said + f"<br>{note}" * bool(note))
    if finding.image:  # It holds its own title.
        picture = layout.picture(finding.image, finding.title, _pixels(finding.image))
        return layout.joined([picture, paragraph(note)])
    phrases: dict[str, list[str]] = {}
    for group, phrase, *_, found_in in finding.rows[1:]:
        phrases.setdefault(str(group), []).append(f"{_name(str(phrase))} ({own(str(found_in))})")
    lines = [f"<b>{own(shortened(finding.title))}</b>"]
    lines += [
        f"{quiet(_name(group) + ':')} {', '.join(listed[:_KEPT_PHRASES])}"
        for group, listed in list(phrases.items())[:_KEPT_GROUPS]
    ]
    if (more := len(phrases) - _KEPT_GROUPS) > 0:
        lines.append(quiet(f"The full report has {counted(more, 'more group')}."))
    lines += [quiet(own(shortened(finding.source)))] * bool(finding.source)
    return paragraph("<br>".join(filter(None, [*lines, note])))


def _pixels(image: str) -> tuple[int, int]:
    """Read a PNG file's width and height. A damaged one still gets some room."""
    try:
        width, height = struct.unpack(">16x2I", b64decode(image.removeprefix(IMAGE_START)[:32]))
    except (ValueError, struct.error):
        return 4, 1
    return max(width, 1), max(height, 1)


def _share(count: int, base: int) -> str:
    return f"{escape(messages.describe_share(count / base))} of {base:,}"


def _theme(theme: Theme) -> str:
    return f"<b>{_name(theme.label)}</b>"


def _name(text: str) -> str:
    return own(shortened(one_line(text), _NAME_CHARS))


def _column(name: str) -> str:
    return _name((name[:1].upper() + name[1:]).replace("_", " "))
