// An axis of named bins: dates, chapters or groups.

import { literal } from "./plot.js";

const LABEL_CHARACTERS = 34;
const CHARACTER_PIXELS = 7;
const NUMBERED = /^\p{L}+ (\d+|[IVXLC]+)[.:] /u;

/**
 * As many round ticks as have room, or all of them on an upright axis.
 * @param {string[]} labels
 * @param {number} pixels
 * @param {boolean} [isUpright]
 */
export function binAxis(labels, pixels, isUpright = false) {
  const most = Math.min(
    LABEL_CHARACTERS,
    pixels / (isUpright ? 16 : 7 * Math.min(labels.length, 11)),
  );
  const clipped = labels.map((label) => clip(label, Math.max(most, 13)));
  const distinct =
    new Set(clipped).size < new Set(labels).size ? labels.map(endsOf(most)) : clipped;
  const numbers = isUpright ? [] : numbersOf(labels);
  const names = distinct.map((name, bin) => numbers[bin] ?? name);
  const room = 14 + CHARACTER_PIXELS * Math.max(...names.map((name) => name.length));
  const every = isUpright ? 1 : roundStep(labels.length / ((pixels - 80) / room));
  // Years are labelled at 1800 and 1820, wherever they start.
  const start = /^\d+$/.test(labels[0]) ? Number(labels[0]) : 0;
  const ticks = [...labels.keys()].filter((bin) => (start + bin) % every === 0);
  return {
    tickvals: ticks,
    ticktext: ticks.map((bin) => literal(names[bin])),
    showgrid: false,
    tickangle: 0,
    ticks: "outside",
  };
}

/**
 * "21" for "Chapter 21. Going Aboard", if nearly all are named so and no number comes twice.
 * @param {string[]} labels
 */
function numbersOf(labels) {
  const numbers = labels.map((label) => NUMBERED.exec(label)?.[1]);
  const found = numbers.filter(Boolean);
  return found.length > 0.9 * labels.length && new Set(found).size === found.length ? numbers : [];
}

/** @param {number} least */
const roundStep = (least) => [1, 2, 5, 10, 20, 50].find((step) => step >= least) ?? 100;

/** Up to the end of a word, if one ends in time. @type {(label: string, most: number) => string} */
export function clip(label, most) {
  const characters = [...label];
  if (characters.length <= most) return label;
  const opening = characters.slice(0, most).join("");
  return `${opening.replace(/(?<=\S)[\s,.;:]+\S*$/, "")}…`;
}

/** For names that differ only at their ends. @type {(most: number) => (label: string) => string} */
const endsOf = (most) => (label) => {
  const characters = [...label];
  if (characters.length <= Math.max(most, 20)) return label;
  return `${clip(label, Math.max(most - 9, 11))}${characters.slice(-8).join("")}`;
};
