// A row for each theme across the chapters, dates or groups. A cell opens its texts.

import { binAxis, clip } from "../axes.js";
import { colour, counted, dropdown, h, number, region } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { createPlot, literal } from "../plot.js";
import { opening } from "../summary/opened-theme.js";
import { createTitle } from "../title.js";

/** @import { App, Build, ThemesAcross } from "../types.js" */

const GREY = "#8a8f98";
const LISTED_TEXTS = 50;
const ROW_PIXELS = 34;
const LABELLED_CELL_PIXELS = 44;
const MOST_UPRIGHT_NAMES = 8;
const MOST_ROWS_IN_SIGHT = 10;

/** @param {App} app */
export function createThemesAcross(app) {
  /** @type {Build} */
  let build;
  const title = createTitle();
  const chart = h("div.chart", { role: "img", "aria-label": "Each theme's share of each part" });
  const caption = h("p.quiet");
  const download = downloadMenu("the chart of themes", () => build);
  const period = h("label");
  const header = h("header", {}, title.element, period, download);
  const element = h("section.across", {}, header, caption, chart);
  /** @type {ThemesAcross} */
  let shown;

  const plot = createPlot(chart, (/** @type {{ customdata: number[] }} */ { customdata }) => {
    const [theme, bin, place] = customdata;
    const condition = shown.conditions[bin];
    if (condition)
      app.narrow(condition, { destination: "summary", ...opening(theme), members: LISTED_TEXTS });
    else app.read(place);
  });

  /** @type {(steps: string[], step: string) => unknown} */
  const periods = (steps, step) =>
    steps.length > 1 && [
      "By ",
      dropdown(
        "Period",
        steps.map((each) => [each, each]),
        step,
        (/** @type {string} */ period) => app.change({ period }),
      ),
    ];
  const drawPeriod = region(period, periods);

  /** @param {ThemesAcross | undefined} across */
  function update(across) {
    element.hidden = !across;
    if (!across) return;
    shown = across;
    drawPeriod(across.periods, across.period);
    title.suggest(`Themes by ${across.axis_name}`);
    caption.textContent = `${noteOn(across)} Click a cell to read its texts.`;
    chart.style.height = `${heightOf(across)}px`;
    build = figure(across, title.text);
    plot(build);
  }
  return { element, update };
}

/** @param {ThemesAcross} across */
const noteOn = (across) =>
  Math.max(...across.bases) > 1
    ? `The darker a cell, the more of its column's ${across.unit}s are in that theme.`
    : `Each ${across.unit} is in one theme.`;

/** Many names are slanted, so that each has its label. @param {ThemesAcross} across */
const isSlanted = ({ is_time, labels }) => !is_time && labels.length > MOST_UPRIGHT_NAMES;

/** @param {ThemesAcross} across */
const heightOf = (across) => (isSlanted(across) ? 170 : 70) + ROW_PIXELS * across.rows.length;

/** @type {(across: ThemesAcross, title: () => string) => Build} */
function figure(across, title) {
  const { axis_name, labels, rows, unit, bases: totals } = across;
  const percent = (/** @type {number[]} */ [bin, count]) => (100 * count) / totals[bin];
  const most = Math.max(...rows.flatMap(({ cells }) => cells.map(percent)));
  const written = (/** @type {number} */ share) =>
    share < 0.5 ? "<1%" : share >= 99.5 && share < 100 ? ">99%" : `${number(share)}%`;

  return (colours, width, isDownload) => {
    const names = rows.map(({ label }) => clip(label, Math.min(36, width / 24)));
    const room = width - 7 * Math.max(...names.map((name) => name.length));
    const isLabelled = room / labels.length > LABELLED_CELL_PIXELS;
    const traces = rows.map(({ id, label, is_other, cells }, row) => ({
      type: "bar",
      x: cells.map(([bin]) => bin),
      y: cells.map(() => 0.9),
      base: row - 0.45,
      width: isLabelled ? 0.98 : 1,
      customdata: cells.map(([bin, , place]) => [id, bin, place]),
      marker: {
        color: is_other ? GREY : colour(row),
        opacity: cells.map((cell) => 0.08 + ((isLabelled ? 0.6 : 0.92) * percent(cell)) / most),
      },
      text: isLabelled ? cells.map((cell) => literal(written(percent(cell)))) : [],
      textposition: "inside",
      insidetextanchor: "middle",
      textfont: { color: colours.text },
      hoverinfo: "text",
      hovertext: cells.map(
        (cell) =>
          `${literal(labels[cell[0]])}<br>${literal(label)}: ${number(cell[1])} of ` +
          `${counted(totals[cell[0]], unit)}`,
      ),
    }));
    const columns = isSlanted(across)
      ? { ...binAxis(labels, room / 2, true), tickangle: -45 }
      : binAxis(labels, room, !across.is_time);
    return {
      name: title(),
      note: noteOn(across),
      table: [
        [axis_name, "theme", `${unit}s`, `percent of its ${unit}s`, `all its ${unit}s`],
        ...rows
          .flatMap(({ label, cells }) => cells.map((cell) => ({ label, cell })))
          .sort((a, b) => a.cell[0] - b.cell[0])
          .map(({ label, cell }) => [
            labels[cell[0]],
            label,
            cell[1],
            Math.round(10 * percent(cell)) / 10,
            totals[cell[0]],
          ]),
      ],
      traces,
      height: heightOf(across),
      barmode: "overlay",
      hovermode: "closest",
      margin: { l: 10, r: 20, t: 5, b: 10 },
      xaxis: {
        ...columns,
        // Under a tall chart, the columns' names would be out of sight.
        side: rows.length > MOST_ROWS_IN_SIGHT && !isDownload ? "top" : "bottom",
        range: [-0.5, labels.length - 0.5],
        title: { text: literal(axis_name), standoff: 8 },
      },
      yaxis: {
        tickvals: [...rows.keys()],
        ticktext: names.map(literal),
        ticklabelstandoff: 6,
        range: [rows.length - 0.5, -0.5],
        showgrid: !isLabelled,
      },
    };
  };
}
