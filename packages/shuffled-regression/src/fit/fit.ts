import { type Handlers, type Job, runJob, trace } from "@ai-em/numeric";
import { deviation, gather, mean } from "../core/arrays.js";
import type { Data } from "../core/data.js";
import { consumeColumns, type Estimate } from "../core/estimate.js";
import { isBalanced } from "../core/layout.js";
import { ROUNDING } from "../core/thresholds.js";
import type { FitOptions, FitResult } from "../core/types.js";
import { looksPaired } from "../estimators/linked/attenuation.js";
import { estimateLinked } from "../estimators/linked/estimate.js";
import { estimateShuffled } from "../estimators/shuffled/estimate.js";
import { estimateUnmatched } from "../estimators/unmatched/estimate.js";
import { isSideBySide, placeResponses } from "../input/placement.js";
import { prepare } from "../input/prepare.js";
import type { DesignInput } from "../input/read.js";
import { type Doubt, matchMismatched, matchRows } from "../matching/match.js";
import { driftHandlers } from "../starts/power-sums/conditioning.js";
import { searchUnit } from "../starts/search/descend-sphere.js";
import { SEARCH_WORK } from "../starts/search/search.js";
import { createResult } from "./result.js";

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
    const { estimate: found, paired } = yield* estimateLinked(placed, settings);
    const estimate = admitIgnorance(found, data);
    const match = matchMismatched(
      consumeColumns(placed, estimate),
      placed.values,
      placed,
      doubt(estimate),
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
  const estimator = isBalanced(data) ? estimateShuffled : estimateUnmatched;
  const estimate = admitIgnorance(yield* estimator(data, settings), data);
  const predictions = consumeColumns(data, estimate);
  return createResult(
    estimate,
    frame,
    matchRows(predictions, data.values, data, doubt(estimate)),
    context,
  );
}

/** Where nothing supports a solution, the truth may be any other of its size: the errors say so. */
function admitIgnorance(estimate: Estimate, { values }: Data): Estimate {
  if (estimate.findings.support !== "none") return estimate;
  const n = estimate.coefficients.length;
  const covariance = estimate.covariance.slice();
  const variance = (2 * deviation(values) ** 2) / n;
  for (let j = 0; j < n; j++) covariance[j * (n + 2)] += variance;
  return { ...estimate, covariance };
}

function doubt({ noise, covariance, alternatives }: Estimate): Doubt {
  const blur = Math.hypot(noise, Math.sqrt(trace(covariance)), 100 * ROUNDING);
  return { blur, solutions: 1 + alternatives.length };
}
