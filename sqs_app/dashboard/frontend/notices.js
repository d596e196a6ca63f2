// The facts of the corpus, and what reading decided, left out or could not do: one line that opens.

import { counted, dropdown, h, region } from "./dom.js";

const CHARACTERS_IN_A_LINE = 70;

export function createNotices(app) {
  const element = h("div.notices");
  let open = false;

  const links = ({ kind, remedies }) =>
    remedies
      .slice(0, open ? undefined : 1)
      .map(([label, value]) => h("button.link", { onclick: () => app.remedy(kind, value) }, label));

  const line = (note) => h("p", { "data-kind": note.kind }, h("span", {}, (!open && note.brief) || note.message), links(note));

  function entry(note) {
    const { what, words, examples } = note.row;
    return h(
      "tr",
      {},
      h("td.words", {}, words ? counted(words, "word") : "kept"),
      h("th", { scope: "row" }, what),
      h(
        "td.examples",
        {},
        examples.map((example) => h("q", { dir: "auto" }, example)),
      ),
      h("td", {}, links(note)),
    );
  }

  function opened(notes) {
    const entries = notes.filter((note) => note.row).map(entry);
    const ledger = h("table.ledger", {}, h("caption", {}, "Left out of the counts"), h("tbody", {}, entries));
    return [notes.filter((note) => !note.row).map(line), entries.length > 0 && ledger];
  }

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
    const hasMore = second || first?.row || first?.brief || first?.remedies[1] || first?.message.length > CHARACTERS_IN_A_LINE;
    const notes = open ? opened(corpus.notices) : first && line(first);
    const { choices, chosen } = corpus.questions ?? {};
    const ask = (name) => app.remedy("question", name);
    const question = choices && h("label.question-switch", {}, "Question ", dropdown("Question", choices, chosen, ask));
    return [h("div", {}, question, facts, notes), hasMore && fold(corpus)];
  });
  return { element, update: (data) => draw(data.corpus, open) };
}
