// The last step with Undo and Redo, and whether the work is saved.

import { h, region } from "./dom.js";

/** @import { App, Data, Work } from "./types.js" */

/** @param {App} app */
export function createWork(app) {
  const step = h("div.step", { role: "status" });
  const alerts = h("div.alerts");
  const saving = h("span.saving.quiet");
  // The bar is updated in place, so that Stop stays under the pointer.
  const [activity, bar] = [h("span.quiet"), h("progress", { "aria-label": "Progress" })];
  let isAtRisk = false;

  /** @type {(kind: string, title: string, tip?: string) => HTMLElement} */
  const ask = (kind, title, tip) =>
    h(
      "button.link",
      { onclick: () => app.act({ kind }), "data-focus": kind, "data-tip": tip },
      title,
    );

  /** @type {(isBusy: boolean, undo: string, redo: string) => unknown[]} */
  const steps = (isBusy, undo, redo) => {
    if (isBusy) return [bar, activity, ask("stop", "Stop")];
    return [
      (undo || redo) && h("bdi.quiet", {}, redo ? `Undone. ${redo}` : undo),
      undo && ask("undo", "Undo", undo),
      redo && ask("redo", "Redo", redo),
    ];
  };
  const drawStep = region(step, steps);

  const drawAlerts = region(alerts, (/** @type {string[]} */ all) =>
    all.map((text) => text && h("p.refusal", { role: "alert", dir: "auto" }, text)),
  );

  addEventListener("beforeunload", (event) => {
    if (isAtRisk && step.isConnected) event.preventDefault();
  });
  addEventListener("keydown", (event) => {
    const { key, ctrlKey, metaKey, shiftKey, target } = event;
    const isTyping = target instanceof Element && target.closest("input, textarea, [role=dialog]");
    if (!step.isConnected || isTyping || !(ctrlKey || metaKey)) return;
    const kind = { z: shiftKey ? "redo" : "undo", y: ctrlKey && "redo" }[key.toLowerCase()];
    if (!kind) return;
    event.preventDefault();
    app.act({ kind });
  });

  /** @param {Data} data */
  function update({ work, whereabouts }) {
    const [doing, fraction] = work.task ?? ["", null];
    activity.textContent = `${doing}…`;
    if (fraction) bar.value = fraction;
    else bar.removeAttribute("value");
    drawStep(Boolean(work.task), work.undo, work.redo);
    drawAlerts([work.message, work.trouble && notSaved(work)]);
    isAtRisk = work.is_at_risk;
    saving.textContent = work.autosaves && !work.trouble ? "Saved as you go" : "Autosave is off";
    saving.hidden = Boolean(work.trouble);
    saving.dataset.tip = whereabouts;
  }
  return { step, alerts, saving, update };
}

/** @param {Work} work */
const notSaved = ({ trouble }) =>
  `Your work is not being saved. ${trouble} You can go on, and keep it with Save analysis, under Export.`;
