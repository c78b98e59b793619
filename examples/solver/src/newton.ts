import { solveComplex } from "@ai-em/numeric";
import type { Evaluator } from "@ai-em/polynomial";

/** A start that has not converged by now is wandering, and another is cheaper. */
const MAX_STEPS = 60;
/** The relative error below which a root is accepted. */
export const ACCURACY = 1e-11;

/** The length of a point, but at least 1, which errors are measured against. */
export function sizeOf(point: Float64Array): number {
  return Math.max(1, Math.hypot(...point));
}

/**
 * Runs Newton's method on a square system, in place, and says whether it reached a simple root.
 * A point holds the real part and then the imaginary part of each coordinate.
 */
export function converge(evaluator: Evaluator, point: Float64Array): boolean {
  const n = evaluator.variableCount;
  const step = new Float64Array(2 * n);
  const jacobian = new Float64Array(2 * n * n);
  for (let count = 0; count < MAX_STEPS; count++) {
    evaluator.evaluate(point, step, jacobian);
    if (!(solveComplex(jacobian, step, n) > 0)) return false;
    for (let k = 0; k < step.length; k++) point[k] -= step[k];
    if (Math.hypot(...step) < ACCURACY * sizeOf(point)) return isWellConditioned(evaluator, point);
  }
  return false;
}

/**
 * Near a multiple root, rounding makes many points look like roots. So a small step is not enough:
 * the step that a rounding error in any one equation would cause must be small too.
 */
function isWellConditioned(evaluator: Evaluator, point: Float64Array): boolean {
  const n = evaluator.variableCount;
  const sizes = new Float64Array(n);
  const step = new Float64Array(2 * n);
  const jacobian = new Float64Array(2 * n * n);
  evaluator.evaluate(point, step, jacobian);
  // Errors are measured against 1 at least, so the terms are too.
  evaluator.magnitudes(
    point.map((part) => Math.max(1, Math.abs(part))),
    sizes,
  );
  return sizes.every((size, i) => {
    step.fill(0)[2 * i] = Number.EPSILON * size;
    const regular = solveComplex(jacobian.slice(), step, n) > 0;
    return regular && Math.hypot(...step) < ACCURACY * sizeOf(point);
  });
}
