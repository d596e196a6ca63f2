// Quotations, refrains and copied paragraphs, with the places where each stands.

import { h, number, region } from "../dom.js";
import { keepButton } from "../findings.js";

/** @import { App, Corpus, Passages } from "../types.js" */

const MORE_PASSAGES = 20;

/** @param {App} app */
export function createPassages(app) {
  const element = h("section.passages");

  /** @type {(passage: Passages["rows"][number], corpus: Corpus) => HTMLElement} */
  const row = ({ text, count, places }, { direction, language }) =>
    h(
      "blockquote",
      {},
      h("p", { dir: direction, lang: language }, text),
      h(
        "ul.members",
        {},
        h("li.quiet", {}, `${number(count)} times:`),
        places.map(({ document, place, length }, at) => {
          const onclick = () => app.read(place, length);
          return h(
            "li",
            {},
            h("button.link", { dir: "auto", onclick }, document || `Place ${at + 1}`),
          );
        }),
        count > places.length && h("li.quiet", {}, `and ${number(count - places.length)} more`),
        h("li", {}, keepButton(places[0].place, places[0].length)),
      ),
    );

  /** @type {(passages: Passages, canLeaveOut: boolean, corpus: Corpus) => unknown[]} */
  const all = ({ rows, total }, canLeaveOut, corpus) => {
    const leaveOut = () => app.reanalyse({ kind: "drop copies" });
    const more = () => app.change({ passages: rows.length + MORE_PASSAGES });
    return [
      h(
        "header",
        {},
        h("h2", {}, "Repeated passages"),
        canLeaveOut && h("button.link", { onclick: leaveOut }, "Leave the copies out"),
      ),
      rows.map((passage) => row(passage, corpus)),
      total > rows.length &&
        h(
          "p.quiet",
          {},
          `${number(rows.length)} of ${number(total)}. `,
          h("button.link", { onclick: more, "data-focus": "more" }, "Show more"),
        ),
    ];
  };
  const draw = region(element, all);

  /** @type {(passages: Passages | null, withoutCopies: boolean, corpus: Corpus) => void} */
  function update(passages, withoutCopies, corpus) {
    element.hidden = !passages?.total;
    if (passages) draw(passages, !withoutCopies, corpus);
  }
  return { element, update };
}
