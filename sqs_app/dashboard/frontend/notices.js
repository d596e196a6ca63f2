// The facts of the corpus, and what reading decided, left out or could not do: one line that opens.

import { counted, h, region } from "./dom.js";

const CHARACTERS_IN_A_LINE = 70;

export function createNotices(app) {
  const element = h("div.notices");
  let open = false;

  const line = ({ kind, message, remedies }) =>
    h(
      "p",
      { "data-kind": kind },
      h("span", {}, message),
      remedies
        .slice(0, open ? undefined : 1)
        .map(([label, value]) => h("button.link", { onclick: () => app.remedy(kind, value) }, label)),
    );

  function fold(corpus) {
    const onclick = () => {
      open = !open;
      draw(corpus, open);
    };
    const others = corpus.notices.length - 1;
    const label = open ? "Hide notes" : others ? counted(others, "more note") : "More";
    return h("button.fold", { onclick, "data-focus": "fold", "aria-expanded": `${open}` }, label);
  }

  const draw = region(element, (corpus) => {
    element.classList.toggle("open", open);
    const tip = corpus.language && "Punctuation and ignored common words are not counted.";
    const facts = h("p.facts", { "data-tip": tip }, corpus.facts);
    const [first, second] = corpus.notices;
    const hasMore = second || first?.remedies[1] || first?.message.length > CHARACTERS_IN_A_LINE;
    const notes = corpus.notices.slice(0, open ? undefined : 1).map(line);
    return [h("div", {}, facts, notes), hasMore && fold(corpus)];
  });
  return { element, update: (data) => draw(data.corpus, open) };
}
