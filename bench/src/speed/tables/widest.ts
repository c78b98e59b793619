import { fitAsync } from "ai-em";
import { formatShape, formatTime } from "../format.js";
import { simulateMany } from "../problems.js";
import { judgeFits } from "../quality.js";
import type { Row, Table } from "../table.js";
import { timeAsync } from "../timing.js";

const ROWS = 500;
const PROBLEMS = 5;

function problemRow(columns: number, index: number): Row {
  return {
    name: `${formatShape(columns, ROWS)}, problem ${index + 1}`,
    async measure() {
      const problems = simulateMany(index + 1, { columns, rows: ROWS, intercept: true }).slice(-1);
      const { milliseconds, results } = await timeAsync(problems, ({ X, y }) =>
        fitAsync(X, y, { threads: 2 }),
      );
      return [formatTime(milliseconds), judgeFits(results, problems)];
    },
  };
}

export function widestTable(quick: boolean): Table {
  return {
    id: "widest",
    title: "The widest full shuffle",
    header: ["Work", "Time", "Answer"],
    rows: quick
      ? [problemRow(6, 0)]
      : Array.from({ length: PROBLEMS }, (_, i) => problemRow(12, i)),
    onRequest: true,
    method:
      "The default `fitAsync` on two threads, for normal designs at 40 dB. Each time is that of one call in a new process; it varies with the luck of the starts.",
  };
}
