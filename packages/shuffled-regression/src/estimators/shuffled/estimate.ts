import { distance, type Job } from "@ai-em/numeric";
import { checkExhausted } from "../../core/checks.js";
import type { Data, Settings } from "../../core/data.js";
import type { Estimate, OtherLine } from "../../core/estimate.js";
import { checkOpenDirections, MOST_ALTERNATIVES, MOST_FREE_DIRECTIONS } from "../../core/limits.js";
import { DECISIVE } from "../../core/thresholds.js";
import { separation } from "../../inference/alternatives.js";
import { assess, fromAssessment } from "../../inference/assess.js";
import { fitMeans } from "../../inference/blend.js";
import { symmetricImages } from "../../inference/symmetry.js";
import { type Outcome, runMultistart } from "../../multistart/multistart.js";
import { fitBetweenGroups } from "../../objectives/between-groups.js";
import { createProblem, type Problem } from "../../objectives/problem.js";
import type { Candidate } from "../../optimise/gauss-newton.js";
import { withMeans } from "./with-means.js";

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
    checks: [...checkExhausted(exhaustedAfter), ...estimate.checks],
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
