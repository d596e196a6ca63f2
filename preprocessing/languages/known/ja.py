"""Japanese."""

from preprocessing.languages.record import Cues, Headings, Language

_HIRAGANA = "".join(map(chr, range(0x3041, 0x3097)))

LANGUAGE = Language(
    "ja",
    "Japanese",
    is_unspaced=True,
    safe_stop_terms=r"^\p{Hiragana}{3,}$",
    grammar_characters=_HIRAGANA,
    cues=Cues(
        leans_back="しかし|また|そして|だが|でも|したがって|さらに|[こそ][れの]|彼",
    ),
    headings=Headings(
        numbered_chapter=r"第[\d一二三四五六七八九十百零〇]{1,6}[章回]",
        contents="目次",
        abstract="要旨",
    ),
)
