"""Leaves out what stands in place of an answer, such as "N/A", "-" and 99."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import regex

from preprocessing.context import Context
from preprocessing.corpus import Document, NoEventsError, ReadingOptions
from preprocessing.notices import counted, listed, quoted
from preprocessing.text.stop_words import listed_terms


def _entries(*lines: str) -> tuple[str, ...]:
    return tuple(entry for line in lines for entry in line.split(", "))


NO_ANSWERS = _entries(
    "-, ., ?, /, _, *, x, xx, xxx, 99, 999, 9999, NULL, #REF!, #VALUE!, #NAME?, #N/A",
    "N/A, not applicable, no comment, no comments, no further comment, no further comments",
    "no answer, no response, not answered, not provided, not stated, prefer not to say",
    "k. A., keine Angabe, keine Angaben, kein Kommentar, keine Antwort, entfällt",
    "sans objet, sans commentaire, pas de commentaire, aucun commentaire, sans réponse, NSP",
    "NS/NC, no aplica, no contesta, sin comentarios, sin comentario, sin respuesta",
    "não se aplica, sem comentários, sem resposta, nessun commento, nessuna risposta",
    "n.v.t., geen commentaar, geen antwoord, ingen kommentar, ei kommenttia",
    "nie dotyczy, brak odpowiedzi, bez komentarza, yorum yok, без комментариев, нет ответа",
    "لا تعليق, 不适用, 不適用, 无可奉告, 未填写, 無回答, 該当なし, ノーコメント, 무응답, 해당 없음",
)
"""The usual list. It holds for every language, as a survey's tool may speak another than its
respondents."""

_NOTHING = _entries(
    "nothing, none, nil, nothing really, nothing else, nothing at all, nothing to add, nichts",
    "keine, nix, rien, aucun, aucune, RAS, rien à signaler, nada, ninguno, ninguna, nenhum",
    "nenhuma, niente, nulla, nessuno, niets, niks, geen, inget, ingenting, nic, brak, yok",
    "ничего, لا شيء, 无, 無, 没有, 沒有, なし, 特になし, 없음, 없습니다",
)
"""These may be real answers, as to "What should change?"."""

_LONGEST = 120
_SIGNS = regex.compile(r"(?<=\d)\.0+$|(?!#)[\p{P}\s]")
_SAME_SIGNS = str.maketrans("–—−‐…。？", "----..?", " \n")
_EXAMPLES = 3


def without_no_answers(documents: list[Document], context: Context) -> list[Document]:
    """Leave out the texts that are on the list, and count apart those that say "nothing"."""
    given = context.options.no_answers
    unwanted = _keys(NO_ANSWERS if given is None else listed_terms(given))
    if not unwanted or len(documents) < 2:  # A text by itself is no answer to a survey.
        return documents
    nothing, longest = _keys(_NOTHING), max(_LONGEST, *map(len, unwanted))
    most_spaces = _most_spaces(given)
    # A row of several columns has a paragraph for each.
    keys = {
        text: _keys(text.split("\n\n"))
        for text in {each.text for each in documents}
        if len(text) <= longest and text.count(" ") < most_spaces
    }
    blank = {text for text, own in keys.items() if own and own <= unwanted}
    bare = {text for text, own in keys.items() if own and own <= unwanted | nothing} - blank
    left_out = [each for each in documents if each.text in blank and not each.parts]
    if left_out:
        count, examples = counted(len(left_out), "text"), _examples(left_out)
        if len(left_out) == len(documents):
            raise NoEventsError(
                f"{documents[0].name}: this and every other text is no answer, such as {examples}. "
                "Choose another text column, or change the list of what is no answer."
            )
        context.notices.add(
            "no answer",
            f"No answer: left out {count} such as {examples}, the first being {left_out[0].name}.",
        )
    if apart := [each for each in documents if each.text in bare and not each.parts]:
        context.notices.add(
            "no answer",
            f"“Nothing”: kept {counted(len(apart), 'text')} such as {_examples(apart)}, which may "
            "be real answers. To leave them out, add them to the list of what is no answer.",
        )
    return [each for each in documents if each.text not in blank or each.parts]


def is_no_answer(options: ReadingOptions) -> Callable[[str], bool]:
    """Give a test of whether a text is blank, or on the list of these options."""
    given = options.no_answers
    unwanted = _keys(NO_ANSWERS if given is None else listed_terms(given))
    return lambda text: _keys(text.split("\n\n")) <= unwanted


def _most_spaces(given: Sequence[str] | None) -> int:
    """Bound the words of a text worth a look, which spares nearly all real answers."""
    return 3 + max(entry.count(" ") for entry in (*(given or NO_ANSWERS), *_NOTHING))


def _keys(texts: Iterable[str]) -> set[str]:
    """Drop case, spaces and punctuation. Of signs alone, such as "---", keep one of each."""
    return {
        _SIGNS.sub("", text).casefold() or "".join(sorted(set(text.translate(_SAME_SIGNS))))
        for text in map(str.strip, texts)
    } - {""}


def _examples(documents: list[Document]) -> str:
    counts = Counter(each.text.strip() for each in documents)
    return listed([quoted(text) for text, _ in counts.most_common(_EXAMPLES)])
