"""The subjects that texts raise, and the stretches of text that mention each."""

from sqs.themes.subjects.clauses import clauses

__all__ = ["clauses"]
