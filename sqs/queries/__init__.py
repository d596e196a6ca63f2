"""Questions put to a corpus: where words occur, what marks a group, and what changed."""
