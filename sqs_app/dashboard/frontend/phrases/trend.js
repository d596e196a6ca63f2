// Where the selection falls: through the text, over time, or in each group.

import { dropdown, h, region } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { createPlot } from "../plot.js";
import { createTitle } from "../title.js";
import { countedAs } from "./counting.js";
import { figure, flatHeight, liesFlat, noteOn } from "./trend-figure.js";

/** @import { App, Build, Data, Selection, Trend } from "../types.js" */

const ASK_AGAIN_MILLISECONDS = 600;

/** @param {App} app */
export function createTrend(app) {
  /** @type {Build} */
  let build;
  let asking = 0;
  const title = createTitle();
  const controls = h("div.controls");
  const chart = h("div.chart", { role: "img", "aria-label": "Where the selection occurs" });
  const caption = h("p.quiet.caption");
  const download = downloadMenu("the chart", () => build);
  const toolbar = h("div.toolbar", {}, controls, download);
  const frame = h("div.frame", { tabindex: 0, role: "group", "aria-label": "Chart" }, chart);
  const element = h("div.panel.trend", {}, toolbar, title.element, frame, caption);

  const plot = createPlot(chart, (/** @type {{ customdata: number }} */ { customdata }) => {
    if (customdata >= 0) app.read(customdata);
  });

  /** @type {(axes: string[][], axis: string, counts: Selection["counts"], smooth: boolean | null) => unknown[]} */
  const choices = (axes, axis, counts, smooth) => [
    h(
      "label",
      {},
      "By ",
      dropdown("Group by", axes, axis, (/** @type {string} */ axis) => app.change({ axis })),
    ),
    smooth !== null &&
      h(
        "button.plain",
        {
          "aria-pressed": `${smooth}`,
          "data-focus": "smooth",
          onclick: () => app.change({ smooth: !smooth }),
        },
        "Smooth",
      ),
    countedAs(app, counts),
  ];
  const drawControls = region(controls, choices);

  /** @param {Data} data */
  function update({ panel, selection, corpus, view }) {
    drawControls(panel.axes, panel.axis, selection.counts, panel.reach ? view.smooth : null);
    title.suggest(`“${selection.phrase}” by ${panel.axis_name}`);
    caption.textContent = [noteOn(panel), hintOn(panel)].join(" ").trim();
    chart.style.height = liesFlat(panel) ? `${flatHeight(panel)}px` : "";
    build = figure(panel, selection.style, `per 10,000 ${corpus.noun}s`, title.text);
    plot(build);

    clearTimeout(asking);
    const askAgain = () => element.isConnected && app.change({});
    if (!panel.breaks) asking = setTimeout(askAgain, ASK_AGAIN_MILLISECONDS);
  }
  return { element, update };
}

/** @param {Trend} trend */
function hintOn({ breaks, series }) {
  if (!breaks) return "Looking for breaks…";
  return series.length > 1 ? "" : "To compare terms, search for them with commas between.";
}
