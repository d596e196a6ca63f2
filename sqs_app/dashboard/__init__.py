"""The dashboard: its server, its background jobs and its page."""
