"""Thai."""

from preprocessing.languages.record import Language, Polarity, Writing, terms

LANGUAGE = Language(
    "th",
    "Thai",
    is_unspaced=True,
    writing=Writing(whole_words="ไม่|เกินไป"),
    polarity=Polarity(negations=terms("ไม่"), limiters=terms("เกินไป")),
    safe_stop_terms=r"^\p{Thai}{5,}$",
)
