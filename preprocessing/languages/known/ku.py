"""Kurdish."""

from preprocessing.languages.record import Language

LANGUAGE = Language("ku", "Kurdish", spacy_code="kmr")
