"""Looking up words, phrases and patterns among the running words."""
