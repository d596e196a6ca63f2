"""The notes under the title, each with the links that change what it tells of."""

import re
from collections import Counter

from preprocessing import RULES, Corpus, InputError, Notice
from preprocessing.columns.deciding import described as described_type
from preprocessing.columns.deciding import doubt
from preprocessing.formats.tables.columns import open_questions
from preprocessing.notices import counted, listed, quoted
from preprocessing.text.stop_words import listed_terms
from sqs.exports import messages
from sqs.find import find, without_signs
from sqs.passages import copied_events
from sqs.pipeline import skipped_candidates
from sqs.project import Project
from sqs.text import TextIndex, shortened
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.shown import Shown

OFFERED_SPEAKERS = 3
CHECKED_TERMS = 200
MUCH_COPIED = 0.25

# What a user must not miss comes first, and then what they are likeliest to want changed.
_URGENCY = (
    "sample",
    "partial",
    "unreadable",
    "known rows",
    "batch",
    "unmatched",
    "metadata",
    "columns",
    "structure",
    "speakers",
    "no answer",
    "duplicates",
    "copies",
)
_BRIEF_ENDS = {"duplicates": ":", "no answer": " such as"}
_INTERVIEWER = re.compile(r"(?i)interview(?!ee)|moderat|facilit|researcher|host|^(?:i|q|int)\d*$")


def notices(result: Shown, project: Project) -> list[Data]:
    lacks_files = not project.has_files

    def described() -> list[Data]:
        index = result.index
        said = [(str(each.kind), each.message) for each in result.corpus.notices if not each.rule]
        notes = (
            skipped_candidates(index, result.options),
            messages.describe_candidates(result.summary),
        )
        said += [("candidates", note) for note in notes if note]
        if result.finished and (unmatched := index.whole.cached(_unmatched)):
            said.append(("unmatched", f"Not in the text as written: {listed(unmatched)}."))
        if result.finished and (copied := index.cached(copied_events).sum()) > MUCH_COPIED * len(
            result.corpus.events
        ):
            share = copied / len(result.corpus.events)
            said.append(
                ("copies", f"{share:.0%} of the text is copies, which can hide its phrases.")
            )
        said.sort(key=lambda note: (*_URGENCY, note[0]).index(note[0]))
        remedies = _remedies(index.whole, lacks_files)
        own_links = {
            doubt(each): [
                (f"Read as {described_type(each.rival, each.type)}", f"{each.name}={each.rival}")
            ]
            for each in result.corpus.columns
            if each.rival
        }
        skipping = {each.name for each in project.sources if each.skips_known_rows}
        own_links |= {
            each.message: [
                ("Count them" if each.files[0] in skipping else "Leave them out", each.files[0])
            ]
            for each in result.corpus.notices
            if each.kind == "known rows"
        }
        return [
            {
                "kind": kind,
                "message": messages.without_file(index, text) if kind == "duplicates" else text,
                "brief": text.partition(_BRIEF_ENDS[kind])[0] + "."
                if kind in _BRIEF_ENDS
                else None,
                "remedies": own_links.get(text) or remedies.get(kind, []),
            }
            for kind, text in said
        ] + _ledger(result.corpus, lacks_files)

    return result.remember("notices", described)


def questions(result: Shown, project: Project) -> Data | None:
    """Offer a switch between the open questions of a table, if it has several."""
    whole = result.index.whole
    names = whole.cached(_open_questions) if project.has_files and result.finished else []
    choices = [(name, shortened(name, 70)) for name in names]
    return {"choices": choices, "chosen": whole.corpus.text_column} if len(names) > 1 else None


def _open_questions(whole: TextIndex) -> list[str]:
    return open_questions(whole.corpus)


def _ledger(corpus: Corpus, lacks_files: bool) -> list[Data]:
    """A note for each rule that set text aside or was switched off, with its row of the table."""

    def note(rule: str, message: str, label: str, entry: Notice | None = None) -> Data:
        row = {"what": RULES[rule], "words": entry and entry.words}
        return {
            "kind": "boilerplate",
            "message": message,
            "brief": entry and f"Left out {counted(entry.words, 'word')} of {RULES[rule]}.",
            "remedies": [] if lacks_files else [(label, rule)],
            "row": row | {"examples": entry.examples if entry else ()},
        }

    entries = [
        note(each.rule, each.message, "Keep it", each) for each in corpus.ledger if each.rule
    ]
    return entries + [
        note(rule, f"Kept {RULES[rule]}.", "Leave it out") for rule in corpus.options.keep
    ]


def _remedies(whole: TextIndex, lacks_files: bool) -> dict[str, list[tuple[str, str]]]:
    """For each kind of notice, its links: a label, and a value for the few that need one."""
    options = whole.corpus.options
    labels = dict.fromkeys(
        ["language", "candidates", "unmatched", "columns", "no answer"], "Change"
    )
    labels["copies"] = "Leave them out"
    if not options.drop_duplicates:
        labels["duplicates"] = "Drop them"
    if not lacks_files:
        labels |= dict.fromkeys(["table", "encoding", "structure"], "Change")
        labels.setdefault("duplicates", "Keep them")
    left_out = options.without_speakers
    others = [name for name in whole.cached(speakers) if name not in left_out]
    links = [(f"Bring back {name}", name) for name in left_out]
    links += [(f"Leave out {name}", name) for name in others] if len(others) > 1 else []
    remedies = {kind: [(label, "")] for kind, label in labels.items()}
    if whole.corpus.rival_columns and not lacks_files:
        remedies["table"].insert(0, ("Read each answer apart", "each"))
    return remedies | {"speakers": [*links[:OFFERED_SPEAKERS], ("Choose", "")]}


def speakers(index: TextIndex) -> list[str]:
    """Whoever is likeliest to be the interviewer first: by name, or by asking most."""
    questions: Counter[str] = Counter()
    for document in index.corpus.documents:
        for part in document.parts:
            if part.kind == "turn":
                questions[part.name] += document.text.find("?", part.start_char, part.end_char) >= 0
    return sorted(questions, key=lambda name: (not _INTERVIEWER.search(name), -questions[name]))


def _unmatched(whole: TextIndex) -> list[str]:
    """The words to ignore, or never to, that match nothing. A long list is not meant to match."""
    options = whole.corpus.options
    terms = [term.strip() for term in listed_terms((*options.stop_words, *options.keep_words))]
    if len(terms) > CHECKED_TERMS or whole.corpus.language is None:
        return []
    exact = {term: f'"{without_signs(term[:200])}"' for term in terms if term}
    return [quoted(term) for term, query in exact.items() if not _occurs(whole, query)]


def _occurs(index: TextIndex, query: str) -> bool:
    try:
        return bool(find(index, query))
    except InputError:
        return False
