"""The Trend tab."""

from concurrent.futures import wait

from preprocessing.notices import counted, listed
from sqs.compare import POSITION, grouping_named, is_widespread
from sqs.find import Hits, trend
from sqs.text import MAX_GROUPS, Grouping, groupings, shortened, timelines
from sqs_app.dashboard.screens.comparison import periods_along
from sqs_app.dashboard.screens.labels import Data
from sqs_app.dashboard.screens.view_state import View
from sqs_app.dashboard.shown import Shown

CHARTED_TERMS = 8
_PATIENCE_SECONDS = 0.05
_STEP_MARK = "\n"  # No column's name holds it.


def trend_of(result: Shown, view: View, hits: Hits) -> Data:
    axes = result.cached(_axes)
    axis = view.axis
    if axis not in axes and axis != "theme":
        axis = next(iter(axes))
    name, _, step = axis.partition(_STEP_MARK)
    by = None if axis == POSITION else grouping_named(result, name)
    steps = [each for each in by.steps if each == step] if by else []
    found = trend(result.index, hits, by, *steps)
    is_time = by is None or by.is_time
    reach = found.reach if is_time else 0
    return {
        "axes": list((axes | {axis: axes.get(axis, name)}).items()),
        "axis": axis,
        "axis_name": axes.get(axis, name),
        "kind": "category" if not is_time else "sequence" if by and not by.scale else "time",
        "labels": [shortened(each, 80) for each in found.labels],
        "reach": reach,
        "left_out": _left_out(hits, by and by.binned(*steps), axes.get(name, name)),
        "step": _step_of(by, found.labels),
        "breaks": _breaks(result, by, by.binned(*steps))
        if by and is_time and result.finished
        else [],
        "series": [
            {
                "term": shortened(line.term, 60),
                "counts": line.counts,
                "rates": _rounded(line.rates),
                "smoothed": _rounded(found.smoothed(line)) if reach and view.smooth else None,
                "thin": found.thin_spikes(line),
                "places": line.first_places,
            }
            for line in found.lines[:CHARTED_TERMS]
        ],
    }


def _left_out(hits: Hits, bins: Grouping | None, name: str) -> str:
    """Say which occurrences the chart does not show."""
    said = []
    if bins and (blank := int((bins.groups_at(hits.starts) < 0).sum())):
        said.append(f"Not shown: {counted(blank, 'occurrence')} in text with no {name}.")
    if others := [f"“{shortened(term, 30)}”" for term in hits.terms[CHARTED_TERMS:]]:
        said.append(f"Only the first {CHARTED_TERMS} terms are drawn, not {listed(others)}.")
    return " ".join(said)


def _step_of(by: Grouping | None, labels: list[str]) -> str:
    """What one bin is, so that a caption can say how far the smoothing reaches."""
    if by and by.name in ("chapter", "document") and by.labels == labels:
        return by.name
    return next((s for s in by.steps if by.binned(s).labels == labels), "step") if by else "step"


def _rounded(rates: list[float | None]) -> list[float | None]:
    return [rate and round(rate, 2) for rate in rates]


def _breaks(result: Shown, by: Grouping, bins: Grouping) -> list[Data] | None:
    """Those that Compare reports, the main one first. None while they are being looked for."""
    coming = periods_along(result, by.name)
    if not wait([coming], _PATIENCE_SECONDS).done:
        return None
    labels = coming.result().breaks
    places = [by.only([by.labels.index(label)]).spans.starts for label in labels]
    return [
        {"label": shortened(label, 40), "bin": at}
        for label, own in zip(labels, places, strict=True)
        if (at := int(bins.groups_at(own).max())) >= 0
    ]


def _axes(result: Shown) -> dict[str, str]:
    """What a chart can run along, the likeliest first. A date also offers its other steps."""
    index, axes = result.index, {}
    for each in timelines(index):
        if each.scale is not None:
            axes[each.name] = shortened(each.name, 60)
            usual = len(each.binned().labels)
            steps = (s for s in each.steps if 1 < len(each.binned(s).labels) != usual)
            axes |= {f"{each.name}{_STEP_MARK}{s}": f"{axes[each.name]}, by {s}" for s in steps}
    if 1 < len(index.texts) <= MAX_GROUPS:
        axes.setdefault("document", "document")
    axes.setdefault(POSITION, "position in the text")
    return axes | {
        name: shortened(name, 60)
        for name, each in groupings(index).items()
        if name not in axes and is_widespread(index, each)
    }
