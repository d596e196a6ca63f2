"""Groups of texts with one subject, and the overview that draws on them. See docs/themes.md."""

from sqs.themes.bags import grouped_texts
from sqs.themes.conditions import THEME, of_theme, resolved
from sqs.themes.described import Theme, themes
from sqs.themes.groups import theme_groups
from sqs.themes.overview import DEFAULT_KEY_SENTENCES, KEY_PHRASES, Overview, summary_sentences

__all__ = [
    "DEFAULT_KEY_SENTENCES",
    "KEY_PHRASES",
    "THEME",
    "Overview",
    "Theme",
    "grouped_texts",
    "of_theme",
    "resolved",
    "summary_sentences",
    "theme_groups",
    "themes",
]
