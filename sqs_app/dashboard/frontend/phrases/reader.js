// One page of the text, with each use of a phrase marked.

import { h, ink, keyOf, number, pager, region, reveal } from "../dom.js";
import { createQuoter } from "../findings.js";
import { createPicker } from "../picker.js";

const TOP_MARGIN = 48; // Leaves room for a document's name above its first line.
const PART_TAGS = { word: "b", gap: "i" };

export function createReader(app) {
  const picker = createPicker(app);
  const controls = h("div.controls");
  const strip = h("div.strip", { "aria-hidden": "true" });
  const text = h("div.page", { tabindex: 0, role: "region", "aria-label": "The text" });
  const quoter = createQuoter(app, text);
  const toolbar = h("div.toolbar", {}, picker.element, quoter.element, controls);
  const element = h("div.panel", {}, toolbar, strip, text);
  let shownPage, shownPlace;

  // The strip and the picker lead to any place, so no page number is typed.
  const drawControls = region(controls, (paging) =>
    pager(paging, (by) => app.change({ turn: app.view.turn + by, hop: 0, length: 0 }), false),
  );

  const drawStrip = region(strip, (bars, style) => {
    if (!bars) return null;
    const most = Math.max(...bars.uses);
    return bars.uses.map((uses, bar) =>
      h("span", {
        style: uses ? `${ink(style)};--share:${uses / most}` : null,
        "data-tip": uses ? `${number(uses)}, at ${bar}% of the way through` : null,
        onclick: () => uses && app.read(bars.places[bar]),
      }),
    );
  });

  function mark({ place, bits, parts }, { events, phrase, style }) {
    const attributes = {
      style: ink(style),
      "data-place": place,
      "data-pattern": keyOf(events),
      "data-tip-title": phrase,
      "data-tip": `This use ${bits < 0 ? "costs" : "saves"} ${number(Math.abs(bits), 1)} bits`,
      onclick: () => getSelection().isCollapsed && app.select(events, place),
    };
    const pieces = parts.map(([part, role]) =>
      PART_TAGS[role] ? h(PART_TAGS[role], {}, part) : part,
    );
    return h("mark", attributes, pieces);
  }

  function piece(run, patterns, style) {
    if (typeof run === "string") return run;
    if (run.aside) return h("span.aside", {}, run.aside);
    if (!run.found) return mark(run, patterns[run.pattern]);
    const attributes = { style: ink(style), "data-place": run.place, "data-pattern": keyOf([]) };
    return h("mark.found", attributes, h("b", {}, run.found));
  }

  const drawText = region(text, (passages, patterns, { direction, language, documents }, style) =>
    passages.map(({ name, about, start, runs }) =>
      h(
        "article",
        {},
        documents > 1 && h("header", {}, h("bdi", {}, name), about && h("small", {}, about)),
        h(
          "div.passage",
          { dir: direction, lang: language, "data-start": start },
          runs.map((run) => piece(run, patterns, style)),
        ),
      ),
    ),
  );

  function update({ panel, view, corpus, selection }, opened) {
    quoter.update();
    picker.element.hidden = !panel.picker;
    if (panel.picker) picker.update(panel.picker);
    drawControls({ page: panel.page, pages: panel.pages });
    strip.hidden = panel.pages < 2;
    strip.style.setProperty("--position", selection?.position ?? -1);
    drawStrip(selection?.strip, selection?.style);
    drawText(panel.passages, panel.patterns, corpus, view.found && selection?.style);
    const selected = keyOf(view.pattern);
    for (const { dataset, classList } of text.querySelectorAll("mark")) {
      classList.toggle("selected", dataset.pattern === selected);
      classList.toggle("current", dataset.pattern === selected && +dataset.place === view.place);
    }
    highlightQuotation(panel.passages, view);
    if (panel.page !== shownPage) text.scrollTop = 0;
    if (opened || view.place !== shownPlace) scrollToPlace(panel.passages, view.place);
    [shownPage, shownPlace] = [panel.page, view.place];
  }

  function highlightQuotation(passages, { place, length }) {
    const range = length > 0 && rangeAt(passages, place, length);
    CSS.highlights?.set("sqs-quotation", range ? new Highlight(range) : new Highlight());
  }

  function scrollToPlace(passages, place) {
    const target = text.querySelector("mark.current") ?? rangeAt(passages, place, 1);
    if (!target) return;
    if (target instanceof Range && !app.view.length) {
      text.scrollTop += target.getBoundingClientRect().top - text.getBoundingClientRect().top - TOP_MARGIN;
    } else reveal(text, target);
  }

  function rangeAt(passages, place, length) {
    const index = passages.findLastIndex((passage) => passage.start <= place);
    if (index < 0) return null;
    const passage = text.querySelectorAll(".passage")[index];
    const start = place - passages[index].start;
    const range = new Range();
    range.setStart(...pointAt(passage, start));
    range.setEnd(...pointAt(passage, start + length));
    return range;
  }

  return { element, update };
}

// The node and offset of a character. Places count code points, and ranges UTF-16 units.
function pointAt(passage, position) {
  const walker = document.createTreeWalker(passage, NodeFilter.SHOW_TEXT);
  for (let left = position; walker.nextNode(); ) {
    const characters = [...walker.currentNode.data];
    if (left < characters.length) {
      return [walker.currentNode, characters.slice(0, left).join("").length];
    }
    left -= characters.length;
  }
  return [passage, passage.childNodes.length];
}
