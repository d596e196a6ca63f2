// One theme: what can be done to it, its phrases, and its texts, each of which can be moved.

import { h, number, toggle } from "../dom.js";
import { keepButton } from "../findings.js";
import { chips, from, quote } from "../terms.js";
import { prompt, themeMenu } from "./editing.js";

/** @import { App, Corpus, Member, OpenTheme, Theme } from "../types.js" */

const MORE_MEMBERS = 30;

/**
 * @param {App} app
 * @param {Theme} theme
 * @param {OpenTheme} open
 * @param {[id: number, label: string][]} all
 * @param {Corpus} corpus
 */
export function openedTheme(app, { id: theme, label, is_other }, open, all, corpus) {
  const { phrases, sentences, members, more, place, condition } = open;
  const others = all.filter(([id]) => id !== theme);

  const rename = { link: "Rename", label: "Name of the theme", submit: "Rename", value: label };
  const actions = [
    !is_other && prompt(rename, (text) => app.act({ kind: "rename", theme, text })),
    !is_other && themeMenu("Merge with", others, (into) => app.act({ kind: "merge", theme, into })),
    h("button.link", { onclick: () => app.act({ kind: "split", theme }) }, "Split"),
    h("button.link", { onclick: () => app.narrow(condition) }, "Analyse only this theme"),
  ];

  /** @param {Member} member */
  const quoted = ({ name, text, times, place, length, row }) =>
    h(
      "blockquote.member",
      {},
      h("p", { dir: corpus.direction, lang: corpus.language }, text || h("i.quiet", {}, "Blank")),
      h(
        "footer",
        {},
        h("button.link", { dir: "auto", onclick: () => app.read(place) }, name),
        times > 1 && h("span.quiet", {}, `and ${number(times - 1)} more like it`),
        length > 0 && keepButton(place, length),
        themeMenu("Move to", others, (into) => app.act({ kind: "move", row, into })),
      ),
    );

  const orders = [
    [false, "Most typical first"],
    [true, "Least typical first"],
  ];
  const reorder = (/** @type {boolean} */ worst_first) => app.change({ worst_first, members: 0 });
  const showMore = () => app.change({ members: members.length + MORE_MEMBERS });
  return h(
    "div.opened",
    {},
    h("div.actions", {}, actions),
    chips(app, phrases, from(place)),
    sentences.map((sentence) => quote(app, sentence, corpus)),
    is_other
      ? h("p.quiet", {}, "These fit no theme. The commonest come first.")
      : toggle("Order of the texts", orders, app.view.worst_first, reorder),
    members.map(quoted),
    more > 0 &&
      h(
        "button.link.more",
        { onclick: showMore, "data-focus": "more" },
        `Show more (${number(more)} left)`,
      ),
  );
}
