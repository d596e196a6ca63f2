// Asks for the name or the theme that a correction needs.

import { h } from "../dom.js";

/**
 * A link that turns into a box for one line.
 * @param {{ link: string, label: string, submit: string, value?: string, hint?: string }} words
 * @param {(text: string) => void} take
 */
export function prompt({ link, label, submit, value = "", hint }, take) {
  const box = h("input", { "aria-label": label, dir: "auto", placeholder: hint, required: true });
  const opener = h("button.link", { onclick: () => show(true), "data-focus": link }, link);
  const form = h("form", { hidden: true, onsubmit, onkeydown }, box, h("button.plain", {}, submit));

  /** @param {boolean} open */
  function show(open) {
    [form.hidden, opener.hidden, box.value] = [!open, open, value];
    (open ? box : opener).focus();
    if (open) box.select();
  }

  /** @param {SubmitEvent} event */
  function onsubmit(event) {
    event.preventDefault();
    const text = box.value.replace(/\s+/g, " ").trim();
    show(false);
    if (text && text !== value) take(text);
  }

  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    if (key === "Escape") show(false);
  }
  return h("span.prompt", {}, opener, form);
}

/**
 * A menu of themes. It is not a select, whose arrow keys would each be a choice.
 * @param {string} title
 * @param {[id: number, label: string][]} themes
 * @param {(id: number) => void} choose
 */
export function themeMenu(title, themes, choose) {
  const offer = (/** @type {[number, string]} */ [id, label]) =>
    h("button", { dir: "auto", onclick: () => [close(), choose(id)] }, label);
  const close = () => menu.removeAttribute("open");
  const opener = h("summary.link", { "data-focus": title }, title);
  const offers = h("div.offers");
  const menu = h("details.chooser", { name: "themes", ontoggle, onkeydown }, opener, offers);

  function ontoggle() {
    offers.replaceChildren(...(menu.open ? themes.map(offer) : []));
    if (menu.open) offers.scrollIntoView({ block: "nearest" });
  }

  /** @param {KeyboardEvent} event */
  function onkeydown({ key }) {
    if (key !== "Escape") return;
    close();
    opener.focus();
  }
  return menu;
}
