// How the themes were found, and the ways to find them otherwise.

import { dropdown, h, region } from "../dom.js";
import { prompt } from "./editing.js";

/** @import { Action, App, Method } from "../types.js" */

/**
 * @param {App} app
 * @param {(action: Action) => void} regroup
 */
export function createMethod(app, regroup) {
  const [opener, choices] = [h("summary.link", { "data-focus": "method" }), h("div.menu")];
  const element = h("details.method", { onkeydown }, opener, choices);
  const close = () => element.removeAttribute("open");
  app.onPress(({ target }) => element.contains(target) || close());

  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    if (key !== "Escape") return;
    close();
    opener.focus();
  }

  /** @param {Action} action */
  function choose(action) {
    close();
    regroup(action);
  }

  /** @type {(kind: string, title: string, about: string) => HTMLElement} */
  const choice = (kind, title, about) =>
    h("p", {}, h("button.link", { onclick: () => choose({ kind }) }, title), h("small", {}, about));

  /** @param {Method} method */
  function meaning({ by_meaning, megabytes, doubt }) {
    if (by_meaning) return choice("words", "Group by words", "Without the sentence model.");
    const stays = "Your text stays on this computer.";
    const gain = "Joins different words for one thing.";
    if (!doubt) {
      return choice(
        "meaning",
        "Group by meaning",
        `${gain} Downloads ${megabytes} MB, once. ${stays}`,
      );
    }
    const words = { link: "Group by meaning", label: "Sentence model", submit: "Get it and group" };
    const hint = "Its name on Hugging Face, or a folder";
    const ask = prompt({ ...words, hint }, (text) => choose({ kind: "meaning", text }));
    return h("div", {}, ask, h("small", {}, `${doubt} ${stays}`));
  }

  /** @param {Method} method */
  function rating({ rating, ratings }) {
    const take = (/** @type {string} */ text) => [close(), app.act({ kind: "rating", text })];
    const menu = dropdown("Rating", [["", "None"], ...ratings], rating, take);
    const about = "Higher must be better. It teaches what is praise, and gives each theme a mean.";
    return h("p", {}, h("label", {}, "Rating ", menu), h("small", {}, about));
  }

  /** @type {(method: Method, canRestart: boolean) => unknown[]} */
  const all = (method, canRestart) => [
    method.is_several
      ? choice("one", "One theme for each text", "Suits short answers on one thing each.")
      : choice("several", "Several themes for each text", "Suits reviews and interviews."),
    meaning(method),
    canRestart && choice("again", "Find the themes again", "Starts afresh."),
    method.ratings.length > 0 && rating(method),
  ];
  const draw = region(choices, all);

  /** @type {(method: Method, canRestart: boolean, unit: string) => void} */
  function update(method, canRestart, unit) {
    const kind = method.is_several ? `Several for a ${unit}` : `One for each ${unit}`;
    opener.textContent = `${kind}, by ${method.by_meaning ? "meaning" : "words"}`;
    draw(method, canRestart);
  }
  return { element, update };
}
