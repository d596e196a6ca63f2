// The curve of bits saved, and under it the slider that replays the search.

import { h, iconButton } from "../dom.js";
import { downloadMenu } from "../downloads.js";
import { createPlot } from "../plot.js";
import { BITS_SAVED } from "../status.js";

const SLOW_STEPS = 12;
const SLOW_MILLISECONDS = 1500;
const FAST_MILLISECONDS = 350;
const SPEED_UP = 0.15; // After the slow steps, each frame goes this share further.

export function createCurve(app) {
  let timer, last, build;
  const chart = h("div.chart", { role: "img", "aria-label": "Bits saved, step by step" });
  const plot = createPlot(chart, (point) => !slider.disabled && seek(point.x));
  const slider = h("input", {
    type: "range",
    min: 0,
    "aria-label": "Replay step",
    oninput: () => seek(Number(slider.value)),
  });
  const play = iconButton("▶", "Replay the search", () => (timer ? pause() : start()));
  const caption = h("span.quiet", { "data-tip": BITS_SAVED }, "Bits saved, step by step");
  const download = downloadMenu("the curve", () => build);
  const element = h("div.curve", {}, chart, h("div.replay", {}, play, caption, slider, download));

  function seek(step) {
    pause();
    app.change({ step });
  }

  function start() {
    if (app.view.step < 0 || app.view.step >= last) app.change({ step: 0 });
    play.textContent = "❚❚";
    wait();
  }

  function wait() {
    const { step } = app.view;
    timer = setTimeout(advance, step > 0 && step < SLOW_STEPS ? SLOW_MILLISECONDS : FAST_MILLISECONDS);
  }

  function advance() {
    const { step } = app.view;
    if (step < 0 || !element.isConnected) return pause();
    if (step >= last) return seek(-1);
    const stride = Math.max(1, Math.round(SPEED_UP * (step - SLOW_STEPS)));
    app.change({ step: Math.min(step + stride, last) });
    wait();
  }

  function pause() {
    timer = clearTimeout(timer);
    play.textContent = "▶";
  }

  function update({ replay, status }) {
    last = replay.last;
    element.hidden = !last;
    slider.hidden = app.view.step < 0;
    caption.hidden = download.hidden = !slider.hidden;
    play.disabled = slider.disabled = status.running;
    slider.max = last;
    slider.value = app.view.step < 0 ? last : app.view.step;
    build = (theme, _, isDownload) => figure(replay, theme, isDownload);
    plot(build);
  }
  return { element, update };
}

function figure({ steps, bits, last, step, saved }, theme, isDownload) {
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
    name: "Bits saved, step by step",
    table: [["step", "bits saved"], ...steps.map((each, at) => [each, bits[at]])],
    traces: [line, head],
    margin: { l: 42, r: 8, t: 6, b: 6 },
    xaxis: { visible: Boolean(isDownload), title: { text: "Step of the search" }, range: [0, Math.max(last, 1)] },
    yaxis: {
      ...(isDownload ? { title: { text: "Bits saved" } } : { nticks: 3, automargin: false }),
      tickformat: "~s",
      range: [0, 1.05 * bits.at(-1) || 1],
    },
  };
}
