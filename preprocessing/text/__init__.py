"""Documents to event sequences: languages, words, sentences and stop words."""
