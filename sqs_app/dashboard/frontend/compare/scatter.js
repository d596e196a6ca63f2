// Two groups' rates against each other. What marks one lies far from the diagonal.

import { colour, h, number } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { createPlot, literal } from "../plot.js";

/** @import { App, Build, Scatter } from "../types.js" */

const ABSENT = 0.5; // A rate of zero is drawn at this share of the lowest other.
const CHARACTER_PIXELS = 6.5;
const LINE_PIXELS = 15;

/** @param {App} app */
export function createScatter(app) {
  /** @type {Build} */
  let build;
  const chart = h("div.chart", { role: "img", "aria-label": "The two groups' rates" });
  const download = downloadMenu("the scatter plot", () => build);
  const element = h(
    "section.scatter",
    {},
    h("header", {}, h("h2", {}, "Side by side"), download),
    chart,
  );
  const plot = createPlot(chart, (/** @type {{ customdata: string }} */ { customdata }) =>
    app.find(customdata, { axis: app.view.by }),
  );

  /** @type {(scatter: Scatter | null, noun: string) => void} */
  function update(scatter, noun) {
    element.hidden = !scatter;
    if (!scatter) return;
    build = figure(scatter, `per 10,000 ${noun}s`);
    plot(build);
  }
  return { element, update };
}

/** @type {(scatter: Scatter, unit: string) => Build} */
function figure({ labels, points }, unit) {
  const rates = points.flatMap(({ x, y }) => [x, y]).filter(Boolean);
  const [least, most] = [ABSENT * Math.min(...rates), Math.max(...rates)];
  const range = [Math.log10(least) - 0.35, Math.log10(most) + 0.3];
  const drawn = (/** @type {number} */ rate) => Math.max(rate, least);
  const axis = (/** @type {string} */ label) => ({
    type: "log",
    dtick: 1,
    range,
    showgrid: true,
    title: { text: `${literal(label)}, ${unit}`, standoff: 8 },
  });

  return (colours, width, isDownload) => {
    const scale = (width - 80) / (range[1] - range[0]);
    const at = (/** @type {number} */ rate) => scale * Math.log10(drawn(rate));
    /** @type {Scatter["points"]} */
    const named = [];
    const lean = (/** @type {Scatter["points"][number]} */ { x, y }) => Math.abs(at(x) - at(y));
    const marked = points.filter(({ group }) => group >= 0).sort((a, b) => lean(b) - lean(a));
    for (const point of marked) {
      const collides = (/** @type {typeof point} */ other) =>
        Math.abs(at(other.y) - at(point.y)) < 1.4 * LINE_PIXELS &&
        Math.abs(at(other.x) - at(point.x)) <
          (CHARACTER_PIXELS * (other.text.length + point.text.length)) / 2;
      if (!named.some(collides)) named.push(point);
    }
    const traces = [-1, 0, 1].map((group) => {
      const own = points.filter((point) => point.group === group);
      return {
        mode: "markers+text",
        x: own.map(({ x }) => drawn(x)),
        y: own.map(({ y }) => drawn(y)),
        text: own.map((point) => (named.includes(point) ? literal(point.text) : "")),
        textposition: "top center",
        cliponaxis: false,
        customdata: own.map(({ query }) => query),
        marker:
          group < 0
            ? { color: "rgba(128,128,128,0.3)", size: 5 }
            : { color: colour(group), size: 7, opacity: 0.5 },
        hoverinfo: "text",
        hovertext: own.map(
          ({ text, x, y }) => `${literal(text)}: ${number(x, 1)} and ${number(y, 1)}`,
        ),
      };
    });
    const diagonal = { x0: least, y0: least, x1: most, y1: most };
    return {
      name: `${labels[0]} and ${labels[1]}, ${unit}`,
      table: [
        ["phrase", ...labels.map((label) => `${label}, ${unit}`), "marks"],
        ...points.map(({ text, x, y, group }) => [text, x, y, labels[group] ?? ""]),
      ],
      traces,
      ...(isDownload && { height: width - 100 }),
      hovermode: "closest",
      shapes: [{ type: "line", ...diagonal, line: { color: colours.line }, layer: "below" }],
      margin: { l: 10, r: 20, t: 10, b: 10 },
      xaxis: axis(labels[0]),
      yaxis: axis(labels[1]),
    };
  };
}
