"""Urdu."""

from preprocessing.languages.record import Language, Polarity, StopList, Writing, terms, words

LANGUAGE = Language(
    "ur",
    "Urdu",
    is_right_to_left=True,
    writing=Writing(optional_marks=r"[\u064b-\u065f\u0670]", variants=("يىك", "ییک")),
    polarity=Polarity(
        negations=terms("نہیں نہ, مت, بغیر"),
    ),
    stop_list=StopList(
        content=words("افراد صورت ضرورت طریقہ طریقے علاقوں علاقہ علاقے فرد لوگ لوگوں گروپ"),
        missing=words("تھا سے میں نے کا کو"),
    ),
)
