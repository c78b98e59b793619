import type { Progress } from "@ai-em/numeric";
import type { StoppingRule } from "../alternate.js";

/**
 * The estimators that the paper compares or cites.
 *
 * - `least-squares`: ordinary regression on the rows as they stand.
 * - `hard-em`: sorting and least squares in turn, from that fit (Abid and Zou).
 * - `stochastic-em`: the same, with an average of sampled pairings for the sort (Abid and Zou).
 * - `l1`: robust regression that takes mismatches for sparse outliers (Slawski and Ben-David).
 * - `self-moments`: matches the moments of predictions and responses (Abid, Poon and Zou).
 * - `brute-force`: the best least-squares fit over every pairing.
 */
export type BaselineMethod =
  "least-squares" | "hard-em" | "stochastic-em" | "l1" | "self-moments" | "brute-force";

/**
 * The estimator and its settings. `maxIterations` bounds the rounds of every method that has any;
 * `tolerance` is read by `hard-em` alone.
 */
export interface BaselineOptions extends StoppingRule {
  readonly method: BaselineMethod;
  /** Whether to fit an intercept. Default: true. */
  readonly intercept?: boolean;
  /** For `l1`: the standard deviation of the noise, which sets the penalty. Default: 0. */
  readonly noise?: number;
  /** For `self-moments`: the number of random starts. Default: 50 for each unknown. */
  readonly maxStarts?: number;
  /** Names for the columns of X, used in messages. */
  readonly columnNames?: readonly string[];
  /** The same seed gives the same result. Default: 1. */
  readonly seed?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** An estimate without a verdict: nothing in it says whether it is near the truth. */
export interface BaselineResult {
  readonly coefficients: number[];
  /** 0 without one. */
  readonly intercept: number;
  /** The pairing that suits these coefficients best: `matching[i]` is row i's index in y. */
  readonly matching: number[];
  /** The norm of the responses so paired, less the predictions. */
  readonly residual: number;
  readonly method: BaselineMethod;
}

/** A whitened problem: orthogonal columns of mean square 1, of which one may be the intercept's. */
export interface Task {
  readonly columns: readonly Float64Array[];
  readonly responses: Float64Array;
  readonly rule: Required<StoppingRule>;
  readonly noise: number;
  readonly maxStarts?: number;
  readonly seed: number;
  readonly onProgress?: (progress: Progress) => void;
}
