"""The words of a language that name no subject, whatever the texts are about.

Adjectives and verbs are mostly told by their use (see noun_cues.py). These lists are of what that
cannot tell: verdicts, verbs that go with anything, and nouns of amount, time and vagueness.
"""

from functools import cache

from preprocessing.languages import language_of, stemmer

_VERDICTS = {
    "en": """
        good better best great excellent nice fine bad worse worst poor terrible awful horrible
        wonderful amazing awesome fantastic fabulous superb brilliant perfect outstanding lovely
        beautiful pleasant decent okay ok average mediocre super cool fun love like hate enjoy
        enjoyable recommend disappoint disappointment pleasure joy shame pity thank thanks plus
        minus positive negative pro pros con cons complaint downside drawback highlight favourite
        favorite interesting useful important happy glad sorry wow gem impression lot lots
        """,
    "de": """
        gut besser beste toll super schön schlecht prima klasse wunderbar ausgezeichnet perfekt
        dank danke vorteil nachteil
        """,
    "es": "bueno mejor malo peor excelente genial perfecto maravilla gracias pena",
    "fr": "bon meilleur mauvais pire excellent super parfait beau bien mal merci dommage",
    "it": "buono migliore ottimo cattivo pessimo bello perfetto bene male grazie peccato",
    "nl": "goed beter best slecht prima mooi leuk geweldig top dank",
    "pt": "bom melhor mau ruim pior ótimo excelente perfeito maravilha obrigado pena",
    "ru": "хороший лучший плохой отличный прекрасный спасибо плюс минус",
    "zh": """
        不错 不錯 完美 喜欢 喜歡 推荐 推薦 满意 滿意 糟糕 失望 优秀 出色 一流 愉快 谢谢 感谢
        漂亮 一般 优点 缺点
        """,
}
_VAGUE = {
    "en": """
        thing stuff way kind sort type bit couple number amount plenty part piece half rest range
        variety selection choice option lack level size quality standard
        side end start beginning point fact matter case
        reason example instance idea sense mind term aspect respect regard issue problem situation
        experience review opinion comment note question answer chance opportunity need use look
        place area people person one ones man men guy folk sir mr mrs ms other others etc top
        time moment minute min hour day night morning afternoon evening week weekend month year
        today yesterday tomorrow future past monday tuesday wednesday thursday friday saturday
        sunday january february march april june july august september october november december
        get go come make take give put let keep find try want say tell ask know think feel see
        seem mean happen offer provide include stay visit help million billion thousand hundred
        self thou thee thy ye everybody somebody anybody
        don didn doesn isn wasn weren couldn wouldn
        """,
    "de": """
        ding sache art weise teil seite ende anfang fall grund beispiel problem frage erfahrung
        leute mensch mann herr ort mal zeit weile augenblick moment minute stunde tag nacht morgen
        abend woche monat jahr uhr menge paar auswahl nähe
        """,
    "es": """
        cosa manera forma tipo parte lado fin caso razón ejemplo problema experiencia gente persona
        hombre señor lugar vez tiempo momento minuto hora día noche mañana semana mes año
        """,
    "fr": """
        chose façon manière sorte type partie côté fin cas raison exemple problème question effet
        fait expérience gens personne homme monsieur mr mrs lieu endroit fois temps moment instant
        minute heure jour journée nuit matin soir lendemain semaine mois an année coup point
        """,
    "it": """
        cosa modo tipo parte lato fine caso motivo esempio problema esperienza gente persona uomo
        signore posto volta tempo momento minuto ora giorno notte mattina sera settimana mese anno
        """,
    "nl": """
        ding manier soort deel kant eind geval reden probleem ervaring mensen man plek keer tijd
        moment minuut uur dag nacht ochtend avond week maand jaar
        """,
    "pt": """
        coisa maneira forma tipo parte lado fim caso razão exemplo problema experiência gente
        pessoa homem senhor lugar vez tempo momento minuto hora dia noite manhã semana mês ano
        """,
    "ru": """
        вещь дело образ вид часть сторона конец случай пример проблема вопрос люди человек место
        раз время момент минута час день ночь утро вечер неделя месяц год
        """,
    "zh": """
        东西 東西 事情 地方 时候 時候 时间 時間 问题 問題 分钟 分鐘 小时 小時 晚上 早上 今天 每天
        非常 特别 特別 比较 比較 相当 相當 真的 觉得 覺得 感觉 感覺 认为 認為 知道 需要 提供 一切
        所有 任何 其他 唯一 许多 許多 一点 有点 一次 再次 下次 一直 可能 应该 应當 绝对 肯定 体验
        经历 选择 方面 情况 现在 現在 之一 并且 尽管 包括 来说 即可 以及 因此 由于 甚至 确实
        时光 附近 区域 评论
        """,
}
_GRAMMAR_CHARACTERS = {
    "zh": "很也都是我你您他她它和与與在有就还還又但而或被把让讓给給从從于於个個些里裡"
}
"""Reading keeps these, since some words hold them. Few of those words name a subject."""
_DEMONSTRATIVES = {
    "de": "dieser dieses diese diesem diesen",
    "en": "this",
    "es": "este esta",
    "fr": "ce cet cette",
    "it": "questo questa",
    "nl": "dit deze",
    "pl": "ten ta tego tej tym",
    "pt": "este esta neste nesta deste desta",
    "ru": "этот эта этого этой этом эту",
    "zh": "这 這",
}


@cache
def empty_stems(language: str) -> frozenset[str]:
    """Return the stems of the words that cannot be a subject by themselves."""
    known = language_of(language)
    listed = [*_VAGUE.get(language, "").split(), *known.stop_list.hedges]
    return frozenset(map(stemmer(known), listed)) | verdict_stems(language)


@cache
def verdict_stems(language: str) -> frozenset[str]:
    """Return the stems of the words that cannot even be a part of a subject's phrase."""
    known = language_of(language)
    turning = " ".join(known.polarity.negations + known.polarity.limiters).split()
    listed = [*verdicts(language), *turning, *_GRAMMAR_CHARACTERS.get(language, "")]
    listed += known.stop_list.fillers + known.stop_list.backchannels
    return frozenset(map(stemmer(known), listed)) | frozenset(known.grammar_characters)


def verdicts(language: str) -> list[str]:
    return _VERDICTS.get(language, "").split()


def demonstratives(language: str) -> list[str]:
    """Return the forms of "this", with which people point at what they are all writing about."""
    return _DEMONSTRATIVES.get(language, "").split()
