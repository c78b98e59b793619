import { type Handlers, type Job, runJob } from "@ai-em/numeric";
import { driftHandlers } from "../algebra/conditioning.js";
import { ROUNDING } from "../blocks/problem.js";
import type { DesignInput } from "../design/read.js";
import { estimateFull } from "../full/estimate.js";
import { type Doubt, matchMismatched, matchRows } from "../matching/match.js";
import { isBalanced } from "../matching/pairs.js";
import { trace } from "../math/least-squares.js";
import { deviation, gather, mean } from "../math/vectors.js";
import { looksPaired } from "../partial/attenuation.js";
import { estimatePartial } from "../partial/estimate.js";
import { isSideBySide, placeResponses } from "../partial/placement.js";
import { searchUnit } from "../search/descend-sphere.js";
import { SEARCH_WORK } from "../search/search.js";
import { estimateUnequal } from "../unequal/estimate.js";
import type { Data } from "./data.js";
import { consumeColumns, type Estimate } from "./estimate.js";
import { prepare } from "./prepare.js";
import { createResult } from "./result.js";
import type { FitOptions, FitResult } from "./types.js";

/** Does the units of work that {@link planFit} and `planPowerSumRoots` hand out, apart from those of the solver. */
export const fitHandlers: Handlers = { [SEARCH_WORK]: searchUnit, ...driftHandlers };

/**
 * Fits y ≈ X·β + intercept when it is not known which response belongs to which row.
 * Read `verdict` before using the coefficients. The inputs are not changed.
 *
 * @throws InputError for input that cannot be fitted, and LimitError for too many columns or rows.
 * @example
 * const result = fit([[1], [2], [4], [8]], [17, 3, 9, 5]);
 * result.coefficients; // [2], with an intercept of 1
 */
export function fit(X: DesignInput, y: ArrayLike<number>, options: FitOptions = {}): FitResult {
  return runJob(
    planFit(X, y, options),
    { ...fitHandlers, ...options.solver?.parallel?.handlers },
    options.onProgress,
  );
}

const STILL_PAIRED =
  'Many responses seem to stand beside their own rows still. If so, shuffle: "partial" uses that, and copes with far more noise and columns.';

/** {@link fit} as a job, for running its units on other threads. */
export function* planFit(
  X: DesignInput,
  y: ArrayLike<number>,
  options: FitOptions = {},
): Job<FitResult> {
  const { data, frame, settings } = prepare(X, y, options);
  const context = { options, responses: data.values.length, remarks: [] as string[] };
  if (options.shuffle === "partial") {
    const beside = placeResponses(data, options.knownPairs ?? []);
    const placed = { ...data, values: gather(data.values, beside), responses: data.rows };
    const { estimate, paired } = yield* estimatePartial(placed, settings);
    const match = matchMismatched(
      consumeColumns(placed, estimate),
      placed.values,
      placed,
      doubt(placed, estimate),
      paired,
    );
    const asGiven = paired.map((probability, i) => (beside[i] === i ? probability : 0));
    return {
      ...createResult(
        estimate,
        frame,
        { ...match, matching: match.matching.map((i) => beside[i]) },
        context,
      ),
      mismatchRate: 1 - mean(asGiven),
      pairedProbability: Array.from(asGiven),
    };
  }
  if (isSideBySide(data) && looksPaired(data)) context.remarks.push(STILL_PAIRED);
  const estimate = yield* (isBalanced(data) ? estimateFull : estimateUnequal)(data, settings);
  const predictions = consumeColumns(data, estimate);
  return createResult(
    estimate,
    frame,
    matchRows(predictions, data.values, data, doubt(data, estimate)),
    context,
  );
}

function doubt(data: Data, { noise, covariance, rivals, findings }: Estimate): Doubt {
  // Without support the coefficients may be anything, and a match is little better than a guess.
  const error = findings.support === "none" ? deviation(data.values) : Math.sqrt(trace(covariance));
  return { blur: Math.max(Math.hypot(noise, error), 100 * ROUNDING), solutions: 1 + rivals.length };
}
