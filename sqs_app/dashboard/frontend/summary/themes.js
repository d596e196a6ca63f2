// The themes as bars by their number of texts, and the ways to start them afresh.

import { colour, counted, h, number, region } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { literal } from "../plot.js";
import { prompt } from "./editing.js";
import { openedTheme } from "./opened-theme.js";

/** @import { App, Corpus, Figure, OpenTheme, Progress, Theme, Themes, View } from "../types.js" */

const GREY = "#8a8f98";

/** @type {(theme: Theme, rank: number) => string} */
const inkOf = ({ is_other }, rank) => (is_other ? GREY : colour(rank));

/** @param {App} app */
export function createThemes(app) {
  /** @type {Themes} */
  let shown;
  const [total, rows, method, notes] = [h("small"), h("div"), h("div.method"), h("div")];
  const step = h("div.step", { role: "status" });
  const download = downloadMenu("the themes", () => () => figure(shown));
  const start = prompt(
    {
      link: "New theme",
      label: "Words of the new theme",
      submit: "Start",
      hint: "price, expensive, cost*",
    },
    (text) => app.edit({ kind: "start", text }, { theme: text, members: 0, worst_first: false }),
  );
  const header = h("header", {}, h("h2", {}, "Themes ", total), start, download);
  const element = h("section.themes", {}, header, method, step, rows, notes);

  /** @type {(kind: string, title: string, tag?: string) => HTMLElement} */
  const ask = (kind, title, tag = "button.link") =>
    h(tag, { onclick: () => app.edit({ kind }), "data-focus": kind }, title);

  // The bar is updated in place, so that Stop stays under the pointer.
  const [activity, bar] = [h("span.quiet"), h("progress", { "aria-label": "Grouping by meaning" })];

  /** @type {(busy: boolean, byMeaning: boolean, canRestart: boolean, model: Themes["model"]) => unknown[]} */
  const methods = (busy, byMeaning, canRestart, { megabytes, doubt }) => {
    if (busy) return [bar, ask("stop", "Stop", "button.plain"), activity];
    const again = canRestart && ask("again", "Find the themes again");
    if (byMeaning)
      return [h("span.quiet", {}, "Grouped by meaning."), ask("words", "Group by words"), again];
    const named = { link: "Group by meaning", label: "Sentence model", submit: "Get it and group" };
    const hint = "Its name on Hugging Face, or a folder";
    const stays = "Your text stays on this computer.";
    if (doubt) {
      const ownModel = prompt({ ...named, hint }, (text) => app.edit({ kind: "meaning", text }));
      ownModel.querySelector("form").append(h("small.quiet", {}, `${doubt} ${stays}`));
      return [ownModel, again];
    }
    const cost = h("span.quiet", {}, `Downloads ${megabytes} MB, once. ${stays}`);
    return [ask("meaning", "Group by meaning", "button.plain"), cost, again];
  };
  const drawMethod = region(method, methods);

  const drawStep = region(step, (/** @type {string} */ said, /** @type {string} */ error) => [
    error && h("p.refusal", { dir: "auto" }, error),
    said && h("p", {}, h("bdi", {}, said), ask("undo", "Undo")),
  ]);

  /** @type {(themes: Theme[], open: OpenTheme | null, at: string, corpus: Corpus) => unknown[]} */
  const bars = (themes, open, at, corpus) => [
    themes.map((theme, rank) => [
      h(
        "button.count",
        {
          style: `--ink:${inkOf(theme, rank)};--share:${theme.count / Math.max(...themes.map((t) => t.count))}`,
          "aria-expanded": `${theme.label === at}`,
          "data-focus": `theme ${theme.label}`,
          onclick: () =>
            app.change({
              theme: theme.label === at ? "" : theme.label,
              members: 0,
              worst_first: false,
            }),
        },
        h("bdi", {}, theme.label),
        h("span", {}, h("b", {}, number(theme.count)), h("small", {}, theme.share)),
      ),
      open && theme.label === at && openedTheme(app, theme, open, themes, corpus),
    ]),
    !themes.length &&
      h(
        "p.quiet",
        {},
        "This text does not fall into distinct themes. ",
        ask("divide", "Divide it anyway"),
      ),
  ];
  const drawRows = region(rows, bars);
  const drawNotes = region(notes, (/** @type {string[]} */ all) =>
    all.map((note) => h("p.quiet", {}, note)),
  );

  /** @type {(themes: Themes | null, view: View, corpus: Corpus, progress?: Progress | null) => void} */
  function update(themes, view, corpus, progress) {
    element.hidden = !themes;
    if (!themes) return;
    shown = themes;
    total.textContent = `of ${counted(themes.total, themes.unit)}`;
    download.hidden = !themes.rows.length;
    const [doing, fraction] = progress ?? ["", null];
    activity.textContent = `${doing}…`;
    if (fraction) bar.value = fraction;
    else bar.removeAttribute("value");
    drawMethod(Boolean(progress), themes.by_meaning, themes.can_restart, themes.model);
    drawStep(themes.last_step, themes.error);
    drawRows(themes.rows, themes.open, view.theme, corpus, view.worst_first);
    drawNotes(themes.notes);
  }
  return { element, update };
}

/** @type {(themes: Themes) => Figure} */
function figure({ rows: themes, total, unit }) {
  const rows = [...themes.keys()];
  const shares = themes.map(({ count }) => Math.round((1000 * count) / total) / 10);
  const text = themes.map(({ count }) => number(count));
  const marker = { color: themes.map(inkOf) };
  return {
    name: "Themes by size",
    table: [
      ["theme", `percent of the ${unit}s`, `${unit}s`],
      ...themes.map(({ label, count }, row) => [label, shares[row], count]),
    ],
    traces: [
      { type: "bar", orientation: "h", x: shares, y: rows, text, textposition: "auto", marker },
    ],
    height: 60 + 32 * themes.length,
    xaxis: { title: { text: `Percent of ${counted(total, unit)}` }, showgrid: true },
    yaxis: {
      title: { text: "Theme" },
      tickvals: rows,
      ticktext: themes.map(({ label }) => literal(label)),
      range: [themes.length - 0.5, -0.5],
    },
  };
}
