import { createRandom, distance, type Job, scaled, trace } from "@ai-em/numeric";
import { clamp, deviation, mean } from "../../core/arrays.js";
import { checkExhausted } from "../../core/checks.js";
import type { Data, Settings } from "../../core/data.js";
import {
  type Estimate,
  extendedColumns,
  fromExtended,
  joinIntercept,
  type OtherLine,
  splitIntercept,
} from "../../core/estimate.js";
import { singleGroup } from "../../core/layout.js";
import { checkOpenDirections, MOST_ALTERNATIVES } from "../../core/limits.js";
import { DECISIVE } from "../../core/thresholds.js";
import { isTie } from "../../inference/alternatives.js";
import { relativeError } from "../../inference/precision.js";
import { checkStatedNoise } from "../../inference/stated-noise.js";
import { symmetricImages } from "../../inference/symmetry.js";
import { runMultistart } from "../../multistart/multistart.js";
import { fitBetweenGroups, toSphere } from "../../objectives/between-groups.js";
import { type DensityLevels, densityLevels, robustScale } from "../../objectives/histograms.js";
import { createProblem, type Problem } from "../../objectives/problem.js";
import { type Candidate, descend } from "../../optimise/gauss-newton.js";
import { halveSuccessively, mergeDuplicates } from "../../optimise/successive-halving.js";
import { BLURRED, COARSE_LEVELS, type Resolved, resolve } from "./resolve.js";

const STARTS_PER_ROUND = 128;
/** Rows times starts that the default budget allows. */
const MOST_WORK = 2e7;
const ENOUGH_HITS = 2;

/** A problem with equal counts, made by repeating or dropping evenly spaced responses. */
function evenOut(data: Data, sorted: Float64Array): { problem: Problem; offset: number } {
  const rows = data.columns[0].length;
  const values = Float64Array.from(
    { length: rows },
    (_, i) => sorted[Math.floor(((i + 0.5) * sorted.length) / rows)],
  );
  const offset = data.hasIntercept ? mean(values) : 0;
  const layout = singleGroup(rows);
  const centred = values.map((value) => value - offset);
  return {
    problem: createProblem({ ...data, values: centred, rows: layout, responses: layout }),
    offset,
  };
}

/** Fits unequal counts with no help from groups. */
export function* estimateByDensity(data: Data, settings: Settings): Job<Estimate> {
  const rows = data.columns[0].length;
  const scale = robustScale(data.values);
  const { centre, spread, sorted } = scale;
  const levels = densityLevels(extendedColumns(data), scale);
  const lost =
    (Math.abs(rows - sorted.length) + 2 * (data.hidden ?? 0)) / Math.max(rows, sorted.length);

  const strays = Math.max(0, sorted.length - rows) + (data.hidden ?? 0);

  // When few are missing, evening out does little harm, and its solutions are the first starts.
  const { problem, offset } = evenOut(data, sorted);
  const between = fitBetweenGroups(problem);
  checkOpenDirections(between.free.length, data.columns.length);
  const { leader, finalists, alternatives, exhaustedAfter } = yield* runMultistart(
    problem,
    between,
    {
      ...settings,
      noise: undefined,
    },
  );
  const settled = leader.evidence.logBayesFactor > DECISIVE && exhaustedAfter === undefined;
  const start = (
    coefficients: Float64Array,
    intercept: number,
    method = "search",
    hits = 1,
  ): Candidate => ({
    point: joinIntercept(data, { coefficients, intercept }),
    cost: 0,
    hits,
    method,
  });
  const leaders = [
    { ...leader.candidate, point: leader.polished.point },
    ...(settled ? [] : finalists.slice(1, 16)),
    ...alternatives,
  ];
  let starts = leaders.flatMap(({ point, method }) =>
    [1, -1].map((sign) => start(scaled(point, sign), offset, method, 0)),
  );

  const random = createRandom(settings.seed);
  const budget =
    settings.maxStarts ??
    Math.round(clamp(MOST_WORK / rows, 16, 1500 * 3 ** (between.free.length - 2)));
  // Stray responses may be wild; then the bulk gives a better size for the starts than the whole.
  const wild = data.hasIntercept && sorted.length > rows;
  let finishers: Candidate[] = [];
  for (let round = 0, tried = 0; ; round++) {
    // Lost responses mislead wide bins most, so every other round leaves those out.
    const fresh = runRace(levels, starts, round % 2 ? 0 : 2);
    finishers = round === 0 ? fresh : runRace(levels, [...finishers, ...fresh], 3);
    const best = resolve(levels, finishers[0], spread, { lost, strays });
    const confirmed = settled || finishers[0].hits >= ENOUGH_HITS;
    if ((confirmed && best.logBayesFactor > DECISIVE) || tried >= budget) {
      return conclude(
        data,
        best,
        listAlternatives(data, problem, best, finishers),
        settings.noise,
        confirmed ? undefined : tried,
      );
    }
    const count = Math.min(budget - tried, Math.max(STARTS_PER_ROUND, tried >> 1));
    starts = Array.from({ length: count }, (_, i) => {
      const point = toSphere(between.point.map(random.normal), between);
      return wild && i % 2
        ? start(scaled(point, Math.min(1, spread)), centre)
        : start(point, offset);
    });
    tried += count;
  }
}

