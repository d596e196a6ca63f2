"""What a corpus can be grouped, filtered or charted by."""
