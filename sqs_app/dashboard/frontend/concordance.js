// Each use of the selected phrase on a line of its own, between its neighbouring words.

import { h, ink, pager, region, toggle } from "./dom.js";

export function createConcordance(app) {
  const toolbar = h("div.toolbar");
  const lines = h("div.concordance");
  const element = h("div.panel", {}, toolbar, lines);
  let shown;

  const drawToolbar = region(toolbar, (paging, order) => {
    const orders = [
      ["text", "Place"],
      ["left", "Before"],
      ["match", "Wording"],
      ["right", "After"],
    ];
    const sort = (order) => app.change({ order, line_page: 0 });
    const turn = (by) =>
      app.change({ line_page: Math.max(0, Math.min(app.view.line_page + by, paging.pages - 1)) });
    return [
      h("span", {}, h("span.quiet", {}, "Sort "), toggle("Sort by", orders, order, sort)),
      pager(paging, turn),
    ];
  });

  const drawLines = region(lines, (rows, style, { language, documents }) =>
    rows.map(({ document, place, left, match, right }) =>
      h(
        "button.line",
        { lang: language, style: ink(style), onclick: () => app.read(place) },
        h("span.before", {}, h("span", {}, left)),
        h("span.onward", {}, h("b.match", {}, match), h("span.after", {}, right)),
        documents > 1 && h("small", { dir: "auto", title: document }, document),
      ),
    ),
  );

  function update({ panel, view, corpus, selection }) {
    drawToolbar({ page: panel.page, pages: panel.pages }, view.order);
    lines.dir = corpus.direction;
    drawLines(panel.lines, selection.style, corpus);
    const showing = JSON.stringify([view.pattern, view.order, panel.page]);
    if (showing !== shown) lines.scrollTop = 0;
    shown = showing;
  }
  return { element, update };
}
