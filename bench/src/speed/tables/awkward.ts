import { fit } from "ai-em";
import { formatFigure, formatTime } from "../format.js";
import { type Draw, type FlatProblem, makeFlatProblem } from "../problems.js";
import { judgeFits } from "../quality.js";
import type { Table } from "../table.js";
import { timeWarm } from "../timing.js";

const COLUMNS = 3;
const GROWTH = 10;

type Kind = (rows: number) => FlatProblem;

const drawn =
  (draw: Draw): Kind =>
  (rows) =>
    makeFlatProblem(rows, COLUMNS, draw);
const skewed: Draw = (random) => -Math.log(random.uniform());
const withResponses =
  (kind: Kind, change: (y: Float64Array) => Float64Array): Kind =>
  (rows) => {
    const problem = kind(rows);
    return { ...problem, y: change(problem.y) };
  };

const KINDS: Readonly<Record<string, Kind>> = {
  "Ordinary: exponential columns": drawn(skewed),
  "Sorted: a rising column, and sorted responses": withResponses(
    drawn((random, column, place) =>
      column === 0 ? -Math.log(1 - place) : skewed(random, column, place),
    ),
    (y) => y.sort(),
  ),
  "Constant: all responses equal": (rows) => ({
    ...withResponses(drawn(skewed), (y) => y.fill(1))(rows),
    coefficients: Array(COLUMNS).fill(0),
  }),
  "Nearly constant: 99% of the rows equal": drawn((random, column, place) =>
    place < 0.99 ? 1 : skewed(random, column, place),
  ),
  "Tied: small whole numbers, responses to one decimal": withResponses(
    drawn((random, column, place) => Math.floor((column + 1) * skewed(random, column, place))),
    (y) => y.map((value) => Math.round(10 * value) / 10),
  ),
  "Heavy-tailed: Cauchy columns": drawn((random) => Math.tan(Math.PI * random.uniform())),
};

export function awkwardTable(quick: boolean): Table {
  const sizes = quick ? [500, 500 * GROWTH] : [50_000, 50_000 * GROWTH];
  return {
    id: "awkward",
    title: "Awkward values",
    header: ["Values", ...sizes.map((rows) => `${formatFigure(rows)} rows`), "Growth", "Answer"],
    rows: Object.entries(KINDS).map(([name, make]) => ({
      name,
      measure() {
        const problems = sizes.map(make);
        const [small, large] = problems.map((problem) =>
          timeWarm([problem], ({ X, y }) => fit(X, y)),
        );
        return [
          formatTime(small.milliseconds),
          formatTime(large.milliseconds),
          formatFigure(large.milliseconds / small.milliseconds),
          judgeFits(large.results, [problems[1]]),
        ];
      },
    })),
    method: `One \`fit\` of ${COLUMNS} columns and an intercept, after a warm-up. Linear time would grow ${GROWTH} times, and a quadratic step ${GROWTH ** 2} times. The answer is that for the larger table.`,
  };
}
