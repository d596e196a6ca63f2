// The themes as bars by their number of texts, and the ways to start them afresh.

import { colour, counted, h, number, region } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { literal } from "../plot.js";
import { prompt } from "./editing.js";
import { openedTheme } from "./opened-theme.js";

/** @import { Action, App, Corpus, Figure, OpenTheme, Theme, Themes, View } from "../types.js" */

const GREY = "#8a8f98";

/** @type {(theme: Theme, rank: number) => string} */
const inkOf = ({ is_other }, rank) => (is_other ? GREY : colour(rank));

/** @param {App} app */
export function createThemes(app) {
  /** @type {Themes} */
  let shown;
  const [total, rows, method, notes] = [h("small"), h("div"), h("div.method"), h("div")];
  const question = h("div.question");
  const download = downloadMenu("the themes", () => () => figure(shown));
  const start = prompt(
    {
      link: "New theme",
      label: "Words of the new theme",
      submit: "Start",
      hint: "price, expensive, cost*",
    },
    (text) => app.act({ kind: "start", text }),
  );
  const header = h("header", {}, h("h2", {}, "Themes ", total), start, download);
  const element = h("section.themes", {}, header, method, question, rows, notes);

  /**
   * Finds the themes afresh, but first asks if that would replace corrections.
   * @param {Action} action
   */
  function regroup(action) {
    if (!shown.has_corrections) return app.act(action);
    const close = () => question.replaceChildren();
    const replace = h(
      "button.plain",
      { onclick: () => [close(), app.act(action)] },
      "Replace them",
    );
    const keep = h("button.link", { onclick: close }, "Keep them");
    const where = action.kind === "again" && app.view.conditions.length ? " of these texts" : "";
    const said = `This replaces the themes${where}, with your corrections. Undo brings them back.`;
    question.replaceChildren(h("p.refusal", { role: "alert" }, said, replace, keep));
    keep.focus();
  }

  /** @type {(kind: string, title: string, tag?: string) => HTMLElement} */
  const ask = (kind, title, tag = "button.link") =>
    h(tag, { onclick: () => regroup({ kind }), "data-focus": kind }, title);

  /** @type {(busy: boolean, byMeaning: boolean, canRestart: boolean, model: Themes["model"]) => unknown[]} */
  const methods = (busy, byMeaning, canRestart, { megabytes, doubt }) => {
    if (busy) return [];
    const again = canRestart && ask("again", "Find the themes again");
    if (byMeaning)
      return [h("span.quiet", {}, "Grouped by meaning."), ask("words", "Group by words"), again];
    const named = { link: "Group by meaning", label: "Sentence model", submit: "Get it and group" };
    const hint = "Its name on Hugging Face, or a folder";
    const stays = "Your text stays on this computer.";
    if (doubt) {
      const ownModel = prompt({ ...named, hint }, (text) => regroup({ kind: "meaning", text }));
      ownModel.querySelector("form").append(h("small.quiet", {}, `${doubt} ${stays}`));
      return [ownModel, again];
    }
    const cost = h("span.quiet", {}, `Downloads ${megabytes} MB, once. ${stays}`);
    return [ask("meaning", "Group by meaning", "button.plain"), cost, again];
  };
  const drawMethod = region(method, methods);

  /** @type {(themes: Theme[], open: OpenTheme | null, at: number, choices: Themes["choices"], corpus: Corpus) => unknown[]} */
  const bars = (themes, open, at, choices, corpus) => [
    themes.map((theme, rank) => [
      h(
        "button.count",
        {
          style: `--ink:${inkOf(theme, rank)};--share:${theme.count / Math.max(...themes.map((t) => t.count))}`,
          "aria-expanded": `${theme.id === at}`,
          "data-focus": `theme ${theme.id}`,
          onclick: () =>
            app.change({
              theme: theme.id === at ? -1 : theme.id,
              members: 0,
              worst_first: false,
            }),
        },
        h("bdi", {}, theme.label),
        h("span", {}, h("b", {}, number(theme.count)), h("small", {}, theme.share)),
      ),
      open && theme.id === at && openedTheme(app, theme, open, choices, corpus),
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

  /** @type {(themes: Themes | null, view: View, corpus: Corpus, busy: boolean) => void} */
  function update(themes, view, corpus, busy) {
    element.hidden = !themes;
    if (!themes) return;
    shown = themes;
    total.textContent = `of ${counted(themes.total, themes.unit)}`;
    download.hidden = !themes.rows.length;
    drawMethod(busy, themes.by_meaning, themes.can_restart, themes.model);
    drawRows(themes.rows, themes.open, view.theme, themes.choices, corpus, view.worst_first);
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
