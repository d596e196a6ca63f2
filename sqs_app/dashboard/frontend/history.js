// The browser's Back and Forward buttons step through the views of one analysis.

/** @import { View } from "./types.js" */

/** @type {(keyof View)[]} */
const STEPS = ["destination", "conditions", "pattern", "found", "beside", "tab", "place", "by"];

/**
 * Returns a function to call with each change. Changes of one `run`, such as typing, are one step.
 * @param {string} workspace
 * @param {HTMLElement} root
 * @param {(view: View) => void} restore
 */
export function keepHistory(workspace, root, restore) {
  /** @type {string | undefined} */
  let lastRun;
  addEventListener("popstate", ({ state }) => {
    lastRun = undefined;
    if (root.isConnected && state?.workspace === workspace) restore(state.view);
  });

  /** @type {(before: View, after: View, run?: string) => void} */
  return (before, after, run) => {
    if (STEPS.every((key) => JSON.stringify(before[key]) === JSON.stringify(after[key]))) return;
    if (!run || run !== lastRun) {
      history.replaceState({ workspace, view: { ...before, filtering: "", picking: false } }, "");
      history.pushState({ workspace, view: after }, "");
    }
    lastRun = run;
  };
}
