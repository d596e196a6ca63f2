// The latest changes up to the replayed step.

import { bits, counted, h, number, region } from "./dom.js";

export function createSteps(app) {
  const element = h("div.steps");

  const added = ({ phrase, events, kept }) =>
    kept
      ? h("button.link", { dir: "auto", onclick: () => app.select(events) }, phrase)
      : h("bdi", { "data-tip": "A later step dropped this phrase." }, phrase);
  const removed = ({ phrase }) => h("del", { dir: "auto" }, phrase);

  const change = (step) =>
    h(
      "li",
      { "data-kind": step.kind },
      h("span.kind", {}, step.kind),
      h(
        "span.changed",
        {},
        step.added.map(added),
        step.removed.map(removed),
        step.kind === "realigned" && "uses moved between phrases",
      ),
      h("span", {}, `${step.bits < 0 ? "" : "+"}${bits(step.bits)}`),
    );

  const draw = region(element, ({ changes, step, patterns, saved }) => {
    if (!changes) return null;
    const back = h(
      "button.link",
      { onclick: () => app.change({ step: -1 }) },
      "Back to the result",
    );
    return [
      h("p", {}, h("strong", {}, `Step ${number(step)}`), back),
      h("p.quiet", {}, `${counted(patterns, "phrase")} · ${number(saved)} bits saved`),
      h("ol", {}, changes.map(change)),
      step === 0 && h("p.note", {}, "The search starts from single words."),
    ];
  });

  function update({ replay }) {
    element.hidden = !replay.changes;
    draw(replay);
  }
  return { element, update };
}
