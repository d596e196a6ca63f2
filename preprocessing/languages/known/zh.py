"""Chinese."""

from preprocessing.languages.record import (
    Cues,
    Headings,
    Language,
    Polarity,
    StopList,
    Writing,
    terms,
    words,
)

LANGUAGE = Language(
    "zh",
    "Chinese",
    is_unspaced=True,
    safe_stop_terms="[的了们这那么吗呢吧啊]",
    writing=Writing(
        may_be_segmented=True,
        # The forms of a negation, then words that only look like a negation or a stop word.
        whole_words=(
            "不是|[没沒]有|[无無]法|[从從尚并並]未"
            "|不[错錯过過仅僅但少断斷管论論同]|太[阳陽太平空原]|目的|了解"
        ),
    ),
    polarity=Polarity(
        negations=terms("不 不是, 没 沒 没有 沒有, 无法 無法, 从未 從未, 尚未, 并未 並未"),
        limiters=terms("太"),
        scope_ends=words("但 而 却 卻 就"),
        reach_in_characters=3,
        # "Don't" opens a clause or follows a few words. It is also in 特别, 别人 and 区别.
        conditional=tuple(
            (
                word,
                rf"(?<=^|[^\p{{Han}}]|[请請你您就可也都还還再先了]|千[万萬]|最好|大家){word}(?![人的处處墅名致扭])",
            )
            for word in "别別"
        ),
    ),
    stop_list=StopList(
        content=words("了解 目的"),
        missing=words(
            "一个 一些 一個 不仅 不但 不过 不過 什麼 他們 以及 但是 你們 可以 嗎 因为 因為 她們 "
            "如果 就是 已經 已经 怎麼 我們 或者 所以 然后 然後 而且 自己 虽然 还是 這 這些 這個 "
            "這樣 還是 那個 雖然"
        ),
        fillers=words("嗯 呃"),
    ),
    cues=Cues(
        leans_back="但|然而|而|因此|所以|于是|此外|同时|[他她它这那]",
    ),
    headings=Headings(
        numbered_chapter=r"第[\d一二三四五六七八九十百零〇]{1,6}[章回]",
        contents="目录",
        abstract="摘要",
    ),
)
