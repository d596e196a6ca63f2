"""Plain words that the command line, the dashboard and the report share."""

from preprocessing import LANGUAGES, Corpus
from sqs_engine import Summary

# About a thousand words, since roughly half of all words are stop words.
SHORT_TEXT_EVENTS = 600

STAGES = {
    "starting": "Starting the search",
    "mining": "Collecting candidate phrases",
    "estimating": "Looking for promising phrases",
    "testing": "Testing phrases",
    "refining": "Refining phrases",
    "ranking": "Ranking phrases",
    "finished": "Finished",
}
PREPARING = "Preparing the search (up to half a minute, the first time)"
NEAR_MISSES = "Nearest misses: these recur, but cost more bits than they save"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def describe_corpus(corpus: Corpus) -> str:
    if corpus.language is None:
        sequences = counted(len(corpus.offsets) - 1, "sequence")
        return f"{sequences} · {counted(len(corpus.events), 'event')}"
    documents = counted(len(corpus.documents), "document")
    language = LANGUAGES.get(corpus.language, corpus.language)
    return f"{documents} · {counted(len(corpus.events), 'word')} analysed · {language}"


def describe_result(summary: Summary) -> str:
    share = summary.saved_bits / summary.baseline_bits if summary.baseline_bits else 0.0
    phrases = counted(len(summary.patterns), "phrase")
    return f"{phrases} · {summary.saved_bits:,.0f} bits saved ({share:.1%})"


def describe_candidates(summary: Summary) -> str | None:
    if summary.candidate_count is None:
        return None
    mined = f", mined at support {summary.min_support:,}" if summary.min_support else ""
    return f"Chosen from {counted(summary.candidate_count, 'candidate')}{mined}."


def why_no_pattern(corpus: Corpus, summary: Summary) -> str:
    if not summary.complete:
        return "The search was stopped before it found a phrase."
    verdict = "No phrase recurs often enough to pay for itself."
    if corpus.language is not None and len(corpus.events) < SHORT_TEXT_EVENTS:
        return f"{verdict} That is usual for a text of under about 1,000 words."
    return verdict
