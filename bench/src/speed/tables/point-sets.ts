import { fitMultivariate, type MultivariateSimulateOptions, simulate } from "ai-em";
import { mean, middle, percent, times } from "../../recovery/measures.js";
import { closestPoints, mapError, rightShare } from "../../recovery/point-sets.js";
import { formatBytes, formatFigure, formatTime } from "../format.js";
import type { Row, Table } from "../table.js";
import { timeCold, timeWarm } from "../timing.js";

/** The baseline compares every row with every response, so it is run on no more than this. */
const MOST_BASELINE_ROWS = 1000;

function row(count: number, problem: MultivariateSimulateOptions & { rows: number }): Row {
  const { rows, columns, responses, snr, missing } = problem;
  return {
    name: `${columns} columns, ${responses} responses, ${formatFigure(rows)} rows, ${snr} dB${missing ? `, ${percent(missing)} lost on each side` : ""}`,
    measure() {
      const problems = times(count, (k) => simulate({ ...problem, intercept: true, seed: k + 1 }));
      const run = (count > 1 ? timeWarm : timeCold)(problems, ({ X, Y }) => fitMultivariate(X, Y));
      const peak = 1024 * process.resourceUsage().maxRSS;
      const errors = run.results.map((result, k) =>
        mapError(
          problems[k],
          result.responses.map(({ coefficients }) => coefficients),
        ),
      );
      const right = mean(run.results.map(({ matching }, k) => rightShare(problems[k], matching)));
      const identified = run.results.filter((result) => result.identified).length;
      const baseline =
        rows <= MOST_BASELINE_ROWS && columns === responses && timeCold(problems, closestPoints);
      return [
        formatTime(run.milliseconds),
        formatBytes(peak),
        `${identified} of ${count} identified, ${percent(middle(errors))} off, ${percent(right)} rightly matched`,
        baseline
          ? `${formatTime(baseline.milliseconds)}, ${percent(middle(baseline.results.map((map, k) => mapError(problems[k], map))))} off`
          : "–",
      ];
    },
  };
}

export function pointSetTable(quick: boolean): Table {
  const space = { columns: 3, responses: 3 };
  const full = [
    row(21, { ...space, rows: 200, snr: 30 }),
    row(9, { ...space, rows: 500, snr: 50, design: "uniform", missing: 0.1, strays: 0.1 }),
    row(5, { columns: 20, responses: 40, rows: 200, snr: 20 }),
    row(1, { ...space, rows: 100_000, snr: 60 }),
  ];
  return {
    id: "points",
    title: "Several responses",
    header: ["Problem", "Time", "Peak memory", "Answers", "ICP from the identity"],
    rows: quick ? [row(1, { ...space, rows: 200, snr: 30 })] : full,
    method:
      "`fitMultivariate` on problems from `simulate`, on one thread. Times and errors are medians over seeded problems, after a warm-up if there are several. The peak is the resident memory of the whole process, the data included.",
  };
}
