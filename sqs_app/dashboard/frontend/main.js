// The workspace. It owns the view, sends it whole on each change, and draws what Python answers.

import { createBar } from "./bar.js";
import { createCompare } from "./compare/compare.js";
import { h } from "./dom.js";
import { keepingFocus } from "./focus.js";
import { keepHistory } from "./history.js";
import { createNotices } from "./notices.js";
import { createPhrases } from "./phrases/phrases.js";
import { locatePlotly } from "./plot.js";
import { createProgress } from "./status.js";
import { createSummary } from "./summary/summary.js";
import { createTooltip } from "./tooltip.js";

const DESTINATIONS = { phrases: createPhrases, summary: createSummary, compare: createCompare };

const workspaces = new WeakMap();

const stylesheet = new Promise((onload) => {
  const href = new URL("workspace.css", import.meta.url);
  document.head.append(h("link", { rel: "stylesheet", href, onload }));
});

export default async function render(component) {
  await stylesheet;
  locatePlotly(component.data.folders.plotly);
  const parent = component.parentElement;
  const { job } = component.data;
  if (workspaces.get(parent)?.job !== job) {
    parent.querySelector(".sqs")?.remove();
    workspaces.set(parent, { job, update: createWorkspace(parent, job) });
  }
  workspaces.get(parent).update(component);
}

function createWorkspace(parent, job) {
  let component;
  let pressed = false;
  const root = h("div.sqs");
  const remember = keepHistory(job, root, send);

  function send(view) {
    app.view = { ...view, serial: app.view.serial + 1 };
    root.setAttribute("aria-busy", true);
    component.setStateValue("view", { ...app.view, job });
  }

  const app = {
    view: null,
    change(changes, run) {
      const view = { ...app.view, ...changes };
      remember(app.view, view, run);
      send(view);
    },
    goTo: (place, changes, run) => app.change({ place, length: 0, hop: 0, turn: 0, ...changes }, run),
    select: (pattern, place = -1, run) => app.goTo(place, { pattern, found: "", beside: "", line_page: 0 }, run),
    find(query, changes, run) {
      const shown = { destination: "phrases", tab: "text", beside: "", line_page: 0, step: -1 };
      app.goTo(-1, { pattern: [], found: query, query, ...shown, ...changes }, run);
    },
    // With a length, the reader also highlights that many characters.
    read(place, length = 0) {
      // From elsewhere, a text is read for itself, and an earlier selection would only mislead.
      const unselected = component.data.panel ? {} : { pattern: [], found: "", query: "" };
      app.goTo(place, { destination: "phrases", tab: "text", length, ...unselected });
    },
    rescope(scope, changes) {
      const afresh = { line_page: 0, step: -1, theme: "", one_document: false };
      app.goTo(-1, { scope: { ...app.view.scope, ...scope }, ...afresh, ...changes });
    },
    narrow(condition, changes) {
      const others = app.view.scope.conditions.filter((c) => c.key || c.column !== condition.column);
      app.rescope({ conditions: [...others, condition] }, changes);
    },
    // An edit stays in the view until it is answered, so that none is lost. Its key has it done once.
    edit(edit, changes) {
      const key = `${Date.now()} ${Math.random()}`;
      app.change({ edits: [...app.view.edits, { ...edit, key }], ...changes });
    },
    remedy(kind, value) {
      if (kind === "copies") app.rescope({ without_copies: true });
      else component.setTriggerValue("remedy", { kind, value });
    },
    onPress: (listener) => root.addEventListener("pointerdown", listener),
  };

  root.addEventListener("sqs-keep", ({ detail }) => app.edit(detail));

  const progress = createProgress();
  const [bar, notices] = [createBar(app), createNotices(app)];
  const destinations = {};
  const holder = h("div.holder");
  const busy = h("div.busy", { "aria-hidden": "true" }, "Working…");
  const body = h("div.body", {}, notices.element, bar.element, holder, busy);
  root.append(progress.element, body, createTooltip(root));
  parent.append(root);

  function draw() {
    const { data } = component;
    // A filter's first moments have nothing to show, and the last screen stays.
    if (!data.view && app.view) return root.setAttribute("aria-busy", true);
    body.hidden = !data.view;
    progress.update(data);
    if (!data.view) return;
    if (!app.view || data.view.serial >= app.view.serial) app.view = data.view;
    root.setAttribute("aria-busy", data.view.serial < app.view.serial);
    const name = data.summary ? "summary" : data.comparison ? "compare" : "phrases";
    const destination = (destinations[name] ??= DESTINATIONS[name](app));
    const opened = holder.firstChild !== destination.element;
    keepingFocus(root, () => {
      if (opened) holder.replaceChildren(destination.element);
      for (const part of [notices, bar, destination]) part.update(data, opened);
    });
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
    if (component && latest.data.answer < component.data.answer) return;
    component = latest;
    if (!pressed) draw();
  };
}
