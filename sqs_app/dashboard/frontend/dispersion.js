// Where the selected phrase falls: through the text, across documents, or by a metadata column.

import { colour, counted, dropdown, h, number, region } from "./dom.js";
import { createPlot, literal } from "./plot.js";

const TICK_CHARACTERS = 20;

export function createDispersion(app) {
  let places;
  const toolbar = h("div.toolbar");
  const chart = h("div.chart", { role: "img", "aria-label": "Dispersion of the phrase" });
  const element = h("div.panel.dispersion", {}, toolbar, chart);
  const plot = createPlot(chart, ({ x }) => places[x] >= 0 && app.read(places[x]));

  const drawToolbar = region(toolbar, (axes, axis) => [
    h(
      "label",
      {},
      "By ",
      dropdown("Group by", axes, axis, (axis) => app.change({ axis })),
    ),
    h("span.quiet", {}, "Click a bar to read there"),
  ]);

  function update({ panel, selection, corpus }) {
    places = panel.first_places;
    drawToolbar(panel.axes, panel.axis);
    const unit = `${corpus.noun}s analysed`;
    plot((_, width) => figure(panel, colour(selection.style), unit, width));
  }
  return { element, update };
}

function figure({ axis, labels, uses, rates }, color, unit, width) {
  // Groups differ in size, so they are compared by rate; stretches of the text do not.
  const byRate = axis !== "position";
  const names = labels.map((label) => clip(label.split(" – ")[0])); // A range shows its start.
  const longest = Math.max(...names.map((name) => name.length));
  const slanted = longest > 5 && labels.length * longest * 8 > width;
  const every = Math.ceil(labels.length / (byRate ? width / (slanted ? 36 : 64) : 10));
  const ticks = [...labels.keys()].filter((bar) => bar % every === 0);
  const bars = {
    type: "bar",
    x: [...labels.keys()],
    y: byRate ? rates : uses,
    marker: { color },
    hoverinfo: "text",
    hovertext: labels.map(
      (label, bar) =>
        `${literal(label)}<br>${counted(uses[bar], "use")}, ${number(rates[bar], 1)} per 1,000`,
    ),
  };
  return {
    traces: [bars],
    bargap: 0.15,
    margin: { l: slanted ? 80 : 10, r: 20, t: 10, b: 30 },
    xaxis: {
      tickvals: ticks,
      ticktext: ticks.map((bar) => literal(names[bar])),
      ticklabeloverflow: "allow",
      tickangle: slanted ? -45 : 0,
    },
    yaxis: { title: { text: byRate ? `Uses per 1,000 ${unit}` : "Uses", standoff: 10 } },
  };
}

function clip(label) {
  const characters = [...label];
  if (characters.length <= TICK_CHARACTERS) return label;
  return `${characters.slice(0, 9).join("")}…${characters.slice(-10).join("")}`;
}
