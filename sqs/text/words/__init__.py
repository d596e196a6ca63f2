"""The running words, stop words included, and their inflections."""
