"""Keeps the user's work on disk."""

from sqs.storage import saved

__all__ = ["saved"]
