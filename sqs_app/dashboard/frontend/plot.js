// Plotly, loaded once from this server and coloured like the page.

import { h } from "./dom.js";

let plotly;

export function loadPlotly(folder) {
  plotly ??= new Promise((resolve) => {
    const onload = () => resolve(window.Plotly);
    document.head.append(h("script", { src: `${folder}plotly.min.js`, onload }));
  });
}

// Plotly reads a little HTML in labels.
export const literal = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

// Returns a function that redraws `element` in place. `build` gets the theme, and gives the figure.
export function createPlot(element, onPoint) {
  let drawn, latest;
  new ResizeObserver(() => latest && draw(latest)).observe(element);

  async function draw(build) {
    latest = build;
    const Plotly = await plotly;
    const { clientWidth: width, clientHeight: height } = element;
    if (!width) return;
    const theme = readTheme(element);
    const { traces, xaxis, yaxis, ...rest } = latest(theme, width);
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
    const signature = JSON.stringify([traces, layout]);
    if (signature === drawn) return;
    const first = !drawn;
    drawn = signature;
    await Plotly.react(element, traces, layout, { displayModeBar: false });
    if (first) element.on("plotly_click", ({ points }) => onPoint(points[0]));
  }
  return draw;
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
