// The browser's Back and Forward buttons step through the views of one analysis.

/** @import { View } from "./types.js" */

/** @type {(keyof View)[]} */
const STEPS = ["destination", "conditions", "pattern", "found", "beside", "tab", "place", "by"];

/** Places and steps are those of one search, and mean nothing in another. */
const WITHOUT_PLACE = { place: -1, length: 0, hop: 0, turn: 0, step: -1, line_page: 0, theme: -1 };

/**
 * Returns a function to call with each change. Changes of one `run`, such as typing, are one step.
 * @param {string} project
 * @param {string} workspace Other options give a project another workspace.
 * @param {HTMLElement} root
 * @param {(view: View) => void} restore
 */
export function keepHistory(project, workspace, root, restore) {
  /** @type {string | undefined} */
  let lastRun;
  addEventListener("popstate", ({ state }) => {
    lastRun = undefined;
    if (!root.isConnected || state?.project !== project) return;
    restore({ ...state.view, ...(state.workspace !== workspace && WITHOUT_PLACE) });
  });

  /** @type {(how: "pushState" | "replaceState", view: View) => void} */
  function write(how, view) {
    try {
      history[how]({ project, workspace, view: { ...view, filtering: "", picking: false } }, "");
    } catch {
      // Safari and Firefox refuse as many writes as a held key makes. The view must change anyway.
    }
  }

  /** @type {(before: View, after: View, run?: string) => void} */
  return (before, after, run) => {
    const isStep = STEPS.some((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]));
    if (isStep && (!run || run !== lastRun)) {
      write("replaceState", before);
      write("pushState", after);
    } else if (history.state?.project === project) {
      write("replaceState", after); // Forward then gives the step as it was left.
    }
    if (isStep) lastRun = run;
  };
}
