// The curve of bits saved, and under it the slider that replays the search.

import { h, iconButton } from "./dom.js";
import { createPlot } from "./plot.js";
import { BITS_SAVED } from "./status.js";

const PLAY_FRAMES = 60;
const FRAME_MILLISECONDS = 350;

export function createCurve(app) {
  let timer, last;
  const chart = h("div.chart", { role: "img", "aria-label": "Bits saved, step by step" });
  const plot = createPlot(chart, (point) => !slider.disabled && seek(point.x));
  const slider = h("input", {
    type: "range",
    min: 0,
    "aria-label": "Replay step",
    oninput: () => seek(Number(slider.value)),
  });
  const play = iconButton("▶", "Replay the search", () => (timer ? pause() : start()));
  const caption = h("span.quiet", { "data-tip": BITS_SAVED });
  const element = h("div.curve", {}, caption, chart, h("div.replay", {}, play, slider));

  function seek(step) {
    pause();
    app.change({ step });
  }

  function start() {
    if (app.view.step < 0 || app.view.step >= last) app.change({ step: 0 });
    play.textContent = "❚❚";
    timer = setInterval(advance, FRAME_MILLISECONDS);
  }

  function advance() {
    const { step } = app.view;
    if (step < 0 || !element.isConnected) return pause();
    if (step >= last) return seek(-1);
    app.change({ step: Math.min(step + Math.ceil(last / PLAY_FRAMES), last) });
  }

  function pause() {
    timer = clearInterval(timer);
    play.textContent = "▶";
  }

  function update({ replay, status }) {
    last = replay.last;
    element.hidden = !last;
    caption.textContent = `Bits saved, step by step.${status.running ? "" : " Drag to replay."}`;
    play.disabled = slider.disabled = status.running;
    slider.max = last;
    slider.value = app.view.step < 0 ? last : app.view.step;
    plot((theme) => figure(replay, theme));
  }
  return { element, update };
}

function figure({ steps, bits, last, step, saved }, theme) {
  const line = {
    x: steps,
    y: bits,
    mode: "lines",
    fill: "tozeroy",
    fillcolor: "rgba(60,135,190,0.14)",
    line: { color: theme.accent, width: 2 },
    hovertemplate: "Step %{x:,}: %{y:,.0f} bits<extra></extra>",
  };
  const head = {
    x: [step ?? last],
    y: [saved ?? bits.at(-1)],
    mode: "markers",
    marker: { color: theme.accent, size: 8 },
    cliponaxis: false,
    hoverinfo: "skip",
  };
  return {
    traces: [line, head],
    margin: { l: 42, r: 8, t: 6, b: 6 },
    xaxis: { visible: false, range: [0, Math.max(last, 1)] },
    yaxis: { nticks: 3, tickformat: "~s", automargin: false, range: [0, 1.05 * bits.at(-1) || 1] },
  };
}
