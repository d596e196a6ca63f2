// Groups or periods side by side, each with the words and phrases that mark it.

import { colour, dropdown, h, number, region, toggle } from "../dom.js";
import { chips } from "../terms.js";
import { createScatter } from "./scatter.js";
import { createThemesAcross } from "./themes-across.js";

/** @import { App, Comparison, Corpus, Data, Group, Marker } from "../types.js" */

const THEMES_BY = "\n"; // No column's name holds it.
const MORE_GROUPS = 24;
const MOST_GROUPS_WITH_EXAMPLES = 4;
const GRAIN = [
  ["periods", "Periods"],
  ["each", "Each one"],
];

/** @param {App} app */
export function createCompare(app) {
  const [toolbar, notes, movers, groups] = ["toolbar", "notes", "movers", "groups"].map((name) =>
    h(`div.${name}`),
  );
  const scatter = createScatter(app);
  const body = h("div.compared", {}, groups, scatter.element);
  const waiting = h("p.empty");
  const themes = createThemesAcross(app);
  const parts = [toolbar, notes, movers, body];
  const element = h("div.destination.compare", {}, waiting, parts, themes.element);

  let scrolled = 0; // An element loses its position while another destination is open.
  element.addEventListener("scroll", () => {
    scrolled = element.scrollTop;
  });

  /** @type {(columns: string[][], across: string[][], by: string, ofThemes: boolean) => HTMLElement} */
  function menu(columns, across, by, ofThemes) {
    const choices = [
      ...columns.map(([name, label]) => [name, `words by ${label}`]),
      ...across.map(([name, label]) => [THEMES_BY + name, `themes by ${label}`]),
    ];
    const choose = (/** @type {string} */ choice) => {
      const grain = choice.startsWith(THEMES_BY) ? "themes" : "words";
      app.change({ by: choice.replace(THEMES_BY, ""), grain, by_passages: false, groups: 0 });
    };
    const chosen = ofThemes ? THEMES_BY + by : by;
    return h("label", {}, "Compare ", dropdown("Compare by", choices, chosen, choose));
  }

  /** @type {(columns: string[][], across: string[][], by: string, grain: string | null, ofThemes: boolean) => unknown[]} */
  const controls = (columns, across, by, grain, ofThemes) => [
    menu(columns, across, by, ofThemes),
    grain && toggle("Show", GRAIN, grain, (/** @type {string} */ grain) => app.change({ grain })),
    !ofThemes &&
      h(
        "button.link.keep",
        { onclick: () => app.act({ kind: "comparison" }) },
        "Keep for the report",
      ),
  ];
  const drawToolbar = region(toolbar, controls);

  /** @type {(all: string[], offersPassages: boolean, byPassages: boolean) => unknown[]} */
  const remarks = (all, offersPassages, byPassages) => {
    const onclick = () => app.change({ by_passages: !byPassages });
    const label = byPassages ? "Go back to whole documents" : "Look harder, on weaker evidence";
    return [
      all.map((note) => h("p", {}, note)),
      offersPassages && h("p", {}, h("button.link", { onclick, "data-focus": "passages" }, label)),
    ];
  };
  const drawNotes = region(notes, remarks);

  /** @type {(marker: Marker, withExample: boolean, corpus: Corpus) => HTMLElement} */
  function marker({ text, query, rate, other_rate, spread, example }, withExample, corpus) {
    const { left, match, right, place } = example;
    const onclick = () => app.find(query, { place, axis: app.view.by });
    const shown = { dir: corpus.direction, lang: corpus.language };
    return h(
      "button.marker",
      { onclick, "data-tip": withExample ? null : `…${left}${match}${right}…` },
      h("bdi", {}, text),
      h("span", {}, number(rate, 1)),
      h("span", {}, number(other_rate, 1)),
      h("span", {}, spread),
      withExample && h("small", shown, "…", left, h("b", {}, match), right),
    );
  }

  /** @type {(group: Group, at: number, all: Group[], corpus: Corpus) => HTMLElement} */
  function card({ label, size, markers, about, condition }, at, all, corpus) {
    const tip = `Occurrences in 10,000 ${corpus.noun}s of running text`;
    const head = h(
      "div.marker.captions",
      {},
      h("span", {}, `Per 10,000 ${corpus.noun}s`),
      h("span", { "data-tip": `${tip}, in this group` }, "here"),
      h("span", { "data-tip": `${tip}, in all the others` }, "rest"),
      h("span", { "data-tip": "How many of this group's texts hold it" }, "found in"),
    );
    const withExamples = all.length <= MOST_GROUPS_WITH_EXAMPLES;
    const rows = markers.map((each) => marker(each, withExamples, corpus));
    const alone = condition && {
      onclick: () => app.narrow(condition, { destination: "summary" }),
      "aria-label": `Summarise only ${label}`,
    };
    return h(
      "section.group",
      { style: `--ink:${colour(at)}` },
      h("h2", { dir: "auto" }, label),
      h("p.quiet", {}, size, alone && [" · ", h("button.link", alone, "Summarise")]),
      markers.length
        ? h("div.markers", {}, head, rows)
        : h("p.note", {}, "Nothing sets it apart reliably."),
      about.length > 0 && [
        h("p.quiet.about", {}, "What it is about, untested:"),
        chips(app, about),
      ],
    );
  }

  /** @type {(all: Group[], more: number, corpus: Corpus) => unknown[]} */
  const cards = (all, more, corpus) => {
    const onclick = () => app.change({ groups: all.length + MORE_GROUPS });
    return [
      all.map((group, at) => card(group, at, all, corpus)),
      more > 0 && h("p", {}, h("button.link", { onclick }, `Show more (${number(more)} left)`)),
    ];
  };
  const drawGroups = region(groups, cards);

  /** @type {(all: Comparison["movers"], query: string) => unknown[]} */
  const moving = (all, query) => {
    const charted = { tab: "trend", axis: app.view.by };
    const onclick = () => app.find(query, charted);
    const chart = h("button.link", { onclick }, "Chart the change");
    return all.map(({ title, terms }, at) =>
      h(
        "section",
        {},
        h("header", {}, h("h2", {}, title), !at && chart),
        chips(app, terms, charted),
      ),
    );
  };
  const drawMovers = region(movers, moving);

  /** @param {Data} data */
  function update({ comparison, view, corpus }) {
    waiting.textContent = comparison.waiting ?? "";
    waiting.hidden = !comparison.waiting;
    for (const part of parts) part.hidden = Boolean(comparison.waiting);
    themes.update(comparison.themes);
    if (comparison.waiting) return;
    const { columns, across, by, grain } = comparison;
    if (drawToolbar(columns, across, by, grain, Boolean(comparison.themes))) scrolled = 0;
    drawNotes(comparison.notes, comparison.offers_passages, view.by_passages);
    movers.hidden = body.hidden = Boolean(comparison.themes);
    if (comparison.themes) return;
    drawMovers(comparison.movers, comparison.charted, by);
    drawGroups(comparison.groups, comparison.more, corpus);
    scatter.update(comparison.scatter, corpus.noun);
    element.scrollTop = scrolled;
  }
  return { element, update };
}
