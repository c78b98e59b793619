import {
  type FitOptions,
  type FitResult,
  fit,
  type SimulateOptions,
  type Simulation,
  simulate,
} from "ai-em";
import { leastSquares, mean, middle, percent, printRows, signalError, times } from "./measures.js";

const TRIALS = 40;

/** Changes the responses. They stand in a random order, so the first few are a random few. */
type Flaw = (y: number[]) => number[];

interface Trial {
  readonly truth: Simulation;
  readonly result: FitResult;
  readonly error: number;
}

/** Over all trials: reliable fits, those of them over 10% off, and their intervals that cover. */
const tally = {
  fits: 0,
  reliable: 0,
  wrong: 0,
  intervals: [] as number[],
  intercepts: [] as number[],
};

function runTrials(
  problem: SimulateOptions,
  known: (truth: Simulation) => FitOptions = () => ({}),
  count = TRIALS,
  spoil: Flaw = (y) => y,
): Trial[] {
  return times(count, () => {
    const truth = simulate({ intercept: true, ...problem, seed: ++tally.fits });
    const { X, y, groups, responseGroups, coefficients } = truth;
    const result = fit(X, spoil(y), { groups, responseGroups, ...known(truth) });
    const error = signalError(X, result.coefficients, coefficients);
    if (result.verdict === "reliable") {
      const covers = ([lower, upper]: number[], value: number): number =>
        Number(lower <= value && value <= upper);
      tally.reliable++;
      tally.wrong += Number(error > 0.1);
      tally.intervals.push(
        ...result.confidenceIntervals.map((interval, j) => covers(interval, coefficients[j])),
      );
      tally.intercepts.push(covers(result.interceptInterval, truth.intercept));
    }
    return { truth, result, error };
  });
}

/** The median error, and the share of the fits that was called reliable. */
function summarise(trials: Trial[]): string {
  const reliable = mean(trials.map(({ result }) => Number(result.verdict === "reliable")));
  return `${percent(middle(trials.map(({ error }) => error)))} (${Math.round(100 * reliable)}%)`;
}

const LEVELS = [40, 30, 20, 10];
const HEADINGS = LEVELS.map((snr) => `${snr} dB`);

function fullShuffles(): void {
  const cases: [number, number, SimulateOptions["design"]][] = [
    [1, 500, "normal"],
    [2, 500, "normal"],
    [4, 50, "normal"],
    [4, 500, "normal"],
    [4, 10_000, "normal"],
    [4, 500, "skewed"],
    [6, 500, "normal"],
  ];
  const rows = cases.map(([columns, count, design]) => [
    columns,
    count,
    `${design}`,
    ...LEVELS.map((snr) => summarise(runTrials({ columns, rows: count, design, snr }))),
  ]);
  printRows("Full shuffles", ["columns", "rows", "design", ...HEADINGS], rows);
}

function meansError({ truth: { X, y, coefficients } }: Trial, size: number): number {
  const blocks = <T>(values: T[]): T[][] =>
    times(values.length / size, (g) => values.slice(g * size, (g + 1) * size));
  const rows = blocks(X).map((block) =>
    coefficients.map((_, j) => mean(block.map((row) => row[j]))),
  );
  return signalError(X, leastSquares(rows, blocks(y).map(mean)), coefficients);
}

function sideInformation(): void {
  const base = { columns: 4, rows: 1000 };
  const rows: string[][] = [];
  for (const groupSize of [10, 100]) {
    const runs = LEVELS.map((snr) => runTrials({ ...base, groupSize, snr }));
    rows.push([`groups of ${groupSize}`, ...runs.map(summarise)]);
    rows.push([
      "… regression on their means",
      ...runs.map((trials) => percent(middle(trials.map((trial) => meansError(trial, groupSize))))),
    ]);
  }
  for (const count of [5, 50]) {
    const pairs = ({ matching }: Simulation): FitOptions => ({
      knownPairs: times(count, (row) => ({ row, response: matching[row] })),
    });
    rows.push([
      `${count} known pairs`,
      ...LEVELS.map((snr) => summarise(runTrials({ ...base, snr }, pairs))),
    ]);
  }
  for (const shuffled of [0.3, 0.7]) {
    const partial = (): FitOptions => ({ shuffle: "partial" });
    rows.push([
      `partial, ${percent(shuffled)} shuffled`,
      ...LEVELS.map((snr) => summarise(runTrials({ ...base, shuffled, snr }, partial))),
    ]);
  }
  printRows("Side information, 4 columns and 1,000 rows", ["known", ...HEADINGS], rows);
}

const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];

const FLAWS: Record<string, Flaw> = {
  none: (y) => y,
  "one response of −999": (y) => y.with(0, -999),
  "5% doubled": (y) => y.map((value, j) => (j < y.length / 20 ? 2 * value : value)),
  "the top 10% clipped": (y) => y.map((value) => Math.min(value, quantile(y, 0.9))),
  "the lowest 10% undetected": (y) => y.filter((value) => value >= quantile(y, 0.1)),
  "10% lost": (y) => y.slice(0.1 * y.length),
  "30% lost": (y) => y.slice(0.3 * y.length),
};

function unpairedItems(): void {
  const rows = Object.entries(FLAWS).map(([name, flaw]) => [
    name,
    ...[50, 40, 30].map((snr) =>
      summarise(runTrials({ columns: 3, rows: 300, snr }, undefined, TRIALS, flaw)),
    ),
  ]);
  printRows("Unpaired items, 3 columns and 300 rows", ["flaw", "50 dB", "40 dB", "30 dB"], rows);
}

function matchings(): void {
  const rows = [100, 1000, 10_000].map((count) => [
    count,
    ...[80, 60, 40].map((snr) => {
      const trials = runTrials({ columns: 3, rows: count, snr }, undefined, 10);
      const right = trials.map(({ truth, result }) =>
        mean(result.matching.map((j, i) => Number(j === truth.matching[i]))),
      );
      return `${percent(mean(right))} (${percent(mean(trials.map(({ result }) => result.expectedMatchRate)))})`;
    }),
  ]);
  printRows(
    "Rows rightly matched (and expected to be), 3 columns",
    ["rows", "80 dB", "60 dB", "40 dB"],
    rows,
  );
}

export function measureSimulations(): void {
  fullShuffles();
  sideInformation();
  unpairedItems();
  matchings();
  const coverage = (hits: number[]): string => `${(100 * mean(hits)).toFixed(1)}%`;
  printRows(
    "All of the above",
    ["fits", "reliable", "reliable and over 10% off", "coefficients covered", "intercepts covered"],
    [
      [
        tally.fits,
        tally.reliable,
        tally.wrong,
        coverage(tally.intervals),
        coverage(tally.intercepts),
      ],
    ],
  );
}
