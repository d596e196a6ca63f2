// The facts of the corpus, and what reading decided, left out or could not do.

import { counted, h, region } from "./dom.js";

const SHOWN_AT_FIRST = 4;

export function createNotices(app) {
  const element = h("div.notices");
  let shown = SHOWN_AT_FIRST;

  const line = ({ kind, message, remedy }) =>
    h(
      "p",
      { "data-kind": kind },
      message,
      remedy && [" ", h("button.link", { onclick: () => app.remedy(kind) }, remedy)],
    );

  function fold(corpus) {
    const hidden = corpus.notices.length - shown;
    const onclick = () => {
      shown = hidden > 0 ? corpus.notices.length : 0;
      draw(corpus, shown);
    };
    const label =
      hidden > 0 ? `Show ${counted(hidden, shown ? "more note" : "note")}` : "Hide notes";
    return h("button.fold", { onclick, "data-focus": "fold" }, label);
  }

  const draw = region(element, (corpus, count) => {
    const tip = corpus.language && "Punctuation and ignored common words are not counted.";
    const facts = h("p.facts", { "data-tip": tip }, corpus.facts);
    const notes = corpus.notices.slice(0, count).map(line);
    return [h("div", {}, facts, notes), corpus.notices.length > 0 && fold(corpus)];
  });
  return { element, update: (data) => draw(data.corpus, shown) };
}
