// One tooltip for everything that has a data-tip, on hover and on keyboard focus.

import { h } from "./dom.js";

const MARGIN = 8;

export function createTooltip(root) {
  const tip = h("div.tooltip", { role: "tooltip", hidden: true });
  const hide = () => (tip.hidden = true);

  function show({ target, type }) {
    const owner = target.closest("[data-tip]");
    if (!owner || (type === "focusin" && !target.matches(":focus-visible"))) return hide();
    const { tip: text, tipTitle: title } = owner.dataset;
    tip.replaceChildren(title ? h("strong", { dir: "auto" }, title) : "", text);
    tip.hidden = false;
    tip.style.left = "0";
    const box = owner.getClientRects()[0];
    const left = box.left + (box.width - tip.offsetWidth) / 2;
    const above = box.top - tip.offsetHeight - MARGIN;
    tip.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - tip.offsetWidth - MARGIN))}px`;
    tip.style.top = `${above > 0 ? above : box.bottom + MARGIN}px`;
  }

  for (const type of ["pointerover", "focusin"]) root.addEventListener(type, show);
  for (const type of ["pointerdown", "keydown", "wheel"]) {
    root.addEventListener(type, hide, { passive: true });
  }
  root.addEventListener("pointerleave", hide);
  return tip;
}
