"""Groups of texts with one subject, and the overview that draws on them. See docs/themes.md."""

from sqs.themes import correcting
from sqs.themes.asking import Meaning, asked_themes, language_note, regrouped
from sqs.themes.conditions import THEME, of_theme, resolved
from sqs.themes.described import Theme, Themes, document_themes, themes, theming_of
from sqs.themes.finding import Examples, theme_groups
from sqs.themes.meaning import DOWNLOAD_MEGABYTES
from sqs.themes.overview import DEFAULT_KEY_SENTENCES, KEY_PHRASES, Overview, summary_sentences
from sqs.themes.sorting import carried
from sqs.themes.texts import WHOLE_CHARS, counted_text

__all__ = [
    "DEFAULT_KEY_SENTENCES",
    "DOWNLOAD_MEGABYTES",
    "KEY_PHRASES",
    "THEME",
    "WHOLE_CHARS",
    "Examples",
    "Meaning",
    "Overview",
    "Theme",
    "Themes",
    "asked_themes",
    "carried",
    "correcting",
    "counted_text",
    "document_themes",
    "language_note",
    "of_theme",
    "regrouped",
    "resolved",
    "summary_sentences",
    "theme_groups",
    "themes",
    "theming_of",
]
