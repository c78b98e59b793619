import { applyMatrix, dot, invertGram, plus, scaled, solveLinearised, trace } from "@ai-em/numeric";
import { countGroups } from "../core/layout.js";
import { chiSquareLimit } from "../core/quantiles.js";
import { CAUTION_SCORE, OBJECTION_SCORE } from "../core/thresholds.js";
import type { BetweenGroups } from "../objectives/between-groups.js";
import type { Problem } from "../objectives/problem.js";
import type { Assessment } from "./assess.js";

/** Least squares on the group means: unbiased whatever the shuffle and the shape of the noise. */
export interface MeansFit {
  readonly point: Float64Array;
  readonly noise: number;
  readonly freedom: number;
  readonly covariance: Float64Array;
  /** The summed variances of the coefficients, at a noise level of 1. */
  readonly variance: number;
}

/** Absent unless the means fix every direction, with some to spare. */
export function fitMeans(problem: Problem, between: BetweenGroups): MeansFit | undefined {
  const freedom = countGroups(problem.layout) - problem.unknowns;
  if (freedom < 1 || between.free.length > 0) return undefined;
  const { step, cost } = solveLinearised(between.means);
  const { inverse } = invertGram(between.means.gram);
  const noise = Math.sqrt(cost / freedom);
  return {
    point: step,
    noise,
    freedom,
    covariance: scaled(inverse, noise ** 2),
    variance: trace(inverse),
  };
}

/**
 * The detail within groups sharpens the fit if the model holds, and biases it if not. Two things
 * pull the answer back to the means: the bias that noise of this size could hide, and a gap between
 * the two fits that is beyond chance (Hausman's test).
 */
export function blend(
  means: MeansFit,
  detail: Assessment,
  between: BetweenGroups,
  signal: number,
): { point: Float64Array; covariance: Float64Array; agree: boolean } {
  const n = means.point.length;
  const { polished } = detail;
  const gap = plus(polished.point, -1, means.point);
  const noise = Math.max(means.noise, polished.noise);
  const ofMeans = means.variance;
  const ofGap = Math.max(1e-9 * ofMeans, ofMeans - trace(invertGram(polished.gram).inverse));
  const statistic =
    (dot(gap, applyMatrix(between.means.gram, gap)) * ofMeans) / (n * noise ** 2 * ofGap);
  const bias = Math.min(LARGEST_BIAS, (BIAS_GROWTH * noise) / signal);
  const allowed = chiSquareLimit(n, CAUTION_SCORE);
  const weight = Math.min(ofGap / (ofGap + bias ** 2), allowed / (statistic || 1));
  const share = weight * (2 - weight);
  return {
    point: plus(means.point, weight, gap),
    covariance: plus(scaled(means.covariance, 1 - share), share, detail.covariance),
    agree: statistic < chiSquareLimit(n, OBJECTION_SCORE),
  };
}

/**
 * On real tables the detail was biased by about a tenth of the noise when that was 0.3 of the
 * signal or more. The bias is of second order, so its share falls in step with the noise.
 */
const LARGEST_BIAS = 0.13;
const BIAS_GROWTH = 0.4;
