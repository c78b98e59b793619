import { aiEm, type FitOptions, fit, type SimulateOptions } from "ai-em";
import { formatShape, formatTime } from "../format.js";
import { simulateMany } from "../problems.js";
import { judgeFits } from "../quality.js";
import type { Row, Table } from "../table.js";
import { timeWarm } from "../timing.js";

type Shape = [columns: number, rows: number, problems: number];

const VARIANTS = {
  "`fit`": { problem: { intercept: true }, options: {} },
  "`fit` without an intercept": { problem: {}, options: { intercept: false } },
  "`fit`, a partial shuffle of 30%": {
    problem: { shuffled: 0.3 },
    options: { shuffle: "partial" },
  },
} satisfies Record<string, { problem: SimulateOptions; options: FitOptions }>;

function fitRow(variant: keyof typeof VARIANTS, [columns, rows, count]: Shape): Row {
  const { problem, options } = VARIANTS[variant];
  return {
    name: `${variant}, ${formatShape(columns, rows)}`,
    measure() {
      const problems = simulateMany(count, { ...problem, columns, rows });
      const { milliseconds, results } = timeWarm(problems, ({ X, y }) => fit(X, y, options));
      const methods = [...new Set(results.map(({ method }) => method))].join(", ");
      return [methods, formatTime(milliseconds), judgeFits(results, problems)];
    },
  };
}

function paperRow([columns, rows, count]: Shape): Row {
  return {
    name: `\`aiEm\`, ${formatShape(columns, rows)}`,
    measure() {
      const problems = simulateMany(count, { columns, rows });
      const { milliseconds, results } = timeWarm(problems, ({ X, y }) => aiEm(X, y));
      return ["the paper's", formatTime(milliseconds), judgeFits(results, problems)];
    },
  };
}

export function fitTable(quick: boolean): Table {
  const small = [
    paperRow([4, 500, 3]),
    fitRow("`fit`", [4, 500, 3]),
    fitRow("`fit`, a partial shuffle of 30%", [10, 2000, 1]),
  ];
  const full = [
    paperRow([4, 500, 200]),
    fitRow("`fit`", [4, 500, 100]),
    fitRow("`fit` without an intercept", [4, 500, 100]),
    fitRow("`fit`", [4, 100_000, 9]),
    fitRow("`fit`", [4, 1_000_000, 3]),
    fitRow("`fit`", [6, 500, 25]),
    fitRow("`fit`", [6, 100_000, 5]),
    fitRow("`fit`", [8, 500, 15]),
    fitRow("`fit`", [8, 100_000, 3]),
    fitRow("`fit`", [10, 500, 5]),
    fitRow("`fit`, a partial shuffle of 30%", [50, 100_000, 1]),
  ];
  return {
    id: "fit",
    title: "Fits on one thread",
    header: ["Work", "Method", "Time", "Answers"],
    rows: quick ? small : full,
    method:
      "Normal designs from `simulate` at 40 dB, given as arrays of rows. `fit` is the default call, which has an intercept. The time, which includes the verdict, and the relative error of the coefficients are medians over seeded problems, after a warm-up.",
  };
}
