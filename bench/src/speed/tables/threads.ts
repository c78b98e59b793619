import { isDeepStrictEqual } from "node:util";
import { fitAsync, powerSumRootsAsync, type Simulation } from "ai-em";
import { formatFigure, formatShape, formatTime } from "../format.js";
import { simulateMany } from "../problems.js";
import { factorial, judgeFits, judgeRoots } from "../quality.js";
import type { Row, Table } from "../table.js";
import { timeAsync } from "../timing.js";

const ROWS = 500;
const RUNS = 3;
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
  // Two cores that share a processor's units or cache do not give twice the work of one.
  const pair = await timeAsync(problems, (problem) =>
    Promise.all([work(problem, 1), work(problem, 1)]),
  );
  return [
    formatTime(one.milliseconds),
    formatTime(two.milliseconds),
    formatFigure(one.milliseconds / two.milliseconds),
    formatFigure((2 * one.milliseconds) / pair.milliseconds),
    isDeepStrictEqual(one.results, two.results) ? "yes" : "NO",
    judge(two.results, problems),
  ];
}

function rootRow(columns: number): Row {
  return {
    name: `All ${formatFigure(factorial(columns))} roots, ${formatShape(columns, ROWS)}`,
    measure: () =>
      compare(
        simulateMany(RUNS, { columns, rows: ROWS }),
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
        simulateMany(RUNS, { columns, rows: ROWS }),
        ({ X, y }, threads) => fitAsync(X, y, { threads }),
        judgeFits,
      ),
  };
}

export function threadTable(quick: boolean): Table {
  return {
    id: "threads",
    title: "Long jobs on one thread and on two",
    header: [
      "Work",
      "One thread",
      "Two threads",
      "Gain",
      "The machine's own",
      "Same result",
      "Answers",
    ],
    rows: quick ? [fitRow(6)] : [rootRow(7), fitRow(11)],
    method:
      "Medians over 3 normal designs at 40 dB; two problems of 6 columns first start the workers. The machine's own gain is that of two independent one-thread jobs at once, which is the most that sharing one job can give.",
  };
}
