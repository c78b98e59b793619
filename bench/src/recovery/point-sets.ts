// Several responses, beside iterative closest points and beside fitting each response alone.
import { createRandom } from "@ai-em/numeric";
import {
  fit,
  fitMultivariate,
  type MultivariateSimulateOptions,
  type MultivariateSimulation,
  simulate,
} from "ai-em";
import { Matrix, solve } from "ml-matrix";
import { mean, middle, percent, printRows, signalError, times } from "./measures.js";

const TRIALS = 10;
/** `fit` takes minutes over hopeless data with more columns. */
const MOST_COLUMNS_ALONE = 4;
const ICP_ROUNDS = 50;

/** The root mean square, over the responses, of the error of the centred predictions. */
export function mapError({ X, responses }: MultivariateSimulation, found: number[][]): number {
  return Math.sqrt(
    mean(responses.map(({ coefficients }, r) => signalError(X, found[r], coefficients) ** 2)),
  );
}

export const rightShare = (truth: MultivariateSimulation, matching: readonly number[]): number =>
  mean(truth.matching.flatMap((j, i) => (j < 0 ? [] : Number(matching[i] === j))));

/** Affine iterative closest points (Besl and McKay 1992), from the identity with the centroids put together. */
export function closestPoints({ X, Y }: MultivariateSimulation): number[][] {
  const [rows, responses] = [X, Y].map((points) => new Matrix(points).center("column").to2DArray());
  const design = new Matrix(rows.map((row) => [...row, 1]));
  const square = (a: number[], b: number[]): number =>
    a.reduce((sum, value, c) => sum + (value - b[c]) ** 2, 0);
  let map: Matrix = Matrix.eye(design.columns, Y[0].length);
  for (let round = 0, before = ""; round < ICP_ROUNDS; round++) {
    const nearest = design
      .mmul(map)
      .to2DArray()
      .map((point) => {
        const squares = responses.map((response) => square(point, response));
        return squares.indexOf(Math.min(...squares));
      });
    if (String(nearest) === before) break;
    before = String(nearest);
    map = solve(design, new Matrix(nearest.map((j) => responses[j])));
  }
  return map
    .transpose()
    .to2DArray()
    .map((line) => line.slice(0, -1));
}

/** Points in the plane, turned by so many degrees. */
function turned(degrees: number, seed: number): MultivariateSimulation {
  const problem = simulate({ rows: 200, columns: 2, responses: 2, design: "uniform", seed });
  const [cosine, sine] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const responses = [
    [cosine, -sine],
    [sine, cosine],
  ].map((coefficients) => ({ coefficients, intercept: 0, noise: 0.003 }));
  const random = createRandom(seed, 1);
  for (const [i, [x, y]] of problem.X.entries()) {
    problem.Y[problem.matching[i]] = responses.map(
      ({ coefficients: [a, b], noise }) => a * x + b * y + noise * random.normal(),
    );
  }
  return { ...problem, responses };
}

const made =
  (
    columns: number,
    responses: number,
    snr: number,
    more: Partial<MultivariateSimulateOptions> = {},
  ) =>
  (seed: number) =>
    simulate({ rows: 200, columns, responses, snr, intercept: true, seed, ...more });
const LOST = { design: "uniform", missing: 0.2, strays: 0.2 } as const;

const PROBLEMS: Record<string, (seed: number) => MultivariateSimulation> = {
  "2, 2, turned by 10°, 40 dB": (seed) => turned(10, seed),
  "2, 2, turned by 90°, 40 dB": (seed) => turned(90, seed),
  "2, 2, 30 dB": made(2, 2, 30),
  "2, 2, 20 dB": made(2, 2, 20),
  "3, 3, 20 dB": made(3, 3, 20),
  "4, 2, 30 dB": made(4, 2, 30),
  "4, 8, 10 dB": made(4, 8, 10),
  "20, 40, 20 dB": made(20, 40, 20),
  "2, 2, 50 dB, 20% lost on each side": made(2, 2, 50, LOST),
};

export function measurePointSets(): void {
  const covered: number[] = [];
  let [identified, wrong] = [0, 0];
  const rows = Object.entries(PROBLEMS).map(([name, make]) => {
    const trials = times(TRIALS, (k) => {
      const truth = make(k + 1);
      const result = fitMultivariate(truth.X, truth.Y);
      const error = mapError(
        truth,
        result.responses.map(({ coefficients }) => coefficients),
      );
      if (result.identified) {
        identified++;
        wrong += Number(error > 3 * result.expectedError);
        for (const [r, { coefficients }] of truth.responses.entries())
          for (const [j, [low, high]] of result.responses[r].confidenceIntervals.entries())
            covered.push(Number(low <= coefficients[j] && coefficients[j] <= high));
      }
      return { truth, result, error };
    });
    const [{ X, Y }] = trials.map(({ truth }) => truth);
    const alone =
      X[0].length > MOST_COLUMNS_ALONE
        ? []
        : trials.map(({ truth }) => {
            // The responses are alike, so the first stands for each.
            const { coefficients, matching } = fit(
              truth.X,
              truth.Y.map(([first]) => first),
            );
            return {
              error: signalError(truth.X, coefficients, truth.responses[0].coefficients),
              right: rightShare(truth, matching),
            };
          });
    const median = (values: number[]): string =>
      values.length > 0 ? percent(middle(values)) : "–";
    return [
      name,
      `${trials.filter(({ result }) => result.identified).length} of ${TRIALS}`,
      median(trials.map(({ error }) => error)),
      `${percent(mean(trials.map(({ truth, result }) => rightShare(truth, result.matching))))} (${percent(mean(trials.map(({ result }) => result.expectedMatchRate)))})`,
      median(
        X[0].length === Y[0].length
          ? trials.map(({ truth }) => mapError(truth, closestPoints(truth)))
          : [],
      ),
      median(alone.map(({ error }) => error)),
      median(alone.map(({ right }) => right)),
    ];
  });
  printRows(
    "Several responses",
    [
      "columns, responses",
      "identified",
      "error",
      "rightly matched",
      "ICP: error",
      "alone: error",
      "alone: rightly matched",
    ],
    rows,
  );
  console.log(
    `Of ${identified} identified fits, ${wrong} were off by over three times their expected error, and the intervals covered ${percent(mean(covered))}.\n`,
  );
}
