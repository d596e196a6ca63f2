// The ranked phrases with their search and filters; during a replay, the search's steps instead.

import { bits, dropdown, h, ink, keyOf, number, region, reveal } from "./dom.js";
import { createSteps } from "./steps.js";
import { BITS_SAVED } from "./status.js";

const MORE_ROWS = 100;
const NO_FILTER = { query: "", min_length: 0, min_uses: 0, gaps: "any" };
const COLUMNS = [
  ["phrase", "Phrase", "An ellipsis marks a gap whose words vary. Click to sort."],
  ["bits", "Bits saved", BITS_SAVED],
  ["uses", "Uses", "How often the summary uses the phrase. A longer phrase may take some over."],
  ["gap", "Gap", "Mean gap: how many other words stand inside the phrase, on average."],
];

export function createList(app) {
  const filters = createFilters(app);
  const head = h("div.row.head");
  const rows = h("div.rows", { onkeydown: moveWithArrows });
  const phrases = h("div.phrases", {}, filters.element, head, rows);
  const steps = createSteps(app);
  const element = h("div.list", {}, phrases, steps.element);
  let revealed;

  const drawHead = region(head, (sort) =>
    COLUMNS.map(([value, label, tip]) => {
      const state = { "aria-pressed": `${value === sort}`, "data-tip": tip, "data-focus": value };
      return h("button", { ...state, onclick: () => filters.apply({ sort: value }) }, label);
    }),
  );

  const row = (entry, mostBits) =>
    h(
      "button.row",
      {
        style: `${ink(entry.style)};--share:${entry.miss ? 0 : entry.bits / mostBits}`,
        "data-focus": keyOf(entry.events),
        onclick: () => app.select(entry.events),
      },
      h("span.phrase", {}, h("i.swatch"), h("bdi", {}, entry.phrase)),
      h("span.bits", {}, bits(entry.bits)),
      h("span", {}, number(entry.uses)),
      h("span", {}, number(entry.gap, 1)),
    );

  const drawRows = region(rows, (list, running) => [
    list.rows.map((entry) => row(entry, list.most_bits)),
    footnote(list, running),
    list.misses.length > 0 && h("p.misses", {}, list.misses_title),
    list.misses.map((entry) => row(entry)),
  ]);

  function footnote({ rows: listed, matching, total, why_none }, running) {
    if (why_none) return h("p.note.verdict", {}, why_none);
    if (total && !matching) {
      const clear = h("button.link", { onclick: () => filters.apply(NO_FILTER) }, "Show all");
      const none = running ? "None of the best phrases so far matches. " : "No phrase matches. ";
      return h("p.note", {}, none, clear);
    }
    if (matching === listed.length) return null;
    const onclick = () => app.change({ rows: listed.length + MORE_ROWS });
    const more = h("button.link", { onclick }, "Show more");
    return h("p.note", {}, `${number(listed.length)} of ${number(matching)}. `, more);
  }

  function update(data) {
    phrases.hidden = Boolean(data.replay.changes);
    steps.update(data);
    filters.update();
    filters.element.hidden = Boolean(data.list.why_none) && !isFiltered(app.view);
    head.hidden = Boolean(data.list.why_none) && !data.list.misses.length;
    drawHead(data.view.sort);
    drawRows(data.list, data.status.running);
    const selected = keyOf(data.view.pattern);
    for (const button of rows.querySelectorAll(".row")) {
      const current = button.dataset.focus === selected;
      button.setAttribute("aria-current", current);
      if (current && revealed !== selected) reveal(rows, button);
    }
    revealed = selected;
  }

  filters.element.addEventListener("refilter", () => (rows.scrollTop = 0));
  return { element, update };
}

const isFiltered = (view) => Object.keys(NO_FILTER).some((name) => view[name] !== NO_FILTER[name]);

function moveWithArrows(event) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!direction) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll(".row")];
  const next = buttons[buttons.indexOf(event.target) + direction];
  next?.focus();
  next?.click();
}

function createFilters(app) {
  function apply(changes) {
    app.change(changes);
    element.dispatchEvent(new Event("refilter"));
  }

  const search = h("input", {
    type: "search",
    dir: "auto",
    placeholder: "Search phrases",
    "aria-label": "Search phrases",
    oninput: () => apply({ query: search.value }),
  });
  const least = (name) =>
    h("input", {
      type: "number",
      min: 2,
      placeholder: "any",
      oninput: ({ target }) => apply({ [name]: Math.round(target.value) }),
    });
  const gapChoices = [
    ["any", "any"],
    ["with", "with gaps"],
    ["without", "without"],
  ];
  const inputs = {
    query: search,
    min_length: least("min_length"),
    min_uses: least("min_uses"),
    gaps: dropdown("Gaps", gapChoices, "any", (gaps) => apply({ gaps })),
  };
  const drawer = h(
    "div.filters",
    { hidden: true },
    h("label", {}, "Min. length", inputs.min_length),
    h("label", {}, "Min. uses", inputs.min_uses),
    h("label", {}, "Gaps", inputs.gaps),
  );
  const opener = h("button.plain", { "aria-expanded": "false", onclick: toggleDrawer }, "Filter");
  const element = h("div", {}, h("div.search", {}, search, opener), drawer);

  function toggleDrawer() {
    drawer.hidden = !drawer.hidden;
    opener.setAttribute("aria-expanded", !drawer.hidden);
  }

  function update() {
    for (const [name, input] of Object.entries(inputs)) {
      if (input !== document.activeElement) input.value = app.view[name] || "";
    }
    const active = ["min_length", "min_uses", "gaps"].filter((n) => app.view[n] !== NO_FILTER[n]);
    opener.textContent = active.length ? `Filter (${active.length})` : "Filter";
  }
  return { element, update, apply };
}
