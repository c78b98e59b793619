import { type Random, solveComplex } from "@ai-em/numeric";
import type { Candidate, Evaluator } from "@ai-em/polynomial";

/** A start that has not converged by now is wandering, and another is cheaper. */
const MAX_STEPS = 60;
/** After a relative step this small, a point is near enough to be polished. */
const SMALL_STEP = 1e-6;

/** Runs Newton's method from a random complex point, and returns where it settles, if it does. */
export function guessRoot(evaluator: Evaluator, random: Random): Candidate | undefined {
  const n = evaluator.variableCount;
  const radius = Math.exp(random.normal());
  // These arrays hold the real part and then the imaginary part of each number.
  const point = new Float64Array(2 * n).map(() => radius * random.normal());
  const step = new Float64Array(2 * n);
  const jacobian = new Float64Array(2 * n * n);
  for (let count = 0; count < MAX_STEPS; count++) {
    evaluator.evaluate(point, step, jacobian);
    if (!(solveComplex(jacobian, step, n) > 0)) return undefined;
    for (let k = 0; k < step.length; k++) point[k] -= step[k];
    if (Math.hypot(...step) < SMALL_STEP * (1 + Math.hypot(...point))) {
      return { re: point.filter((_, k) => k % 2 === 0), im: point.filter((_, k) => k % 2 === 1) };
    }
  }
  return undefined;
}
