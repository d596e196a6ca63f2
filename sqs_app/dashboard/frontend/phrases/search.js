// The one search box, and the settings of the list under it.

import { dropdown, h } from "../dom.js";

/** @import { App, View } from "../types.js" */

const TYPING_MILLISECONDS = 180;
const PAUSE_MILLISECONDS = 1500;
const USUAL = { listing: "phrases", min_length: 0, min_uses: 0, gaps: "any" };
const FORMS = `fiscal year → in any form
"fiscal year" → exactly so
tarif* → words that start so
army ... navy → in one sentence
tariff, duty → either, and a line for each`;

/** What else a setting changes. @type {Record<string, (value: string) => Partial<View>>} */
const FOLLOWING = {
  listing: () => ({ sort: "", reversed: false }),
  // The best such phrase is shown at once, with its uses in columns.
  gaps: (value) =>
    value === "with"
      ? { pattern: [], found: "", beside: "", place: -1, tab: "concordance", only_used: true }
      : { only_used: false },
};

export const SHOW_ALL = { ...USUAL, only_used: false, query: "", found: "", place: -1 };

/**
 * @param {App} app
 * @param {() => void} onChange
 */
export function createSearch(app, onChange) {
  let typing = 0;
  // One search is one step for Back. Enter, a pause, or typing over it starts the next.
  let searches = 0;
  let typedAt = 0;

  /** @param {Partial<View>} changes */
  function apply(changes) {
    app.change(changes);
    onChange();
  }

  function find() {
    clearTimeout(typing);
    typing = 0;
    const [now, before] = [box.value, app.view.query];
    if (!now.startsWith(before) && !before.startsWith(now)) searches += 1;
    app.find(now, { tab: app.view.tab }, `search ${searches}`);
    onChange();
  }

  const box = h("input", {
    type: "search",
    dir: "auto",
    placeholder: "Find a word, or compare: war, peace",
    "aria-label": "Find any word or phrase",
    "data-tip": FORMS,
    oninput: (/** @type {Event} */ { timeStamp }) => {
      if (timeStamp - typedAt > PAUSE_MILLISECONDS) searches += 1;
      typedAt = timeStamp;
      clearTimeout(typing);
      typing = setTimeout(find, TYPING_MILLISECONDS);
    },
    onkeydown: (/** @type {KeyboardEvent} */ { key }) => {
      if (key !== "Enter") return;
      if (typing) find();
      else app.change({ hop: app.view.hop + 1 });
      searches += 1;
    },
  });

  /** @param {string} name */
  function least(name) {
    const oninput = () => apply({ [name]: Math.round(input.value) });
    const input = h("input", { type: "number", min: 2, placeholder: "any", oninput });
    return input;
  }

  /** @type {(label: string, name: string, choices: Record<string, string>) => HTMLElement} */
  const choice = (label, name, choices) =>
    dropdown(label, Object.entries(choices), "", (/** @type {string} */ value) =>
      apply({ [name]: value, ...FOLLOWING[name](value) }),
    );

  const settings = /** @type {const} */ ([
    [
      "listing",
      "Show",
      choice("Show", "listing", {
        phrases: "phrases",
        words: "single words",
        hyphenated: "hyphenated words",
      }),
    ],
    ["gaps", "Gaps", choice("Gaps", "gaps", { any: "any", with: "with gaps", without: "without" })],
    ["min_length", "Min. length", least("min_length")],
    ["min_uses", "Min. uses", least("min_uses")],
  ]);
  const labels = settings.map(([, label, input]) => h("label", {}, label, input));
  const alone = h("input", {
    type: "checkbox",
    onchange: () => app.change({ only_selected: alone.checked }),
  });
  const marking = h("label.marking", {}, alone, "In the text, mark only the selected phrase");
  const drawer = h("div.filters", { hidden: true }, labels, marking);
  const opener = h("button.plain.opener", {
    "aria-expanded": "false",
    "aria-label": "List settings",
    onclick: () => {
      drawer.hidden = !drawer.hidden;
      opener.setAttribute("aria-expanded", !drawer.hidden);
    },
  });

  function update() {
    const { view } = app;
    if (!typing && box.value !== view.query) box.value = view.query;
    for (const [name, , input] of settings) {
      if (input !== document.activeElement) input.value = view[name] || "";
    }
    alone.checked = view.only_selected;
    labels[1].hidden = labels[2].hidden = view.listing === "words";
    const narrowed = settings.slice(1).filter(([name]) => view[name] !== USUAL[name]);
    const changed = narrowed.length + Number(view.only_selected);
    opener.textContent = `${view.listing === "phrases" ? "Phrases" : "Words"}${changed ? ` (${changed})` : ""}`;
  }
  return { element: h("div", {}, h("div.search", {}, box, opener), drawer), update, apply };
}
