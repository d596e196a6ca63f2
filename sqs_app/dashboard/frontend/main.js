// The workspace. It owns the view, sends it whole on each change, and draws what Python answers.

import { createCurve } from "./curve.js";
import { createDetail } from "./detail.js";
import { h } from "./dom.js";
import { createList } from "./list.js";
import { createNotices } from "./notices.js";
import { loadPlotly } from "./plot.js";
import { createProgress, createStatus } from "./status.js";
import { createTooltip } from "./tooltip.js";

const workspaces = new WeakMap();

const stylesheet = new Promise((onload) => {
  const href = new URL("workspace.css", import.meta.url);
  document.head.append(h("link", { rel: "stylesheet", href, onload }));
});

export default async function render(component) {
  await stylesheet;
  loadPlotly(component.data.folders.plotly);
  const parent = component.parentElement;
  const { job } = component.data;
  if (workspaces.get(parent)?.job !== job) {
    parent.querySelector(".sqs")?.remove();
    workspaces.set(parent, { job, update: createWorkspace(parent) });
  }
  workspaces.get(parent).update(component);
}

function createWorkspace(parent) {
  let component;
  let pressed = false;
  const root = h("div.sqs");
  const app = {
    view: null,
    quotation: null,
    change(changes) {
      app.view = { ...app.view, ...changes, serial: app.view.serial + 1 };
      root.setAttribute("aria-busy", true);
      component.setStateValue("view", { ...app.view, job: component.data.job });
    },
    goTo: (place, changes) => app.change({ place, hop: 0, turn: 0, ...changes }),
    select: (pattern, place = -1) => app.goTo(place, { pattern, line_page: 0 }),
    // With a length, the reader also highlights that many characters.
    read(place, length) {
      app.quotation = length ? { place, length } : null;
      app.goTo(place, { tab: "text" });
    },
    remedy: (kind) => component.setTriggerValue("remedy", kind),
    onPress: (listener) => root.addEventListener("pointerdown", listener),
  };

  const progress = createProgress();
  const parts = [createNotices, createStatus, createList, createCurve, createDetail].map((create) =>
    create(app),
  );
  const [notices, status, list, curve, detail] = parts.map((part) => part.element);
  const side = h("section.side", { "aria-label": "Phrases" }, status, list, curve);
  const body = h("div.body", {}, notices, h("div.columns", {}, side, detail));
  root.append(progress.element, body, createTooltip(root));
  parent.append(root);

  function draw() {
    const { data } = component;
    body.hidden = !data.view;
    progress.update(data);
    if (!data.view) return;
    if (!app.view || data.view.serial >= app.view.serial) app.view = data.view;
    root.setAttribute("aria-busy", data.view.serial < app.view.serial);
    for (const part of parts) part.update(data);
  }

  // A click is lost if its target is redrawn between press and release, so drawing waits.
  root.addEventListener("pointerdown", ({ target, button }) => {
    if (button !== 0 || !target.closest("button, mark")) return;
    pressed = true;
    const listening = new AbortController();
    const release = () => {
      listening.abort();
      setTimeout(() => {
        pressed = false;
        draw();
      });
    };
    for (const type of ["pointerup", "pointercancel"]) {
      window.addEventListener(type, release, { signal: listening.signal });
    }
  });

  return (latest) => {
    // While the scripts still load, answers can arrive here out of order.
    if (component && phase(latest.data) < phase(component.data)) return;
    component = latest;
    if (!pressed) draw();
  };
}

// 0 while reading, 1 while searching, 2 when done.
const phase = ({ view, status }) => Boolean(view) + !status.running;
