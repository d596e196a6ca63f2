// The themes as bars by size. One opens to its phrases, typical sentence and documents.

import { colour, counted, h, iconButton, number, region } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { literal } from "../plot.js";
import { chips, from, quote } from "../terms.js";

/** @import { App, Corpus, Figure, Member, OpenTheme, Theme, Themes, View } from "../types.js" */

const MORE_MEMBERS = 30;

/** @param {App} app */
export function createThemes(app) {
  /** @type {Theme[]} */
  let shown = [];
  const [count, rows, misfits] = [h("span.pager"), h("div"), h("div")];
  const download = downloadMenu("the themes", () => () => figure(shown));
  const header = h(
    "header",
    {},
    h("h2", {}, "Themes ", h("small", {}, "by share of the words")),
    download,
    count,
  );
  const element = h("section.themes", {}, header, rows, misfits);

  /** @type {(themes: number, canHaveMore: boolean, chosen: number) => unknown[]} */
  const counts = (themes, canHaveMore, chosen) => {
    const ask = (/** @type {number} */ theme_count) => () => app.change({ theme_count, theme: -1 });
    return [
      chosen > 0 && h("button.link", { onclick: ask(0) }, "Reset"),
      iconButton("−", "Fewer themes", ask(themes - 1), themes <= 2),
      h("span", {}, counted(themes, "theme")),
      iconButton("+", "More themes", ask(Math.max(themes + 1, 2)), !canHaveMore),
    ];
  };
  const drawCount = region(count, counts);

  /** @param {Member} member */
  const link = ({ name, opening, place }) =>
    h(
      "button.member",
      { dir: "auto", onclick: () => app.read(place) },
      h("span.link", {}, name),
      " ",
      opening,
    );

  /** @type {(open: OpenTheme, corpus: Corpus) => HTMLElement} */
  const details = ({ phrases, sentence, members, more, place, condition }, corpus) =>
    h(
      "div.opened",
      {},
      chips(app, phrases, from(place)),
      sentence && quote(app, sentence, corpus),
      h("p.quiet", {}, "Most typical first:"),
      members.map(link),
      more > 0 &&
        h(
          "button.link.more",
          {
            onclick: () => app.change({ members: members.length + MORE_MEMBERS }),
            "data-focus": "more",
          },
          `Show more (${number(more)} left)`,
        ),
      h("button.plain", { onclick: () => app.narrow(condition) }, "Analyse only this theme"),
    );

  /** @type {(themes: Themes, at: number, corpus: Corpus) => unknown[]} */
  const bars = ({ rows: themes, open }, at, corpus) => [
    themes.map(({ label, share, size }, theme) => [
      h(
        "button.count",
        {
          style: `--ink:${colour(theme)};--share:${share / Math.max(...themes.map((t) => t.share))}`,
          "aria-expanded": `${theme === at}`,
          "data-focus": `${theme}`,
          onclick: () => app.change({ theme: theme === at ? -1 : theme, members: 0 }),
        },
        h("bdi", {}, label),
        h("span", {}, h("small", {}, size), ` ${number(100 * share)}%`),
      ),
      open && theme === at && details(open, corpus),
    ]),
    !themes.length && h("p.quiet", {}, "This text does not fall into distinct themes."),
  ];
  const drawRows = region(rows, bars);

  const drawMisfits = region(misfits, (/** @type {Themes["misfits"]} */ worst) => {
    const list = worst.map(link);
    return (
      worst.length > 0 &&
      h("details", {}, h("summary.quiet", {}, "Texts that fit their theme worst"), list)
    );
  });

  /** @type {(themes: Themes | null, view: View, corpus: Corpus) => void} */
  function update(themes, view, corpus) {
    element.hidden = !themes;
    if (!themes) return;
    shown = themes.rows;
    download.hidden = !shown.length;
    drawCount(shown.length, themes.can_have_more, view.theme_count);
    drawRows(themes, view.theme, corpus);
    drawMisfits(themes.misfits);
  }
  return { element, update };
}

/** @type {(themes: Theme[]) => Figure} */
function figure(themes) {
  const rows = [...themes.keys()];
  const shares = themes.map(({ share }) => Math.round(1000 * share) / 10);
  return {
    name: "Themes by size",
    table: [
      ["theme", "percent of the text", "size"],
      ...themes.map(({ label, size }, row) => [label, shares[row], size]),
    ],
    traces: [
      { type: "bar", orientation: "h", x: shares, y: rows, marker: { color: rows.map(colour) } },
    ],
    height: 60 + 32 * themes.length,
    xaxis: { title: { text: "Percent of the text" }, showgrid: true },
    yaxis: {
      title: { text: "Theme" },
      tickvals: rows,
      ticktext: themes.map(({ label }) => literal(label)),
      range: [themes.length - 0.5, -0.5],
    },
  };
}
