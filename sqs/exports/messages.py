"""Plain words that the command line, the dashboard and the report share."""

from preprocessing import LANGUAGES, Corpus
from preprocessing.notices import counted
from preprocessing.text.languages import SPLIT_INTO_CHARACTERS
from sqs.phrases import PhraseRow, kind_of, listed_phrases, phrase_ranks
from sqs.summary import sampled_share
from sqs.text import IN_FILE, TextIndex
from sqs.text.archive import Archive, Size
from sqs.text.result import Result, mean_gap
from sqs.text.words.running import running_words
from sqs.themes import Estimate, Theme, Themes
from sqs_engine import Summary

# About a thousand words, since roughly half of all words are stop words.
SHORT_TEXT_EVENTS = 600
_NOTABLE_SHARE = 0.25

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
STOPPED = "Stopped early. This is the best summary so far."
COUNT_AND_USES = (
    "A phrase's count is how often a search finds it. Its uses are the places that the summary "
    "gives it: none inside a longer phrase, but also those worded a little differently."
)
SAVED_SUFFIX = ".sqs"
NEEDS_SAVED = "It opens the saved analysis. Hand that in too, saved after your last change."
OF_THE_SAMPLE = "This is of the archive's sample, not of the whole archive."
NEAR_MISSES = "Nearest misses: these recur, but cost more bits than they save"


def event_noun(corpus: Corpus) -> str:
    """What an event is. Scripts without spaces are read by the character."""
    if corpus.language is None:
        return "event"
    languages = {corpus.language, *corpus.other_languages}
    if languages <= SPLIT_INTO_CHARACTERS:
        return "character"
    return "token" if languages & SPLIT_INTO_CHARACTERS else "word"


def is_sample(corpus: Corpus) -> bool:
    """Also once it is filtered or searched anew, when its result has no `archive`."""
    return any(notice.kind == "sample" for notice in corpus.notices)


def describe_corpus(corpus: Corpus) -> str:
    size = _describe_size(
        corpus, len(corpus.documents), len(corpus.offsets) - 1, len(corpus.events)
    )
    return f"Sample of an archive: {size}" if is_sample(corpus) else size


def describe_text(result: Result) -> str:
    """Half of a text's words are common ones, and a count without them would pass for its size."""
    facts, analysed = describe_corpus(result.corpus), len(result.corpus.events)
    if not result.finished or (words := len(running_words(result.index))) <= analysed:
        return facts
    return facts.replace(f"· {analysed:,} ", f"· {analysed:,} of {words:,} ", 1)


def without_file(index: TextIndex, text: str) -> str:
    """The title names a lone file, so its rows need not."""
    return text.replace(file, "") if (file := index.whole.cached(_lone_file)) else text


def _lone_file(whole: TextIndex) -> str:
    """What the names of all texts start with, if that is a file's name and a comma."""
    documents = whole.corpus.documents
    found = IN_FILE.match(documents[0].name)
    return found[0] if found and all(each.name.startswith(found[0]) for each in documents) else ""


def describe_archive(archive: Archive, sample: Corpus) -> str:
    return f"Whole archive: {_describe_size(sample, *archive.size[:3])}"


def _describe_size(corpus: Corpus, documents: int, sequences: int, event_count: int) -> str:
    events = counted(event_count, event_noun(corpus))
    if corpus.language is None:
        return f"{counted(sequences, 'sequence')} · {events}"
    language = LANGUAGES.get(corpus.language, corpus.language)
    return f"{counted(documents, 'document')} · {events} analysed · {language}"


def describe_sampling(sample: Corpus, whole: Size) -> str:
    return (
        f"The text to read in is a sample: {len(sample.documents):,} of the archive's "
        f"{counted(whole.documents, 'document')}, evenly spaced, with "
        f"{100 * len(sample.events) / whole.events:.3g}% of its {event_noun(sample)}s. "
        "Counts are of the sample unless they are marked as the archive's."
    )


def describe_abridging(result: Result) -> str | None:
    if (share := sampled_share(result.index)) == 1:
        return None
    return (
        f"Key phrases and sentences are chosen from an even sample: about {share:.0%} of the text."
    )


def describe_theme(themes: Themes, theme: Theme) -> str:
    return f"{counted(len(theme.members), themes.unit)} · {describe_share(theme.share_of_texts)}"


def describe_tone(themes: Themes, theme: Theme) -> str:
    """Say how many of a theme's texts praise and complain, and how they rate."""
    said = [f"{theme.praise:,} praise, {theme.complaints:,} complain"] * bool(theme.tones.any())
    own, others = themes.mean_ratings(theme)
    if own is not None:
        said.append(
            f"mean {themes.rating} {own:.1f}"
            + f", against {others or 0:.1f} without it" * (others is not None)
        )
    return " · ".join(said)


def describe_estimate(estimate: Estimate) -> str:
    if estimate.low == estimate.high:
        return f"exactly {estimate.count:,}"
    return f"about {estimate.count:,} ({estimate.low:,} to {estimate.high:,})"


