// The themes as bars split by tone, each with its chief points and a quotation.

import { colour, counted, h, number, region } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { literal } from "../plot.js";
import { createCodebook } from "./codebook.js";
import { createMethod } from "./method.js";
import { openedTheme, opening } from "./opened-theme.js";
import { COMPLAINT, legend, NEITHER, PRAISE, pointParts, toneName } from "./tone.js";

/** @import { Action, App, Checking, Corpus, Figure, Offer, Theme, Themes, ThemeWork, View, Work } from "../types.js" */

const ASK_AGAIN_MILLISECONDS = 300;

/** @type {(theme: Theme, rank: number) => string} */
const inkOf = ({ is_other }, rank) => (is_other ? NEITHER : colour(rank));

/** @param {Theme} theme */
function estimated({ estimate, is_other }) {
  if (!estimate) return h("small", {}, is_other ? "" : "not checked");
  const [count, low, high] = estimate.map((each) => number(each));
  const tip = "What you would have counted, with its 95% interval";
  return h(
    "span",
    { "data-tip": tip },
    low === high ? `exactly ${count}` : [`about ${count} `, h("small", {}, `(${low} to ${high})`)],
  );
}

/** @param {App} app */
export function createThemes(app) {
  /** @type {Themes} */
  let shown;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let asking;
  const [total, rows, notes] = [h("small"), h("div"), h("div")];
  const [question, offered] = [h("div.question"), h("div.question")];
  const key = h("div.key");
  const download = downloadMenu("the themes", () => () => figure(shown));
  const method = createMethod(app, regroup);
  const codebook = createCodebook((action) =>
    action.kind === "codebook" ? regroup(action) : app.act(action),
  );
  const controls = h("span.controls", {}, method.element, codebook.opener, download);
  const [status, uncoded] = [h("div.checking"), h("div")];
  // The bar is updated in place, so that Stop stays under the pointer.
  const [activity, bar] = [h("span.quiet"), h("progress", { "aria-label": "Finding the themes" })];
  const stop = h("button.link", {
    onclick: () => app.change({ themes_stopped: !app.view.themes_stopped }),
  });
  const working = h("p.working", {}, bar, activity, stop);
  const header = h("header", {}, h("h2", {}, "Themes ", total), controls);
  const element = h(
    "section.themes",
    {},
    header,
    codebook.panel,
    question,
    offered,
    h("div.keys", {}, key, status),
    working,
    rows,
    uncoded,
    notes,
  );

  /**
   * Finds the themes afresh, but first asks if that would replace corrections.
   * @param {Action} action
   */
  function regroup(action) {
    if (!shown.has_corrections) return app.act(action);
    const close = () => question.replaceChildren();
    const replace = h(
      "button.plain",
      { onclick: () => [close(), app.act(action)] },
      "Replace them",
    );
    const keep = h("button.link", { onclick: close }, "Keep them");
    const isOfPart =
      action.kind === "again" && app.view.conditions.length && !shown.method.is_several;
    const where = isOfPart ? " of these texts" : "";
    const said = `This replaces the themes${where}, with your corrections. Undo brings them back.`;
    question.replaceChildren(h("p.refusal", { role: "alert" }, said, replace, keep));
    keep.focus();
  }

  /** @type {(offer: Offer | null, unit: string) => unknown} */
  const offer = (offer, unit) =>
    offer &&
    h(
      "div.offer",
      {},
      h(
        "p",
        {},
        `${counted(offer.count, `similar ${unit}`)} could go to “${offer.into}” too.`,
        h("button.plain", { onclick: () => app.act({ kind: "follow" }) }, "Move these too"),
        h("button.link", { onclick: () => offered.replaceChildren() }, "No, leave them"),
      ),
      offer.texts.map((text) => h("q", { dir: "auto" }, text)),
      offer.count > offer.texts.length &&
        h("small", {}, `and ${number(offer.count - offer.texts.length)} more`),
    );
  const drawOffer = region(offered, offer);

  /** @type {(hasTone: boolean, isSeveral: boolean, unit: string) => unknown[]} */
  const keys = (hasTone, isSeveral, unit) => [
    hasTone && legend(),
    isSeveral && h("span", {}, `A ${unit} can raise several, so shares add up to over 100%.`),
  ];
  const drawKey = region(key, keys);

  /** @type {(checking: Checking, warnings: string[]) => unknown[]} */
  const checked = ({ said, is_possible, has_begun, has_learnt }, warnings) => [
    is_possible &&
      h(
        "p",
        {},
        has_begun ? said : "Not checked yet.",
        h(
          "button.link",
          { "data-focus": "check", onclick: () => app.change({ checking: "random" }) },
          has_begun ? "Check more" : "Check",
        ),
        !has_learnt &&
          h("button.link", { onclick: () => app.act({ kind: "learn" }) }, "Learn from the checks"),
      ),
    warnings.map((text) => h("p.refusal", { role: "alert", dir: "auto" }, text)),
  ];
  const drawStatus = region(status, checked);

  /** @param {string[]} labels */
  const further = (labels) =>
    labels.length > 0 &&
    h(
      "p.quiet.companions",
      {},
      "Also raised, and not in your codebook:",
      labels.map((text) =>
        h(
          "button.link",
          { dir: "auto", onclick: () => app.act({ kind: "start", text }) },
          `+ ${text}`,
        ),
      ),
    );
  const drawUncoded = region(uncoded, further);

  /** @type {(theme: Theme, rank: number, themes: Themes, isOpen: boolean, corpus: Corpus) => HTMLElement} */
  function row(theme, rank, { rows: all, has_tone }, isOpen, corpus) {
    const { count, praise, complaints, points, quotation } = theme;
    const most = Math.max(1, ...all.map((each) => each.count));
    const parts = { praise, complaint: complaints, neither: count - praise - complaints };
    const ink = has_tone ? "" : `;--tone:${inkOf(theme, rank)}`;
    const tip = has_tone && `${number(praise)} praise, ${number(complaints)} complain`;
    const bars = Object.entries(parts).map(([tone, size]) =>
      h("i", { "data-tone": tone, style: `width:${(100 * size) / most}%${ink}` }),
    );
    const onclick = () => app.change(opening(isOpen ? -1 : theme.id));
    return h(
      "button.count",
      { "aria-expanded": `${isOpen}`, "data-focus": `theme ${theme.id}`, onclick },
      h("span.name", {}, h("bdi", {}, theme.label), theme.spread && h("small", {}, theme.spread)),
      h("span.split", tip ? { role: "img", "aria-label": tip, "data-tip": tip } : {}, bars),
      h("span.size", {}, h("b", {}, number(count)), h("small", {}, theme.share)),
      all.some((each) => each.estimate) && h("span.estimate", {}, estimated(theme)),
      !isOpen &&
        (quotation || points.length > 0) &&
        h(
          "span.said",
          {},
          points.map((each) =>
            h("span.point", { "data-tone": toneName(each.tone) }, pointParts(each)),
          ),
          quotation && h("q", { dir: corpus.direction, lang: corpus.language }, quotation),
        ),
    );
  }

  /** @type {(themes: Themes, at: number, corpus: Corpus) => unknown[]} */
  const list = (themes, at, corpus) => [
    themes.rows.map((theme, rank) => [
      row(theme, rank, themes, theme.id === at, corpus),
      themes.open && theme.id === at && openedTheme(app, theme, themes.open, themes, corpus),
    ]),
    !themes.rows.length &&
      h(
        "p.quiet",
        {},
        "This text does not fall into distinct themes. ",
        h("button.link", { onclick: () => regroup({ kind: "divide" }) }, "Divide it anyway"),
      ),
  ];
  const drawRows = region(rows, list);
  const drawNotes = region(notes, (/** @type {string[]} */ all) =>
    all.map((note) => h("p.quiet", {}, note)),
  );

  /** @param {ThemeWork} work */
  function showWork({ progress, is_stopped, trouble }) {
    const [doing, fraction] = progress ?? ["", null];
    working.hidden = !(progress || is_stopped || trouble);
    [bar.hidden, stop.hidden] = [!progress, Boolean(trouble)];
    activity.textContent = trouble || (progress ? `${doing}…` : "Stopped.");
    stop.textContent = progress ? "Stop" : "Go on";
    if (fraction) bar.value = fraction;
    else bar.removeAttribute("value");
    clearTimeout(asking);
    if (progress)
      asking = setTimeout(() => element.isConnected && app.change({}), ASK_AGAIN_MILLISECONDS);
  }

  /** @type {(themes: Themes | null, view: View, corpus: Corpus, work: Work) => void} */
  function update(themes, view, corpus, work) {
    element.hidden = !themes;
    if (!themes) return;
    showWork(themes);
    for (const part of [controls, total, key, status, rows, uncoded, notes])
      part.hidden = !themes.rows;
    if (!themes.rows) return;
    shown = themes;
    const { unit, method: how } = themes;
    total.textContent = `of ${counted(themes.total, unit)}`;
    download.hidden = !themes.rows.length;
    method.update(how, themes.can_restart, unit);
    drawOffer(themes.offer, unit, work.revision);
    drawKey(themes.has_tone, how.is_several && themes.rows.length > 0, unit);
    drawRows({ ...themes, progress: null }, view.theme, corpus, view.worst_first, view.tone);
    drawStatus(themes.checking, themes.warnings);
    drawUncoded(themes.uncoded);
    codebook.update(themes.coding_columns);
    drawNotes(themes.notes);
  }
  return { element, update };
}

