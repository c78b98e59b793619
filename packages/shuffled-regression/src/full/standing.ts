import { blockObjective } from "../blocks/levels.js";
import type { Problem } from "../blocks/problem.js";
import { type Candidate, descend, margin } from "../blocks/race.js";
import type { Anchor } from "../groups/anchor.js";
import { invertGram, trace } from "../math/least-squares.js";
import { distance, scaled } from "../math/vectors.js";
import { EXACT, FEWEST_SMOOTHED_ROWS, type Polished, polish } from "../polish/polish.js";
import { DECISIVE, type Evidence, weighEvidence } from "../verdict/evidence.js";
import { excessOverStated } from "../verdict/stated-noise.js";

/** A polished solution, with what the data say about it. */
export interface Assessment {
  readonly polished: Polished;
  readonly evidence: Evidence;
  /** Of the coefficients; n×n by rows. */
  readonly covariance: Float64Array;
  /** The estimated noise over the stated one, when the two disagree. */
  readonly noiseExcess?: number;
}

/** The best of a field of candidates. */
export interface Winner extends Assessment {
  readonly candidate: Candidate;
}

export function assess(
  problem: Problem,
  anchor: Anchor,
  start: Float64Array,
  noise: { guess: number; stated?: number },
): Assessment {
  const { stated } = noise;
  const free = polish(problem, start, { guess: noise.guess });
  const evidence = weighEvidence(problem, anchor, free, stated);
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

/** Plain block costs are biased by noise, so this many close finishers are polished before one wins. */
const CONTENDERS = 3;
const CLOSE_RATIO = 2;

/** Polishes the leaders of a race and picks one. `known` saves assessing a candidate twice. */
export function chooseWinner(
  problem: Problem,
  anchor: Anchor,
  field: readonly Candidate[],
  stated: number | undefined,
  known: WeakMap<Float64Array, Assessment>,
): Winner {
  const rows = problem.sorted.length;
  const freedom = Math.max(1, Math.min(rows, 48 * problem.columns.length) - problem.unknowns);
  const score = ({ polished, evidence }: Assessment): number =>
    rows < FEWEST_SMOOTHED_ROWS ? -squaredResiduals(polished) : evidence.strength;
  let best: Winner | undefined;
  for (const candidate of field.slice(0, CONTENDERS)) {
    if (best && candidate.cost > CLOSE_RATIO * field[0].cost) break;
    const guess = Math.min(Math.sqrt(candidate.cost / freedom), problem.spread / 2);
    const assessment =
      known.get(candidate.point) ?? assess(problem, anchor, candidate.point, { guess, stated });
    known.set(candidate.point, assessment);
    // In deep noise the scores are mostly chance, and the order of the race stands.
    const counts = rows < FEWEST_SMOOTHED_ROWS || assessment.evidence.strength > DECISIVE / 2;
    if (!best || (counts && score(assessment) > score(best))) best = { ...assessment, candidate };
  }
  return best as Winner;
}

const squaredResiduals = ({ residuals }: Polished): number =>
  residuals.reduce((total, r) => total + r * r, 0);

/** Solutions closer to the winner than this are the winner itself, within its error. */
export function separation(problem: Problem, { covariance }: Assessment): number {
  return Math.min(5 * Math.sqrt(trace(covariance)), 0.1 * problem.spread) + 1e-7 * problem.spread;
}

/** A rival is ruled out by this log likelihood ratio… */
const SAFE_MARGIN = 7;
/** …if its cost is also this much higher: the cost is rough, and true ties differ by tens of percent. */
const SAFE_RATIO = 1.6;

export const isTie = (cost: number, best: number, freedom: number): boolean =>
  cost < SAFE_RATIO * best || margin(cost, best, freedom) < SAFE_MARGIN;

/** The candidates that the winner's blocks cannot rule out, with costs relative to its own. */
export function findRivals(
  problem: Problem,
  anchor: Anchor,
  field: readonly Candidate[],
  winner: Winner,
  most: number,
): Candidate[] {
  const { polished, candidate } = winner;
  const radius = separation(problem, winner);
  const near = field.filter(
    (other) =>
      distance(other.point, polished.point) > radius &&
      other !== candidate &&
      isTie(other.cost / 10, candidate.cost, polished.freedom),
  );
  if (near.length === 0) return [];
  const objective = blockObjective(problem, anchor, polished.blocks);
  const best = descend(objective, { ...candidate, point: polished.point }, { mostSteps: 3 }).cost;
  const rivals: Candidate[] = [];
  for (const other of near.slice(0, 2 * most)) {
    const rival = descend(objective, other, { mostSteps: 6 });
    const isNew = [polished, ...rivals].every(({ point }) => distance(point, rival.point) > radius);
    if (isNew && isTie(rival.cost, best, polished.freedom))
      rivals.push({ ...rival, cost: rival.cost / best });
  }
  return rivals.sort((a, b) => a.cost - b.cost).slice(0, most);
}
