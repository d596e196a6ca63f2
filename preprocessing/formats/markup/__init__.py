"""Text between tags or commands."""
