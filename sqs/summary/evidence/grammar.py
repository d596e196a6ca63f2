"""The few function words that tell nouns from verbs. Other languages do without."""

from typing import NamedTuple

Terms = tuple[str, ...]


class Grammar(NamedTuple):
    """Terms are in Latin-1 and up to six characters long."""

    determiners: Terms = ()
    """A noun follows them, and often a verb comes before."""
    links: Terms = ()
    """They can stand inside a term, as in "Bank of England"."""
    verb_endings: Terms = ()
    """Endings that few nouns lose to the stemmer."""
    capitalises_nouns: bool = False


def _grammar(*lists: str, capitalises_nouns: bool = False) -> Grammar:
    determiners, links, endings = (tuple(filter(None, terms.split(","))) for terms in lists)
    return Grammar(determiners, links, endings, capitalises_nouns)


GRAMMARS = {
    "ca": _grammar("el,la,l',els,les,un,una,del", "de,d',del,dels,de la,de l'", ""),
    "de": _grammar(
        "der,die,das,den,dem,des,ein,eine,einen,einem,einer,im", "", "", capitalises_nouns=True
    ),
    "en": _grammar("the,a,an,my,your,his,its,our,their", "of,of the,'s", "ed,ly"),
    "es": _grammar("el,la,los,las,un,una,del,su,sus,mi", "de,del,de la,de los,de las", ""),
    "fr": _grammar("le,la,l',les,un,une,du,des,son,sa,ses,mon,ma", "de,d',du,des,de la,de l'", ""),
    "it": _grammar("il,lo,la,l',i,gli,le,un,una,del,della", "di,d',del,della,dell',dei,delle", ""),
    "nl": _grammar("de,het,een,mijn,hun,onze", "van,van de", ""),
    "pt": _grammar("o,a,os,as,um,uma,do,da,seu,sua", "de,do,da,dos,das", ""),
}
