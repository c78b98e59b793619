import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { AXES, ESTIMATES, type Estimate } from "./experiments.js";
import type { Outcome } from "./run.js";

/** Mid-tones, since the file may be shown on white or on black. Dashes tell lines apart in grey. */
const INK = "#7d8590";
const LINES: Record<Estimate, Plot.LineOptions> = {
  bestRoot: { stroke: INK, strokeDasharray: "1 4" },
  chosenRoot: { stroke: INK },
  aiEm: { stroke: "#e07b1a", strokeWidth: 2.5 },
  fit: { stroke: "#3b82e6", strokeWidth: 2.5 },
  partialFit: { stroke: "#3b82e6", strokeDasharray: "6 4" },
  hardEm: { stroke: "#2da160", strokeDasharray: "9 4" },
  stochasticEm: { stroke: "#a96ee0", strokeDasharray: "3 4" },
  l1: { stroke: "#e0526b", strokeDasharray: "9 4 1 4" },
};
const SIZE = { width: 700, height: 380, marginTop: 56, marginBottom: 46, marginLeft: 60 };
const LEGEND = { width: 160, gap: 18, sample: 28, lineHeight: 22 };
/** Plot draws its own legends outside the SVG, so ours is made of marks. */
const SAMPLE: Plot.VectorOptions = {
  frameAnchor: "top-right",
  anchor: "start",
  shape: {
    draw(path) {
      path.moveTo(0, 0);
      path.lineTo(LEGEND.sample, 0);
    },
  },
};

/** The mean errors of an experiment, as the text of an SVG file. */
export function plotOutcome({ title, varies, estimates, measurements, trials }: Outcome): string {
  const corner = { frameAnchor: "top-right", textAnchor: "start" } as const;
  const curves = estimates.map((name, k) => {
    const dy = 8 + k * LEGEND.lineHeight;
    const line = { strokeWidth: 1.5, ...LINES[name] };
    return [
      Plot.line(measurements, { x: varies, y: ({ errors }) => errors[name].mean, ...line }),
      Plot.vector([0], { ...line, ...SAMPLE, dx: LEGEND.gap, dy }),
      Plot.text([ESTIMATES[name]], { ...corner, dx: LEGEND.gap + LEGEND.sample + 8, dy: dy - 5 }),
    ];
  });
  const heading = { frameAnchor: "top-left", dx: -SIZE.marginLeft + 4, dy: -50 } as const;
  const svg = Plot.plot({
    ...SIZE,
    document: parseHTML("<html></html>").document,
    marginRight: LEGEND.width,
    ariaLabel: title,
    style: { color: INK, fontSize: "13px" },
    x: {
      type: varies === "rows" ? "log" : "linear",
      label: AXES[varies],
      labelAnchor: "center",
      labelArrow: "none",
      ticks: measurements.map((measurement) => measurement[varies]),
      tickFormat: ",d",
    },
    y: {
      type: "log",
      label: `mean error of ${trials} trials (%)`,
      labelAnchor: "center",
      labelArrow: "none",
      tickFormat: "~r",
      nice: true,
      ticks: 5,
      grid: true,
    },
    marks: [Plot.text([title], { ...heading, fontSize: 15, fontWeight: 600 }), curves],
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return `${svg.outerHTML}\n`;
}
