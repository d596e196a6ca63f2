// The ways the selected phrase is worded, and what fills its gaps.

import { h, ink, number, region } from "./dom.js";

export function createWordings(app) {
  const element = h("div.wordings");

  const counts = ({ rows, more }, total) => [
    rows.map(({ text, count, place }) =>
      h(
        "button.count",
        { style: `--share:${count / total}`, onclick: () => app.read(place) },
        h("bdi", {}, text),
        h("span", {}, number(count)),
      ),
    ),
    more > 0 && h("p.note", {}, `And ${number(more)} more, in the concordance.`),
  ];

  const gap = (found, total) => [
    h(
      "h4",
      {},
      "Between ",
      h("b", { dir: "auto" }, found.after),
      " and ",
      h("b", { dir: "auto" }, found.before),
    ),
    counts(found, total),
  ];

  const draw = region(element, ({ wordings, gaps }, style, uses, noun) => [
    h("section", { style: ink(style) }, h("h3", {}, "How it is worded"), counts(wordings, uses)),
    h(
      "section",
      { style: ink(style) },
      h("h3", {}, "What fills its gaps"),
      gaps.map((found) => gap(found, uses)),
      !gaps.length && h("p.quiet", {}, `It has no gaps: no analysed ${noun} ever interrupts it.`),
    ),
  ]);

  return {
    element,
    update: ({ panel, selection, corpus }) =>
      draw(panel, selection.style, selection.uses, corpus.noun),
  };
}
