"""PDF: words with their boxes, then columns, footnotes and paragraphs."""
