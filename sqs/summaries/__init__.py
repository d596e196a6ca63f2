"""What a text is about: a layer above the code table."""
