"""What marks each group, and where the language changes."""
