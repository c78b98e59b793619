import type { Solution } from "@ai-em/polynomial";
import * as regression from "@ai-em/shuffled-regression";
import { chooseSolver, type SolverChoice } from "./solvers/choose.js";

/** Who solves the power-sum system, and how. */
export interface PowerSumRootsOptions extends Omit<regression.PowerSumRootsOptions, "solver"> {
  /** Default: `"auto"`. */
  readonly solver?: SolverChoice;
}

/** The solver and the stopping rule of Algorithm 1. */
export interface AiEmOptions extends PowerSumRootsOptions, Omit<regression.AiEmOptions, "solver"> {}

/**
 * All complex roots of the system pₖ(X·x) = pₖ(y) for k = 1 … n, in the units of X. Generic data
 * give n! of them, and without noise one is the true coefficient vector.
 *
 * @throws InputError for unusable data, and LimitError for more than 8 columns.
 * @example
 * powerSumRoots([[-1, -2], [2, -3], [0, 4]], [8, -5, -4]).roots; // (1, 2) and (−38/13, −25/13)
 */
export function powerSumRoots(
  X: regression.DesignInput,
  y: ArrayLike<number>,
  options: PowerSumRootsOptions = {},
): Solution {
  return regression.powerSumRoots(X, y, { ...options, solver: chooseSolver(options?.solver) });
}

/**
 * Algorithm 1 of the paper, as printed: the root whose real part fits best, refined by alternating
 * minimisation. It has no intercept and no verdict; `fit` is more accurate.
 *
 * @throws AiEmError with the code `no-roots` when there is no root to start from.
 */
export function aiEm(
  X: regression.DesignInput,
  y: ArrayLike<number>,
  options: AiEmOptions = {},
): regression.AiEmResult {
  return regression.aiEm(X, y, { ...options, solver: chooseSolver(options?.solver) });
}
