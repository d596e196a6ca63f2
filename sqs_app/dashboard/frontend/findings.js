// What the user keeps for the report: the buttons that keep, and the list with its notes.

import { h, iconButton, region } from "./dom.js";

/** @import { Action, App, Finding } from "./types.js" */

/**
 * Anything on the page can be kept by an event from it.
 * @param {EventTarget} source
 * @param {Action} detail
 */
export const keep = (source, detail) =>
  source.dispatchEvent(new CustomEvent("sqs-keep", { detail, bubbles: true }));

/**
 * Makes the button that keeps a listed quotation.
 * @param {number} place
 * @param {number} length
 */
export function keepButton(place, length) {
  const onclick = () => keep(button, { kind: "quote", row: place, length });
  const button = h("button.link.keep", { onclick, "data-tip": "Keep it for the report" }, "Keep");
  return button;
}

/**
 * Gives the places where the selected part of a passage starts and stops. They count code points.
 * @param {HTMLElement} passage
 * @param {Range} range
 */
function placesIn(passage, { startContainer, startOffset, endContainer, endOffset }) {
  const [before, through] = [new Range(), new Range()];
  for (const each of [before, through]) each.selectNodeContents(passage);
  if (passage.contains(startContainer)) before.setEnd(startContainer, startOffset);
  else before.collapse(true);
  if (passage.contains(endContainer)) through.setEnd(endContainer, endOffset);
  return [before, through].map((each) => Number(passage.dataset.start) + [...`${each}`].length);
}

/**
 * Keeps what is selected in the reader's `text`, or else the place that the reader was led to.
 * @param {App} app
 * @param {HTMLElement} text
 */
export function createQuoter(app, text) {
  const tip = "Keeps the whole sentences of what you select, for the report";
  const element = h("button.plain", { onclick, onpointerdown, "data-tip": tip }, "Keep quotation");

  function selected() {
    const selection = getSelection();
    const range = selection && !selection.isCollapsed ? selection.getRangeAt(0) : null;
    if (!range) return null;
    const stretches = [...text.querySelectorAll(".passage")]
      .filter((passage) => range.intersectsNode(passage))
      .map((passage) => placesIn(/** @type {HTMLElement} */ (passage), range))
      .filter(([start, stop]) => start < stop);
    if (!stretches.length) return null;
    const [[row], [, stop]] = [stretches[0], stretches[stretches.length - 1]];
    return { row, length: stop - row };
  }

  /** @param {Event} event */
  function onpointerdown(event) {
    event.preventDefault(); // Or the press would end the selection.
  }

  function onclick() {
    app.act({
      kind: "quote",
      ...(selected() ?? { row: app.view.place, length: app.view.length }),
    });
  }

  function update() {
    element.hidden = !selected() && app.view.place < 0;
  }
  document.addEventListener("selectionchange", () => text.isConnected && update());
  return { element, update };
}

/** @param {App} app */
export function createFindings(app) {
  const opener = h("summary.plain.opener");
  const list = h("ol");
  const hint = h(
    "p.quiet",
    {},
    "These go into the brief and the report, under Export, and are saved with the analysis.",
  );
  const menu = h("details", { onkeydown }, opener, h("div.menu", {}, list, hint));
  const element = h("div.findings", {}, menu);
  app.onPress(({ target }) => menu.contains(target) || menu.removeAttribute("open"));

  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    if (key !== "Escape") return;
    menu.removeAttribute("open");
    opener.focus();
  }

  /** @type {(finding: Finding, at: number) => HTMLElement} */
  function item({ id: finding, text, source }, at) {
    const oninput = () => app.act({ kind: "note", finding, text: box.value });
    const names = {
      "aria-label": "Note",
      placeholder: "Add a note",
      "data-focus": `note ${finding}`,
    };
    const box = h("textarea", { ...names, rows: 1, dir: "auto", oninput });

    /** @type {(glyph: string, label: string, kind: string) => HTMLElement} */
    const button = (glyph, label, kind) => {
      const made = iconButton(glyph, label, () => app.act({ kind, finding }));
      made.dataset.focus = `${kind} ${finding}`; // Or a second Enter would meet the next one's.
      return made;
    };
    return h(
      "li",
      {},
      h("p", { dir: "auto" }, text),
      at > 0 && button("↑", "Move up", "raise"),
      button("×", "Remove from the report", "drop"),
      h("small.quiet", { dir: "auto" }, source),
      box,
    );
  }
  const draw = region(list, (/** @type {Finding[]} */ rows) => rows.map(item));

  /** @param {Finding[]} rows */
  function update(rows) {
    menu.hidden = !rows.length;
    if (!rows.length) menu.removeAttribute("open");
    opener.textContent = `${rows.length} kept for the report`;
    // An answer must not redraw a box that is being typed in, so the notes are no input of the list.
    draw(rows.map((each) => ({ ...each, note: "" })));
    const boxes = list.querySelectorAll("textarea");
    for (const [at, { id, note }] of rows.entries()) {
      const typed = app
        .unanswered()
        .findLast((each) => each.kind === "note" && each.finding === id);
      const text = typed?.text ?? note;
      if (boxes[at].value.trim() !== text.trim()) boxes[at].value = text;
    }
  }
  return { element, update };
}
