import { dot } from "@ai-em/numeric";
import { type Linearisation, solveGram } from "../math/least-squares.js";
import { distance, norm, plus, scaled } from "../math/vectors.js";

/** A misfit at one resolution. */
export interface Objective {
  evaluate(point: Float64Array): Linearisation;
  /** The number of residuals, less the number of unknowns. */
  readonly freedom: number;
  /** No step is longer than this. */
  readonly reach: number;
  /** Costs below this are as good as 0. */
  readonly floor: number;
  /** Takes a step; plain addition if absent. */
  move?(point: Float64Array, step: Float64Array): Float64Array;
  /** Two points closer than this, at the given cost, are one solution. */
  resolution(cost: number): number;
}

/** A solution in the making. */
export interface Candidate {
  readonly point: Float64Array;
  readonly cost: number;
  /** How many random starts led here. */
  readonly hits: number;
  /** What proposed it. */
  readonly method: string;
}

const MOST_STEPS = 12;
/** A step that promises less than this share of the cost is not worth a pass over the rows. */
const WORTHWHILE = 0.03;

/** Gauss–Newton, halving a step that does not help. */
export function descend<C extends Candidate>(
  objective: Objective,
  start: C,
  { mostSteps = MOST_STEPS, worthwhile = WORTHWHILE } = {},
): C {
  let point = start.point;
  let here = objective.evaluate(point);
  for (let count = 0; count < mostSteps && here.cost > objective.floor; count++) {
    let step = solveGram(here.gram, here.gradient);
    if (dot(step, here.gradient) < worthwhile * here.cost) break;
    if (norm(step) > objective.reach) step = scaled(step, objective.reach / norm(step));
    const before = here.cost;
    for (let halvings = 0; halvings < 3 && here.cost === before; halvings++) {
      const trial = objective.move ? objective.move(point, step) : plus(point, 1, step);
      const there = objective.evaluate(trial);
      if (there.cost < here.cost) [point, here] = [trial, there];
      step = scaled(step, 0.5);
    }
    if (here.cost > (1 - worthwhile / 2) * before) break;
  }
  return { ...start, point, cost: Math.max(here.cost, objective.floor) };
}

/** Sorts by cost, and merges the candidates that are one solution. */
export function mergeDuplicates<C extends Candidate>(
  candidates: readonly C[],
  resolution: (cost: number) => number,
): C[] {
  const kept: C[] = [];
  for (const candidate of [...candidates].sort((a, b) => a.cost - b.cost)) {
    const radius = resolution(candidate.cost);
    const at = kept.findIndex(({ point }) => distance(point, candidate.point) < radius);
    if (at < 0) kept.push(candidate);
    else {
      // The algebra keeps the credit for a solution that another start reached as well.
      const method = kept[at].hits > 0 && candidate.hits === 0 ? candidate.method : kept[at].method;
      kept[at] = { ...kept[at], method, hits: kept[at].hits + candidate.hits };
    }
  }
  return kept;
}

/** The log of the likelihood ratio between two costs, when the noise level is unknown. */
export const margin = (cost: number, best: number, freedom: number): number =>
  (freedom / 2) * Math.log(cost / best);

/** A candidate this far behind, and this many times dearer, has never been seen to catch up. */
const HOPELESS_MARGIN = 40;
const HOPELESS_RATIO = 20;
/** So many go on whatever their rank, since the verdict needs rivals to compare with. */
const FEWEST_KEPT = 5;

/**
 * Refines all candidates through ever finer objectives. After each, duplicates merge and the best
 * third goes on, with any that tie. `next` sees the leader's cost and may end the race.
 */
export function race(
  starts: readonly Candidate[],
  next: (level: number, leader?: Candidate) => Objective | undefined,
): Candidate[] {
  let field = [...starts];
  for (let level = 0; field.length > 0; level++) {
    const objective = next(level, level > 0 ? field[0] : undefined);
    if (!objective) break;
    field = mergeDuplicates(
      field.map((start) => descend(objective, start)),
      objective.resolution,
    );
    const best = field[0].cost;
    const quota = Math.max(FEWEST_KEPT, field.length / 3);
    field = field.filter(({ cost }, place) => {
      const behind = margin(cost, best, objective.freedom);
      if (behind > HOPELESS_MARGIN && cost > HOPELESS_RATIO * best) return false;
      return place < quota || cost < 1.2 * best;
    });
  }
  return field;
}
