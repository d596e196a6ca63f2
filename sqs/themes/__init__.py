"""Groups of texts with one subject, and the overview that draws on them. See docs/themes.md."""

from sqs.themes import codebooks, correcting, subject_corrections
from sqs.themes.asking import Meaning, asked_themes, language_note, regrouped, usual_themes
from sqs.themes.conditions import THEME, of_theme, resolved, with_members
from sqs.themes.described import Theme, Themes, document_themes, themes, theming_of
from sqs.themes.finding import Examples, theme_groups
from sqs.themes.meaning import DOWNLOAD_MEGABYTES, silent
from sqs.themes.overview import DEFAULT_KEY_SENTENCES, KEY_PHRASES, Overview, summary_sentences
from sqs.themes.points import Point
from sqs.themes.rating import rating_columns, with_rating
from sqs.themes.sorting import applied, new_subject_notes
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
    "Examples",
    "Meaning",
    "Overview",
    "Point",
    "Theme",
    "Themes",
    "applied",
    "asked_themes",
    "codebooks",
    "correcting",
    "counted_text",
    "document_themes",
    "language_note",
    "new_subject_notes",
    "of_theme",
    "rating_columns",
    "regrouped",
    "resolved",
    "silent",
    "subject_corrections",
    "summary_sentences",
    "theme_groups",
    "themes",
    "theming_of",
    "usual_themes",
    "with_members",
    "with_rating",
]
