// A chart's title, which its owner can rewrite. Downloads carry it.

import { h } from "./dom.js";

export function createTitle() {
  /** What was typed, under the title that it replaces. @type {Map<string, string>} */
  const typed = new Map();
  let usual = "";
  const element = h("input.chart-title", {
    dir: "auto",
    maxlength: 120,
    "aria-label": "Title of the chart",
    "data-tip": "Type to change the title",
    oninput: () => typed.set(usual, element.value),
  });

  /** @param {string} title */
  function suggest(title) {
    if (title !== usual) element.value = typed.get(title) ?? title;
    element.placeholder = usual = title;
  }
  return { element, suggest, text: () => typed.get(usual)?.trim() || usual };
}
