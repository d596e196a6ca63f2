// The selected phrase, and the tabs that show it.

import { createTogether } from "./company.js";
import { createConcordance } from "./concordance.js";
import { withNegation } from "./counting.js";
import { bits, counted, h, iconButton, ink, keyOf, number, region } from "../dom.js";
import { createReader } from "./reader.js";
import { createTrend } from "./trend.js";
import { createWordings } from "./wordings.js";

const MARKED =
  "The text marks the summary's uses: none inside a longer phrase, but also those worded a little differently. " +
  "The other tabs count what a search finds.";

const TABS = [
  ["text", "Text", createReader],
  ["concordance", "Concordance", createConcordance],
  ["wordings", "Wordings", createWordings],
  ["trend", "Trend", createTrend],
];

export function createDetail(app) {
  const heading = h("div.selection");
  const tabs = h("div.tabs", { role: "tablist" });
  const empty = h("p.empty");
  const panels = new Map(TABS.map(([name, , create]) => [name, create(app)]));
  const together = createTogether(app);
  const holder = h("div.panels", { role: "tabpanel", "aria-label": "View of the selection" });
  const element = h("section.detail", { "aria-label": "Details" }, heading, tabs, holder);

  const hop = (by) => () => app.change({ hop: app.view.hop + by, length: 0, tab: "text" });

  let following = []; // The row under the selected one.

  function ignoring(ignored) {
    const onclick = () => {
      const unselected = { pattern: following, found: "", query: "" };
      const { phrase: text, ...found } = ignored;
      app.reanalyse({ kind: "ignore", text, ...found }, unselected);
    };
    const tip = "Leave it out everywhere, and search again. You can undo this.";
    return [" · ", h("button.link", { onclick, "data-tip": tip }, "Ignore")];
  }

  function negations(negated) {
    const onclick = () => app.change({ tab: "concordance", negated_of: negated.of, beside: "", line_page: 0 });
    const tip = "Read the occurrences that a negation, or a word like “too”, may turn round.";
    return [" · ", h("button.link", { onclick, "data-tip": tip }, withNegation(negated))];
  }

  const drawHeading = region(heading, (selection, anyListed, isText) => {
    if (!selection) {
      return h("p.quiet", {}, anyListed && "Choose a phrase, in the list or in the text.");
    }
    const { phrase, events, use, uses, style, ignorable, counts, said } = selection;
    const stems = isText && events && `The search sees: ${events.slice(0, 40).join(" ")}`;
    const title = h("h2", { dir: "auto", "data-tip": stems }, phrase);
    if (said) return h("div", {}, title, h("p.quiet", {}, said));
    const count = events ? ["Use", "use"] : ["Match", "match"];
    return [
      h(
        "div",
        { style: ink(style) },
        title,
        h("p.quiet", {}, facts(selection), counts.negated && negations(counts.negated), ignorable && ignoring(ignorable)),
      ),
      h(
        "span.pager",
        {},
        iconButton("‹", `Previous ${count[1]}`, hop(-1)),
        h("span.use", { "data-tip": events && MARKED }, use ? `${count[0]} ${number(use)} of ${number(uses)}` : `${number(uses)} in all`),
        iconButton("›", `Next ${count[1]}`, hop(1)),
      ),
    ];
  });

  const drawTabs = region(tabs, (open) =>
    TABS.map(([tab, label]) => {
      const state = { role: "tab", "aria-selected": `${tab === open}`, "data-focus": tab };
      return h("button", { ...state, onclick: () => app.change({ tab, picking: false }) }, label);
    }),
  );

  function update(data, arrived) {
    const { panel, list, view } = data;
    const at = list.rows.findIndex((row) => row.events && keyOf(row.events) === keyOf(view.pattern));
    following = (at >= 0 && list.rows[at + 1]?.events) || [];
    drawHeading(data.selection, data.list.total > 0, Boolean(data.corpus.language));
    drawTabs(panel.tab);
    const open = panel.sentences ? together : panels.get(panel.tab);
    const shown = panel.empty ? empty : open.element;
    const opened = holder.firstChild !== shown;
    if (opened) holder.replaceChildren(shown);
    if (panel.empty) empty.textContent = panel.empty;
    else open.update(data, opened || arrived);
  }
  return { element, update };
}

function facts({ events, miss, rank, bits: saved, count, uses, documents, in_archive }) {
  const where = documents ? ` in ${counted(documents, "document")}` : "";
  if (!events) return counted(uses, "occurrence") + where;
  if (!miss && rank === null) return "Not among the best phrases just now";
  const place = rank ? `No. ${number(rank)}` : "Not in the list";
  const worth = miss ? `Near miss: ${bits(-saved)} bits short` : `${place} · ${bits(saved)} bits saved`;
  if (in_archive) return `${worth} · ${counted(in_archive, "use")} in the archive`;
  const others = count === uses ? "" : `, ${counted(uses, "use")}`;
  return [worth, h("span.if-wide", {}, ` · ${counted(count, "occurrence")}${others}`)];
}
