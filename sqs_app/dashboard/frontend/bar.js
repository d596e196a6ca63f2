// The three destinations, and the filter that applies to all of them.

import { h, region } from "./dom.js";
import { createFilterMenu } from "./filter.js";
import { createFindings } from "./findings.js";

/** @import { App, Data, Scope } from "./types.js" */

const DESTINATIONS = [
  ["phrases", "Phrases", "What recurs, and where?"],
  ["summary", "Summary", "What is this about?"],
  ["compare", "Compare", "What differs, and what changed?"],
];

/** @param {App} app */
export function createBar(app) {
  const destinations = h("nav", { "aria-label": "Destinations" });
  const chips = h("div.scope");
  const menu = createFilterMenu(app);
  const kept = createFindings(app);
  const element = h("div.bar", {}, destinations, menu.element, chips, kept.element);

  const drawDestinations = region(destinations, (/** @type {string} */ open) =>
    DESTINATIONS.map(([destination, label, tip]) => {
      const state = { "aria-current": destination === open && "page", "data-focus": destination };
      const onclick = () => app.change({ destination, picking: false });
      return h("button", { ...state, "data-tip": destination !== open && tip, onclick }, label);
    }),
  );

  /** @type {(text: string, undoing: string, changes: Partial<Scope>) => HTMLElement} */
  const chip = (text, undoing, changes) =>
    h(
      "button.applied",
      {
        "aria-label": `${undoing}: ${text}`,
        "data-tip": undoing,
        onclick: () => app.rescope(changes),
      },
      h("bdi", {}, text),
    );

  const drawChips = region(
    chips,
    /** @type {(scope: Scope, described: string[], refusal: string) => unknown[]} */
    ({ conditions, ignored, without_copies }, described, refusal) => [
      described.map((text, at) =>
        chip(text, "Remove filter", { conditions: conditions.toSpliced(at, 1) }),
      ),
      ignored.map(({ phrase }, at) =>
        chip(`Ignoring “${phrase}”`, "Undo", { ignored: ignored.toSpliced(at, 1) }),
      ),
      without_copies && chip("Copies left out", "Undo", { without_copies: false }),
      refusal && h("span.refusal", { role: "alert" }, refusal),
    ],
  );

  /** @param {Data} data */
  function update({ view, filter, findings }) {
    drawDestinations(view.destination || "phrases");
    drawChips(view.scope, filter.conditions, filter.refusal);
    menu.update(filter);
    kept.update(findings);
  }
  return { element, update };
}
