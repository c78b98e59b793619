import { isDeepStrictEqual } from "node:util";
import { fitAsync, powerSumRootsAsync, type Simulation } from "ai-em";
import { formatFigure, formatShape, formatTime } from "../format.js";
import { simulateMany } from "../problems.js";
import { factorial, judgeFits, judgeRoots } from "../quality.js";
import type { Row, Table } from "../table.js";
import { timeAsync } from "../timing.js";

const ROWS = 500;
/** The smallest problem that runs wholly on workers. */
const WARM_UP = { columns: 6, rows: ROWS };

async function compare<T>(
  problems: Simulation[],
  work: (problem: Simulation, threads: number) => Promise<T>,
  judge: (results: T[], problems: Simulation[]) => string,
): Promise<string[]> {
  for (const problem of simulateMany(2, WARM_UP)) await work(problem, 2);
  const two = await timeAsync(problems, (problem) => work(problem, 2));
  const one = await timeAsync(problems, (problem) => work(problem, 1));
  return [
    formatTime(one.milliseconds),
    formatTime(two.milliseconds),
    formatFigure(one.milliseconds / two.milliseconds),
    isDeepStrictEqual(one.results, two.results) ? "yes" : "NO",
    judge(two.results, problems),
  ];
}

function rootRow(columns: number): Row {
  return {
    name: `All ${formatFigure(factorial(columns))} roots, ${formatShape(columns, ROWS)}`,
    measure: () =>
      compare(
        simulateMany(1, { columns, rows: ROWS }),
        ({ X, y }, threads) => powerSumRootsAsync(X, y, { threads }),
        judgeRoots,
      ),
  };
}

function fitRow(columns: number): Row {
  return {
    name: `\`fitAsync\`, ${formatShape(columns, ROWS)}`,
    measure: () =>
      compare(
        simulateMany(1, { columns, rows: ROWS }),
        ({ X, y }, threads) => fitAsync(X, y, { intercept: false, threads }),
        judgeFits,
      ),
  };
}

export function threadTable(quick: boolean): Table {
  return {
    id: "threads",
    title: "Long jobs on one thread and on two",
    header: ["Work", "One thread", "Two threads", "Gain", "Same result", "Answers"],
    rows: quick ? [fitRow(6)] : [rootRow(7), fitRow(10)],
    method:
      "One run on one normal design at 40 dB. Two problems of 6 columns first start and warm the workers.",
  };
}
