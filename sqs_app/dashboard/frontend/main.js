// The workspace. It owns the view, sends it whole on each change, and draws what Python answers.

import { createBar } from "./bar.js";
import { createCompare } from "./compare/compare.js";
import { h } from "./dom.js";
import { followIntoMenus, keepingFocus } from "./focus.js";
import { keepHistory } from "./history.js";
import { ownId, recall, remember } from "./memory.js";
import { createNotices } from "./notices.js";
import { createPhrases } from "./phrases/phrases.js";
import { locatePlotly } from "./plot.js";
import { createProgress } from "./status.js";
import { createSummary } from "./summary/summary.js";
import { createTooltip } from "./tooltip.js";
import { createWork } from "./work.js";

const DESTINATIONS = { phrases: createPhrases, summary: createSummary, compare: createCompare };

const AFRESH = { line_page: 0, step: -1, theme: -1, point: "", tone: 0, one_document: false };

const workspaces = new WeakMap();

followIntoMenus();

const stylesheet = new Promise((onload) => {
  const href = new URL("workspace.css", import.meta.url);
  document.head.append(h("link", { rel: "stylesheet", href, onload }));
});

export default async function render(component) {
  await stylesheet;
  locatePlotly(component.data.folders.plotly);
  const parent = component.parentElement;
  const { project, workspace } = component.data;
  if (workspaces.get(parent)?.workspace !== workspace) {
    parent.querySelector(".sqs")?.remove();
    workspaces.set(parent, { workspace, update: createWorkspace(parent, project, workspace) });
  }
  workspaces.get(parent).update(component);
}

// Pressing these again is meant. Any other action is done once, however often it is clicked.
const REPEATABLE = ["undo", "redo", "note"];

function createWorkspace(parent, project, workspace) {
  let component;
  let pressed = false;
  let isSecondClick = false;
  let isRestoring = false;
  let revision = 0;
  // An action is sent until it is answered, so that none is lost. Its key has it done once.
  let { actions, view: remembered } = recall(project);
  const root = h("div.sqs");
  const addToHistory = keepHistory(project, workspace, root, send);

  function send(view) {
    app.view = { ...view, serial: (app.view?.serial ?? view.serial) + 1 };
    root.setAttribute("aria-busy", true);
    remember(project, { view: app.view, actions });
    const { conditions, ...rest } = app.view;
    const tab = ownId(component.data.tab);
    component.setStateValue("request", { project, workspace, tab, view: rest, conditions, actions });
  }

  const app = {
    view: null,
    change(changes, run) {
      const view = { ...app.view, ...changes };
      addToHistory(app.view, view, run);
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
    filter(conditions, changes) {
      app.goTo(-1, { conditions, ...AFRESH, ...changes });
    },
    narrow(condition, changes) {
      const others = app.view.conditions.filter((each) => each.column !== condition.column);
      app.filter([...others, condition], changes);
    },
    act(action, changes) {
      const isRepeatable = REPEATABLE.includes(action.kind);
      if (isSecondClick && !isRepeatable) return;
      const said = JSON.stringify(action);
      if (!isRepeatable && actions.some((each) => each.said === said)) return;
      const isSuperseded = (each) => each.kind === "note" && action.kind === "note" && each.finding === action.finding;
      const key = `${Date.now()} ${Math.random()}`;
      actions = [...actions.filter((each) => !isSuperseded(each)), { ...action, said, key, seen: revision, part: component.data.part }];
      app.change(changes);
    },
    // For an action after which the places in the text and the steps of the search are others.
    reanalyse(action, changes) {
      app.view = { ...app.view, place: -1 }; // Losing the place is no step for Back.
      app.act(action, { length: 0, hop: 0, turn: 0, ...AFRESH, ...changes });
    },
    remedy(kind, value) {
      if (kind === "copies") app.reanalyse({ kind: "drop copies" });
      else if (!isSecondClick) component.setTriggerValue("remedy", { kind, value, workspace });
    },
    unanswered: () => actions,
    onPress: (listener) => root.addEventListener("pointerdown", listener),
  };

  root.addEventListener("sqs-keep", ({ detail }) => app.act(detail));
  // By a double click's second half, another button may have moved under the pointer.
  const noteClick = ({ detail }) => {
    isSecondClick = detail > 1;
    setTimeout(() => (isSecondClick = false));
  };
  root.addEventListener("click", noteClick, { capture: true });

  const progress = createProgress();
  const work = createWork(app);
  const [bar, notices] = [createBar(app, work.step), createNotices(app)];
  const destinations = {};
  const holder = h("div.holder");
  const busy = h("div.busy", { "aria-hidden": "true" }, "Working…");
  const body = h("div.body", { hidden: true }, h("div.facts-line", {}, notices.element, work.saving), bar.element, work.alerts, holder, busy);
  root.append(progress.element, body, createTooltip(root));
  parent.append(root);

  function draw() {
    const { data } = component;
    // A filter's first moments have nothing to show, and the last screen stays.
    if (!data.view && !body.hidden) return root.setAttribute("aria-busy", true);
    if (isRestoring && data.view && data.view.serial < app.view.serial) return;
    body.hidden = !data.view;
    progress.update(data);
    if (!data.view) return;
    if (!app.view || data.view.serial >= app.view.serial) app.view = data.view;
    isRestoring = false;
    revision = data.work.revision;
    remember(project, { view: app.view, actions });
    root.setAttribute("aria-busy", data.view.serial < app.view.serial);
    const name = data.summary ? "summary" : data.comparison ? "compare" : "phrases";
    const destination = (destinations[name] ??= DESTINATIONS[name](app));
    const opened = holder.firstChild !== destination.element;
    keepingFocus(root, () => {
      if (opened) holder.replaceChildren(destination.element);
      for (const part of [notices, work, bar, destination]) part.update(data, opened);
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
    const { data } = component;
    const unanswered = actions.filter(({ key }) => !data.work.answered.includes(key));
    if (unanswered.length < actions.length) remember(project, { view: app.view ?? remembered, actions: unanswered });
    actions = unanswered;
    // The server has not heard from this tab, since one of them is new.
    if (data.is_fresh && !isRestoring && !app.view && (remembered || ownId(data.tab) !== data.tab)) {
      isRestoring = Boolean(remembered);
      if (remembered) send(remembered);
      else component.setStateValue("request", { project, workspace, tab: ownId(data.tab) });
    }
    if (!pressed) draw();
  };
}
