import { type Job, LimitError } from "@ai-em/numeric";

import { createProblem, type Problem } from "../blocks/problem.js";
import type { Candidate } from "../blocks/race.js";
import type { Data, Settings } from "../fit/data.js";
import { type Estimate, type Rival, withIntercept } from "../fit/estimate.js";
import { type Anchor, findAnchor } from "../groups/anchor.js";
import { blend, fitMeans, type MeansFit } from "../groups/blend.js";
import { trace } from "../math/least-squares.js";
import { intervalFactor } from "../math/student.js";
import { distance, norm } from "../math/vectors.js";
import { MOST_FREE_DIRECTIONS } from "../search/search.js";
import { DECISIVE } from "../verdict/evidence.js";
import type { Findings } from "../verdict/judge.js";
import { MOST_RIVALS, type Outcome, runContest } from "./contest.js";
import { type Assessment, assess, separation } from "./standing.js";
import { symmetricImages } from "./symmetry.js";

/** Refuses a search over more directions than can be covered. */
export function checkOpenDirections(open: number, columns: number): void {
  if (open <= MOST_FREE_DIRECTIONS) return;
  const left = open === columns ? "" : `, of which groups and known pairs leave ${open} open`;
  throw new LimitError(
    `A full shuffle can be solved for at most ${MOST_FREE_DIRECTIONS} columns, and X has ${columns}${left}. ` +
      'Use fewer columns, give more groups or known pairs, or use shuffle: "partial" if many rows are still rightly paired.',
    { limit: MOST_FREE_DIRECTIONS },
  );
}

/** With this many spare groups the means alone give a start that is inside the right basin. */
const AMPLE_GROUPS = 8;

/** Fits data whose groups each have as many responses as rows, with every group fully shuffled. */
export function* estimateFull(data: Data, settings: Settings): Job<Estimate> {
  const problem = createProblem(data);
  const anchor = findAnchor(problem);
  checkOpenDirections(anchor.free.length, problem.columns.length);
  const means = fitMeans(problem, anchor);
  if (means && means.freedom >= AMPLE_GROUPS) {
    const detail = assess(problem, anchor, means.point, {
      guess: means.noise,
      stated: settings.noise,
    });
    return withMeans(problem, anchor, means, detail);
  }
  const outcome = yield* runContest(problem, anchor, settings);
  const { winner, exhaustedAfter } = outcome;
  if (means && winner.evidence.strength <= DECISIVE)
    return withMeans(problem, anchor, means, winner);
  const rivals = listRivals(problem, data.triangle, outcome);
  const estimate = fromAssessment(problem, winner, winner.candidate.method);
  return {
    ...estimate,
    rivals,
    findings: {
      ...estimate.findings,
      exhaustedAfter,
      moreRivals: rivals.length === MOST_RIVALS,
    },
  };
}

/** The spread of the signal, against which errors are measured. */
export function signalSpread(spread: number, noise: number): number {
  return Math.sqrt(Math.max(spread ** 2 - noise ** 2, (0.1 * spread) ** 2));
}

/** The expected error as a share of the signal, widened where few residuals estimate the noise. */
export function relativeError(variance: number, freedom: number, signal: number): number {
  const widening = freedom > 60 ? 1 : intervalFactor(0.95, freedom) / 2;
  return (widening * Math.sqrt(variance)) / signal;
}

export function fromAssessment(problem: Problem, assessment: Assessment, method: string): Estimate {
  const { polished, evidence, covariance, noiseExcess } = assessment;
  const { noise, freedom } = polished;
  const signal = signalSpread(problem.spread, noise);
  const decisive = evidence.strength > DECISIVE;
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
    rivals: [],
    findings,
    method,
  };
}

/** A milder drift only widens the standard errors. */
const MISFIT_EXCESS = 4;

/** Up to this share of the signal, noise cannot hide a flaw in the model that would matter. */
const TELLING_NOISE = 0.2;

function withMeans(
  problem: Problem,
  anchor: Anchor,
  means: MeansFit,
  detail: Assessment,
): Estimate {
  const estimate = fromAssessment(problem, detail, "groups");
  const { point, covariance, agree } = blend(
    means,
    detail,
    anchor,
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

/** With centred columns the intercept is the mean response, whatever the pairing. */
const withMeanVariance = (
  problem: Problem,
  covariance: Float64Array,
  noise: number,
): Float64Array =>
  withIntercept(covariance, problem.hasIntercept ? noise ** 2 / problem.sorted.length : 0);

/** Beyond this many rows, a complete set of roots is trusted to hold the symmetric solutions. */
const SYMMETRY_ROWS = 20_000;

function listRivals(problem: Problem, triangle: Float64Array, outcome: Outcome): Rival[] {
  const { winner } = outcome;
  const radius = separation(problem, winner);
  const tolerance = Math.max(0.01 * Math.min(winner.polished.noise, 0.01 * problem.spread), 1e-10);
  const covered =
    outcome.allRoots && outcome.rivals.length === 0 && problem.sorted.length > SYMMETRY_ROWS;
  // So many columns come with group means, which no exchange of columns preserves.
  const mirrorOnly = covered || problem.columns.length > 2 * MOST_FREE_DIRECTIONS;
  const images = symmetricImages(problem, triangle, winner.polished.point, {
    tolerance,
    radius,
    most: MOST_RIVALS,
    mirrorOnly,
  });
  const isNew = ({ point }: Candidate): boolean =>
    images.every((image) => distance(image, point) > radius);
  return [...images.map((point) => ({ point, cost: 1 })), ...outcome.rivals.filter(isNew)]
    .slice(0, MOST_RIVALS)
    .map(({ point, cost }) => ({ coefficients: point, intercept: 0, costRatio: cost }));
}
