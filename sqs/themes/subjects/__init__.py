"""The subjects that texts raise, and the stretches of text that mention each.

A subject is a group of terms that name one thing: "staff, receptionist, front desk". The modules
in the order of the work: `clauses` and `units` cut the text, `terms` and `candidates` choose the
words, `similarity` compares them, `groups` joins them, and `mentions` finds them again.
"""

from sqs.themes.subjects.clauses import clauses
from sqs.themes.subjects.edits import divided, widened
from sqs.themes.subjects.groups import find_subjects
from sqs.themes.subjects.labels import Subject, label_of
from sqs.themes.subjects.mentions import Found, mentions_of
from sqs.themes.subjects.several import raises_several
from sqs.themes.subjects.units import UnitName, counted_units

__all__ = [
    "Found",
    "Subject",
    "UnitName",
    "clauses",
    "counted_units",
    "divided",
    "find_subjects",
    "label_of",
    "mentions_of",
    "raises_several",
    "widened",
]
