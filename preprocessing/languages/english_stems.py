"""English stems that drop inflections only: Snowball also joins "animal" and "animation"."""

import re

from preprocessing.languages.record import terms
from preprocessing.languages.stemmers import snowball

_snowball = snowball("English")
# What Snowball may cut, or respell: the "l" is of "controlled", the "y" of "happy".
_INFLECTION = re.compile(r"(?:[b-hj-np-tv-z]?(?:eds?|ings?)|y(?:ing)?|i?e?[ds]?|l|ls)(?:'s)?")
_ENDING = re.compile(r"(?:ie[ds]|y(?:ing)?|ed|ings?|es?|(?<![su])s)$")

# Each word, then its forms that no ending explains. "Saw", "left" and "rose" are other words too.
_IRREGULAR = terms(
    "arise arose arisen, awake awoke, beat beaten, begin began begun, bend bent, bite bitten, "
    "blow blew blown, break broke broken, bring brought, build built, buy bought, catch caught, "
    "choose chose chosen, come came, deal dealt, dig dug, draw drew drawn, drink drank, "
    "drive drove driven, eat ate eaten, fall fell fallen, feel felt, fight fought, "
    "find found, flee fled, fly flew flown, forget forgot forgotten, freeze froze frozen, "
    "get got gotten, give gave given, go went gone goes, grow grew grown, hang hung, hear heard, "
    "hide hid hidden, hold held, keep kept, know knew known, lay laid, leap leapt, learn learnt, "
    "lend lent, lose lost, mean meant, meet met, pay paid, ride rode ridden, rise risen, run ran, "
    "say said, see seen, seek sought, sell sold, send sent, shake shook shaken, show shown, "
    "sing sang sung, sink sank sunk, sit sat, sleep slept, speak spoke spoken, spend spent, "
    "stand stood, steal stole stolen, strike struck, swear swore sworn, sweep swept, swim swam, "
    "take took taken, teach taught, tell told, throw threw thrown, understand understood, "
    "wake woke, wear wore worn, win won, withdraw withdrew withdrawn, write wrote written, "
    "analysis analyses, bus buses, child children, crisis crises, criterion criteria, foot feet, "
    "gas gases, goose geese, half halves, hypothesis hypotheses, knife knives, man men, "
    "matrix matrices, mouse mice, phenomenon phenomena, shelf shelves, thief thieves, "
    "tooth teeth, vertex vertices, wife wives, wolf wolves, woman women"
)
_PLAIN_FORM = {form: plain for plain, *forms in map(str.split, _IRREGULAR) for form in forms}


def stem(word: str) -> str:
    word = _PLAIN_FORM.get(word, word)
    cut = _snowball(word)
    if len(word) - len(cut) < 2:
        return cut
    shared = len(cut) - (not word.startswith(cut))
    if not word.startswith(cut[:shared]) or _INFLECTION.fullmatch(word, shared):
        return cut
    return _ENDING.sub("", word.removesuffix("'s"))
