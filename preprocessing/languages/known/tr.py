"""Turkish."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words
from preprocessing.languages.stemmers import lemmatiser, snowball

_lemma = lemmatiser(
    "tr",
    snowball("Turkish"),
    negation="m(?:[ıiuü]yor|[ae](?:z|d[ıi]|m[ıi]ş|y[ae]c[ae][kğ]|y[ae]n))",
)


def _stem(word: str) -> str:
    """An apostrophe parts a name from its suffixes."""
    return _lemma(word.partition("'")[0] or word)


LANGUAGE = Language(
    "tr",
    "Turkish",
    has_dotless_i=True,
    stemmer=_stem,
    polarity=Polarity(
        negations=terms(
            "değil değildi değildir değilim değiliz değiller değilmiş değildim değildik "
            "değildiler değilsin değilsiniz değilse, yok yoktu yoktur yokmuş, hiç, hiçbir, asla"
        ),
        limiters=terms("fazla, aşırı"),
        scope_ends=words("ve ama fakat ancak çünkü"),
        postposed=words("değil yok"),
    ),
    stop_list=StopList(
        content=words(
            "arada defa hoş iyi iş kaynak kere kez nedeniyle nedenle nedenler nedenlerden çabuk"
        ),
        missing=words("beraber bir boyunca idi imiş karşı misin ol"),
        inflected=words("ol bu şu kendi biz siz"),
        fillers=words("ıı ııı ee eee hı hıhı hmm hm"),
        backchannels=words("evet aha"),
    ),
)
