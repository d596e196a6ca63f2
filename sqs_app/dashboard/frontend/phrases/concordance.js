// Each occurrence of the selection on a line of its own, between its neighbouring words.

import { h, ink, pager, region, toggle } from "../dom.js";
import { countedAs } from "./counting.js";

export function createConcordance(app) {
  const toolbar = h("div.toolbar");
  const lines = h("div.concordance");
  const element = h("div.panel", {}, toolbar, lines);
  let shown;

  const drawToolbar = region(toolbar, (paging, order, reversed, wide, counts) => {
    const orders = [
      ["text", "Place"],
      ["left", "Before"],
      ["match", "Wording"],
      ["right", "After"],
    ].map(([value, label]) => [value, value === order && reversed ? `${label} ↑` : label]);
    const sort = (chosen) =>
      app.change({ order: chosen, lines_reversed: chosen === order && !reversed, line_page: 0 });
    const widen = { "aria-pressed": `${wide}`, "data-focus": "wide", onclick: () => app.change({ wide: !wide }) };
    const turn = (by) =>
      app.change({ line_page: Math.max(0, Math.min(app.view.line_page + by, paging.pages - 1)) });
    return [
      h("span", {}, h("span.quiet", {}, "Sort "), toggle("Sort by", orders, order, sort)),
      countedAs(app, counts),
      h("button.plain", widen, "More context"),
      pager(paging, turn),
    ];
  });

  const drawLines = region(lines, (rows, style, { language }) =>
    rows.map(({ document, place, length, left, match, right, cells }) =>
      h(
        "button.line",
        { lang: language, style: ink(style), onclick: () => app.read(place, length) },
        h("span.before", {}, h("span", {}, left)),
        cells?.map((cell, at) => h(at % 2 ? "i.filler" : "b.own", {}, cell)),
        h("span.onward", {}, !cells && h("b.match", {}, match), h("span.after", {}, right)),
        document && h("small", { dir: "auto", title: document }, document),
      ),
    ),
  );

  function update({ panel, view, corpus, selection }) {
    const paging = { page: panel.page, pages: panel.pages };
    drawToolbar(paging, view.order, view.lines_reversed, view.wide, selection.counts);
    lines.classList.toggle("wide", view.wide);
    const fillers = Math.floor((panel.lines[0]?.cells?.length ?? 0) / 2);
    lines.classList.toggle("aligned", fillers > 0);
    lines.style.setProperty("--fillers", fillers);
    lines.dir = corpus.direction;
    drawLines(panel.lines, selection.style, corpus);
    const showing = JSON.stringify([selection.phrase, selection.counts.scope, view.order, view.lines_reversed, panel.page]);
    if (showing !== shown) lines.scrollTop = 0;
    shown = showing;
  }
  return { element, update };
}
