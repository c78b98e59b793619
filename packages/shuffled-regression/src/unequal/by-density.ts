import { createRandom, type Job } from "@ai-em/numeric";
import { createProblem } from "../blocks/problem.js";
import { type Candidate, descend, mergeDuplicates, race } from "../blocks/race.js";
import type { Data, Settings } from "../fit/data.js";
import { type Estimate, extendedColumns, fromExtended, splitIntercept } from "../fit/estimate.js";
import { runContest } from "../full/contest.js";
import { checkOpenDirections, relativeError } from "../full/estimate.js";
import { isTie } from "../full/standing.js";
import { findAnchor, toSphere } from "../groups/anchor.js";
import { singleGroup } from "../groups/layout.js";
import { invertGram, trace } from "../math/least-squares.js";
import { clamp, deviation, distance, mean, scaled } from "../math/vectors.js";
import { DECISIVE } from "../verdict/evidence.js";
import { type DensityObjective, densityLevels, robustScale } from "./density.js";

/** A solution at the bin width that fixes it best. */
interface Resolved {
  readonly candidate: Candidate;
  readonly objective: DensityObjective;
  readonly covariance: Float64Array;
  readonly strength: number;
}

type Levels = (level: number) => DensityObjective | undefined;

/** A misfit of this many units means that the bins have become finer than the noise. */
const BLURRED = 0.9;
const STARTS_PER_ROUND = 128;
/** Rows times starts that the default budget allows. */
const MOST_WORK = 2e7;
const ENOUGH_HITS = 2;

/** Fits unequal counts with no help from groups. */
export function* estimateByDensity(data: Data, settings: Settings): Job<Estimate> {
  const rows = data.columns[0].length;
  const columns = extendedColumns(data);
  const levels = densityLevels(columns, data.values);
  const { spread, sorted } = robustScale(data.values);
  const lost =
    (Math.abs(rows - sorted.length) + 2 * (data.hidden ?? 0)) / Math.max(rows, sorted.length);

  // When few are missing, repeating or dropping evenly spaced responses does little harm.
  const values = Float64Array.from(
    { length: rows },
    (_, i) => sorted[Math.floor(((i + 0.5) * sorted.length) / rows)],
  );
  const offset = data.hasIntercept ? mean(values) : 0;
  const layout = singleGroup(rows);
  const problem = createProblem({
    ...data,
    values: values.map((value) => value - offset),
    rows: layout,
    responses: layout,
  });
  const anchor = findAnchor(problem);
  checkOpenDirections(anchor.free.length, data.columns.length);
  const evened = yield* runContest(problem, anchor, { ...settings, noise: undefined });
  const enter = (
    point: Float64Array,
    method: string,
    hits: number,
    intercept = offset,
  ): Candidate => ({
    point: data.hasIntercept ? Float64Array.of(...point, intercept) : point,
    cost: 0,
    hits,
    method,
  });
  const { polished, candidate, evidence } = evened.winner;
  const leaders = [
    { ...candidate, point: polished.point },
    ...evened.field.slice(1, evidence.strength > DECISIVE ? 1 : 16),
    ...evened.rivals,
  ];
  let field = leaders.flatMap(({ point, method }) => [
    enter(point, method, 0),
    enter(scaled(point, -1), method, 0),
  ]);

  const random = createRandom(settings.seed);
  const budget =
    settings.maxStarts ??
    Math.round(clamp(MOST_WORK / rows, 16, 1500 * 3 ** (anchor.free.length - 2)));
  // Stray responses may be wild; then the bulk gives a better size for the starts than the whole.
  const wild = data.hasIntercept && sorted.length > rows;
  const size = wild ? Math.min(1, spread) : 1;
  let tried = 0;
  let finishers: Candidate[] = [];
  for (let round = 0; ; round++) {
    // Lost responses mislead wide bins most, so every other round leaves those out.
    const fresh = runRace(levels, field, round % 2 ? 0 : 2);
    finishers = runRace(levels, [...finishers, ...fresh], 3);
    const best = resolve(levels, finishers[0], spread, lost);
    const confirmed =
      finishers[0].hits >= ENOUGH_HITS ||
      (evidence.strength > DECISIVE && evened.exhaustedAfter === undefined);
    if ((confirmed && best.strength > DECISIVE) || tried >= budget) {
      return conclude(data, best, finishers, {
        lost,
        exhaustedAfter: confirmed ? undefined : tried,
        stated: settings.noise,
      });
    }
    const count = Math.min(budget - tried, Math.max(STARTS_PER_ROUND, tried >> 1));
    field = Array.from({ length: count }, (_, i) => {
      const point = toSphere(anchor.point.map(random.normal), anchor);
      return wild && i % 2
        ? enter(scaled(point, size), "search", 1, sorted[sorted.length >> 1])
        : enter(point, "search", 1);
    });
    tried += count;
  }
}

