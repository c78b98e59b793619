import { fit } from "ai-em";
import { formatBytes, formatFigure, formatShape, formatTime } from "../format.js";
import { makeFlatProblem } from "../problems.js";
import { judgeFits } from "../quality.js";
import type { Row, Table } from "../table.js";
import { timeCold } from "../timing.js";

const COLUMNS = 4;

function row(rows: number): Row {
  return {
    name: formatShape(COLUMNS, rows),
    measure() {
      const before = process.memoryUsage.rss();
      const problem = makeFlatProblem(rows, COLUMNS, (random) => random.normal());
      const run = timeCold([problem], ({ X, y }) => fit(X, y));
      const peak = 1024 * process.resourceUsage().maxRSS - before;
      const data = problem.X.data.byteLength + problem.y.byteLength;
      return [
        formatTime(run.milliseconds),
        formatBytes(data),
        formatBytes(peak),
        formatFigure(peak / data),
        judgeFits(run.results, [problem]),
      ];
    },
  };
}

export function memoryTable(quick: boolean): Table {
  return {
    id: "memory",
    title: "Many rows",
    header: ["Table", "Time", "Data", "Peak memory", "Peak over data", "Answer"],
    rows: quick ? [row(200_000)] : [row(1_000_000), row(10_000_000)],
    method:
      "One default `fit` of a flat `Float64Array` at 40 dB, on one thread of a new process. The peak is resident memory, the data and the result included, less what the process held before the data were made.",
  };
}
