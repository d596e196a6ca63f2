// Says what a concordance or chart counts: all occurrences, the summary's uses, or the negated ones.

import { counted, dropdown, h, number } from "../dom.js";

/** @import { App, Selection } from "../types.js" */

/** @type {(negated: NonNullable<Selection["counts"]["negated"]>) => string} */
export function withNegation({ count, words, more }) {
  const named = words.map((word) => `“${word}”`);
  return `${number(count)} with ${more ? `${named.join(", ")} or the like` : named.join(" or ")}`;
}

/** @type {(app: App, counts: Selection["counts"]) => HTMLElement} */
export function countedAs(app, { all, used, negated, scope, has_gaps }) {
  if (all === null) return h("span.quiet.counting", {}, "The search's uses so far");
  const everything = all === 1 ? "The one occurrence" : `All ${number(all)} occurrences`;
  const choices = [["all", everything]];
  if (used !== null && used !== all) {
    choices.push(["used", `The summary's ${counted(used, "use")}${has_gaps ? ", aligned" : ""}`]);
  }
  if (negated) choices.push(["negated", `The ${withNegation(negated)}`]);
  if (choices.length === 1) return h("span.quiet.counting", {}, everything);
  const choose = (/** @type {string} */ choice) =>
    app.change({
      only_used: choice === "used",
      negated_of: negated && choice === "negated" ? negated.of : "",
      line_page: 0,
    });
  const chosen = choices.some(([choice]) => choice === scope) ? scope : "all";
  return h("span.counting", {}, dropdown("Count", choices, chosen, choose));
}