/** @type {(themes: Themes) => Figure} */
function figure({ rows: themes, total, unit, has_tone, method, checking }) {
  const rows = [...themes.keys()];
  const percent = (/** @type {number} */ count) => Math.round((1000 * count) / total) / 10;
  /** @type {(name: string, color: unknown, size: (theme: Theme) => number) => object} */
  const trace = (name, color, size) => ({
    type: "bar",
    orientation: "h",
    name,
    x: themes.map((theme) => percent(size(theme))),
    y: rows,
    marker: { color },
  });
  const traces = has_tone
    ? [
        trace("Praise", PRAISE, (theme) => theme.praise),
        trace("Complaints", COMPLAINT, (theme) => theme.complaints),
        trace("Neither", NEITHER, ({ count, praise, complaints }) => count - praise - complaints),
      ]
    : [trace("", themes.map(inkOf), (theme) => theme.count)];
  const text = themes.map(({ count, share }) => literal(`${share} (${number(count)})`));
  Object.assign(traces[traces.length - 1], { text, textposition: "outside", cliponaxis: false });
  return {
    name: "Themes by size",
    note: method.is_several
      ? `A ${unit} can raise several, so shares add up to over 100%. ${checking.said}`
      : "",
    table: [
      [
        "theme",
        `percent of the ${unit}s`,
        `${unit}s`,
        ...(has_tone ? ["praise", "complaints"] : []),
      ],
      ...themes.map(({ label, count, praise, complaints }) => [
        label,
        percent(count),
        count,
        ...(has_tone ? [praise, complaints] : []),
      ]),
    ],
    traces,
    barmode: "stack",
    showlegend: has_tone,
    legend: { orientation: "h", traceorder: "normal", y: 1, yanchor: "bottom" },
    height: 60 + 32 * themes.length,
    xaxis: {
      title: { text: `Percent of ${counted(total, unit)}` },
      range: [0, 1.2 * Math.max(...themes.map(({ count }) => percent(count)))],
      showgrid: true,
    },
    yaxis: {
      title: { text: "Theme" },
      tickvals: rows,
      ticktext: themes.map(({ label }) => literal(label)),
      range: [themes.length - 0.5, -0.5],
    },
  };
}