function runRace(levels: DensityLevels, starts: Candidate[], first: number): Candidate[] {
  let unit = Number.POSITIVE_INFINITY;
  return halveSuccessively(starts, (step, leader) => {
    if (leader && first + step >= COARSE_LEVELS && leader.cost > BLURRED * unit) return undefined;
    const objective = levels(first + step);
    unit = objective?.unit ?? unit;
    return objective;
  });
}

function listAlternatives(
  data: Data,
  problem: Problem,
  { candidate, objective, covariance }: Resolved,
  finishers: Candidate[],
): OtherLine[] {
  const radius = Math.min(5 * Math.sqrt(trace(covariance)), 0.1 * problem.spread);
  const line = splitIntercept(data, candidate.point);
  const limits = { tolerance: 1e-8, radius, most: MOST_ALTERNATIVES, mirrorOnly: false };
  const images = symmetricImages(problem, data.triangle, line.coefficients, limits).map(
    (coefficients) => ({
      ...candidate,
      point: joinIntercept(data, { ...line, coefficients }),
    }),
  );
  const others = finishers.slice(1, 64).map((other) => descend(objective, other));
  return mergeDuplicates([...images, ...others], () => radius)
    .filter(
      ({ point, cost }) =>
        distance(point, candidate.point) > radius && isTie(cost, candidate.cost, objective.freedom),
    )
    .slice(0, MOST_ALTERNATIVES)
    .map(({ point, cost }) => ({
      ...splitIntercept(data, point),
      costRatio: cost / candidate.cost,
    }));
}

function conclude(
  data: Data,
  best: Resolved,
  alternatives: OtherLine[],
  stated: number | undefined,
  exhaustedAfter: number | undefined,
): Estimate {
  const { candidate, objective, covariance } = best;
  const signal = deviation(data.values) || 1;
  // Bins tell the noise only roughly, and not at all when it is far below their width.
  const conflicts = stated !== undefined && best.noise > Math.max(2 * stated, objective.width / 4);
  const noise = stated === undefined || conflicts ? best.noise : stated;
  return {
    ...fromExtended(data, candidate.point, covariance),
    freedom: objective.freedom,
    noise,
    alternatives,
    support: best.logBayesFactor > DECISIVE ? "fine-detail" : undefined,
    expectedError: relativeError(trace(covariance), objective.freedom, signal),
    checks: [
      ...checkExhausted(exhaustedAfter),
      ...(best.unexplained ? [{ code: "drift" } as const] : []),
      ...(conflicts ? checkStatedNoise(noise, objective.freedom, stated) : []),
    ],
    method: candidate.method,
  };
}
