// Small helpers for building the page. Strings only ever become text nodes, never markup.

const COLOURS = ["#1a7fc1", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a600"];
const UNDERLINES = ["solid", "dashed", "double", "dotted"];

export function h(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  if (classes.length) element.className = classes.join(" ");
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(key, value);
  }
  element.append(...present(children));
  return element;
}

const present = (children) => [children].flat(Infinity).filter(Boolean);

// Returns a function that refills `element` if its inputs changed, and says whether they did.
// Keyboard focus moves to the new element with the same data-focus.
export function region(element, build) {
  let drawn;
  return (...inputs) => {
    const signature = JSON.stringify(inputs);
    if (signature === drawn) return false;
    drawn = signature;
    const focus = element.contains(document.activeElement) && document.activeElement.dataset.focus;
    element.replaceChildren(...present(build(...inputs)));
    if (focus) {
      element.querySelector(`[data-focus="${CSS.escape(focus)}"]`)?.focus({ preventScroll: true });
    }
    return true;
  };
}

// A colour-blind safe colour (after Okabe and Ito), and an underline as a second cue.
export const colour = (style) => COLOURS[style % COLOURS.length];
export const ink = (style) =>
  `--ink:${colour(style)};--underline:${UNDERLINES[style % UNDERLINES.length]}`;

export const number = (value, digits = 0) =>
  value
    .toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits })
    .replace("-", "−");
export const bits = (value) => number(value, Math.abs(value) < 10 ? 1 : 0);
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
export const keyOf = (events) => JSON.stringify(events);

export function iconButton(glyph, label, onclick, disabled = false) {
  const attributes = { "aria-label": label, "data-tip": label, "data-focus": label };
  return h("button.icon", { ...attributes, onclick, disabled }, glyph);
}

export function pager({ page, pages }, turn, canJump = true) {
  if (pages < 2) return null;
  const jump = h("input.page-number", {
    type: "number",
    min: 1,
    max: pages,
    value: page,
    "aria-label": "Page",
    onchange: ({ target }) => target.value && turn(Math.round(target.value) - page),
  });
  return h(
    "span.pager",
    {},
    iconButton("‹", "Previous page", () => turn(-1), page === 1),
    h("span", {}, "Page ", canJump ? jump : number(page), ` of ${number(pages)}`),
    iconButton("›", "Next page", () => turn(1), page === pages),
  );
}

// A row of buttons of which one is on. `choices` is a list of [value, label].
export function toggle(label, choices, current, choose) {
  const buttons = choices.map(([value, text]) =>
    h(
      "button",
      { "aria-pressed": `${value === current}`, "data-focus": `${value}`, onclick: () => choose(value) },
      text,
    ),
  );
  return h("span.toggle", { role: "group", "aria-label": label }, buttons);
}

export function dropdown(label, choices, current, choose) {
  const options = choices.map(([value, text]) =>
    h("option", { value, selected: value === current }, text),
  );
  const onchange = ({ target }) => choose(target.value);
  return h("select", { "aria-label": label, "data-focus": label, onchange }, options);
}

// Scrolls `container` only, where scrollIntoView would move the whole page too.
export function reveal(container, element) {
  const frame = container.getBoundingClientRect();
  const box = element.getBoundingClientRect();
  if (box.top < frame.top || box.bottom > frame.bottom) {
    container.scrollTop += box.top - frame.top - frame.height / 3;
  }
}
