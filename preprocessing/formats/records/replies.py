"""Tells a message's own words from what it quotes, and from its signature."""

import re

_WROTE = (
    "wrote|writes|schrieb|a écrit|escribió|ha scritto|escreveu|schreef|skrev|napisał|пишет|写道"
)
_ATTRIBUTION = re.compile(
    r"(?m)^(?:(?:On|Am|Le|El|Il|Em|Op|Den|In article) [^\n]{0,200}\d[^\n]{0,200}+\n(?<!:\n))?"
    rf"(?![ \t]*>)(?=[^\n]{{0,300}}?\b(?:{_WROTE})\b)[^\n]{{1,300}}+(?<=[:：])"
    r"(?:\s{0,20}(?P<quote>>))?"
)
_EARLIER_MESSAGE = re.compile(
    r"(?mi)^[ \t]{0,20}(?:-{2,40} ?(?:original|forwarded|ursprüngliche|weitergeleitete|message d'or"
    r"|mensaje orig|messaggio orig)|begin forwarded message"
    r"|-{5,20} next part -{5,20}\n[^\n]{1,60} scrubbed"
    r"|(?:_{10,100}\s{1,4})?\*?(?:from|von|de|van|da) ?:[^\n]{1,200}\s{1,3}"
    r"\*?(?:sent|date|to|gesendet|envoyé|enviado(?: el)?|verzonden|inviato) ?:)"
)
_QUOTED = re.compile(r"(?m)^[ \t]{0,4}>.*\n?")
_SIGNATURE = re.compile(
    r"(?mi)^(?:--[ \xa0]?$|_{20,100}$|sent from (?:my|mail|outlook|yahoo) |get outlook for "
    r"|von meinem \S{1,20} gesendet|envoyé de mon |enviado desde mi |confidentiality notice"
    r"|this (?:e-?mail|message)[^\n]{0,80}(?:confidential|intended (?:only|solely)))"
)
_FAREWELL = re.compile(
    r"(?i)\n[ \t]{0,20}(?:(?:best|kind|warm|many|with best) )?(?:regards|wishes|thanks|thank you"
    r"|best|cheers|all the best|(?:yours )?sincerely|yours(?: faithfully| truly)?|cordialement"
    r"|(?:mit freundlichen|viele|beste) grü(?:ß|ss)en?|saludos|met vriendelijke groet)[,.!]?[ \t]?"
    r"(?:\n{1,4}(?![^\n]{0,80}(?-i:[a-z] [a-z]+(?:[.?!]| [a-z]+ [a-z])))[^\n]{1,80}+){1,10}+\s*+\Z"
)
_LONGEST_SIGNATURE = 1500


def own_words(text: str) -> str:
    if earlier := _EARLIER_MESSAGE.search(text):
        text = text[: earlier.start()]
    kept, position = [], 0
    for attribution in _ATTRIBUTION.finditer(text):
        is_dated = re.search(r"\d:\d\d|@", attribution[0])
        if attribution["quote"] or is_dated:
            kept.append(text[position : attribution.start()])
            # Without marks to show where the quotation ends, it is all the rest.
            position = attribution.start("quote") if attribution["quote"] else len(text)
    text = _QUOTED.sub("\n", "".join([*kept, text[position:]])).strip()
    for ending in (_SIGNATURE, _FAREWELL):
        if found := ending.search(text, max(1, len(text) - _LONGEST_SIGNATURE)):
            text = text[: found.start()]
    return re.sub(r"\n{3,}", "\n\n", text).strip()
