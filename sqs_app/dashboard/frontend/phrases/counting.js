// Says what a concordance or chart counts: all occurrences, or the uses that the summary gives.

import { counted, dropdown, h, number } from "../dom.js";

/** @import { App, Selection } from "../types.js" */

/** @type {(app: App, counts: Selection["counts"], onlyUsed: boolean) => HTMLElement} */
export function countedAs(app, { all, used }, onlyUsed) {
  if (all === null) return h("span.quiet.counting", {}, "The search's uses so far");
  const everything = all === 1 ? "The one occurrence" : `All ${number(all)} occurrences`;
  if (used === null || used === all) return h("span.quiet.counting", {}, everything);
  const choices = [
    ["", everything],
    ["used", `The summary's ${counted(used, "use")}`],
  ];
  const choose = (/** @type {string} */ choice) =>
    app.change({ only_used: Boolean(choice), line_page: 0 });
  return h("span.counting", {}, dropdown("Count", choices, onlyUsed ? "used" : "", choose));
}
