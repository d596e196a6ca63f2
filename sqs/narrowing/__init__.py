"""A part of a corpus, chosen by a filter and with phrases left out, without reading it again."""
