import type { Job } from "@ai-em/numeric";
import { distribute, type Work } from "./batches.js";
import { addEffort, type Ending, type Mark, MOST_CARE, type Path, type Task } from "./path.js";
import { groupByPoint, type Point } from "./precision/points.js";
import type { TorusPoint } from "./torus/point.js";
import type { Effort } from "./tracking/tracker.js";

/** A path to be tracked from t = 1. */
export interface Order {
  readonly start: Point;
  readonly care: number;
}

/** What came of it. A unit that finds a tentative run to be hopeless gives none for the rest. */
export interface Outcome {
  readonly effort: Effort;
  readonly ending: Ending | undefined;
  readonly stall?: TorusPoint;
  readonly marks: Mark[];
}

/** Failures up to this share, or this many, may be bad luck. More are due to singular ends. */
const UNLUCKY_SHARE = 0.02;
const UNLUCKY_COUNT = 3;

/** Paths that ended at the same simple root as another. Only one can have been tracked rightly. */
export function findJumpers(paths: readonly Path[]): Path[] {
  const ends = paths.flatMap((path) => {
    const { ending } = path;
    return ending?.regular
      ? { point: ending.point, error: ending.error, frame: ending.frame, path }
      : [];
  });
  return groupByPoint(ends).flatMap((group) =>
    group.length > 1 ? group.map((end) => end.path) : [],
  );
}

/**
 * Tracks all paths, and again with more care those that failed or met. Afterwards each path has
 * either a simple root of its own or no ending.
 */
export function* trackAll(work: Work, task: Task, paths: readonly Path[]): Job<void> {
  let pending = paths;
  for (let care = 0; care <= MOST_CARE && pending.length > 0; care++) {
    const orders = pending.map(({ start }) => ({ start, care }));
    const stage = care === 0 ? work.stage : "tracking doubtful paths again";
    const outcomes = yield* distribute<Order, Outcome | undefined>(
      { ...work, stage },
      task,
      orders,
    );
    pending.forEach((path, k) => {
      const outcome = outcomes[k];
      if (outcome) addEffort(path, outcome.effort);
      path.ending = outcome?.ending;
      path.stall = outcome?.stall;
      path.marks = outcome?.marks ?? [];
    });
    const failed = pending.filter((path) => !path.ending && !path.stall);
    const jumpers = findJumpers(paths);
    for (const path of jumpers) path.ending = undefined;
    if (outcomes.includes(undefined)) return;
    const unlucky = failed.length <= Math.max(UNLUCKY_COUNT, UNLUCKY_SHARE * paths.length);
    pending = unlucky ? [...failed, ...jumpers] : jumpers;
  }
}
