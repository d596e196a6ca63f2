"""Bengali."""

from preprocessing.languages.record import Language, Polarity, StopList, terms, words

LANGUAGE = Language(
    "bn",
    "Bengali",
    polarity=Polarity(
        negations=terms("না, নয় নয়, নেই নাই, নি, ছাড়া"),
    ),
    stop_list=StopList(
        content=words("উত্তর কথা কাজ কাজে চেষ্টা দিন দেশের নতুন বক্তব্য বছর বন ব্যবহার মানুষ মানুষের লক্ষ শুরু সময়"),
    ),
)
