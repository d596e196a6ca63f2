// The words that keep the selection company, and the sentences that hold both.

import { counted, h, number, pager, region } from "../dom.js";
import { quote } from "../terms.js";

/** @import { App, Companion, Corpus, Data, Together, View } from "../types.js" */

/** What opens the sentences that also hold a query. @type {(query: string) => Partial<View>} */
export const beside = (query) => ({ beside: query, tab: "concordance", line_page: 0 });

/** @type {(company: Companion[], open: (changes: Partial<View>) => void) => HTMLElement} */
export function companyChips(company, open) {
  const chip = (/** @type {Companion} */ { text, query, sentences }) =>
    h(
      "button.chip",
      {
        "data-focus": `beside ${query}`,
        "data-tip": `Read the ${counted(sentences, "sentence")} with both`,
        onclick: () => open(beside(query)),
      },
      h("bdi", {}, text),
      " ",
      h("small", {}, number(sentences)),
    );
  return h("div.chips", {}, company.map(chip));
}

/** @param {App} app */
export function createTogether(app) {
  const [toolbar, list] = [h("div.toolbar"), h("div.together")];
  const element = h("div.panel", {}, toolbar, list);
  let isAwaited = false;

  function askForAll() {
    isAwaited = true;
    app.change({ wants_csv: true });
  }

  /** @type {(both: string[], total: number, page: number, pages: number) => unknown[]} */
  const controls = ([first, second], total, page, pages) => [
    h(
      "span.counting",
      {},
      `${counted(total, "sentence")} with both “`,
      [h("bdi", {}, first), "” and “", h("bdi", {}, second), "” · "],
      h("button.link", { onclick: () => app.change({ beside: "", line_page: 0 }) }, "Show all"),
    ),
    pager({ page, pages }, (/** @type {number} */ by) => app.change({ line_page: page - 1 + by })),
    h("button.link", { onclick: askForAll, "data-focus": "csv" }, "Download (CSV)"),
  ];
  const drawToolbar = region(toolbar, controls);

  /** @type {(sentences: Together["sentences"], corpus: Corpus) => unknown[]} */
  const quotations = (sentences, corpus) =>
    sentences.map((sentence) => {
      const quoted = quote(app, sentence, corpus);
      const runs = sentence.runs.map((run, at) => (at % 2 ? h("b", {}, run) : run));
      quoted.querySelector("p")?.replaceChildren(...runs);
      return quoted;
    });
  const drawList = region(list, quotations);

  /** @param {{ panel: Together } & Pick<Data, "corpus">} data */
  function update({ panel: { both, total, page, pages, sentences, csv }, corpus }) {
    drawToolbar(both, total, page, pages);
    if (drawList(sentences, corpus)) list.scrollTop = 0;
    if (!csv || !app.view.wants_csv) return;
    if (isAwaited) {
      const href = URL.createObjectURL(new Blob([csv], { type: "text/csv" }));
      const stem = both.join(" and ").replace(/[^\p{L}\p{N}]+/gu, "-");
      h("a", { href, download: `${[...stem].slice(0, 60).join("")}.csv` }).click();
    }
    isAwaited = false;
    app.change({ wants_csv: false });
  }
  return { element, update };
}
