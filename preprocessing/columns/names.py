"""What a column's name says of its values."""

import re


def _naming(words: str, unspaced: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d_])(?:{words})(?![^\W\d_])|{unspaced}")


_YEAR = _naming(
    r"years?|yr|py|fy|decade|\w*jahr|ann[ée]e|año|ano|anno|jaar|år|rok|vuosi|yıl|год", "年|연도"
)
_DATE = _naming(
    r"dates?|datetime|timestamp|created|updated|published|submitted|posted|born|dob|\w*datum"
    r"|fecha|dato|tarih|дата|^data$",
    "日付|日期|날짜",
)
_OTHER_TIME = _naming(
    "time|month|week|day|quarter|period|wave|monat|quartal|mois|mes|mese|maand|trimestre",
    "時間|时间",
)
_MEASURE = _naming(
    r"price|cost|amount|total|sum|count|number|no|id|code|zip|postcode|score|points|rating|salary"
    r"|income|rent|fee|weight|length|size|words|views|likes|votes|quantity|duration|preis|betrag"
    r"|plz|prix|montant|precio|importe|preço|prezzo|цена|сумма",
    "価格|金額|价格|金额",
)


def _says(pattern: re.Pattern[str], name: str) -> bool:
    return pattern.search(re.sub("(?<=[a-z])(?=[A-Z])", " ", name[:200]).lower()) is not None


def is_date_name(name: str) -> bool:
    return _says(_DATE, name) or _says(_YEAR, name)


def is_time_name(name: str) -> bool:
    return is_date_name(name) or _says(_OTHER_TIME, name)


def is_measure_name(name: str) -> bool:
    return _says(_MEASURE, name)
