import { createRandom } from "@ai-em/numeric";
import { fit } from "ai-em";
import { times } from "../../recovery/measures.js";
import { formatFigure, formatTime } from "../format.js";
import { type FlatProblem, makeFlatProblem } from "../problems.js";
import { judgeFits } from "../quality.js";
import type { Table } from "../table.js";
import { repeat, timeWarm } from "../timing.js";

/** Makes a problem with its flaw, or without. */
type Make = (isFlawed: boolean) => FlatProblem;

const pulses =
  (count: number): Make =>
  (isFlawed) => {
    const random = createRandom(1);
    let time = 0;
    const all = times(count, () => {
      time += 0.5 + random.uniform();
      return time;
    });
    const seen = (start: number, end: number) =>
      isFlawed ? all.slice(start * count, end * count).filter(() => random.uniform() > 0.05) : all;
    const data = Float64Array.from(seen(0, 0.9));
    const y = Float64Array.from(seen(0.1, 1), (t) => 12.5 + 1.00005 * t + 0.0005 * random.normal());
    return { X: { data, rows: data.length, columns: 1 }, y, coefficients: [1.00005] };
  };

const outliers =
  (rows: number, count: number): Make =>
  (isFlawed) => {
    const random = createRandom(2);
    const problem = makeFlatProblem(rows, 4, (each) => each.normal());
    const spread = Math.hypot(...problem.coefficients);
    for (let j = 0; isFlawed && j < count; j++)
      problem.y[j] += (j % 2 ? 1 : -1) * spread * (1 + 4 * random.uniform());
    return problem;
  };

export function unmatchedTable(quick: boolean): Table {
  const many = quick ? 2000 : 100_000;
  const cases: [name: string, make: Make, runs: number][] = [
    ["200 pulses", pulses(200), 21],
    [`${formatFigure(many)} pulses`, pulses(many), 3],
    ["500 rows by 4 columns, 1% outliers", outliers(500, 5), 21],
    [`${formatFigure(many)} rows by 4 columns, 1% outliers`, outliers(many, many / 100), 3],
  ];
  return {
    id: "unmatched",
    title: "Unpaired items",
    header: ["Problem", "Time", "Without the flaw", "Peak memory", "Answer"],
    rows: cases.map(([name, make, runs]) => ({
      name,
      measure() {
        const problems = [true, false].map((isFlawed) => repeat(quick ? 1 : runs, make(isFlawed)));
        const [flawed, clean] = problems.map((each) => timeWarm(each, ({ X, y }) => fit(X, y)));
        return [
          formatTime(flawed.milliseconds),
          formatTime(clean.milliseconds),
          `${formatFigure(process.resourceUsage().maxRSS / 1024)} MB`,
          judgeFits(flawed.results, problems[0]),
        ];
      },
    })),
    method:
      "The default `fit`, warm. Each list of pulses lacks a tenth at one end and 5% of the rest. Outliers are moved by 1 to 5 times the signal's spread. The memory is that of the whole process.",
  };
}
