// The selected phrase, and the tabs that show it.

import { createConcordance } from "./concordance.js";
import { createDispersion } from "./dispersion.js";
import { bits, counted, h, iconButton, ink, number, region } from "./dom.js";
import { createReader } from "./reader.js";
import { createSummary } from "./summary.js";
import { createWordings } from "./wordings.js";

const TABS = [
  ["text", "Text", createReader],
  ["concordance", "Concordance", createConcordance],
  ["wordings", "Wordings", createWordings],
  ["dispersion", "Dispersion", createDispersion],
  ["summary", "Summary", createSummary],
];

export function createDetail(app) {
  const heading = h("div.selection");
  const tabs = h("div.tabs", { role: "tablist" });
  const empty = h("p.empty");
  const panels = new Map(TABS.map(([name, , create]) => [name, create(app)]));
  const holder = h("div.panels", { role: "tabpanel" });
  const element = h("section.detail", { "aria-label": "Details" }, heading, tabs, holder);

  const hop = (by) => () => app.change({ hop: app.view.hop + by, tab: "text" });

  const drawHeading = region(heading, (selection, anyListed, isText) => {
    if (!selection) {
      return h("p.quiet", {}, anyListed && "Choose a phrase, in the list or in the text.");
    }
    const title = h("h2", { dir: "auto", title: selection.phrase }, selection.phrase);
    if (selection.dropped) return h("div", {}, title, h("p.quiet", {}, "The search dropped it."));
    const { use, uses, style } = selection;
    return [
      h(
        "div",
        { style: ink(style) },
        title,
        h("p.quiet", {}, facts(selection), isText && stems(selection)),
      ),
      h(
        "span.pager",
        {},
        iconButton("‹", "Previous use", hop(-1)),
        h("span.use", {}, use ? `Use ${number(use)} of ${number(uses)}` : counted(uses, "use")),
        iconButton("›", "Next use", hop(1)),
      ),
    ];
  });

  const drawTabs = region(tabs, (open) =>
    TABS.map(([tab, label]) => {
      const state = { role: "tab", "aria-selected": `${tab === open}`, "data-focus": tab };
      return h("button", { ...state, onclick: () => app.change({ tab, picking: false }) }, label);
    }),
  );

  function update(data) {
    const { panel } = data;
    drawHeading(data.selection, data.list.total > 0, Boolean(data.corpus.language));
    drawTabs(panel.tab);
    const shown = panel.empty ? empty : panels.get(panel.tab).element;
    const opened = holder.firstChild !== shown;
    if (opened) holder.replaceChildren(shown);
    if (panel.empty) empty.textContent = panel.empty;
    else panels.get(panel.tab).update(data, opened);
  }
  return { element, update };
}

function facts({ miss, rank, bits: saved, gap }) {
  if (!miss && !rank) return "Not among the best phrases just now";
  const worth = miss
    ? `Near miss: ${bits(-saved)} bits short`
    : `No. ${number(rank)} · ${bits(saved)} bits saved`;
  return [worth, h("span.if-wide", {}, ` · mean gap ${number(gap, 2)}`)];
}

function stems({ events }) {
  const tip = {
    "data-tip-title": "What the search sees",
    "data-tip": events.slice(0, 40).join(" "),
  };
  return [" · ", h("span.hint", { ...tip, tabindex: 0 }, "stems")];
}
