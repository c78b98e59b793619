import { combine, linearise, norm, plus, solveLinearised } from "@ai-em/numeric";
import { leastSquares } from "./least-squares.js";
import type { Task } from "./types.js";

/** In whitened units: keeps the weight of a row that is fitted exactly finite. */
const LEAST_THRESHOLD = 1e-9;
const SETTLED_STEP = 1e-12;

/**
 * Minimises ½‖y − Xβ − e‖² + δ‖e‖₁ over β and a sparse e that absorbs the mismatches, with δ the
 * noise. Eliminating e leaves Huber's loss, and as δ → 0 the sum of absolute residuals. Each round
 * is least squares with the weights 1 / max(|residual|, δ), which never raises that loss.
 */
export function robustRegression(task: Task): Float64Array {
  const { columns, responses, rule, onProgress } = task;
  const threshold = Math.max(task.noise, LEAST_THRESHOLD);
  const weighted = columns.map((column) => column.slice());
  let coefficients: Float64Array = leastSquares(task);
  for (let round = 1; round <= rule.maxIterations; round++) {
    const residuals = plus(responses, -1, combine(columns, coefficients));
    for (let i = 0; i < residuals.length; i++) {
      const rootWeight = 1 / Math.sqrt(Math.max(Math.abs(residuals[i]), threshold));
      residuals[i] *= rootWeight;
      for (let j = 0; j < columns.length; j++) weighted[j][i] = rootWeight * columns[j][i];
    }
    const { step } = solveLinearised(linearise(weighted, residuals));
    coefficients = plus(coefficients, 1, step);
    onProgress?.({ stage: "rounds", done: round, total: rule.maxIterations });
    if (norm(step) < SETTLED_STEP) break;
  }
  return coefficients;
}
