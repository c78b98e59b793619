import type { Handlers, Job, Progress } from "@ai-em/numeric";
import type { Complex, PolynomialSystem, Rational } from "./types.js";

/** A system whose roots are sought in the complex numbers. */
export type SolvableSystem =
  PolynomialSystem<Rational> | PolynomialSystem<number> | PolynomialSystem<Complex>;

/** One isolated root, with a coordinate for each variable. */
export interface Root {
  readonly re: number[];
  readonly im: number[];
  /** Whether the root is real; `im` is then all zeros. */
  readonly real: boolean;
  readonly multiplicity: number;
}

/** What a solver found. */
export interface Solution {
  /**
   * `complete`: `roots` holds every root, and may be empty. `positive-dimensional`: there are
   * infinitely many. `incomplete`: something is in doubt, and `reasons` says what.
   */
  readonly status: "complete" | "incomplete" | "positive-dimensional";
  /** Distinct roots. */
  readonly roots: Root[];
  /** Why the status is not `complete`, in words. */
  readonly reasons?: string[] | undefined;
  /** The method that ran, such as `"template"` or `"continuation"`. */
  readonly method?: string;
}

/** Options that every solver accepts. */
export interface SolveOptions {
  /** The same seed gives the same result. */
  readonly seed?: number;
  /** Milliseconds after which the solver stops and reports `incomplete`. */
  readonly timeBudget?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * What a solver can do beyond the least that is asked of all: square systems with real
 * coefficients whose roots are simple, well separated, and as many as the product of the degrees.
 */
export type Capability =
  | "roots-at-infinity"
  | "multiple-roots"
  | "clustered-roots"
  | "badly-scaled"
  | "overdetermined"
  | "inconsistent"
  | "positive-dimensional"
  | "complex-coefficients";

/**
 * Anything that finds the roots of polynomial systems. On a system beyond its capabilities it
 * reports `incomplete`; it never calls a wrong or partial list `complete`.
 */
export interface PolynomialSolver {
  readonly name: string;
  readonly capabilities?: readonly Capability[];
  solve(system: SolvableSystem, options?: SolveOptions): Solution;
  /** Optionally, the same work cut into units that threads can share. */
  readonly parallel?: {
    plan(system: SolvableSystem, options?: SolveOptions): Job<Solution>;
    readonly handlers: Handlers;
  };
}
