// Key phrases and key sentences, of the corpus or of one document.

import { counted, h, iconButton, ink, region, toggle } from "./dom.js";
import { createPicker } from "./picker.js";

const SCOPES = [
  [false, "All documents"],
  [true, "One document"],
];

export function createSummary(app) {
  const picker = createPicker(app);
  const scope = h("span");
  const length = h("span.pager");
  const body = h("div.summary");
  const toolbar = h("div.toolbar", {}, scope, picker.element, h("div.controls", {}, length));
  const element = h("div.panel", {}, toolbar, body);

  const drawScope = region(scope, (current) =>
    toggle("Summarise", SCOPES, current, (one_document) => app.change({ one_document })),
  );

  const drawLength = region(length, (count, most) => {
    const resize = (by) => () =>
      app.change({ sentences: Math.max(1, Math.min(app.view.sentences + by, most)) });
    return [
      iconButton("−", "Fewer sentences", resize(-1), count <= 1),
      h("span", {}, counted(count, "sentence")),
      iconButton("+", "More sentences", resize(1), count >= most),
    ];
  });

  function chip({ events, phrase, style }, start) {
    // From just before a document's start, the next use is its first.
    const place = start > 0 ? { place: start - 1, hop: 1 } : { place: -1, hop: 0 };
    const onclick = () => app.change({ pattern: events, line_page: 0, tab: "text", ...place });
    return h("button.chip", { dir: "auto", style: ink(style), onclick }, phrase);
  }

  const quote = ({ text, document, place, length }, { direction, language, documents }) =>
    h(
      "blockquote",
      {},
      h("p", { dir: direction, lang: language }, text),
      h(
        "button.link",
        { dir: "auto", onclick: () => app.read(place, length) },
        documents > 1 ? document : "Read in context",
      ),
    );

  const drawBody = region(body, (phrases, sentences, start, corpus) => [
    phrases.length > 0 && [
      h("h3", {}, "Key phrases"),
      h(
        "div.chips",
        {},
        phrases.map((phrase) => chip(phrase, start)),
      ),
    ],
    h("h3", {}, "Key sentences"),
    sentences.map((sentence) => quote(sentence, corpus)),
    !sentences.length && h("p.quiet", {}, "There is no sentence to quote."),
  ]);

  function update({ panel, view, corpus }) {
    scope.hidden = corpus.documents < 2;
    picker.element.hidden = !view.one_document;
    picker.update(panel.picker);
    drawScope(view.one_document);
    drawLength(view.sentences, panel.most);
    const start = view.one_document ? panel.picker.current.place : 0;
    drawBody(panel.phrases, panel.sentences, start, corpus);
  }
  return { element, update };
}
