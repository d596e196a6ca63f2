// The facts of the corpus, and what reading decided, left out or could not do.

import { counted, h, region } from "./dom.js";

const ALWAYS_SHOWN = 3;

export function createNotices(app) {
  const element = h("div.notices");

  const line = ({ kind, message, remedy }) =>
    h(
      "li",
      { "data-kind": kind },
      message,
      remedy && [" ", h("button.link", { onclick: () => app.remedy(kind) }, remedy)],
    );

  const draw = region(element, ({ facts, notices, language }) => {
    const folded = notices.length > ALWAYS_SHOWN + 1 ? notices.slice(ALWAYS_SHOWN) : [];
    const shown = notices.slice(0, notices.length - folded.length);
    const tip = language && "Punctuation and common words such as “the” are not analysed.";
    return [
      h("span.facts", { "data-tip": tip }, facts),
      h("ul", {}, shown.map(line)),
      folded.length > 0 &&
        h(
          "details",
          {},
          h("summary", {}, counted(folded.length, "more note")),
          h("ul", {}, folded.map(line)),
        ),
    ];
  });
  return { element, update: (data) => draw(data.corpus) };
}
