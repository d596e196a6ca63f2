// The three destinations, and the filter that applies to all of them.

import { h, region } from "./dom.js";
import { createFilterMenu } from "./filter.js";
import { createFindings } from "./findings.js";

/** @import { App, Condition, Data, Filter } from "./types.js" */

const DESTINATIONS = [
  ["phrases", "Phrases", "What recurs, and where?"],
  ["summary", "Summary", "What is this about?"],
  ["compare", "Compare", "What differs, and what changed?"],
];

/**
 * @param {App} app
 * @param {HTMLElement} step The last step, with Undo.
 */
export function createBar(app, step) {
  const destinations = h("nav", { "aria-label": "Destinations" });
  const chips = h("div.scope");
  const menu = createFilterMenu(app);
  const kept = createFindings(app);
  const element = h("div.bar", {}, destinations, menu.element, chips, step, kept.element);

  const drawDestinations = region(destinations, (/** @type {string} */ open) =>
    DESTINATIONS.map(([destination, label, tip]) => {
      const state = { "aria-current": destination === open && "page", "data-focus": destination };
      const onclick = () => app.change({ destination, picking: false });
      return h("button", { ...state, "data-tip": destination !== open && tip, onclick }, label);
    }),
  );

  /** @type {(text: string, undoing: string, onclick: () => void) => HTMLElement} */
  const chip = (text, undoing, onclick) =>
    h(
      "button.applied",
      { "aria-label": `${undoing}: ${text}`, "data-tip": undoing, onclick },
      h("bdi", {}, text),
    );

  const drawChips = region(
    chips,
    /** @type {(conditions: Condition[], described: string[], ignored: Filter["ignored"], withoutCopies: boolean) => unknown[]} */
    (conditions, described, ignored, withoutCopies) => [
      described.map((text, at) =>
        chip(text, "Remove filter", () => app.filter(conditions.toSpliced(at, 1))),
      ),
      ignored.map(([text, short]) =>
        chip(`Ignoring “${short}”`, "Bring back", () => app.reanalyse({ kind: "unignore", text })),
      ),
      withoutCopies &&
        chip("Copies left out", "Bring back", () => app.reanalyse({ kind: "keep copies" })),
    ],
  );

  /** @param {Data} data */
  function update({ view, filter, findings }) {
    drawDestinations(view.destination || "phrases");
    drawChips(view.conditions, filter.conditions, filter.ignored, filter.without_copies);
    menu.update(filter);
    kept.update(findings);
  }
  return { element, update };
}
