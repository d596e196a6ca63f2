"""Japanese."""

from preprocessing.languages.record import Cues, Headings, Language, Polarity, Writing, terms

_HIRAGANA = "".join(map(chr, range(0x3041, 0x3097)))

_PARTICLE = "から|まで|より|[はがのにでともへや]"
_AUXILIARY = (
    "(?:[てで](?:い|おり|あり)|ござい|あり|され|し(?:てい)?)?(?:ま(?:す|した|して|しょう))"
    "|でした|でしょう|です|だった|だろう|であ(?:る|った)|し?てい[るた]|され[るたて]|する"
    "|という|こと|ので|けど|けれど|[こそあ]れ(?:から)?|[こそ]の"
)
_KANA = r"\p{Hiragana}"

LANGUAGE = Language(
    "ja",
    "Japanese",
    is_unspaced=True,
    writing=Writing(
        may_be_segmented=True,
        whole_words="(?<![少危汚]|すみ)(?:な(?:い|かった|くて|ければ)|ません(?:でした)?)|[す過]ぎ",
        # Many words are spelled in hiragana, so a particle counts only at the edge of a run.
        attached_grammar=(
            rf"(?:{_AUXILIARY})(?:{_PARTICLE}|[ねよか](?!{_KANA}))*|を"
            rf"|(?<=[\p{{Han}}\p{{Katakana}}ー\d」）\p{{Latin}}])(?:{_PARTICLE})[はもの]?"
            rf"|(?<!{_KANA})(?:し[たて]|[ただてなか]|っ[たて])(?!{_KANA})"
            rf"|(?:から|まで|[はがのにでとも])(?!{_KANA})"
        ),
    ),
    polarity=Polarity(
        negations=terms("ない なかった なくて なければ ません ませんでした"),
        limiters=terms("すぎ 過ぎ"),
        postposed=("ない",),
    ),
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
