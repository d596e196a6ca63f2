"""The texts that are next to be checked. Several are sent, so that the next shows at once."""

import numpy as np

from preprocessing import InputError
from sqs.exports import messages
from sqs.pipeline import ShowProgress
from sqs.text import NO_USER_TONE, Result, TextIndex, Theming, shortened
from sqs.themes import MentionScores, queues, theming_of, with_several
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.tasks import Task

TEXTS_AHEAD = 12
_CHECKS_BETWEEN_ORDERINGS = 10
_PATIENCE_SECONDS = 0.3


class _DoubtfulQueue:
    """The latest order, which stays in use while the next is worked out."""

    def __init__(self, _: object) -> None:
        self.order: np.ndarray | None = None
        self.key: object = None
        self.task: Task | None = None
        self.trouble = ""

    def refresh(self, theming: Theming, index: TextIndex, checked: int) -> None:
        def work(_: ShowProgress) -> None:
            self.order = queues.doubtful_order(theming, index)

        key = theming.terms, checked // _CHECKS_BETWEEN_ORDERINGS
        if key != self.key and (self.task is None or self.task.done.is_set()):
            self.key, self.task = key, Task("", work, lambda said: setattr(self, "trouble", said))
        if self.order is None and self.task:
            self.task.done.wait(_PATIENCE_SECONDS)


def checker(result: Result, queue: str) -> Data:
    found = theming_of(result)
    try:
        theming = with_several(found)
    except InputError as error:
        return {"trouble": str(error)}
    judged, trouble = theming.judged, ""
    checked = len(np.unique(judged.texts))
    order: np.ndarray | None = None
    if queue == "doubtful":
        doubtful = found.texts.cached(_DoubtfulQueue)
        doubtful.refresh(theming, result.index, checked)
        order, trouble = doubtful.order, doubtful.trouble
    else:
        order = queues.random_order(theming)
    rows = [] if order is None else queues.unchecked(theming, order)[:TEXTS_AHEAD].tolist()
    scores = MentionScores(theming)
    return {
        "trouble": trouble,
        "is_ordering": order is None and not trouble,
        "themes": [
            (own, shortened(label, 80))
            for own, label in zip(theming.ids, theming.labels, strict=True)
            if label
        ],
        "cards": _cards(theming, scores, rows),
        "unit": theming.texts.unit,
        "total": len(theming.texts),
        "checked": checked,
        "sampled": len(np.unique(judged.texts[judged.is_random])),
    }


def _cards(theming: Theming, scores: MentionScores, rows: list[int]) -> list[Data]:
    whole, spans, mentions = theming.texts.index, theming.texts.spans, theming.mentions
    mentions = mentions.take(np.isin(mentions.texts, rows) & (mentions.groups >= 0))
    tones, is_judged = scores.tones_of(mentions), theming.is_judged

    def card(row: int) -> Data:
        start, stop = int(spans.starts[row]), int(spans.stops[row])
        document = whole.document_at(start)
        origin = int(whole.document_places[document])
        return {
            "id": queues.text_id(theming, row),
            "name": shortened(messages.without_file(whole, spans.names[row]), 80),
            "text": whole.texts[document][start - origin : stop - origin],
            "was_checked": bool(is_judged[:, row].any()),
            "mentions": [
                {
                    "theme": theming.ids[mentions.groups[at]],
                    "start": int(mentions.starts[at]) - start,
                    "end": int(mentions.stops[at]) - start,
                    "tone": int(tones[at]),
                    "is_corrected": bool(mentions.user_tones[at] != NO_USER_TONE),
                }
                for at in np.flatnonzero(mentions.texts == row)
            ],
        }

    return list(map(card, rows))
