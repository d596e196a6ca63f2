"""Thai."""

from preprocessing.languages.record import Language

LANGUAGE = Language(
    "th",
    "Thai",
    is_unspaced=True,
    safe_stop_terms=r"^\p{Thai}{5,}$",
)
