// Praise and complaints, in colours that colour-blind readers can tell apart.

import { h, number } from "../dom.js";

/** @import { Point } from "../types.js" */

export const PRAISE = "#009e73";
export const COMPLAINT = "#d55e00";
export const NEITHER = "#8a8f98";

/** @param {number} tone */
export const toneName = (tone) => (tone > 0 ? "praise" : tone < 0 ? "complaint" : "neither");

/** @param {Point} point */
export const pointParts = ({ phrase, count }) => [
  h("span", { dir: "auto" }, phrase),
  " ",
  h("span.many", {}, number(count)),
];

export const legend = () =>
  [
    ["praise", "praise"],
    ["complaint", "complaints"],
    ["neither", "neither"],
  ].map(([tone, name]) => h("span", { "data-tone": tone }, name));
