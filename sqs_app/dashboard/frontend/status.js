// What the job is doing, and what it has found.

import { h, number, region } from "./dom.js";

export const BITS_SAVED =
  "ΔL: how much shorter the text's description gets with a phrase than without it, in bits. " +
  "Long, frequent, tightly knit phrases save most.";

// Fills the workspace until there is text to show.
export function createProgress() {
  const activity = h("p", { role: "status" });
  const bar = h("progress", { "aria-label": "Progress" });
  const element = h("div.progress", {}, activity, bar);
  function update({ status, view }) {
    element.hidden = Boolean(view);
    activity.textContent = view ? "" : `${status.activity}…`;
    if (status.fraction) bar.value = status.fraction;
    else bar.removeAttribute("value");
  }
  return { element, update };
}

export function createStatus(app) {
  const result = h("strong", { "data-tip": BITS_SAVED });
  const stage = h("span", { role: "status" });
  const element = h("div.status", {}, result, h("div.stage", {}, stage));
  const drawStage = region(stage, (running, activity, complete, seconds) => {
    if (running) return `${activity}…`;
    if (complete) return `Finished in ${number(Math.max(seconds, 0.01), seconds < 1 ? 2 : 1)} s`;
    const again = h("button.link", { onclick: () => app.remedy("stopped") }, "Search again");
    return ["Stopped early: the best summary so far. ", again];
  });
  function update({ status }) {
    result.textContent = status.result;
    element.classList.toggle("running", status.running);
    drawStage(status.running, status.activity, status.complete, status.seconds);
  }
  return { element, update };
}
