import type { Progress } from "@ai-em/numeric";
import type { PolynomialSolver } from "@ai-em/polynomial";

/** A row of X whose response is known to be `y[response]`. Indices count from 0. */
export interface KnownPair {
  readonly row: number;
  readonly response: number;
}

/** What is known about the data, and how hard to look. */
export interface FitOptions {
  /** Whether to fit an intercept. Default: true. */
  readonly intercept?: boolean;
  /** A label for each row: y is shuffled only among rows with the same label. */
  readonly groups?: ArrayLike<string | number>;
  /** A label for each response, when y does not stand in the order of `groups`. */
  readonly responseGroups?: ArrayLike<string | number>;
  /** `"partial"`: an unknown share of the rows is still rightly paired. Default: `"full"`. */
  readonly shuffle?: "full" | "partial";
  /** Rows whose response is known. They settle ambiguity and seed the search. */
  readonly knownPairs?: readonly KnownPair[];
  /**
   * The most responses that belong to no row of X. Needed only when responses are missing as well,
   * so that the counts do not show them.
   */
  readonly strays?: number;
  /** The standard deviation of the noise, in the units of y, when it is known. */
  readonly noise?: number;
  /** The coverage of the confidence intervals. Default: 0.95. */
  readonly confidence?: number;
  /** Names for the columns of X, used in messages and kept in a saved model. */
  readonly columnNames?: readonly string[];
  /** The most random starts that the search may try. The default grows with the columns. */
  readonly maxStarts?: number;
  /** Finds the algebraic starts. Without one, the search works alone. */
  readonly solver?: PolynomialSolver;
  /**
   * `"when-cheaper"` passes over the solver where the search finds the answer sooner.
   * Default: `"always"`.
   */
  readonly algebra?: "always" | "when-cheaper";
  /** The same seed gives the same result. Default: 1. */
  readonly seed?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * `reliable`: one solution stands out and the model describes the data. `ambiguous`: a few
 * separate solutions describe them equally well. `unreliable`: do not use the coefficients.
 */
export type Verdict = "reliable" | "ambiguous" | "unreliable";

/** Another solution that fits about as well as the one reported. */
export interface Alternative {
  readonly coefficients: number[];
  readonly intercept: number;
  /** Its misfit over that of the reported solution; 1 is a tie. */
  readonly costRatio: number;
}

/** The lower and the upper end. */
export type Interval = [lower: number, upper: number];

/** A fitted model, with what can be said about trusting it. Plain data, all finite. */
export interface FitResult {
  /** One for each column of X. */
  readonly coefficients: number[];
  /** 0 without one. */
  readonly intercept: number;
  readonly verdict: Verdict;
  /** Why the verdict is what it is, and what would help. */
  readonly reasons: string[];
  /** Things worth knowing that do not bear on the verdict. */
  readonly notes: string[];
  readonly alternatives: Alternative[];
  /** The standard deviation of the noise: estimated, unless it was given. */
  readonly noise: number;
  /** They allow for the lost pairing, but not for alternative solutions: read the verdict first. */
  readonly standardErrors: number[];
  readonly interceptStandardError: number;
  /** The coverage of the intervals. */
  readonly confidence: number;
  readonly confidenceIntervals: Interval[];
  readonly interceptInterval: Interval;
  /** `matching[i]` is the index in y paired with row i, or −1 for none. */
  readonly matching: number[];
  /** For each row, the probability that its match is the right one. */
  readonly matchCertainty: number[];
  /** The share of the matched rows that is expected to be rightly matched. */
  readonly expectedMatchRate: number;
  /** With a partial shuffle: the estimated share of rows that came wrongly paired. */
  readonly mismatchRate?: number;
  /** With a partial shuffle: for each row, the probability that it came rightly paired. */
  readonly pairedProbability?: number[];
  /**
   * What found the solution: `"closed-form"`, `"template"`, `"continuation"`, `"search"`,
   * `"groups"`, `"mixture"`, `"known-pairs"`, or the name of the solver that was given.
   */
  readonly method: string;
  readonly hasIntercept: boolean;
  /** The names that were given, if any. */
  readonly columnNames?: string[];
  readonly seed: number;
}