def describe_agreement(estimate: Estimate) -> str:
    """Say what the user would count, and how well the automatic coding agrees with theirs."""
    kappa = (
        ""
        if estimate.agreement is None
        else f"; agreement {estimate.agreement:.2f} (Cohen's kappa)"
    )
    sample = f"from {estimate.sample:,} checked at random"
    return f"You would count {describe_estimate(estimate)}, {sample}{kappa}"


def describe_checking(themes: Themes) -> str:
    """Say whether the counts are unchecked, or how many texts the user has checked."""
    if not themes.checked:
        return "The counts are automatic, and unchecked."
    checked = f"{themes.checked:,} of {counted(len(themes.texts), themes.unit)} checked"
    lacking = sum(each.estimate is None for each in themes.listed)
    if not themes.sampled:
        return f"{checked}, but none at random, so the counts have no interval."
    drawn = "all" if themes.sampled == themes.checked else f"{themes.sampled:,}"
    said = f"{checked}, {drawn} at random"
    if lacking == len(themes.listed):
        return f"{said}, but that sample does not cover these counts, so they have no interval."
    later = (
        f" {counted(lacking, 'theme')} came later, and {'has' if lacking == 1 else 'have'} none."
    )
    return f"{said}. Each estimate has a 95% interval." + later * bool(lacking)


def notes_on(themes: Themes) -> list[str]:
    """Give all that a reader of the themes' counts should know."""
    adds_up = sum(theme.share_of_texts for theme in themes.with_other) > 1.001
    several = (
        f"A {themes.unit} counts in every theme that it raises, so the percentages add up to more "
        "than 100."
    )
    return [
        *[several] * adds_up,
        *[describe_checking(themes)] * themes.is_several,
        *themes.notes,
        *filter(None, [themes.note_on_tone]),
    ]


def describe_share(share: float) -> str:
    """Some is never 0%, and not all is never 100%."""
    return "<1%" if 0 < share < 0.005 else ">99%" if 0.995 <= share < 1 else f"{share:.0%}"


def describe_saving(summary: Summary) -> str:
    share = summary.saved_bits / summary.baseline_bits if summary.baseline_bits else 0.0
    return f"{summary.saved_bits:,.0f} bits saved ({share:.1%})"


def describe_patterns(result: Result) -> str:
    count = len(result.summary.patterns)
    if result.finished or count == len(result.patterns):
        count = len(phrase_ranks(result))
    saving = describe_saving(result.whole_summary)
    found = f"{counted(count, 'phrase')}{_unlisted(result)} · {saving}"
    if result.archive:
        return f"Whole archive: {found} · {len(listed_phrases(result)):,} of them in the sample"
    # A short text seldom pays for listing applied patterns: no saving is claimed.
    is_applied = result.options.is_applied
    return f"{counted(count, 'phrase')} of another analysis found here" if is_applied else found


def _unlisted(result: Result) -> str:
    """The saving is of all patterns. Those not listed are named if they give much of it."""
    if not result.finished:
        return ""
    patterns, ranks = result.whole_summary.patterns, phrase_ranks(result)
    others = [each for each in patterns if each.events not in ranks]
    bits, total = (sum(each.delta_bits for each in own) for own in (others, patterns))
    if not others or bits < _NOTABLE_SHARE * total:
        return ""
    are_passages = all(kind_of(result, each) == "passage" for each in others)
    return f" and {counted(len(others), 'repeated passage' if are_passages else 'other pattern')}"


def describe(result: Result) -> str:
    return f"{describe_corpus(result.corpus)} · {describe_patterns(result)}"


def describe_candidates(summary: Summary) -> str | None:
    if summary.candidate_count is None:
        return None
    mined = f", mined at support {summary.min_support:,}" if summary.min_support else ""
    return f"Chosen from {counted(summary.candidate_count, 'candidate')}{mined}."


def why_no_pattern(result: Result) -> str:
    corpus, summary = result.corpus, result.whole_summary
    if result.archive and phrase_ranks(result):
        return "None of the archive's phrases occurs in this sample."
    if result.options.is_applied and not result.archive:
        return "None of the other analysis's phrases occurs in this text."
    if not summary.complete:
        return "The search was stopped before it found a phrase."
    if summary.patterns:
        return "All that recurs enough to pay is whole passages or hyphenated words."
    verdict = "No phrase recurs often enough to pay for itself."
    if corpus.language is not None and len(corpus.events) < SHORT_TEXT_EVENTS:
        return f"{verdict} That is usual for a text of under about 1,000 words."
    return verdict


def figure_names(result: Result) -> tuple[str, ...]:
    """The heads over `figures`, in every list of phrases that people read."""
    middle = ("uses", "documents") if result.archive else ("count", "uses")
    return "bits saved", *middle, "mean gap"


def figures(row: PhraseRow) -> tuple[str, ...]:
    uses = row.pattern.usage
    middle = (uses, row.documents) if row.occurrences is None else (row.occurrences, uses)
    bits, gap = row.pattern.delta_bits, mean_gap(row.pattern)
    return f"{bits:,.1f}", *(f"{each:,}" for each in middle), f"{gap:.2f}"
