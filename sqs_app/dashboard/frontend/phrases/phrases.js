// What recurs, and where: the ranked list beside the views of the selection.

import { h } from "../dom.js";
import { createStatus } from "../status.js";
import { createCurve } from "./curve.js";
import { createDetail } from "./detail.js";
import { createList } from "./list.js";

/** @import { App, Data } from "../types.js" */

/** @param {App} app */
export function createPhrases(app) {
  /** @type {{ element: HTMLElement, update(data: Data, opened: boolean): void }[]} */
  const parts = [createStatus, createList, createCurve, createDetail].map((create) => create(app));
  const [status, list, curve, detail] = parts.map((part) => part.element);
  const side = h("section.side", { "aria-label": "Phrases" }, status, list, curve);

  /** @type {(data: Data, opened: boolean) => void} */
  function update(data, opened) {
    for (const part of parts) part.update(data, opened);
  }
  return { element: h("div.columns", {}, side, detail), update };
}
