import { invertGram, scaled, trace } from "@ai-em/numeric";
import type { Check } from "../core/checks.js";
import { type Estimate, withIntercept } from "../core/estimate.js";
import { DECISIVE, LARGEST_DRIFT, NOTABLE_UNEVENNESS, PRECISE_NOISE } from "../core/thresholds.js";
import type { BetweenGroups } from "../objectives/between-groups.js";
import { type Polished, polish } from "../objectives/polish.js";
import type { Problem } from "../objectives/problem.js";
import type { Candidate } from "../optimise/gauss-newton.js";
import { studyResiduals } from "./covariance.js";
import { type Evidence, weighEvidence } from "./evidence.js";
import { relativeError, signalSpread } from "./precision.js";
import { checkStatedNoise } from "./stated-noise.js";

/** A polished solution, with what the data say about it. */
export interface Assessment {
  readonly polished: Polished;
  readonly evidence: Evidence;
  /** Of the coefficients; n×n by rows. */
  readonly covariance: Float64Array;
  /** The degrees of freedom behind the covariance. */
  readonly freedom: number;
  readonly checks: Check[];
  /** Whether the residuals hold an outlier, are uneven, drift, or are small only beside a few far responses. */
  readonly isStrained: boolean;
}

/** The best of the finalists. */
export interface Leader extends Assessment {
  readonly candidate: Candidate;
}

export function assess(
  problem: Problem,
  between: BetweenGroups,
  start: Float64Array,
  noise: { guess: number; stated?: number },
): Assessment {
  const { stated } = noise;
  const free = polish(problem, start, { guess: noise.guess });
  const evidence = weighEvidence(problem, between, free, { leastNoise: stated });
  const checks = checkStatedNoise(free.noise, free.freedom, stated);
  const polished =
    stated === undefined || checks.length > 0
      ? free
      : polish(problem, free.point, { known: stated });
  if (evidence.excess > LARGEST_DRIFT)
    checks.push({ code: "drift", statistic: evidence.excess, limit: LARGEST_DRIFT });
  const { covariance, unevenness, hasOutlier } = studyResiduals(free);
  const isUneven = (unevenness ?? 1) > NOTABLE_UNEVENNESS;
  if (isUneven) checks.push({ code: "uneven-noise", statistic: unevenness });
  const ofPolished =
    polished === free || unevenness ? covariance : invertGram(polished.gram).inverse;
  return {
    polished,
    evidence,
    covariance: scaled(ofPolished, polished.noise ** 2 * evidence.excess),
    freedom: polished === free ? free.freedom : Number.POSITIVE_INFINITY,
    checks,
    isStrained: hasOutlier || restsOnFew(problem, free.noise) || isUneven || evidence.excess > 1,
  };
}

export function fromAssessment(problem: Problem, assessment: Assessment, method: string): Estimate {
  const { polished, evidence, covariance, freedom, checks } = assessment;
  const { point, noise } = polished;
  return {
    coefficients: point,
    intercept: 0,
    covariance: withMeanVariance(problem, covariance, noise),
    freedom,
    noise,
    support: evidence.logBayesFactor > DECISIVE ? "fine-detail" : undefined,
    expectedError: relativeError(trace(covariance), freedom, signalSpread(problem, point)),
    alternatives: [],
    checks,
    method,
  };
}

/** With centred columns the intercept is the mean response, whatever the pairing. */
export const withMeanVariance = (
  problem: Problem,
  covariance: Float64Array,
  noise: number,
): Float64Array =>
  withIntercept(covariance, problem.hasIntercept ? noise ** 2 / problem.sorted.length : 0);

/** Whether a few far responses make most of the spread, and the noise is not small beside the rest. */
function restsOnFew({ sorted, spread }: Problem, noise: number): boolean {
  const [middle, reach] = [sorted[sorted.length >> 1], noise / PRECISE_NOISE];
  let near = 0;
  for (let i = 0; i < sorted.length; i++) near += Number(Math.abs(sorted[i] - middle) < reach);
  return (
    sorted[0] !== sorted[sorted.length - 1] &&
    noise < (PRECISE_NOISE * spread) / 2 &&
    2 * near > sorted.length
  );
}
