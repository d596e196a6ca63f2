// What the user keeps for the report: the buttons that keep, and the list with its notes.

import { h, iconButton, region } from "./dom.js";

/** @import { App, Data, Edit, Finding } from "./types.js" */

/**
 * Anything on the page can be kept by an event from it.
 * @param {EventTarget} source
 * @param {Edit} detail
 */
export const keep = (source, detail) =>
  source.dispatchEvent(new CustomEvent("sqs-keep", { detail, bubbles: true }));

/**
 * It shows when its quotation is pointed at or has the focus.
 * @param {number} place
 * @param {number} length
 */
export function keepButton(place, length) {
  const onclick = () => keep(button, { kind: "quote", row: place, length });
  const button = h("button.link.keep", { onclick, "data-tip": "Keep it for the report" }, "Keep");
  return button;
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
    const passage = range?.startContainer.parentElement?.closest(".passage");
    if (!range || !(passage instanceof HTMLElement) || !text.contains(passage)) return null;
    // Places count code points.
    const [start, stop] = [false, true].map((isEnd) => {
      const before = new Range();
      before.selectNodeContents(passage);
      if (!isEnd) before.setEnd(range.startContainer, range.startOffset);
      else if (passage.contains(range.endContainer))
        before.setEnd(range.endContainer, range.endOffset);
      return [...before.toString()].length;
    });
    return { row: Number(passage.dataset.start) + start, length: stop - start };
  }

  /** @param {Event} event */
  function onpointerdown(event) {
    event.preventDefault(); // Or the press would end the selection.
  }

  function onclick() {
    app.edit({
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
    "These go into the report, under Export, and are saved with the analysis.",
  );
  const menu = h("details", { onkeydown }, opener, h("div.menu", {}, list, hint));
  const said = h("span.quiet", { role: "status" });
  const element = h("div.findings", {}, said, menu);
  app.onPress(({ target }) => menu.contains(target) || menu.removeAttribute("open"));

  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    if (key !== "Escape") return;
    menu.removeAttribute("open");
    opener.focus();
  }

  /** @type {Map<number, string>} */
  const notes = new Map();

  /** @type {(finding: Finding, at: number) => HTMLElement} */
  function item({ row, text, source }, at) {
    const onchange = () => app.edit({ kind: "note", row, text: box.value });
    const oninput = () => notes.set(row, box.value);
    const names = { "aria-label": "Note", placeholder: "Add a note", "data-focus": `note ${row}` };
    const box = h(
      "textarea",
      { ...names, rows: 1, dir: "auto", onchange, oninput },
      notes.get(row),
    );
    return h(
      "li",
      {},
      h("p", { dir: "auto" }, text),
      at > 0 && iconButton("↑", "Move up", () => app.edit({ kind: "raise", row })),
      iconButton("×", "Remove from the report", () => app.edit({ kind: "drop", row })),
      h("small.quiet", { dir: "auto" }, source),
      box,
    );
  }
  const draw = region(list, (/** @type {Finding[]} */ rows) => rows.map(item));

  /** @param {Data["findings"]} findings */
  function update({ rows, said: message }) {
    menu.hidden = !rows.length;
    said.textContent = message;
    opener.textContent = `${rows.length} kept for the report`;
    // An answer must not redraw a box that is being typed in, so the notes are no input of the list.
    for (const { row, note } of rows) notes.set(row, notes.get(row) ?? note);
    draw(rows.map((each) => ({ ...each, note: "" })));
  }
  return { element, update };
}
