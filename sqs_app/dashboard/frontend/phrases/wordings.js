// The ways the selected phrase is worded, what fills its gaps, and its company.

import { h, ink, number, region } from "../dom.js";
import { companyChips } from "./company.js";
import { countedAs } from "./counting.js";

export function createWordings(app) {
  const element = h("div.wordings");

  const counts = ({ rows, more }, total) => [
    rows.map(({ text, count, place, length }) =>
      h(
        "button.count",
        { style: `--share:${count / total}`, onclick: () => app.read(place, length) },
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

  const draw = region(element, ({ wordings, others, gaps, company }, { style, uses, counts: totals }) => [
    h(
      "section",
      { style: ink(style) },
      h("header", {}, h("h3", {}, "How it is worded"), countedAs(app, totals)),
      counts(wordings, { all: totals.all, negated: totals.negated?.count }[totals.scope] || uses),
      others.rows.length > 0 && [h("h3", {}, "Also among the summary's uses"), counts(others, uses)],
    ),
    h(
      "section",
      { style: ink(style) },
      company.length > 0 && [h("h3", {}, "Words that keep it company"), companyChips(company, app.change)],
      gaps.length > 0 && h("h3", {}, "What fills its gaps"),
      gaps.map((found) => gap(found, uses)),
    ),
  ]);

  return {
    element,
    update: ({ panel, selection }) => draw(panel, selection),
  };
}
