// Where the selection falls: through the text, over time, or in each group.

import { colour, counted, dropdown, h, number, region } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { createPlot, literal } from "../plot.js";
import { countedAs } from "./counting.js";

/** @import { App, Build, Data, Selection, Trend } from "../types.js" */

const LABEL_CHARACTERS = 34;
const BAR_PIXELS = 20;
const DASHES = ["solid", "dash", "dot", "dashdot"];

/** @param {App} app */
export function createTrend(app) {
  /** @type {Trend} */
  let shown;
  /** @type {Build} */
  let build;
  const controls = h("div.controls");
  const chart = h("div.chart", { role: "img", "aria-label": "Where the selection occurs" });
  const toolbar = h(
    "div.toolbar",
    {},
    controls,
    downloadMenu("the chart", () => build),
  );
  const frame = h("div.frame", { tabindex: 0, role: "group", "aria-label": "Chart" }, chart);
  const element = h("div.panel.trend", {}, toolbar, frame);

  /** @param {{ curveNumber: number, pointNumber: number }} point */
  function readAt({ curveNumber, pointNumber }) {
    const place = shown.series[curveNumber].places[pointNumber];
    if (place >= 0) app.read(place);
  }
  const plot = createPlot(chart, readAt);

  /** @type {(axes: string[][], axis: string, counts: Selection["counts"]) => unknown[]} */
  const choices = (axes, axis, counts) => [
    h(
      "label",
      {},
      "By ",
      dropdown("Group by", axes, axis, (/** @type {string} */ axis) => app.change({ axis })),
    ),
    countedAs(app, counts),
  ];
  const drawControls = region(controls, choices);

  /** @param {Data} data */
  function update({ panel, selection, corpus }) {
    shown = panel;
    drawControls(panel.axes, panel.axis, selection.counts);
    chart.style.height = liesFlat(panel) ? `${flatHeight(panel)}px` : "";
    build = figure(panel, selection, `per 10,000 ${corpus.noun}s`);
    plot(build);
  }
  return { element, update };
}

/** Names need room, so their bars lie flat and each has its label. @param {Trend} trend */
const liesFlat = ({ kind, series }) =>
  kind === "category" || (kind === "sequence" && series.length === 1);

/** @param {Trend} trend */
const flatHeight = ({ labels, series }) =>
  90 + labels.length * Math.max(BAR_PIXELS, 10 * series.length + 6, labels.length < 10 ? 40 : 0);

/** @type {(trend: Trend, selection: Selection, unit: string) => Build} */
function figure(trend, { phrase, style }, unit) {
  const { labels, series, axis_name } = trend;
  const [flat, several, bins] = [liesFlat(trend), series.length > 1, [...labels.keys()]];
  const traces = series.map(({ term, counts, rates }, at) => ({
    name: literal(term),
    ...(flat ? { x: rates, y: bins, orientation: "h" } : { x: bins, y: rates }),
    ...(several && !flat
      ? {
          mode: bins.length > 40 ? "lines" : "lines+markers",
          line: { dash: DASHES[at % DASHES.length], width: 2 },
        }
      : { type: "bar" }),
    marker: { color: colour(several ? at : style) },
    connectgaps: true,
    hoverinfo: "text",
    hovertext: labels.map(
      (label, bin) =>
        `${literal(several ? `${term} · ${label}` : label)}<br>` +
        `${counted(counts[bin], "occurrence")}, ${number(rates[bin] ?? 0, 1)} ${unit}`,
    ),
  }));

  return (_, width, isDownload) => {
    const names = labels.map((label) => clip(label, Math.min(LABEL_CHARACTERS, width / 16)));
    const room = 14 + 7 * Math.max(...names.map((name) => name.length));
    const every = flat ? 1 : roundStep(labels.length / ((width - 80) / room));
    const ticks = bins.filter((bin) => bin % every === 0);
    const groups = {
      tickvals: ticks,
      ticktext: ticks.map((bin) => literal(names[bin])),
      title: { text: flat && !isDownload ? "" : literal(axis_name), standoff: 8 },
      showgrid: false,
      tickangle: 0,
      ticks: "outside",
    };
    const rate = {
      title: { text: `Occurrences ${unit}`, standoff: 10 },
      showgrid: true,
      rangemode: "tozero",
    };
    return {
      name: `“${phrase}” by ${axis_name}`,
      table: [
        [axis_name, "term", "occurrences", unit],
        ...series.flatMap(({ term, counts, rates }) =>
          labels.map((label, bin) => [label, term, counts[bin], rates[bin] ?? ""]),
        ),
      ],
      traces,
      ...(flat && { height: flatHeight(trend) }),
      showlegend: several,
      legend: { orientation: "h", x: 1, xanchor: "right", y: 1, yanchor: "bottom" },
      hovermode: several ? "closest" : flat ? "y" : "x",
      bargap: 0.15,
      margin: { l: 10, r: 20, t: 10, b: 10 },
      xaxis: flat
        ? { ...rate, side: labels.length > 15 && !several && !isDownload ? "top" : "bottom" }
        : groups,
      yaxis: flat ? { ...groups, range: [labels.length - 0.5, -0.5] } : rate,
    };
  };
}

/** @param {number} least */
const roundStep = (least) => [1, 2, 5, 10, 20, 50].find((step) => step >= least) ?? 100;

/** @type {(label: string, most: number) => string} */
function clip(label, most) {
  const characters = [...label];
  if (characters.length <= most) return label;
  return `${characters.slice(0, most - 9).join("")}…${characters.slice(-8).join("")}`;
}
