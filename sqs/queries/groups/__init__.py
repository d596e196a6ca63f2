"""What a corpus can be grouped by, and counts along such a grouping."""
