"""The small words that show what their neighbours do in a statement, for some languages.

They stand in for a grammar: no list here says anything about a subject or a verdict.
"""

from enum import IntFlag, auto


class Cue(IntFlag):
    """What a small word shows. One word can be several kinds of cue."""

    COPULA = auto()
    """It leads from a thing to its description: "was"."""
    DEGREE = auto()
    """It stands before a description: "very"."""
    EXISTENCE = auto()
    """After it a copula leads to a thing instead: "there was"."""
    ACTOR = auto()
    """It stands before a verb: "we", "would"."""
    AND = auto()
    OR = auto()
    """It carries a negation on to the next word: "no food or drink"."""
    NEW_CLAUSE = auto()
    """What follows is said of something else: "but", "which"."""
    LINK = auto()
    """It may stand between a description and its thing: "close to the station"."""
    LACK = auto()
    """There is too little of what follows: "lack of seats"."""
    NEGATION = auto()
    """Reading knows these for every language, so no list below has them."""
    ENOUGH = auto()
    """After a negation it means too little, and not none: "not enough seats"."""
    WISH = auto()
    """What follows is wanted, and not the case: "could be better"."""
    MORE = auto()
    """With a negation it praises: "could not be more helpful"."""
    DOUBT = auto()
    """What follows may not be the case: "if", "less", "far from"."""


_CUES = {
    "en": {
        Cue.COPULA: "is are was were be been being 're am seem seems seemed looked looks felt "
        "always usually generally",
        Cue.DEGREE: "very quite really so too pretty rather extremely fairly super somewhat bit "
        "incredibly reasonably relatively slightly absolutely overly",
        Cue.EXISTENCE: "there",
        Cue.ACTOR: "i we you they he she it would will can could should did does do to 've had "
        "don didn doesn wasn isn couldn s m ve",
        Cue.AND: "and plus",
        Cue.OR: "or nor",
        Cue.NEW_CLAUSE: "but yet because though although when while if unless until except "
        "which who where whereas however since with including like than as",
        Cue.LINK: "of to for the a an this",
        Cue.LACK: "lack lacks lacked shortage",
        Cue.ENOUGH: "enough many much",
        Cue.WISH: "could should",
        Cue.MORE: "more",
        # The "t" is what is left of "wasn't" in a text that has lost its apostrophes.
        Cue.DOUBT: "if less least whether unless from t",
    },
    "de": {
        Cue.COPULA: "ist sind war waren sein",
        Cue.DEGREE: "sehr ziemlich wirklich so recht äußerst extrem etwas total echt absolut",
        Cue.ACTOR: "ich wir man",
        Cue.AND: "und sowie",
        Cue.OR: "oder",
        Cue.NEW_CLAUSE: "aber doch sondern weil obwohl wenn dass mit als wie",
        Cue.LINK: "zum zur zu am an vom von der dem",
        Cue.ENOUGH: "genug genügend viel viele",
        Cue.WISH: "könnte könnten sollte sollten hätte hätten",
        Cue.DOUBT: "wenn falls weniger wenig ob",
    },
    "fr": {
        Cue.COPULA: "est sont était étaient être été",
        Cue.DEGREE: "très assez vraiment si trop plutôt extrêmement",
        Cue.ACTOR: "je j' nous on il elle ils",
        Cue.AND: "et",
        Cue.OR: "ou ni",
        Cue.NEW_CLAUSE: "mais car parce quand qui que où avec comme",
        Cue.LINK: "de d' du des à au la le l'",
        Cue.ENOUGH: "assez beaucoup",
        Cue.WISH: "pourrait pourraient devrait devraient",
        Cue.DOUBT: "moins peu",
    },
    "es": {
        Cue.COPULA: "es son era eran fue está están estaba estaban ser",
        Cue.DEGREE: "muy bastante realmente tan demasiado súper",
        Cue.AND: "y e",
        Cue.OR: "o ni",
        Cue.NEW_CLAUSE: "pero porque aunque cuando que donde con como",
        Cue.LINK: "de del a al la el",
        Cue.ENOUGH: "suficiente suficientes mucho mucha muchos muchas",
        Cue.WISH: "podría podrían debería deberían",
        Cue.DOUBT: "si menos poco",
    },
    "nl": {
        Cue.COPULA: "is zijn was waren",
        Cue.DEGREE: "zeer erg heel vrij echt nogal",
        Cue.EXISTENCE: "er",
        Cue.ACTOR: "ik we wij je",
        Cue.AND: "en",
        Cue.OR: "of",
        Cue.NEW_CLAUSE: "maar want omdat hoewel als met",
        Cue.LINK: "van bij te de het",
        Cue.ENOUGH: "genoeg veel",
        Cue.WISH: "zou zouden mag",
        Cue.DOUBT: "minder",
    },
    "zh": {
        Cue.DEGREE: "很 非常 挺 蛮 太 比较 比較 特别 特別 十分 相当 相當 超级 有点 有點 都 也 又",
        Cue.AND: "和 与 與 及 且 而且",
        Cue.OR: "或",
        Cue.NEW_CLAUSE: "但 但是 不过 不過 因为 因為 虽然 雖然",
        Cue.LINK: "的 是 在 有 我 们 我们",
        Cue.ENOUGH: "够 夠",
        Cue.DOUBT: "如果",
    },
}

DESCRIPTION_FOLLOWS_THING = frozenset({"fr", "es"})
"""The languages above in which "friendly staff" is written the other way round."""

ADJECTIVE_ENDINGS = {"en": ("ful", "able", "ive", "ous")}
"""The stemmer cuts these, but "helpful staff" is not "asked the staff for help"."""

PARTICIPLE_ENDINGS = {"en": ("ed", "ing")}
"""Such a word may be a verb although it follows "was"."""


def cues_of(language: str) -> dict[str, Cue]:
    """Return the cues of a language by their lower-case spelling, or none if it has no list."""
    cues: dict[str, Cue] = {}
    for cue, listed in _CUES.get(language, {}).items():
        for word in listed.split():
            cues[word] = cues.get(word, Cue(0)) | cue
    return cues
