import * as regression from "@ai-em/shuffled-regression";
import { chooseSolver, type SolverChoice } from "./solvers/choose.js";

/** What is known about the data, and how hard to look. */
export interface FitOptions extends Omit<regression.FitOptions, "solver" | "algebra"> {
  /**
   * What finds the algebraic starts. The default, `"auto"`, takes whichever of closed form,
   * template, continuation and search costs least; `method` in the result says which ran.
   */
  readonly solver?: SolverChoice;
}

/** The options with a solver in the place of its name. */
export function wireFit(options: FitOptions): regression.FitOptions {
  const choice = options?.solver ?? "auto";
  const algebra = choice === "auto" ? "when-cheaper" : "always";
  return { ...options, solver: chooseSolver(choice), algebra };
}

/**
 * Fits y ≈ X·β + intercept when it is not known which response belongs to which row. Read
 * `verdict` before using the coefficients. The inputs are not changed.
 *
 * @throws InputError for input that cannot be fitted, and LimitError for too many columns or rows.
 * @example
 * const { coefficients, intercept } = fit([[1], [2], [4], [8]], [17, 3, 9, 5]); // [2] and 1
 */
export function fit(
  X: regression.DesignInput,
  y: ArrayLike<number>,
  options: FitOptions = {},
): regression.FitResult {
  return regression.fit(X, y, wireFit(options));
}
