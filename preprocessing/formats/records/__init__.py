"""Exports in which each record is a document, and its fields are metadata."""
