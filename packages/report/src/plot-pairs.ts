import { ACCENT, draw, type Figure, type PlotOptions, RIVAL, tickFormat } from "./canvas.js";
import type { FitSummary } from "./summary.js";

/** The heights of the two rows of ticks. */
const [ROWS, RESPONSES] = [
  { y1: 3, y2: 4 },
  { y1: 1, y2: 0 },
];

/** The evidence itself: the predictions over the responses, with pairs joined and left-overs marked. */
export function plotPairs(
  { ticks, counts }: FitSummary,
  options: PlotOptions = {},
): Promise<Figure> {
  const { pairs, spareRows, spareResponses } = ticks;
  const shown =
    pairs.length < counts.pairs
      ? ` Shown: ${pairs.length} neighbours of ${counts.pairs.toLocaleString("en")} pairs.`
      : "";
  const words = {
    title: "Predictions and responses, paired",
    caption: `A right solution repeats the clumps and gaps of one row in the other, so the joins stand upright. A cross marks an item without a partner; far ones stand at the margin.${shown}`,
  };
  const ownValue = (value: number): number => value;
  return draw(words, options, (Plot) => ({
    height: 320,
    marginLeft: 84,
    x: { ticks: 5, tickFormat, label: null, inset: 8 },
    y: {
      domain: [-0.5, 4.5],
      ticks: [0.5, 3.5],
      tickFormat: (height: number) => (height > 2 ? "predictions" : "responses"),
      tickSize: 0,
    },
    marks: [
      Plot.link(pairs, {
        x1: "x",
        x2: "y",
        y1: ROWS.y1,
        y2: RESPONSES.y1,
        strokeOpacity: 0.25,
        strokeWidth: 1,
      }),
      Plot.ruleX(pairs, { ...ROWS, x: "x", stroke: ACCENT }),
      Plot.ruleX(pairs, { ...RESPONSES, x: "y", stroke: ACCENT }),
      Plot.ruleX(spareRows, { ...ROWS, x: ownValue, stroke: RIVAL }),
      Plot.ruleX(spareResponses, { ...RESPONSES, x: ownValue, stroke: RIVAL }),
      Plot.dot(spareRows, { x: ownValue, y: 4.25, symbol: "times", stroke: RIVAL }),
      Plot.dot(spareResponses, { x: ownValue, y: -0.25, symbol: "times", stroke: RIVAL }),
    ],
  }));
}
