"""Files to documents to event sequences, each event with its place in the text."""

from preprocessing.columns.types import COLUMN_TYPES
from preprocessing.cores import usable_cores
from preprocessing.corpus import (
    Column,
    Corpus,
    Document,
    InputError,
    Notice,
    Part,
    ReadingOptions,
    Unit,
    Upload,
)
from preprocessing.formats import EXTENSIONS, FORMATS
from preprocessing.languages import LANGUAGES, is_right_to_left
from preprocessing.ledger import RULES
from preprocessing.limits import MAX_UPLOAD_BYTES
from preprocessing.no_answers import NO_ANSWERS
from preprocessing.reading import read_corpus, warm_up
from preprocessing.word_lists import checked_synonyms, phrase_events, read_list, synonym_sets

__all__ = [
    "COLUMN_TYPES",
    "EXTENSIONS",
    "FORMATS",
    "LANGUAGES",
    "MAX_UPLOAD_BYTES",
    "NO_ANSWERS",
    "RULES",
    "Column",
    "Corpus",
    "Document",
    "InputError",
    "Notice",
    "Part",
    "ReadingOptions",
    "Unit",
    "Upload",
    "checked_synonyms",
    "is_right_to_left",
    "phrase_events",
    "read_corpus",
    "read_list",
    "synonym_sets",
    "usable_cores",
    "warm_up",
]

read_entries = read_list  # Its released name.
