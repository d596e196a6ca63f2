"""Tells a message's own words from what it quotes or forwards, and from its signature."""

import re
from collections.abc import Iterator

from preprocessing.context import Context
from preprocessing.structure.edits import Edit, Span, applied, merged

_WROTE = (
    "wrote|writes|schrieb|a écrit|escribió|ha scritto|escreveu|schreef|skrev|napisał|пишет|写道"
)
_ATTRIBUTION = re.compile(
    r"(?m)^(?:(?:On|Am|Le|El|Il|Em|Op|Den|In article) [^\n]{0,200}\d[^\n]{0,200}+\n(?<!:\n))?"
    rf"(?![ \t]*>)(?=[^\n]{{0,300}}?\b(?:{_WROTE})\b)[^\n]{{1,300}}+(?<=[:：])"
    r"(?:\s{0,20}(?P<quote>>))?"
)
_STAMP = re.compile(r"@|(?:\d{4}|\d[./]\d\d).{0,30}\d:\d\d")
_FORWARDED = re.compile(
    r"(?mi)^[ \t]{0,20}(?:-{2,40} ?(?:forwarded (?:message|by)|weitergeleitete nachricht"
    r"|message transféré|mensaje reenviado|messaggio inoltrato)|begin forwarded message)"
)
_EARLIER_MESSAGE = re.compile(
    r"(?mi)^[ \t]{0,20}(?:-{2,40} ?(?:original[ -]?(?:message|nachricht|appointment)"
    r"|ursprüngliche nachricht|message d'or|mensaje orig|messaggio orig)"
    r"|(?:_{10,100}\s{1,4})?\*?(?:from|von|de|van|da) ?:(?P<fields>[^\n]{1,200}\s{1,3}"
    r"\*?(?:sent|date|to|gesendet|envoyé|enviado(?: el)?|verzonden|inviato) ?:.*(?:\n.+){0,4}))"
)
_MAIL_FIELD = re.compile(
    r"(?mi)@|^\W{0,20}(?:sent|subject|gesendet|envoyé|enviado|verzonden|inviato)\b"
)
"""A journey has a "From", a "To" and a "Date" too."""
_QUOTED = re.compile(r"(?m)^[ \t]{0,4}>.*\n?")
_SCRUBBED = re.compile(r"(?m)^-{5,20} next part -{5,20}\n[^\n]{1,60} scrubbed.*(?:\n(?!-{5}).+)*")
_STANDARD_LINE = re.compile(
    r"(?mi)^(?:(?:sent from (?:my|mail|outlook|yahoo)|get outlook for|envoyé de mon"
    r"|enviado desde mi)(?: \S+){1,5}$|von meinem \S{1,20} gesendet.*"
    r"|(?:confidentiality notice|this (?:e-?mail|message)[^\n]{0,80}"
    r"(?:confidential|intended (?:only|solely))).*(?:\n.+)*)"
)
_SEPARATOR = re.compile(r"(?m)^(?:--[ \xa0]?|_{20,100})$")
_FAREWELL = re.compile(
    r"(?mi)^[ \t]{0,20}(?:(?:best|kind|warm|many|with best) )?(?:regards|wishes|thanks|thank you"
    r"|best|cheers|all the best|(?:yours )?sincerely|yours(?: faithfully| truly)?|cordialement"
    r"|(?:mit freundlichen|viele|beste) grü(?:ß|ss)en?|saludos|met vriendelijke groet)[,.!]?[ \t]?$"
)
_POSTSCRIPT = re.compile(r"\n\s{0,20}P\.? ?S\b")
_LONGEST_SIGNATURE = 1500
_MOST_SIGNATURE_LINES = 10


def own_words(text: str, name: str, context: Context) -> str:
    whole = text
    for rule, find in (
        ("forwarded", _forwarded),
        ("quoted", _quoted),
        ("app-notices", lambda text: (found.span() for found in _SCRUBBED.finditer(text))),
        ("signatures", _standard_lines),
        ("signatures", _signature),
    ):
        spans = context.asides(rule, text, merged(find(text)), name)
        text = applied(text, [Edit(*span, "\n") for span in spans]).strip()
    return whole if text == whole else re.sub(r"\n{3,}", "\n\n", text)


def is_forwarded(text: str) -> bool:
    return _FORWARDED.match(text.lstrip()) is not None


def _forwarded(text: str) -> Iterator[Span]:
    if found := _FORWARDED.search(text):
        yield found.start(), len(text)


def _quoted(text: str) -> Iterator[Span]:
    forwarded = _FORWARDED.search(text)  # If it is still here it is wanted, header and all.
    for found in _EARLIER_MESSAGE.finditer(text, 0, forwarded.start() if forwarded else len(text)):
        if not found["fields"] or _MAIL_FIELD.search(found["fields"]):
            yield found.start(), len(text)
    for attribution in _ATTRIBUTION.finditer(text):
        if attribution["quote"]:
            yield attribution.span()
        elif _STAMP.search(attribution[0]):  # With no marks to end it, it is all the rest.
            yield attribution.start(), len(text)
    yield from (line.span() for line in _QUOTED.finditer(text))


def _standard_lines(text: str) -> Iterator[Span]:
    return (found.span() for found in _STANDARD_LINE.finditer(text, _tail(text)))


def _tail(text: str) -> int:
    return max(1, len(text) - _LONGEST_SIGNATURE)


def _signature(text: str) -> Iterator[Span]:
    end = len(text)
    for separator in _SEPARATOR.finditer(text, _tail(text)):
        rest = text[separator.end() :].strip()
        is_standard = len(separator[0]) == len("-- ")
        is_footer = "\n\n" not in rest and ("@" in rest or "://" in rest)
        if is_standard or is_footer or _are_details(rest):
            end = separator.start()
            yield end, len(text)
            break
    for farewell in _FAREWELL.finditer(text, _tail(text), end):
        postscript = _POSTSCRIPT.search(text, farewell.end(), end)
        stop = postscript.start() if postscript else end
        rest, before = text[farewell.end() : stop].strip(), text[: farewell.start()].strip()
        is_early = len(before.split()) < 5 and not before.endswith((".", "?"))  # After "Hi Ada,".
        signer = rest.partition("\n")[0].split()
        is_name = len(signer) == 1 or (0 < len(signer) < 7 and not any(map(_is_common, signer)))
        if is_name and not is_early and _are_details(rest):
            yield farewell.start(), stop
            return


def _are_details(text: str) -> bool:
    """Names, posts and addresses, as opposed to sentences."""
    lines = [line.split() for line in text.split("\n") if line.strip()]
    return len(lines) <= _MOST_SIGNATURE_LINES and not any(
        sum(map(_is_common, words)) > (0 if words[-1][-1] in ".?!。" else 1) for words in lines
    )


def _is_common(word: str) -> bool:
    letters = word.rstrip(".,?!。")
    return len(letters) > 3 and letters.isalpha() and not letters[0].isupper()
