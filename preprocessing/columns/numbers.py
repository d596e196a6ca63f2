"""Numbers as people write them: grouped, with either decimal mark, a currency or a unit."""

import math
import unicodedata
from collections.abc import Iterable

import regex

_SIGNS = str.maketrans("−–’٫٬", "--'.,")
_CURRENCY = (
    r"[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|BRL|MXN|ZAR|SEK|NOK|DKK|PLN"
    r"|CZK|HUF|RUB|TRY|KRW|(?:kr|Rs|Rp|Fr)\.?"
)
_AMOUNT = regex.compile(
    rf"([-+]?)(?:({_CURRENCY}) *)?([-+]?)([.,]?\d(?:[\d.,' ]*\d)?)([eE][-+]?\d+)?(?:[.,]-|(-$))?"
    r" ?([\p{L}\p{Sc}%‰°][\p{L}\p{M}\p{Sc}/.]{0,11}(?:(?<=m)[23])?)?"
)
_ACCOUNTING = regex.compile(rf"({_CURRENCY})? *(?:\((.+)\)|-) *({_CURRENCY})?")
"""Accountants write a debit in brackets and zero as a dash, with the currency outside."""
# Groups are of three digits, or of two in India, and the first does not start with 0.
_DIGITS = {
    mark: regex.compile(
        rf"(\d*|[1-9]\d{{0,2}}([{group}' ])(?:\d{{3}}\2)*\d{{3}}|[1-9]\d?(?:,\d\d)+,\d{{3}})"
        rf"(?:[{mark}](\d+))?"
    )
    for mark, group in (".,", ",.")
}
_SHORT_UNITS = (
    "k K M g t m l L h s d x W V г м л т ч р kg mg lb oz mm cm km mi ft in ml mL cl dl ha hr ms yr "
    "yo mo wk bn mn pt px kB KB MB GB TB kW Hz dB kr zł Kč Ft TL кг км см мм мл"
)
_CODE = regex.compile(r"\d(?: ?(\p{LC})|(\p{LC}{2}))$")
_NOT_A_DIGIT = regex.compile(r"\D")
_LONGEST = 60


def number(written: str, decimal_mark: str) -> float:
    """Raises ValueError if it is none."""
    whole, mark, fraction = written.partition(decimal_mark)
    if whole.isdecimal() and (not mark or fraction.isdecimal()) and len(written) < _LONGEST:
        return float(f"{whole}.{fraction}")  # The usual case, in a tenth of the time.
    is_negative, digits, exponent, _ = _parts(written)
    if not (found := _DIGITS[decimal_mark].fullmatch(digits)):
        raise ValueError(written)
    value = float(f"0{_NOT_A_DIGIT.sub('', found[1])}.{found[3] or 0}{exponent}")
    if not math.isfinite(value):
        raise ValueError(written)
    return -value if is_negative else value


def share_a_unit(numbers: Iterable[str]) -> bool:
    """5 kg and 300 g are not on one scale, nor are 5k and 300. A currency may go unsaid."""
    units = {"" if each.isdecimal() else _parts(each)[3] for each in numbers if each != "0"}
    if any(regex.fullmatch(f"{_CURRENCY}|%", unit) for unit in units):
        units.discard("")
    shortest = min(units, key=len, default="").casefold()
    plurals = ("", "s", "e", "en", "es") if len(shortest) > 1 else ("",)
    return {unit.casefold() for unit in units} <= {shortest + ending for ending in plurals}


def is_code(written: str) -> bool:
    """As 12a, 3G and 4th are. So few letters make a unit only if they are a known one."""
    found = _CODE.search(written)
    return found is not None and (found[1] or found[2]) not in _SHORT_UNITS.split()


def _parts(written: str) -> tuple[bool, str, str, str]:
    """Whether it is negative, its digits, its exponent and its unit."""
    text = written[: _LONGEST + 1]
    text = text if text.isascii() else unicodedata.normalize("NFKC", text).translate(_SIGNS)
    is_debit = False
    if text != "-" and (entry := _ACCOUNTING.fullmatch(text)):
        before, debit, after = entry.groups("")
        text, is_debit = f"{before}{debit or 0}{after}", bool(debit)
    found = _AMOUNT.fullmatch(text)
    if not found or len(written) > _LONGEST:
        raise ValueError(written)
    sign, currency, inner_sign, digits, exponent, last_sign, unit = found.groups("")
    return is_debit or "-" in sign + inner_sign + last_sign, digits, exponent, currency + unit
