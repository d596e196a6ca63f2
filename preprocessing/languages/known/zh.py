"""Chinese."""

from preprocessing.languages.record import Cues, Headings, Language

LANGUAGE = Language(
    "zh",
    "Chinese",
    is_unspaced=True,
    safe_stop_terms="[的了们这那么吗呢吧啊]",
    cues=Cues(
        leans_back="但|然而|而|因此|所以|于是|此外|同时|[他她它这那]",
    ),
    headings=Headings(
        numbered_chapter=r"第[\d一二三四五六七八九十百零〇]{1,6}[章回]",
        contents="目录",
        abstract="摘要",
    ),
)
