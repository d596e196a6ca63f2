"""What a text is made of: its chapters, its turns, and the spans that are only shown."""
