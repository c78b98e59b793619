import { solveComplex } from "@ai-em/numeric";
import { createEvaluator, type PolynomialSystem, type Root } from "@ai-em/polynomial";

/** What whitening and summing leave in the coefficients, as a share of their size. */
const COEFFICIENT_ERROR = 1e-15;
/** A root that this error can move by more than this share of its size may not exist at all. */
const LARGEST_DRIFT = 1e-5;
/** The parts of a multiple root that rounding has split lie within this many drifts of each other. */
const SPLIT_ROOT = 100;

/**
 * Counts the simple roots that may be made by rounding. A solver takes the coefficients as exact,
 * but these are rounded, which splits a multiple root, brings a root in from infinity, and leaves
 * scattered points of a curve. All of these have a nearly singular Jacobian.
 */
export function countDoubtfulRoots(
  system: PolynomialSystem<number>,
  roots: readonly Root[],
): number {
  const n = system.variables.length;
  const evaluator = createEvaluator(system);
  const largest = system.equations.map(({ terms }) =>
    terms.reduce((most, { coefficient }) => Math.max(most, Math.abs(coefficient)), 0),
  );
  const [point, values] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  const [jacobian, working] = [new Float64Array(2 * n * n), new Float64Array(2 * n * n)];
  const sizes = new Float64Array(n);

  /** To first order, the farthest that the errors of all equations can move a root. */
  function measureDrift({ re, im }: Root): number {
    for (let j = 0; j < n; j++) point.set([re[j], im[j]], 2 * j);
    evaluator.evaluate(point, values, jacobian);
    evaluator.magnitudes(point, sizes);
    let drift = 0;
    for (let k = 0; k < n; k++) {
      working.set(jacobian);
      values.fill(0)[2 * k] = COEFFICIENT_ERROR * (sizes[k] + largest[k]);
      if (solveComplex(working, values, n) === 0) return Number.POSITIVE_INFINITY;
      drift += Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
    }
    return drift;
  }

  const sorted = roots.toSorted((a, b) => a.re[0] - b.re[0]);
  return sorted.filter((root, i) => {
    if (root.multiplicity > 1) return false;
    const drift = measureDrift(root);
    if (!(drift <= LARGEST_DRIFT * Math.hypot(1, ...root.re, ...root.im))) return true;
    return [-1, 1].some((step) => hasNeighbour(sorted, i, step, SPLIT_ROOT * drift));
  }).length;
}

/** Whether a root within `reach` of root i lies to one side of it in the sorted list. */
function hasNeighbour(sorted: readonly Root[], i: number, step: number, reach: number): boolean {
  const { re, im } = sorted[i];
  for (let k = i + step; sorted[k] && Math.abs(sorted[k].re[0] - re[0]) <= reach; k += step) {
    const other = sorted[k];
    if (re.every((part, j) => Math.hypot(part - other.re[j], im[j] - other.im[j]) <= reach)) {
      return true;
    }
  }
  return false;
}
