"""Texts to analyses: the library under the dashboard, the command line and notebooks."""
