// A trend as Plotly draws it: bars or lines, their smoothing, and the breaks between periods.

import { binAxis, clip } from "../axes.js";
import { colour, counted, number } from "../dom.js";
import { literal } from "../plot.js";

/** @import { Build, Colours, Trend } from "../types.js" */

const BAR_PIXELS = 20;
const DASHES = ["solid", "dash", "dot", "dashdot"];
const FAINT = 0.3;

/** Names need room, so their bars lie flat and each has its label. @param {Trend} trend */
export const liesFlat = ({ kind, series }) =>
  kind === "category" || (kind === "sequence" && series.length === 1 && !series[0].smoothed);

/** @param {Trend} trend */
export const flatHeight = ({ labels, series }) =>
  90 + labels.length * Math.max(BAR_PIXELS, 10 * series.length + 6, labels.length < 10 ? 40 : 0);

/** What a reader of the chart alone must be told. @param {Trend} trend */
export function noteOn({ series, reach, step, breaks, left_out }) {
  const said = [
    left_out,
    series[0].smoothed && `Lines are weighted averages, ${counted(reach, step)} either way.`,
    series.some(({ thin }) => thin.length) && "Hollow spikes rest on one or two occurrences.",
    breaks?.length && "Dotted rules mark breaks in the language as a whole.",
  ];
  return said.filter(Boolean).join(" ");
}

/** @type {(trend: Trend, style: number, unit: string, title: () => string) => Build} */
export function figure(trend, style, unit, title) {
  const { labels, series, axis_name } = trend;
  const [flat, several, smooth] = [liesFlat(trend), series.length > 1, Boolean(series[0].smoothed)];
  const opening = new Set(trend.breaks?.map(({ bin }) => bin));

  return (colours, width, isDownload) => {
    const groups = {
      ...binAxis(labels, width, flat),
      title: { text: flat && !isDownload ? "" : literal(axis_name), standoff: 8 },
    };
    const rate = {
      title: { text: `Occurrences ${unit}`, standoff: 10 },
      showgrid: true,
      rangemode: "tozero",
    };
    const legend = { orientation: "h", x: 1, xanchor: "right", y: 1.04, yanchor: "bottom" };
    return {
      name: title(),
      note: noteOn(trend),
      table: [
        [axis_name, "term", "occurrences", unit, "smoothed", "opens a period"],
        ...series.flatMap(({ term, counts, rates, smoothed }) =>
          labels.map((label, bin) => [
            ...[label, term, counts[bin], rates[bin] ?? ""],
            ...[smoothed?.[bin] ?? "", opening.has(bin) ? "yes" : ""],
          ]),
        ),
      ],
      traces: series.flatMap((_, at) => traces(trend, at, colour(several ? at : style), unit)),
      ...rules(trend, colours, width),
      ...(flat && { height: flatHeight(trend) }),
      showlegend: several,
      legend,
      hovermode: several || smooth ? "closest" : flat ? "y" : "x",
      bargap: 0.15,
      margin: { l: 10, r: 20, t: 22, b: 10 },
      xaxis: flat
        ? { ...rate, side: labels.length > 15 && !several && !isDownload ? "top" : "bottom" }
        : groups,
      yaxis: flat ? { ...groups, range: [labels.length - 0.5, -0.5] } : rate,
    };
  };
}

/** One term's rates, and its smoothed line over them. @type {(trend: Trend, at: number, ink: string, unit: string) => object[]} */
function traces(trend, at, ink, unit) {
  const { labels, series } = trend;
  const { term, counts, rates, smoothed, thin, places } = series[at];
  const [flat, several, bins] = [liesFlat(trend), series.length > 1, [...labels.keys()]];
  const areBars = flat || !several;
  const line = { color: ink, dash: DASHES[at % DASHES.length], width: smoothed ? 3 : 2 };
  const named = { name: literal(term), legendgroup: `${at}` };
  const hasDots = Boolean(smoothed) || bins.length <= 40;
  const plain = {
    ...named,
    ...(flat ? { x: rates, y: bins, orientation: "h" } : { x: bins, y: rates }),
    ...(areBars ? { type: "bar" } : { mode: smoothed ? "markers" : "lines+markers", line }),
    marker: {
      color: bins.map((bin) => (thin.includes(bin) ? "rgba(0,0,0,0)" : ink)),
      line: { color: ink, width: bins.map((bin) => (thin.includes(bin) ? 1.2 : 0)) },
      opacity: bins.map((bin) => (smoothed && !thin.includes(bin) ? FAINT : 1)),
      size: bins.map((bin) => (thin.includes(bin) ? 8 : hasDots ? 6 : 0)),
    },
    // The legend would take its colour from the first bar, which may be hollow.
    showlegend: false,
    connectgaps: true,
    customdata: places,
    hoverinfo: "text",
    hovertext: labels.map(
      (label, bin) =>
        `${literal(several ? `${term} · ${label}` : label)}<br>` +
        `${counted(counts[bin], "occurrence")}, ${number(rates[bin] ?? 0, 1)} ${unit}`,
    ),
  };
  const key = flat ? { mode: "markers", marker: { color: ink, symbol: "square", size: 12 } } : {};
  const points = smoothed ? { x: bins, y: smoothed } : { x: [null], y: [null] };
  const over = { ...named, mode: "lines", line, ...points, ...key, hoverinfo: "skip" };
  return smoothed || several ? [plain, over] : [plain];
}

/** A rule before each bin that opens a period. @type {(trend: Trend, colours: Colours, width: number) => object} */
function rules(trend, colours, width) {
  const [flat, breaks] = [liesFlat(trend), trend.breaks ?? []];
  const line = (/** @type {number} */ rank) => ({
    color: colours.text,
    dash: "dot",
    width: rank ? 1 : 2,
  });
  const shapes = breaks.map(({ bin }, rank) => ({
    type: "line",
    line: line(rank),
    ...(flat
      ? { xref: "paper", x0: 0, x1: 1, y0: bin - 0.5, y1: bin - 0.5 }
      : { yref: "paper", y0: 0, y1: 1, x0: bin - 0.5, x1: bin - 0.5 }),
  }));
  /** @type {{ x: number, text: string }[]} */
  const named = [];
  for (const { bin, label } of flat ? [] : breaks) {
    const own = { x: bin - 0.5, text: clip(label, 14) };
    const pixels = (/** @type {number} */ x) => (Math.abs(x - own.x) * width) / trend.labels.length;
    if (named.every(({ x }) => pixels(x) > 9 * own.text.length)) named.push(own);
  }
  const above = { yref: "paper", y: 1, yanchor: "bottom", showarrow: false };
  return {
    shapes,
    annotations: named.map(({ x, text }) => ({ ...above, x, text: literal(text) })),
  };
}
