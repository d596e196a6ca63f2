"""What a column of metadata holds, and how its cells are read as numbers, dates or times."""
