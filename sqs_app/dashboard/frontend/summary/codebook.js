// Takes the user's own themes: one from its words, a codebook, or the coding in their table.

import { h, region } from "../dom.js";

/** @import { Action } from "../types.js" */

const MOST_BYTES = 2_000_000;
const EXAMPLE = "Staff: staff, reception\nPrice: price, cost*, expensive\nParking";

/** @param {(action: Action) => void} send */
export function createCodebook(send) {
  const box = h("textarea", {
    rows: 6,
    dir: "auto",
    placeholder: EXAMPLE,
    required: true,
    "aria-label": "Your codes",
  });
  const file = h("input", { type: "file", "aria-label": "Codebook file", onchange: sendFile });
  const [columns, refusal] = [h("div"), h("p.refusal", { role: "alert", hidden: true })];
  const fromFile = h("label", {}, "or a table (CSV, XLSX): ");
  const words = h("input", {
    dir: "auto",
    placeholder: "price, expensive, cost*",
    required: true,
    "aria-label": "Words of the new theme",
  });
  const single = h(
    "form",
    { onsubmit: submitting(() => ({ kind: "start", text: words.value.trim() })) },
    h("p", {}, h("b", {}, "One more theme"), words, h("button.plain", {}, "Start")),
  );
  const pasted = h(
    "form",
    { onsubmit: submitting(() => ({ kind: "codebook", text: box.value })) },
    h(
      "p",
      {},
      h("b", {}, "Or your codebook"),
      "A line for each code: its name, then words that people use for it.",
    ),
    box,
    h("p", {}, h("button.plain", {}, "Use these codes"), fromFile),
  );
  const panel = h("div.codebook", { hidden: true, onkeydown }, single, pasted, refusal, columns);
  const opener = h(
    "button.link",
    { "aria-expanded": "false", onclick: () => show(panel.hidden) },
    "New theme or codebook",
  );

  /** @param {boolean} isOpen */
  function show(isOpen) {
    [panel.hidden, refusal.hidden] = [!isOpen, true];
    opener.setAttribute("aria-expanded", `${isOpen}`);
    if (isOpen) words.value = "";
    // Closed, it must not be taken for the page's own upload by a script.
    if (isOpen) fromFile.append(file);
    else file.remove();
    (isOpen ? words : opener).focus();
  }

  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    if (key === "Escape") show(false);
  }

  /** @param {(form: FormData) => Action} action */
  function submitting(action) {
    return (/** @type {SubmitEvent} */ event) => {
      event.preventDefault();
      show(false);
      send(action(new FormData(/** @type {HTMLFormElement} */ (event.target))));
    };
  }

  function sendFile() {
    const [chosen] = file.files;
    if (!chosen) return;
    file.value = "";
    if (chosen.size > MOST_BYTES) {
      refusal.textContent = `${chosen.name} is over 2 MB, too large for a codebook. Save its codes alone.`;
      refusal.hidden = false;
      return;
    }
    const reader = new FileReader();
    reader.onload = () => {
      show(false);
      send({ kind: "codebook", text: chosen.name, file: `${reader.result}`.split(",")[1] || "=" });
    };
    reader.readAsDataURL(chosen);
  }

  /** @type {(name: string, value: string, label: string) => HTMLElement} */
  const checkbox = (name, value, label) =>
    h("label", {}, h("input", { type: "checkbox", name, value }), " ", h("bdi", {}, label));

  /** @param {string[]} names */
  const ownCoding = (names) =>
    names.length > 0 &&
    h(
      "details",
      {},
      h("summary.link", {}, "My table has coding already"),
      h(
        "form",
        {
          onsubmit: submitting((form) => ({
            kind: "columns",
            columns: form.getAll("column").map(String),
            is_random: form.has("random"),
          })),
        },
        h(
          "p",
          {},
          "Tick its columns: one for each code with 1 and 0, or one with the codes' names. Rows that are blank in all of them learn from the others.",
        ),
        h(
          "p",
          {},
          names.map((name) => checkbox("column", name, name)),
        ),
        h(
          "p",
          {},
          h("button.plain", {}, "Take it in"),
          checkbox("random", "yes", "The coded rows were drawn at random"),
        ),
      ),
    );
  return { opener, panel, update: region(columns, ownCoding) };
}
