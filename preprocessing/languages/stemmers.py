"""The stemmers that a language can choose from. Each loads its library when first used."""

from preprocessing.languages.record import Stemmer


def snowball(name: str) -> Stemmer:
    """NLTK's Snowball stemmer for the language of this name."""

    def stem(word: str) -> str:
        import nltk.stem.snowball

        try:
            # A new stemmer each time: the Arabic one carries state from word to word.
            return getattr(nltk.stem.snowball, f"{name}Stemmer")().stem(word)
        except IndexError:  # Some stemmers index past the start of a very short word.
            return word

    return stem
