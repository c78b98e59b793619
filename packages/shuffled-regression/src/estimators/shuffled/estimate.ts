import { distance, type Job, norm } from "@ai-em/numeric";
import type { Data, Settings } from "../../core/data.js";
import type { Estimate, OtherLine } from "../../core/estimate.js";
import { checkOpenDirections, MOST_ALTERNATIVES, MOST_FREE_DIRECTIONS } from "../../core/limits.js";
import { DECISIVE } from "../../core/thresholds.js";
import { separation } from "../../inference/alternatives.js";
import {
  type Assessment,
  assess,
  fromAssessment,
  withMeanVariance,
} from "../../inference/assess.js";
import { blend, fitMeans, type MeansFit } from "../../inference/blend.js";
import { relativeError, signalSpread } from "../../inference/precision.js";
import { symmetricImages } from "../../inference/symmetry.js";
import { type Outcome, runMultistart } from "../../multistart/multistart.js";
import { type BetweenGroups, fitBetweenGroups } from "../../objectives/between-groups.js";
import { createProblem, type Problem } from "../../objectives/problem.js";
import type { Candidate } from "../../optimise/gauss-newton.js";

/** With this many spare groups the means alone give a start that is inside the right basin. */
const AMPLE_GROUPS = 8;

/** Fits data whose groups each have as many responses as rows, with every group fully shuffled. */
export function* estimateShuffled(data: Data, settings: Settings): Job<Estimate> {
  const problem = createProblem(data);
  const between = fitBetweenGroups(problem);
  checkOpenDirections(between.free.length, problem.columns.length);
  const means = fitMeans(problem, between);
  if (means && means.freedom >= AMPLE_GROUPS) {
    const detail = assess(problem, between, means.point, {
      guess: means.noise,
      stated: settings.noise,
    });
    return withMeans(problem, between, means, detail);
  }
  const outcome = yield* runMultistart(problem, between, settings);
  const { leader, exhaustedAfter } = outcome;
  if (means && leader.evidence.logBayesFactor <= DECISIVE)
    return withMeans(problem, between, means, leader);
  const alternatives = listAlternatives(problem, data.triangle, outcome);
  const estimate = fromAssessment(problem, leader, leader.candidate.method);
  return {
    ...estimate,
    alternatives,
    findings: {
      ...estimate.findings,
      exhaustedAfter,
      moreAlternatives: alternatives.length === MOST_ALTERNATIVES,
    },
  };
}

/** Up to this share of the signal, noise cannot hide a flaw in the model that would matter. */
const TELLING_NOISE = 0.2;

function withMeans(
  problem: Problem,
  between: BetweenGroups,
  means: MeansFit,
  detail: Assessment,
): Estimate {
  const estimate = fromAssessment(problem, detail, "groups");
  const { point, covariance, agree } = blend(
    means,
    detail,
    between,
    signalSpread(problem.spread, estimate.noise),
  );
  const noise = agree ? estimate.noise : means.noise;
  const signal = Math.min(signalSpread(problem.spread, noise), norm(point)) || 1;
  const blended = {
    ...estimate,
    coefficients: point,
    noise,
    covariance: withMeanVariance(problem, covariance, noise),
  };
  if (agree && estimate.findings.support !== "none" && noise < TELLING_NOISE * signal)
    return blended;
  const apart = !agree && distance(means.point, detail.polished.point) > 0.1 * signal;
  return {
    ...blended,
    freedom: means.freedom,
    findings: {
      ...estimate.findings,
      support: "group-means",
      // Nothing confirms the model within the groups, so only the means may vouch for the answer.
      error: relativeError(
        means.variance * Math.max(noise, means.noise) ** 2,
        means.freedom,
        signal,
      ),
      noise: noise / signal,
      misfit: apart
        ? "The means of the groups and the spread within them point to different coefficients."
        : undefined,
    },
  };
}

/** Beyond this many rows, a complete set of roots is trusted to hold the symmetric solutions. */
const SYMMETRY_ROWS = 20_000;

function listAlternatives(problem: Problem, triangle: Float64Array, outcome: Outcome): OtherLine[] {
  const { leader } = outcome;
  const radius = separation(problem, leader);
  const tolerance = Math.max(0.01 * Math.min(leader.polished.noise, 0.01 * problem.spread), 1e-10);
  const covered =
    outcome.allRoots && outcome.alternatives.length === 0 && problem.sorted.length > SYMMETRY_ROWS;
  // So many columns come with group means, which no exchange of columns preserves.
  const mirrorOnly = covered || problem.columns.length > 2 * MOST_FREE_DIRECTIONS;
  const images = symmetricImages(problem, triangle, leader.polished.point, {
    tolerance,
    radius,
    most: MOST_ALTERNATIVES,
    mirrorOnly,
  });
  const isNew = ({ point }: Candidate): boolean =>
    images.every((image) => distance(image, point) > radius);
  return [...images.map((point) => ({ point, cost: 1 })), ...outcome.alternatives.filter(isNew)]
    .slice(0, MOST_ALTERNATIVES)
    .map(({ point, cost }) => ({ coefficients: point, intercept: 0, costRatio: cost }));
}
