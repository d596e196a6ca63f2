"""Telugu."""

from preprocessing.languages.record import Language, Polarity, terms

LANGUAGE = Language(
    "te",
    "Telugu",
    polarity=Polarity(
        negations=terms("లేదు, కాదు, లేకుండా"),
    ),
)
