import { invertGram, scaled, trace } from "@ai-em/numeric";
import { type Estimate, withIntercept } from "../core/estimate.js";
import { DECISIVE, EXACT } from "../core/thresholds.js";
import type { BetweenGroups } from "../objectives/between-groups.js";
import { type Polished, polish } from "../objectives/polish.js";
import type { Problem } from "../objectives/problem.js";
import type { Candidate } from "../optimise/gauss-newton.js";
import type { Findings } from "../verdict/judge.js";
import { type Evidence, weighEvidence } from "./evidence.js";
import { relativeError, signalSpread } from "./precision.js";
import { excessOverStated } from "./stated-noise.js";

/** A polished solution, with what the data say about it. */
export interface Assessment {
  readonly polished: Polished;
  readonly evidence: Evidence;
  /** Of the coefficients; n×n by rows. */
  readonly covariance: Float64Array;
  /** The estimated noise over the stated one, when the two disagree. */
  readonly noiseExcess?: number;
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
  const evidence = weighEvidence(problem, between, free, stated);
  const noiseExcess = excessOverStated(free.noise, free.freedom, stated, EXACT * problem.spread);
  const polished =
    stated === undefined || noiseExcess ? free : polish(problem, free.point, { known: stated });
  return {
    polished,
    evidence,
    covariance: scaled(invertGram(polished.gram).inverse, polished.noise ** 2 * evidence.excess),
    noiseExcess,
  };
}

export function fromAssessment(problem: Problem, assessment: Assessment, method: string): Estimate {
  const { polished, evidence, covariance, noiseExcess } = assessment;
  const { noise, freedom } = polished;
  const signal = signalSpread(problem.spread, noise);
  const decisive = evidence.logBayesFactor > DECISIVE;
  const findings: Findings = {
    support: decisive ? "fine-detail" : "none",
    error: relativeError(trace(covariance), freedom, signal),
    noise: noise / signal,
    noiseExcess,
    misfit:
      evidence.excess > MISFIT_EXCESS
        ? "The residuals drift with the response in a way that noise does not."
        : undefined,
  };
  return {
    coefficients: polished.point,
    intercept: 0,
    covariance: withMeanVariance(problem, covariance, noise),
    freedom,
    noise,
    alternatives: [],
    findings,
    method,
  };
}

/** A milder drift only widens the standard errors. */
const MISFIT_EXCESS = 4;

/** With centred columns the intercept is the mean response, whatever the pairing. */
export const withMeanVariance = (
  problem: Problem,
  covariance: Float64Array,
  noise: number,
): Float64Array =>
  withIntercept(covariance, problem.hasIntercept ? noise ** 2 / problem.sorted.length : 0);
