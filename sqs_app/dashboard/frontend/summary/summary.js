// What the text is about: its themes, its key phrases and sentences, and its repeated passages.

import { counted, h, iconButton, region } from "../dom.js";
import { createPicker } from "../picker.js";
import { chips, from, quote } from "../terms.js";
import { createChecker } from "./checker.js";
import { createPassages } from "./passages.js";
import { createThemes } from "./themes.js";

/** @import { App, Corpus, Data, Quotation, Term } from "../types.js" */

/** @param {App} app */
export function createSummary(app) {
  const picker = createPicker(app);
  const scope = h("span");
  const toolbar = h("div.toolbar", {}, scope, picker.element);
  const [phrases, length, sentences] = [h("div"), h("span.pager"), h("div")];
  const note = h("p.quiet");
  const gist = h(
    "section",
    {},
    toolbar,
    h("header", {}, h("h2", {}, "Key phrases")),
    phrases,
    h("header", {}, h("h2", {}, "Key sentences"), length),
    sentences,
    note,
  );
  const [themes, passages] = [createThemes(app), createPassages(app)];
  gist.append(passages.element);
  const body = h("div.halves", {}, h("div", {}, themes.element), gist);
  const waiting = h("p.empty");
  const checker = createChecker(app);
  const element = h("div.destination.summary", {}, waiting, body, checker.element);

  /** @type {(one: boolean, unit: string) => HTMLElement} */
  const scopes = (one, unit) =>
    h(
      "button.link",
      { "data-focus": "scope", onclick: () => app.change({ one_document: !one }) },
      one ? "Summarise everything" : `Summarise one ${unit}`,
    );
  const drawScope = region(scope, scopes);

  /** @type {(count: number, most: number) => HTMLElement[]} */
  const lengths = (count, most) => {
    const resize = (/** @type {number} */ by) => () =>
      app.change({ sentences: Math.max(1, Math.min(app.view.sentences + by, most)) });
    return [
      iconButton("−", "Fewer sentences", resize(-1), count <= 1),
      h("span", {}, counted(count, "sentence")),
      iconButton("+", "More sentences", resize(1), count >= most),
    ];
  };
  const drawLength = region(length, lengths);

  const drawPhrases = region(phrases, (/** @type {Term[]} */ terms, /** @type {number} */ start) =>
    terms.length ? chips(app, terms, from(start)) : h("p.quiet", {}, "There is none."),
  );

  const drawSentences = region(
    sentences,
    (/** @type {Quotation[]} */ all, /** @type {Corpus} */ corpus) =>
      all.length ? all.map((each) => quote(app, each, corpus)) : h("p.quiet", {}, "There is none."),
  );

  /** @param {Data} data */
  function update({ summary, view, corpus, filter, work }) {
    waiting.textContent = summary.waiting ?? "";
    waiting.hidden = !summary.waiting;
    body.hidden = Boolean(summary.waiting || summary.checker);
    checker.update(summary.checker, view.checking, corpus, work);
    toolbar.hidden = !summary.picker;
    if (body.hidden) return;
    picker.element.hidden = !view.one_document;
    if (summary.picker) picker.update(summary.picker);
    drawScope(view.one_document, summary.unit);
    drawLength(view.sentences, summary.most);
    drawPhrases(summary.phrases, summary.start);
    drawSentences(summary.sentences, corpus);
    note.textContent = summary.note;
    note.hidden = !summary.note;
    themes.update(summary.themes, view, corpus, work);
    body.classList.toggle("themed", Boolean(summary.themes) && summary.themes?.rows?.length !== 0);
    passages.update(summary.passages, filter.without_copies, corpus);
  }
  return { element, update };
}
