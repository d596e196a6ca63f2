// Saves a chart as a picture with its title and axes, or as its data.

import { h } from "./dom.js";
import { keep } from "./findings.js";
import { picture } from "./plot.js";

/** @import { Build, Colours } from "./types.js" */

const WIDTH = 780; // Across a printed page, its letters are then about 7.5 points high.
const FORMULA_START = /^\s*[=+\-@＝＋－＠]/;

/** @type {Colours} */
const ON_PAPER = {
  accent: "#1f6798",
  text: "#22262b",
  paper: "#ffffff",
  line: "#dcd9d2",
  font: "Arial, sans-serif",
};

/**
 * @param {string} label
 * @param {() => Build} current
 */
export function downloadMenu(label, current) {
  /** @param {string} format Empty to keep it. */
  async function save(format) {
    menu.removeAttribute("open");
    opener.focus(); // The pressed button is now hidden.
    const figure = current()(ON_PAPER, WIDTH, true);
    const source = document.querySelector(".sqs-title bdi")?.textContent ?? "";
    const filters = [...document.querySelectorAll(".sqs .applied")].map((chip) => chip.textContent);
    const href =
      format === "csv"
        ? `data:text/csv;charset=utf-8,${encodeURIComponent(spreadsheet(figure.table))}`
        : await picture(figure, ON_PAPER, WIDTH, format || "png", [source, ...filters].join(" · "));
    if (!format) return keep(menu, { kind: "chart", text: figure.name, image: href });
    const stem = [...figure.name.replace(/[^\p{L}\p{N}]+/gu, "-")].slice(0, 60).join("");
    h("a", { href, download: `${stem.replace(/^-|-$/g, "")}.${format}` }).click();
  }

  const choices = Object.entries({ png: "PNG", svg: "SVG", csv: "Data (CSV)" }).map(
    ([format, name]) => h("button", { onclick: () => save(format) }, name),
  );
  choices.unshift(h("button", { onclick: () => save("") }, "Keep for the report"));
  const opener = h("summary", { "aria-label": `Download or keep ${label}` }, "Download or keep");
  const menu = h("details.download", {}, opener, h("div", {}, choices));
  return menu;
}

/** @param {(string | number)[][]} rows */
function spreadsheet(rows) {
  /** @param {string | number} value */
  const cell = (value) =>
    typeof value === "number"
      ? value
      : `"${FORMULA_START.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
  // Without the mark, Excel reads UTF-8 as a legacy code page.
  return `\ufeff${rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}
