// Chooses the part of the corpus to analyse: some values of a column, or a range of them.

import { dropdown, h, number, region } from "./dom.js";

/** @import { App, Filter, FilterMenu } from "./types.js" */

const FIRST_COLUMN = "\n"; // No column has this name.

/** @param {App} app */
export function createFilterMenu(app) {
  /** @type {Set<string>} */
  let ticked = new Set();
  /** @type {FilterMenu | null} */
  let shown = null;

  const toggle = () =>
    app.change({ filtering: app.view.filtering ? "" : FIRST_COLUMN, filter_query: "" });
  const close = () => app.view.filtering && app.change({ filtering: "" });
  const opener = h("button.plain.opener", { onclick: toggle }, "Filter");
  const columns = h("label");
  const [low, high] = ["From", "To"].map((name) => h("input", { "aria-label": name }));
  const range = h("div.range", {}, "From", low, "to", high);
  const search = h("input", {
    type: "search",
    dir: "auto",
    placeholder: "Search the values",
    "aria-label": "Search the values",
    oninput: () => app.change({ filter_query: search.value }),
  });
  const values = h("div.offers");
  const submit = h("button.primary", {}, "Analyse this part");
  const form = h("form.menu", { hidden: true, onsubmit }, columns, range, search, values, submit);
  const element = h("div.filter", { onkeydown }, opener, form);
  app.onPress(({ target }) => element.contains(target) || close());

  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    if (key !== "Escape") return;
    close();
    opener.focus();
  }

  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    if (!shown) return;
    const { column } = shown;
    const condition = {
      column,
      values: [...ticked],
      low: low.value.trim(),
      high: high.value.trim(),
    };
    const others = app.view.conditions.filter((each) => each.column !== column);
    const chosen = ticked.size || condition.low || condition.high ? [condition] : [];
    app.filter([...others, ...chosen], { filtering: "" });
    opener.focus();
  }

  const drawColumns = region(columns, (/** @type {FilterMenu} */ menu) => [
    "Only where ",
    dropdown("Filter by", menu.columns, menu.column, (/** @type {string} */ filtering) =>
      app.change({ filtering, filter_query: "" }),
    ),
  ]);

  const drawValues = region(values, (/** @type {FilterMenu} */ menu) => [
    menu.values.map(({ value, size }) => {
      const onchange = () => ticked.delete(value) || ticked.add(value);
      const box = h("input", { type: "checkbox", checked: ticked.has(value), onchange });
      const name = h("bdi", {}, value || "(blank)");
      return h("label", {}, box, name, size > 1 && h("small", {}, number(size)));
    }),
    !menu.matching && h("p.note", {}, "No value has that name."),
    menu.matching > menu.values.length &&
      h(
        "p.note",
        {},
        `${menu.values.length} of ${number(menu.matching)}. Type to find the others.`,
      ),
  ]);

  /** @param {FilterMenu} menu */
  function begin(menu) {
    const now = app.view.conditions.find((each) => each.column === menu.column);
    ticked = new Set(now?.values);
    [low.value, high.value, search.value] = [now?.low ?? "", now?.high ?? "", ""];
    [low.placeholder, high.placeholder] = menu.range ?? ["", ""];
    range.hidden = !menu.range;
    search.hidden = menu.matching < 10;
  }

  /** @param {Filter} filter */
  function update({ can_filter, menu }) {
    element.hidden = !can_filter;
    form.hidden = !menu;
    opener.setAttribute("aria-expanded", Boolean(menu));
    if (menu && menu.column !== shown?.column) begin(menu);
    if (menu) {
      drawColumns({ columns: menu.columns, column: menu.column });
      drawValues(menu, app.view.conditions);
    }
    shown = menu;
  }
  return { element, update };
}
