"""Persian."""

from preprocessing.languages.record import Language, Polarity, StopList, Writing, terms, words
from preprocessing.languages.stemmers import lemmatiser, snowball

LANGUAGE = Language(
    "fa",
    "Persian",
    is_right_to_left=True,
    stemmer=lemmatiser("fa", snowball("Persian"), negation="^ن"),
    writing=Writing(optional_marks=r"[\u064b-\u065f\u0670]", variants=("يىكۀة", "ییکهه")),
    polarity=Polarity(
        negations=terms(
            "نه, نیست نیستند نیستم نبود, ندارد ندارند ندارم, نباید, نمی, هیچ, هرگز, بدون"
        ),
    ),
    stop_list=StopList(
        content=words(
            "اثر اجرا افراد افرادی امر امکان بار بخش بخشی بزرگ بهتر بهترین بیان تبدیل ترتیب تعداد "
            "تعیین تغییر تهیه جدی جدید جریان جمع حد حل خطر خوب خوبی دسته دهه راه رشد روش روند ساز "
            "سالهای سعی سهم شروع طرف طول عالی علت فرد فکر متر مدت مناسب مهم نسبت نشست نظر نمیشود "
            "نوع نیاز پخش کوچک"
        ),
        missing=words("ها های"),
    ),
)
