"""What the command line shows: notices on standard error, the table on standard output."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress

from sqs import messages
from sqs.phrases.wording import one_line
from sqs.progress import printable
from sqs.result import Result, mean_gap
from sqs.summaries.sentences import summary_sentences
from sqs_app.cli import streams
from sqs_engine import Pattern


def tell(message: str) -> None:
    """A notice that cannot be shown is no reason to lose the result."""
    with suppress(OSError), streams.writing_to(sys.stderr):
        print(printable(message), file=sys.stderr)


def print_result(result: Result, top: int, sentence_count: int) -> None:
    corpus, summary = result.corpus, result.summary
    lines = [messages.describe_corpus(corpus)]
    if total := len(summary.patterns):
        shown = summary.patterns[: top or total]
        lines += [messages.describe_patterns(result), "", *_table(result, shown)]
        if total > len(shown):
            lines.append(f"… and {total - len(shown):,} more; --top 0 prints them all.")
    else:
        lines.append(messages.why_no_pattern(result))
    if summary.near_misses:
        lines += ["", messages.NEAR_MISSES, *_table(result, summary.near_misses)]
    if sentences := summary_sentences(result, sentence_count):
        lines += ["", "Key sentences"]
        lines += [f"- {one_line(s.text)} [{corpus.documents[s.document].name}]" for s in sentences]
    print(printable("\n".join(lines)))


def _table(result: Result, patterns: Sequence[Pattern]) -> Iterator[str]:
    """The phrase comes last, where neither its length nor its script can upset the columns."""
    yield f"{'rank':>5}  {'bits saved':>10}  {'uses':>7}  {'mean gap':>8}  phrase"
    for rank, pattern in enumerate(patterns, start=1):
        figures = f"{pattern.delta_bits:>10,.1f}  {pattern.usage:>7,}  {mean_gap(pattern):>8.2f}"
        yield f"{rank:>5}  {figures}  {result.phrase(pattern)}"