function runRace(levels: Levels, starts: Candidate[], first: number): Candidate[] {
  let unit = Number.POSITIVE_INFINITY;
  return race(starts, (step, leader) => {
    if (leader && first + step > 3 && leader.cost > BLURRED * unit) return undefined;
    const objective = levels(first + step);
    unit = objective?.unit ?? unit;
    return objective;
  });
}

/** Finds the bin width at which a finisher's standard error is least. */
function resolve(levels: Levels, finisher: Candidate, spread: number, lost: number): Resolved {
  let best: Omit<Resolved, "strength"> | undefined;
  let strength = Number.NEGATIVE_INFINITY;
  for (let level = 0, objective = levels(0); objective; objective = levels(++level)) {
    const { cost, gram } = objective.evaluate(finisher.point);
    const misfit = Math.max(cost / objective.unit, 1e-3);
    if (best && level > 3 && misfit > BLURRED) break;
    const { inverse, logDeterminant } = invertGram(scaled(gram, 1 / misfit));
    const price = Math.max(0, logDeterminant / 2 + finisher.point.length * Math.log(spread));
    strength = Math.max(
      strength,
      (objective.freedom / 2) * Math.log(CHANCE_MISFIT / misfit) - price,
    );
    // The slopes of the two histograms agree less well than their heights, by the third power.
    const covariance = scaled(inverse, SANDWICH / overlap(misfit, lost) ** 6);
    if (!best || trace(covariance) < trace(best.covariance))
      best = { candidate: finisher, objective, covariance };
  }
  const { objective, covariance } = best as Resolved;
  const candidate = descend(objective, finisher, { worthwhile: 0.02 / objective.freedom });
  return { candidate, objective, covariance, strength };
}

/**
 * The correlation that noise σ leaves between the histograms, 1/√(1 + 2σ²/width²), from the misfit
 * beyond what the lost items explain.
 */
const overlap = (misfit: number, lost: number): number => 1 - clamp(misfit - lost, 0.02, 1.5) / 2;

/** Overlapping bins share their errors, which leaves this much of the plain least-squares variance. */
const SANDWICH = 0.8;

/** An independent sample misses by 2 units on average; fitting its shape takes away some of that. */
const CHANCE_MISFIT = 1.5;

function conclude(
  data: Data,
  best: Resolved,
  finishers: Candidate[],
  context: { lost: number; exhaustedAfter?: number; stated?: number },
): Estimate {
  const { candidate, objective, covariance } = best;
  const signal = deviation(data.values) || 1;
  const radius = Math.min(5 * Math.sqrt(trace(covariance)), 0.1 * signal);
  const others = mergeDuplicates(
    finishers.slice(0, 64).map((other) => descend(objective, other)),
    () => radius,
  );
  const rivals = others
    .filter(
      ({ point, cost }) =>
        distance(point, candidate.point) > radius && isTie(cost, candidate.cost, objective.freedom),
    )
    .map(({ point, cost }) => ({
      ...splitIntercept(data, point),
      costRatio: cost / candidate.cost,
    }));
  const kept = overlap(candidate.cost / objective.unit, context.lost);
  const noise = context.stated ?? objective.width * Math.sqrt((kept ** -2 - 1) / 2);
  return {
    ...fromExtended(data, candidate.point, covariance),
    freedom: objective.freedom,
    noise,
    rivals,
    findings: {
      support: best.strength > DECISIVE ? "fine-detail" : "none",
      error: relativeError(trace(covariance), objective.freedom, signal),
      noise: noise / signal,
      rivals: rivals.length,
      exhaustedAfter: context.exhaustedAfter,
    },
    method: candidate.method,
  };
}
