// Independent answers and error measures for the tests. Nothing here uses the package's own code.
import { Matrix, solve } from "ml-matrix";

type Rows = number[][];

export const average = (values: number[]): number =>
  values.reduce((a, b) => a + b, 0) / values.length;

export const median = (values: number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, i) => make(i));

export const signal = (X: Rows, coefficients: number[]): number[] =>
  X.map((row) => row.reduce((sum, value, j) => sum + value * coefficients[j], 0));

function spread(values: number[]): number {
  const centre = average(values);
  return Math.sqrt(average(values.map((value) => (value - centre) ** 2)));
}

/** The distance between two sets of centred predictions, relative to the true ones. */
export function signalError(X: Rows, found: number[], truth: number[]): number {
  return (
    spread(
      signal(
        X,
        truth.map((value, j) => value - found[j]),
      ),
    ) / spread(signal(X, truth))
  );
}

/** Ordinary least squares; the intercept, if any, comes last. */
export function leastSquares(
  X: Rows,
  y: number[],
  options: { intercept: boolean },
): { solution: number[]; cost: number } {
  const rows = options.intercept ? X.map((row) => [...row, 1]) : X;
  const solution = solve(new Matrix(rows), Matrix.columnVector(y)).to1DArray();
  return {
    solution,
    cost: signal(rows, solution).reduce((sum, value, i) => sum + (value - y[i]) ** 2, 0),
  };
}

export function permutations<T>(values: T[]): T[][] {
  if (values.length < 2) return [values];
  return values.flatMap((first, i) =>
    permutations(values.toSpliced(i, 1)).map((rest) => [first, ...rest]),
  );
}
