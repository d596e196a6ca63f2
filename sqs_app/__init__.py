"""Joins reading and searching: the analysis, its exports, the command line and the dashboard."""
