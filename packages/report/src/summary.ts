import { AiEmError } from "@ai-em/numeric";
import type { FitResult, FlatMatrix } from "@ai-em/shuffled-regression";

/** Points in a plot: enough to show a shape, few enough for a small page. */
const MOST_POINTS = 600;
/** Of those, the ones kept for being extreme, since an even sample would miss outliers. */
const EXTREMES = 40;
const MOST_RIVALS = 5;

/** A fit and the data that it was made from. */
export interface FitInput {
  readonly X: FlatMatrix | readonly ArrayLike<number>[];
  readonly y: ArrayLike<number>;
  readonly result: FitResult;
  /** The name of the responses. Default: `"y"`. */
  readonly target?: string;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** All that the plots and the page show. Plain data, whose size does not grow with the rows. */
export interface FitSummary {
  /** The result, less its values for each row and all but its closest rivals. */
  readonly result: Omit<FitResult, "matching" | "matchCertainty" | "pairedProbability">;
  readonly target: string;
  readonly columnNames: readonly string[];
  /** The standard deviation of each column, which puts the coefficients on one scale. */
  readonly spreads: readonly number[];
  readonly counts: { rows: number; responses: number; pairs: number; rivals: number };
  /** The k-th smallest prediction and the k-th smallest response, for some k. */
  readonly sorted: readonly Point[];
  /** The prediction and the residual of some pairs. */
  readonly residuals: readonly Point[];
}

/** Reduces a fit of any size to what its plots need. */
export function summariseFit({ X, y, result, target = "y" }: FitInput): FitSummary {
  const { matching, matchCertainty: _certainty, pairedProbability: _paired, ...overall } = result;
  const { coefficients, intercept, alternatives } = result;
  const [rows, columns] = "data" in X ? [X.rows, X.columns] : [X.length, X[0]?.length];
  const fitsY = matching.every((index) => index < y.length);
  if (rows !== matching.length || columns !== coefficients.length || !fitsY) {
    throw new AiEmError("mismatched-lengths", "The result is not that of a fit to this X and y.");
  }
  const at = (i: number, j: number) => ("data" in X ? X.data[i * columns + j] : X[i][j]);

  const pairs = matching.reduce((total, index) => total + Number(index >= 0), 0);
  const predictions = new Float64Array(pairs);
  const responses = new Float64Array(pairs);
  for (let i = 0, pair = 0; i < rows; i++) {
    if (matching[i] < 0) continue;
    predictions[pair] = coefficients.reduce((sum, value, j) => sum + value * at(i, j), intercept);
    responses[pair++] = y[matching[i]];
  }
  const residuals = sampleResiduals(predictions, responses);
  predictions.sort();
  responses.sort();
  return {
    result: { ...overall, alternatives: alternatives.slice(0, MOST_RIVALS) },
    target,
    columnNames: result.columnNames ?? coefficients.map((_, j) => `x${j + 1}`),
    spreads: coefficients.map((_, j) => spread(rows, (i) => at(i, j))),
    counts: { rows, responses: y.length, pairs, rivals: alternatives.length },
    sorted: sampleRanks(pairs).map((k) => ({ x: predictions[k], y: responses[k] })),
    residuals,
  };
}

function evenly(length: number, wanted: number): number[] {
  const taken = Math.min(length, wanted);
  return Array.from({ length: taken }, (_, k) => Math.floor((k * length) / taken));
}

/** Evenly spaced ranks, and every rank at both ends. */
function sampleRanks(length: number): number[] {
  const low = evenly(Math.min(length, EXTREMES / 2), EXTREMES);
  const ends = [...low, ...low.map((k) => length - 1 - k)];
  const middle = evenly(length, length <= MOST_POINTS ? length : MOST_POINTS - EXTREMES);
  return [...new Set([...ends, ...middle])].sort((a, b) => a - b);
}

/** Evenly spaced rows, and those with the largest residuals. */
function sampleResiduals(predictions: Float64Array, responses: Float64Array): Point[] {
  const { length } = predictions;
  const chosen = new Set(evenly(length, length <= MOST_POINTS ? length : MOST_POINTS - EXTREMES));
  const sizes = responses.map((response, i) => Math.abs(response - predictions[i]));
  const threshold = sizes.slice().sort()[length - 1 - EXTREMES];
  for (let i = 0; i < length; i++) if (sizes[i] > threshold) chosen.add(i);
  return [...chosen].map((i) => ({ x: predictions[i], y: responses[i] - predictions[i] }));
}

/** The standard deviation; for a constant column, which stands for an intercept, its size. */
function spread(length: number, value: (i: number) => number): number {
  let mean = 0;
  let squares = 0;
  for (let i = 0; i < length; i++) {
    const step = value(i) - mean;
    mean += step / (i + 1);
    squares += step * (value(i) - mean);
  }
  return Math.sqrt(squares / length) || Math.abs(mean);
}
