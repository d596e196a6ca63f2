// The replayed step: what changed, and why that pays.

import { bits, h, number, region } from "../dom.js";

export function createSteps(app) {
  const element = h("div.steps");

  const draw = region(element, ({ change, step, last }) => {
    if (step === undefined) return null;
    const onclick = () => app.change({ step: -1 });
    const back = h("button.link", { onclick, "data-focus": "back" }, "Back to the result");
    const heading = h("p", {}, h("strong", {}, `Step ${number(step)} of ${number(last)}`), back);
    if (!change) return [heading, h("p.quiet", {}, "The search starts from single words.")];
    const { kind, added, removed, why } = change;
    return [
      heading,
      h(
        "p.changed",
        { "data-kind": kind },
        removed.map((phrase) => h("del", { dir: "auto" }, phrase)),
        removed.length > 0 && added.length > 0 && h("span", {}, "→"),
        added.map((phrase) => h("bdi", {}, phrase)),
        h("span.gain", {}, `+${bits(change.bits)} bits`),
      ),
      h("p.quiet", {}, why),
    ];
  });

  function update({ replay }) {
    element.hidden = replay.step === undefined;
    draw(replay);
  }
  return { element, update };
}
