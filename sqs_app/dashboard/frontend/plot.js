// Plotly, loaded once from this server and coloured like the page.

import { h } from "./dom.js";

let folder, loading;

export const locatePlotly = (address) => (folder = address);

// It holds up the page for a second, so it waits until a chart is due or the visitor is idle.
export const loadPlotly = () =>
  (loading ??= new Promise((resolve) => {
    const onload = () => resolve(window.Plotly);
    document.head.append(h("script", { src: `${folder}plotly.min.js`, onload }));
  }));

// Plotly reads a little HTML in labels.
export const literal = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

// Returns a function that redraws `element` in place. `build` gets the theme, and gives the figure.
export function createPlot(element, onPoint) {
  let drawn, latest;
  new ResizeObserver(() => latest && draw(latest)).observe(element);

  async function draw(build) {
    latest = build;
    const Plotly = await loadPlotly();
    const { clientWidth: width, clientHeight: height } = element;
    if (!width) return;
    const theme = readTheme(element);
    const { traces, layout } = arranged(latest(theme, width), theme, width, height);
    const signature = JSON.stringify([traces, layout]);
    if (signature === drawn) return;
    const first = !drawn;
    drawn = signature;
    await Plotly.react(element, traces, layout, { displayModeBar: false });
    if (first) element.on("plotly_click", ({ points }) => onPoint(points[0]));
  }
  return draw;
}

// The figure as an image's address.
export async function picture(figure, theme, width, format, subtitle) {
  const { traces, layout } = arranged(figure, theme, width, figure.height ?? 460);
  layout.title = { text: literal(figure.name), x: 0.02, yref: "container", y: 1, pad: { t: 24 } };
  // Plotly wraps no line, so each sentence of the note has its own.
  const lines = [subtitle, ...(figure.note ?? "").split(/(?<=\.) /)].filter(Boolean);
  layout.title.subtitle = { text: lines.map(literal).join("<br>"), font: { size: 12 } };
  layout.title.font = { size: Math.min(17, (1.85 * width) / figure.name.length) }; // A long one fits.
  const top = 75 + 17 * lines.length + (layout.showlegend ? 35 : 0);
  layout.margin = { l: 70, r: 30, t: top, b: 60 };
  layout.height += top + 20;
  layout.paper_bgcolor = theme.paper;
  const size = { width, height: layout.height, scale: format === "png" ? 2.5 : 1 };
  return (await loadPlotly()).toImage({ data: traces, layout }, { format, ...size });
}

function arranged({ traces, xaxis, yaxis, name, note, table, ...rest }, theme, width, height) {
  const axis = { fixedrange: true, zeroline: false, automargin: true, gridcolor: theme.line };
  const layout = {
    width,
    height,
    showlegend: false,
    hovermode: "x",
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    font: { family: theme.font, color: theme.text, size: 12 },
    hoverlabel: { bgcolor: theme.text, bordercolor: theme.text, font: { color: theme.paper } },
    xaxis: { ...axis, showgrid: false, ...xaxis },
    yaxis: { ...axis, rangemode: "tozero", ...yaxis },
    ...rest,
  };
  return { traces, layout };
}

function readTheme(element) {
  const style = getComputedStyle(element);
  const read = (name) => style.getPropertyValue(`--st-${name}`).trim();
  return {
    accent: read("primary-color"),
    text: read("text-color"),
    paper: read("background-color"),
    line: read("border-color"),
    font: read("font"),
  };
}
