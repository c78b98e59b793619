import type { PolynomialSolver } from "@ai-em/polynomial";
import type { Grouping } from "./layout.js";
import type { KnownPair } from "./types.js";

/** Whitened data in the order that they came in. */
export interface Data extends Grouping {
  readonly columns: Float64Array[];
  readonly values: Float64Array;
  readonly hasIntercept: boolean;
  /** Takes coefficients of the original columns to whitened ones; n×n by rows. */
  readonly triangle: Float64Array;
}

/** The options that the estimators need, with the noise in whitened units. */
export interface Settings {
  readonly solver: PolynomialSolver | undefined;
  readonly algebra: "always" | "when-cheaper";
  readonly seed: number;
  readonly maxStarts: number | undefined;
  readonly noise: number | undefined;
  readonly knownPairs: readonly KnownPair[];
}
