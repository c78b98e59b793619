// Linked tables with ordinary noise, and what least squares gives on their right pairs.
import type { Random } from "@ai-em/numeric";
import { leastSquares, signal, times } from "./measures.js";

export const SLOPES = [1, -0.5, 0.25];

/** The responses after `count` random rows have each taken that of another of them. */
export function mismatch(random: Random, y: number[], count: number): number[] {
  const moved = random.shuffle([...y.keys()]).slice(0, count);
  const linked = [...y];
  for (const [k, row] of moved.entries()) linked[row] = y[moved[(k + 1) % count]];
  return linked;
}

/** Normal rows, and responses that `respond` makes from the linear signal and the row. */
export function linkedTable(
  random: Random,
  { rows, rate }: { rows: number; rate: number },
  respond: (signal: number, row: number[]) => number,
): { X: number[][]; y: number[]; paired: number[]; target: number[] } {
  const X = times(rows, () => times(SLOPES.length, () => random.normal()));
  const paired = signal(X, SLOPES).map((value, i) => respond(value, X[i]));
  const { solution } = leastSquares(X, paired, { intercept: true });
  const y = mismatch(random, paired, Math.round(rate * rows));
  return { X, y, paired, target: solution.slice(0, SLOPES.length) };
}

/** The errors of a fit, each over its standard error. */
export const standardScores = (
  { coefficients, standardErrors }: { coefficients: number[]; standardErrors: number[] },
  truth: number[],
): number[] => truth.map((value, j) => (coefficients[j] - value) / standardErrors[j]);

export const rootMeanSquare = (values: number[]): number =>
  Math.hypot(...values) / Math.sqrt(values.length);
