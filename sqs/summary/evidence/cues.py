"""Turns of phrase that show what a sentence does.

A paper's are sought in every language, since its abstract is often in another than the rest.
"""

import re

from preprocessing.languages import in_any_language, language_of

ABSTRACT_HEADING = re.compile(
    r"^[ \t]*(?-i:(?![a-zа-я]))"  # Not a word that happens to start a wrapped line.
    rf"(?:{in_any_language(lambda each: each.headings.abstract)})[ \t]*(?:[:：.—–]|\r?$)\s*",
    re.IGNORECASE | re.MULTILINE,
)
STATES_AIM = re.compile(rf"\b(?:{in_any_language(lambda each: each.cues.states_aim)})\b")
STATES_RESULT = re.compile(rf"\b(?:{in_any_language(lambda each: each.cues.states_result)})\b")


def leaning_back(language: str | None) -> re.Pattern[str] | None:
    """Matches a sentence that cannot be understood without the one before."""
    cue = language_of(language).cues.leans_back
    return re.compile(rf"\W*(?:{cue})", re.IGNORECASE) if cue else None
