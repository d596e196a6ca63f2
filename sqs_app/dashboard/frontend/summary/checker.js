// One text at a time, with its themes ticked, for the user to accept or correct by keyboard.

import { counted, h, number, region, toggle } from "../dom.js";
import { toneName } from "./tone.js";

/** @import { App, Card, CardMention, Checker, Corpus, Work } from "../types.js" */

const KEYS = "abcdefghijklmnopqrstuvwxyz123456789";
const QUEUES = [
  ["random", "Random sample"],
  ["doubtful", "Most doubtful"],
];
/** @type {Record<string, string>} */
const PURPOSES = {
  random: "A random sample gives each count an interval. About 100 make it useful.",
  doubtful: "These are the likeliest to be wrong. Only the random sample gives intervals.",
};
const NO_USER_TONE = 2;
const ASK_AGAIN_MILLISECONDS = 300;

/** @param {App} app */
export function createChecker(app) {
  /** @type {Checker} */
  let shown;
  /** @type {Card | undefined} A copy, which holds the user's changes until they accept it. */
  let card;
  let [queue, revision, isBusy] = ["", -1, false];
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let asking;

  const [queues, tally, purpose] = [h("span"), h("span.tally"), h("p.quiet")];
  const done = h("button.plain", { onclick: close }, "Done");
  const [name, text, ticks] = [h("p.quiet"), h("p.answer"), h("div.ticks")];
  const accept = h("button.plain.accept", { onclick: next }, "Accept ", h("kbd", {}, "Enter"));
  const help = h(
    "p.quiet",
    {},
    "A theme's key ticks or unticks it, and with Shift corrects its tone. Select words first to " +
      "say where a theme is. Backspace goes back, and Esc ends.",
  );
  const sheet = h(
    "div.sheet",
    {},
    h("div", { "aria-live": "polite" }, name, text, accept, help),
    ticks,
  );
  const empty = h("p.empty");
  const header = h("header", {}, h("h2", {}, "Check"), queues, tally, done);
  const element = h(
    "section.checker",
    { tabindex: -1, "aria-label": "Check", hidden: true },
    header,
    purpose,
    sheet,
    empty,
  );

  addEventListener("keydown", (event) => {
    const { key, shiftKey, ctrlKey, metaKey, altKey, repeat, target } = event;
    if (!element.isConnected || element.hidden || ctrlKey || metaKey || altKey) return;
    if (!(target instanceof Element) || target.closest("input, textarea, select, [role=dialog]"))
      return;
    const theme = shown.themes?.[KEYS.indexOf(key.toLowerCase())]?.[0];
    if (key === "Enter" && !target.closest("button, summary, a")) repeat || next();
    else if (key === "Escape") close();
    else if (key === "Backspace") goBack();
    else if (theme === undefined) return;
    else if (shiftKey && !/\d/.test(key)) turnTone(theme);
    else tick(theme);
    event.preventDefault();
  });

  let canGoBack = false;
  const goBack = () => canGoBack && app.act({ kind: "undo" });

  function close() {
    app.act({ kind: "learn" }, { checking: "" });
  }

  const unanswered = () =>
    app
      .unanswered()
      .filter(({ kind }) => kind === "check")
      .map((action) => JSON.parse(action.text ?? "{}").id);

  function takeNext() {
    const sent = unanswered();
    card = structuredClone(shown.cards?.find(({ id }) => !sent.includes(id)));
  }

  function next() {
    if (!card || isBusy) return;
    const mentions = card.mentions.map(({ theme, start, end, tone, is_corrected }) => [
      theme,
      start,
      end,
      is_corrected ? tone : NO_USER_TONE,
    ]);
    const checked = { id: card.id, themes: shown.themes.map(([id]) => id), mentions };
    app.act({ kind: "check", text: JSON.stringify(checked), is_random: queue === "random" });
    canGoBack = true;
    takeNext();
    draw();
    element.focus({ preventScroll: true });
  }

  /** Gives the selected words' offsets in characters as Python counts them, if there are any. */
  function selectedWords() {
    const selection = getSelection();
    if (!selection?.rangeCount || selection.isCollapsed) return null;
    const range = selection.getRangeAt(0);
    if (!text.contains(range.startContainer)) return null;
    const before = document.createRange();
    before.setStart(text, 0);
    before.setEnd(range.startContainer, range.startOffset);
    const start = [...before.toString()].length;
    const end = Math.min(start + [...range.toString()].length, [...(card?.text ?? "")].length);
    selection.removeAllRanges();
    return start < end ? { start, end } : null;
  }

  /** @param {number} theme */
  function tick(theme) {
    if (!card) return;
    const words = selectedWords();
    const own = card.mentions.filter((each) => each.theme === theme);
    const goes = own.filter(({ start, end }) => !words || (start < words.end && end > words.start));
    card.mentions = card.mentions.filter((each) => !goes.includes(each));
    // Ticked again, a theme gets back the mentions that it came with.
    const came = shown.cards
      .find(({ id }) => id === card?.id)
      ?.mentions.filter((each) => each.theme === theme);
    const whole = { start: 0, end: [...card.text].length };
    const made = { theme, ...(words ?? whole), tone: 0, is_corrected: false };
    if (words) card.mentions.push(made);
    else if (!own.length) card.mentions.push(...(came?.length ? structuredClone(came) : [made]));
    draw();
  }

  /** @type {(mentions: CardMention[]) => number} */
  const toneOf = (mentions) => Math.sign(mentions.reduce((sum, { tone }) => sum + tone, 0));

  /** @param {number} theme */
  function turnTone(theme) {
    const own = card?.mentions.filter((each) => each.theme === theme) ?? [];
    const tone = [0, 1, -1][toneOf(own) + 1];
    for (const each of own) Object.assign(each, { tone, is_corrected: true });
    draw();
  }

  /** @type {(said: string, mentions: CardMention[]) => unknown[]} */
  function highlighted(said, mentions) {
    const letters = [...said];
    const edges = [
      ...new Set([0, letters.length, ...mentions.flatMap(({ start, end }) => [start, end])]),
    ];
    return edges
      .sort((a, b) => a - b)
      .map((edge, at, all) => {
        const words = letters.slice(edge, all[at + 1] ?? edge).join("");
        const own = mentions.filter(({ start, end }) => start <= edge && edge < end);
        if (!own.length || !words) return words;
        // The names are drawn by the style sheet, so that they are never a part of a selection.
        const ending = own.filter(({ end }) => Math.min(end, letters.length) === all[at + 1]);
        const names = shown.themes.filter(([id]) => ending.some(({ theme }) => theme === id));
        const label = names.map(([, each]) => each.split(", ")[0]).join(" · ");
        return h(
          "mark",
          { "data-tone": toneName(toneOf(own)), "data-themes": label || null },
          words,
        );
      });
  }
  const drawText = region(text, highlighted);

  /** @type {(themes: Checker["themes"], mentions: CardMention[]) => HTMLElement[]} */
  const tickList = (themes, mentions) =>
    themes.map(([id, label], at) => {
      const own = mentions.filter(({ theme }) => theme === id);
      const tone = toneName(toneOf(own));
      // A press must leave the selection and the focus where they are, so that Enter accepts.
      const onmousedown = (/** @type {Event} */ event) => event.preventDefault();
      const state = {
        role: "checkbox",
        "aria-checked": `${own.length > 0}`,
        "data-focus": `tick ${id}`,
      };
      return h(
        "div",
        { onmousedown },
        h(
          "button",
          { ...state, onclick: () => tick(id) },
          h("kbd", { "aria-hidden": "true" }, KEYS[at] ?? " "),
          h("bdi", {}, label),
        ),
        own.length > 0 &&
          h(
            "button.point",
            {
              "data-tone": tone,
              "data-focus": `tone ${id}`,
              "aria-label": `Tone of ${label}: ${tone}`,
              onclick: () => turnTone(id),
            },
            tone,
          ),
      );
    });
  const drawTicks = region(ticks, tickList);

  const drawQueues = region(queues, (/** @type {string} */ now) =>
    toggle("Queue", QUEUES, now, (/** @type {string} */ checking) => {
      app.change({ checking });
      element.focus();
    }),
  );

  function draw() {
    const { checked = 0, sampled = 0, total = 0, unit = "text", trouble, is_ordering } = shown;
    const waiting = unanswered().length;
    tally.textContent = `${number(checked)} of ${counted(total, unit)} checked, ${number(sampled)} at random`;
    [sheet.hidden, empty.hidden] = [!card, Boolean(card)];
    empty.textContent =
      trouble || (is_ordering || waiting ? "Choosing the next…" : `Every ${unit} is checked.`);
    accept.toggleAttribute("disabled", isBusy);
    if (!card) return;
    name.textContent =
      card.name +
      (card.was_checked ? " · checked before, but a theme has come or changed since" : "");
    drawText(card.text, card.mentions);
    drawTicks(shown.themes, card.mentions);
  }

  /** @type {(checker: Checker | undefined, checking: string, corpus: Corpus, work: Work) => void} */
  function update(checker, checking, corpus, work) {
    const opens = element.hidden && checker;
    element.hidden = !checker;
    clearTimeout(asking);
    if (!checker) return;
    const wasUndone = work.revision !== revision && work.redo;
    const isStale =
      opens || checking !== queue || wasUndone || `${checker.themes}` !== `${shown.themes}`;
    [shown, queue, revision, isBusy] = [checker, checking, work.revision, Boolean(work.task)];
    canGoBack = work.undo.startsWith("Checked ") || unanswered().length > 0;
    if (!card || isStale) takeNext();
    text.dir = corpus.direction;
    text.lang = corpus.language ?? "";
    purpose.textContent = PURPOSES[queue] ?? "";
    drawQueues(queue);
    draw();
    if (opens) element.focus();
    if (checker.is_ordering)
      asking = setTimeout(() => element.isConnected && app.change({}), ASK_AGAIN_MILLISECONDS);
  }
  return { element, update };
}
