"""Groups of texts with one subject, and the overview that draws on them. See docs/themes.md."""

from sqs.themes import codebooks, correcting, own_codes, queues, subject_corrections
from sqs.themes.asking import (
    Meaning,
    asked_codebook,
    asked_themes,
    language_note,
    regrouped,
    usual_themes,
)
from sqs.themes.codebook_file import CodebookEntry, read_codebook
from sqs.themes.coding import (
    Marked,
    answers_by_name,
    relearnt,
    with_answers,
    with_checked_text,
    with_several,
)
from sqs.themes.conditions import THEME, of_theme, resolved, with_members
from sqs.themes.described import Theme, Themes, document_themes, themes, theming_of
from sqs.themes.finding import Examples, theme_groups
from sqs.themes.learning import Estimate
from sqs.themes.meaning import DOWNLOAD_MEGABYTES, silent
from sqs.themes.mention_scores import MentionScores
from sqs.themes.overview import DEFAULT_KEY_SENTENCES, KEY_PHRASES, Overview, summary_sentences
from sqs.themes.points import Point
from sqs.themes.rating import is_rating_name, rating_columns, ratings_in, with_rating
from sqs.themes.sorting import applied, new_subject_notes
from sqs.themes.subject_themes import further_subjects, subjects_of, texts_by_word, words_of
from sqs.themes.texts import WHOLE_CHARS, counted_text
from sqs.themes.tone import COMPLAINT, PRAISE

__all__ = [
    "COMPLAINT",
    "DEFAULT_KEY_SENTENCES",
    "DOWNLOAD_MEGABYTES",
    "KEY_PHRASES",
    "PRAISE",
    "THEME",
    "WHOLE_CHARS",
    "CodebookEntry",
    "Estimate",
    "Examples",
    "Marked",
    "Meaning",
    "MentionScores",
    "Overview",
    "Point",
    "Theme",
    "Themes",
    "answers_by_name",
    "applied",
    "asked_codebook",
    "asked_themes",
    "codebooks",
    "correcting",
    "counted_text",
    "document_themes",
    "further_subjects",
    "is_rating_name",
    "language_note",
    "new_subject_notes",
    "of_theme",
    "own_codes",
    "queues",
    "rating_columns",
    "ratings_in",
    "read_codebook",
    "regrouped",
    "relearnt",
    "resolved",
    "silent",
    "subject_corrections",
    "subjects_of",
    "summary_sentences",
    "texts_by_word",
    "theme_groups",
    "themes",
    "theming_of",
    "usual_themes",
    "with_answers",
    "with_checked_text",
    "with_members",
    "with_rating",
    "with_several",
    "words_of",
]
