"""Vectors for what texts mean, from a small sentence model. See docs/themes.md."""

from sqs.themes.meaning.embedding import embedded
from sqs.themes.meaning.files import DEFAULT_MODEL, DOWNLOAD_MEGABYTES, Report, silent

__all__ = ["DEFAULT_MODEL", "DOWNLOAD_MEGABYTES", "Report", "embedded", "silent"]
