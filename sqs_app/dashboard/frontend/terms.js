// Words, phrases and quotations that lead to their place in the text.

import { h } from "./dom.js";
import { keepButton } from "./findings.js";

/** @import { App, Corpus, Quotation, Term, View } from "./types.js" */

/**
 * @param {App} app
 * @param {Term[]} terms
 * @param {Partial<View>} [where]
 */
export function chips(app, terms, where) {
  const chip = (/** @type {Term} */ { text, query }) =>
    h("button.chip", { dir: "auto", onclick: () => app.find(query, where) }, text);
  return h("div.chips", {}, terms.map(chip));
}

/**
 * From just before a place, the next occurrence is the first one there.
 * @param {number} place
 */
export const from = (place) => (place > 0 ? { place: place - 1, hop: 1 } : {});

/**
 * @param {App} app
 * @param {Quotation} quotation
 * @param {Corpus} corpus
 */
export function quote(app, { text, document, place, length }, { direction, language }) {
  const onclick = () => app.read(place, length);
  const source = h("button.link", { dir: "auto", onclick }, document || "Read in context");
  const said = h("p", { dir: direction, lang: language }, text);
  return h("blockquote", {}, said, source, keepButton(place, length));
}
