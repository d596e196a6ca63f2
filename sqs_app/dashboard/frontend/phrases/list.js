// The ranked phrases or the single words, under the search box and what it found.

import { bits, counted, h, ink, keyOf, number, region, reveal } from "../dom.js";
import { BITS_SAVED } from "../status.js";
import { beside, companyChips } from "./company.js";
import { createSearch, SHOW_ALL } from "./search.js";
import { createSteps } from "./steps.js";

const MORE_ROWS = 100;
const SLIDE = { duration: 280, easing: "ease-out" };
const COLUMNS = {
  phrase: ["Phrase", "An ellipsis marks a gap whose words vary."],
  word: ["Word", "All its forms count as one, unless the options say otherwise."],
  bits: ["Bits saved", BITS_SAVED, bits],
  count: ["Count", "How often a search finds it, also inside a longer phrase.", number],
  documents: ["Docs", "In how many documents it occurs.", number],
  gap: ["Gap", "How many other words stand inside the phrase, on average.", (gap) => number(gap, 1)],
};

export function createList(app) {
  const search = createSearch(app, () => (rows.scrollTop = 0));
  const head = h("div.row.head");
  const rows = h("div.rows", { onkeydown: moveWithArrows });
  const phrases = h("div.phrases", {}, search.element, head, rows);
  const steps = createSteps(app);
  const element = h("div.list", {}, steps.element, phrases);
  let revealed;

  const drawHead = region(head, (columns, sort, reversed) =>
    columns.map((value) => {
      const [label, tip] = COLUMNS[value];
      const state = { "aria-pressed": `${value === sort}`, "data-tip": tip, "data-focus": value };
      const onclick = () => search.apply({ sort: value, reversed: value === sort && !reversed });
      return h("button", { ...state, onclick }, label, value === sort && reversed && " ↑");
    }),
  );

  // A row stands for a pattern's events, or for a query.
  function choose({ events, query }, { isTrusted }) {
    const run = isTrusted ? undefined : "arrows";
    if (events) app.select(events, -1, run);
    else app.find(query, { query: app.view.query, tab: app.view.tab }, run);
  }

  const row = (entry, { columns, most_bits }) =>
    h(
      "button.row",
      {
        style: `${ink(entry.style)};--share:${entry.bits > 0 ? entry.bits / most_bits : 0}`,
        "data-focus": keyOf(entry.events ?? entry.query),
        onclick: (event) => choose(entry, event),
      },
      h("span.phrase", {}, entry.events && h("i.swatch"), h("bdi", {}, entry.phrase)),
      columns.slice(1).map((name) => h(name === "bits" ? "span.bits" : "span", { "data-column": name }, entry[name] != null && COLUMNS[name][2](entry[name]))),
    );

  function together(query, { terms: [first, second], sentences }) {
    if (!sentences) return "No sentence holds both.";
    const onclick = () => app.find(first, { query, negated_of: "", ...beside(second) });
    return h("button.link", { onclick, "data-focus": "both" }, `${counted(sentences, "sentence")} with both`);
  }

  const typed = ({ query, count, style, company, pair }, { rows: listed, columns }) => [
    h(
      "button.row.typed",
      { style: ink(style), "data-focus": keyOf(query), onclick: (event) => choose({ query }, event) },
      h("span.phrase", {}, h("i.swatch"), h("bdi", {}, query)),
      h("span", {}, counted(count, "occurrence")),
    ),
    pair && h("p.label", {}, together(query, pair)),
    company.length > 0 && [
      h("p.label", {}, "Words that keep it company, in so many sentences"),
      companyChips(company, (changes) => app.find(query, { negated_of: "", ...changes })),
    ],
    listed.length > 0 && columns[0] === "phrase" && h("p.label", {}, "Phrases that contain it"),
  ];

  const drawRows = region(rows, (list, running) => [
    list.is_sample && h("p.label", {}, "Bits are of the whole archive; counts are of the sample."),
    list.typed && typed(list.typed, list),
    list.rows.map((entry) => row(entry, list)),
    footnote(list, running),
    list.misses.length > 0 && h("p.misses", {}, list.misses_title),
    list.misses.map((entry) => row(entry, list)),
  ]);

  function footnote({ rows: listed, matching, total, why_none, typed, columns }, running) {
    if (why_none) return h("p.note.verdict", {}, why_none);
    if (total && !matching) {
      const clear = h("button.link", { onclick: () => search.apply(SHOW_ALL) }, "Show all");
      const none = running ? "None of the best phrases so far" : `No listed ${columns[0]}`;
      return h("p.note", {}, `${none} ${typed ? "contains it" : "matches"}. `, clear);
    }
    if (matching === listed.length) return null;
    const onclick = () => app.change({ rows: listed.length + MORE_ROWS });
    const more = h("button.link", { onclick, "data-focus": "more" }, "Show more");
    return h("p.note", {}, `${number(listed.length)} of ${number(matching)}. `, more);
  }

  const buttons = () => [...rows.querySelectorAll(".row")];

  // Each row slides from where it stood, and a new one fades in.
  function redraw({ list, status }, moving) {
    const before = new Map(moving ? buttons().map((b) => [b.dataset.focus, b.offsetTop]) : []);
    if (!drawRows(list, status.running) || !before.size) return;
    const moves = buttons().map((button) => [button, before.get(button.dataset.focus) - button.offsetTop]);
    for (const [button, rise] of moves) {
      if (Number.isNaN(rise)) button.animate({ opacity: [0, 1] }, SLIDE);
      else if (rise) button.animate({ translate: [`0 ${rise}px`, "0 0"] }, SLIDE);
    }
  }

  let wasLive = false;
  function update(data, opened) {
    const { list, view } = data;
    const isLive = data.status.running || view.step >= 0;
    steps.update(data);
    search.update();
    search.element.hidden = view.step >= 0;
    head.hidden = !list.rows.length && !list.misses.length;
    drawHead(list.columns, list.sort, view.reversed);
    redraw(data, (isLive || wasLive) && !matchMedia("(prefers-reduced-motion)").matches);
    wasLive = isLive;

    // The list is one tab stop, and the arrow keys move within it.
    const selected = keyOf(view.found || view.pattern);
    const current = buttons().find((button) => button.dataset.focus === selected);
    for (const button of buttons()) {
      button.setAttribute("aria-current", button === current);
      button.tabIndex = -1;
    }
    const stop = current ?? buttons()[0];
    if (stop) stop.tabIndex = 0;
    if (current && (opened || revealed !== selected)) reveal(rows, current);
    revealed = selected;
  }
  return { element, update };
}

function moveWithArrows(event) {
  const buttons = [...event.currentTarget.querySelectorAll(".row")];
  const at = buttons.indexOf(event.target);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key];
  if (to === undefined || at < 0) return;
  event.preventDefault();
  buttons[to]?.focus();
  buttons[to]?.click();
}
