"""Rows and columns, of which one or more hold the text."""
