// One theme: what can be done to it, what is said of it, and its mentions, which can be moved.

import { h, iconButton, number, toggle } from "../dom.js";
import { keepButton } from "../findings.js";
import { chips, from, quote } from "../terms.js";
import { prompt, themeMenu } from "./editing.js";
import { pointParts, toneName } from "./tone.js";

/** @import { App, Corpus, Member, OpenTheme, Point, Theme, Themes } from "../types.js" */

const MORE_MEMBERS = 30;
const ORDERS = [
  [false, "Most typical first"],
  [true, "Least typical first"],
];

/**
 * The changes of the view that open a theme from its start, or close all for -1.
 * @param {number} theme
 */
export const opening = (theme) => ({ theme, members: 0, worst_first: false, point: "", tone: 0 });

/**
 * @param {App} app
 * @param {Theme} row
 * @param {OpenTheme} open
 * @param {Themes} themes
 * @param {Corpus} corpus
 */
export function openedTheme(app, row, open, { choices, method, unit }, corpus) {
  const { id: theme, label, is_other } = row;
  const { points, phrases, terms, sentences, members, more, place, condition } = open;
  const others = choices.filter(([id]) => id !== theme);

  const rename = { link: "Rename", label: "Name of the theme", submit: "Rename", value: label };
  const split = is_other && method.is_several ? "Find one more theme" : "Split";
  const actions = [
    !is_other && prompt(rename, (text) => app.act({ kind: "rename", theme, text })),
    !is_other && themeMenu("Merge with", others, (into) => app.act({ kind: "merge", theme, into })),
    h("button.link", { onclick: () => app.act({ kind: "split", theme }) }, split),
    row.count > 0 &&
      h("button.link", { onclick: () => app.narrow(condition) }, "Analyse only this theme"),
  ];

  /** @param {Point} point */
  function pointButton(point) {
    const isChosen = point.query === open.point;
    const onclick = () => app.change({ point: isChosen ? "" : point.query, members: 0, tone: 0 });
    const state = { "aria-pressed": `${isChosen}`, "data-focus": `point ${point.query}` };
    return h(
      "button.point",
      { ...state, "data-tone": toneName(point.tone), onclick },
      pointParts(point),
    );
  }

  /** @param {[string, number]} term */
  const word = ([text, count]) =>
    h(
      "span",
      {},
      h("bdi", {}, text),
      ` ${number(count)}`,
      iconButton("×", `Strike ${text}`, () => app.act({ kind: "strike", theme, text })),
    );

  const companions = open.raised_with.map(([id, name, both]) => {
    const tip = `${number(both)} ${unit}s raise both`;
    return h(
      "button.link",
      { dir: "auto", "data-tip": tip, onclick: () => app.change(opening(id)) },
      name,
    );
  });

  /** @param {Member} member */
  function quoted({ name, before, text, after, tone, times, place, length, row }) {
    const isClause = before !== undefined;
    const said = isClause
      ? [before, h("mark", {}, text), after]
      : text || h("i.quiet", {}, "Blank");
    return h(
      "blockquote.member",
      { "data-tone": toneName(tone) },
      h("p", { dir: corpus.direction, lang: corpus.language }, said),
      h(
        "footer",
        {},
        h(
          "button.link",
          { dir: "auto", onclick: () => app.read(place, isClause ? length : 0) },
          name,
        ),
        tone !== 0 && h("span.quiet", {}, toneName(tone)),
        times > 1 && h("span.quiet", {}, `and ${number(times - 1)} more like it`),
        length > 0 && keepButton(place, length),
        row >= 0 && themeMenu("Move to", others, (into) => app.act({ kind: "move", row, into })),
      ),
    );
  }

  const reorder = (/** @type {boolean} */ worst_first) => app.change({ worst_first, members: 0 });
  const byTone = (/** @type {number} */ tone) => app.change({ tone, point: "", members: 0 });
  const tones = [
    [0, "All"],
    row.praise && [1, "Praise"],
    row.complaints && [-1, "Complaints"],
  ].filter(Boolean);
  const showMore = () => app.change({ members: members.length + MORE_MEMBERS });
  return h(
    "div.opened",
    {},
    h("div.actions", {}, actions),
    open.tone && h("p.quiet", {}, open.tone),
    open.estimate && h("p.quiet", {}, open.estimate),
    terms.length > 0 && h("p.quiet.words", {}, "Its words", terms.map(word)),
    companions.length > 0 && h("p.quiet.companions", {}, "Often raised with", companions),
    points.length ? h("div.chips", {}, points.map(pointButton)) : chips(app, phrases, from(place)),
    sentences.map((sentence) => quote(app, sentence, corpus)),
    is_other
      ? h(
          "p.quiet",
          {},
          `These ${method.is_several ? "raise" : "fit"} no theme. The commonest come first.`,
        )
      : h(
          "div.actions",
          {},
          tones.length > 1 &&
            toggle("Tone of the texts", tones, open.point ? null : app.view.tone, byTone),
          toggle("Order of the texts", ORDERS, app.view.worst_first, reorder),
        ),
    members.map(quoted),
    more > 0 &&
      h(
        "button.link.more",
        { onclick: showMore, "data-focus": "more" },
        `Show more (${number(more)} left)`,
      ),
  );
}
