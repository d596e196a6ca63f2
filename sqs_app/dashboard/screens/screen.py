"""One screenful: what every destination shows, and the one that is open."""

from dataclasses import asdict, replace
from itertools import count

import numpy as np

from sqs.exports import messages
from sqs.phrases import listed_phrases
from sqs.pipeline import describe_share
from sqs.text import BLANK, TextIndex, fold, groupings, shortened, with_blank
from sqs_app.dashboard.jobs import Job
from sqs_app.dashboard.screens.comparison import comparison
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.screens.notices import notices, questions
from sqs_app.dashboard.screens.phrases import phrases
from sqs_app.dashboard.screens.summary import summary
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.screens.work import findings, work
from sqs_app.dashboard.shown import Shown
from sqs_app.dashboard.tab import Tab

LISTED_VALUES = 200
TELLING_USES = 10

_answers = count()


def screen(tab: Tab, job: Job) -> Data:
    """Describe what a tab shows. It changes neither the tab nor its project."""
    running, result = not job.done.is_set(), tab.result(job)
    view, project = tab.view, tab.opened.project
    status: Data = {"running": running, "activity": job.activity, "fraction": job.fraction}
    if job.was_stopped and not job.has_searched:
        status["activity"] = "Stopping"
    elif result and result.share_read is not None and not job.has_searched:
        status["activity"] = f"Provisional, from {describe_share(result.share_read)}"
    always = {"answer": next(_answers), "status": status, "work": work(tab)}
    if result is None:
        return always
    if not view.destination and result.finished:
        is_summarised = not (view.pattern or view.found) and _phrases_say_little(result)
        view = replace(view, destination="summary" if is_summarised else "phrases")
    if view.destination == "summary":
        opened = {"summary": summary(result, view, project, tab.present_offer())}
    elif view.destination == "compare":
        opened = {"comparison": comparison(result, view)}
        view = replace(view, by=opened["comparison"].get("by", view.by))
    else:
        view, opened = phrases(result, view)
    corpus, scope = result.corpus, result.index.scope
    replayed = (
        result.after_step(opened["replay"]["step"])
        if "step" in opened.get("replay", ())
        else result
    )
    return (
        opened
        | always
        | {
            "view": asdict(view) | {"conditions": tab.described_filter()},
            "status": status | _result(result) | {"result": messages.describe_patterns(replayed)},
            "part": job.part,
            "findings": findings(project),
            "corpus": {
                "facts": messages.describe_text(result),
                "documents": len(corpus.documents),
                "direction": result.direction,
                "language": corpus.language,
                "noun": messages.event_noun(corpus),
                "notices": notices(result, project),
                "questions": questions(result, project),
            },
            "filter": {
                "conditions": [shortened(str(condition), 100) for condition in scope.conditions],
                "ignored": [(each.phrase, shortened(each.phrase, 100)) for each in scope.ignored],
                "without_copies": scope.without_copies,
                **_filter_menu(job.whole or _read_so_far(result), view),
            },
        }
    )


def _phrases_say_little(result: Shown) -> bool:
    """As in a news article, where a name or two recur a few times."""
    uses = max((result.ranked(each).usage for each in listed_phrases(result)), default=0)
    is_final = result.summary.complete or not result.patterns
    return result.corpus.language is not None and is_final and uses < TELLING_USES


def _read_so_far(result: Shown) -> TextIndex | None:
    """After a Stop during reading, a filter is chosen from this, and applied to all the text."""
    return result.index if result.finished else None


def _result(result: Shown) -> Data:
    seconds = round(result.summary.search_seconds, 2) if result.finished else None
    return {"complete": result.summary.complete, "seconds": seconds}


def _filter_menu(whole: TextIndex | None, view: View) -> Data:
    if whole is None:
        return {"can_filter": False, "menu": None}
    can_filter = len(whole.texts) > 1 or len(whole.corpus.documents[0].parts) > 1
    offered = groupings(whole) if view.filtering else {}
    if not offered:
        return {"can_filter": can_filter, "menu": None}
    by = offered.get(view.filtering) or offered.get(view.by) or next(iter(offered.values()))
    ends = None if by.scale is None else [by.range_end(0), by.range_end(-1)]
    by = with_blank(whole, by)
    sizes = np.bincount(by.group_of_span, minlength=len(by.labels)).tolist()
    words = fold(view.filter_query).split()
    matching = [
        n for n, label in enumerate(by.labels) if all(word in fold(label) for word in words)
    ]
    if len(matching) > LISTED_VALUES and by.labels[matching[-1]] == BLANK:
        matching.insert(0, matching.pop())
    menu = {
        "columns": [(name, shortened(name, 60)) for name in offered],
        "column": by.name,
        "values": [{"value": by.labels[n], "size": sizes[n]} for n in matching[:LISTED_VALUES]],
        "matching": len(matching),
        "range": ends,
    }
    return {"can_filter": can_filter, "menu": menu}
