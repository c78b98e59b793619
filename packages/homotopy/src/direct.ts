import type { Job } from "@ai-em/numeric";
import { distribute } from "./batches.js";
import { certify } from "./certify.js";
import { doubleNewton } from "./newton/compiled.js";
import {
  addEffort,
  type Ending,
  isLate,
  type Mark,
  MOST_CARE,
  noEffort,
  type Path,
  type Task,
} from "./path.js";
import { doubleDoubles } from "./precision/double-double.js";
import { groupByPoint, type Point } from "./precision/points.js";
import { DoubleLane } from "./tracking/double-lane.js";
import { chartLimit } from "./tracking/lane.js";
import { type Effort, Tracker } from "./tracking/tracker.js";

/** Tracking from t = 1 straight to t = 0, in doubles. */
export const DIRECT = { kind: "homotopy/direct", stage: "tracking paths", leastUnit: 24 };

interface Order {
  readonly start: Point;
  readonly care: number;
}

interface Outcome {
  readonly effort: Effort;
  readonly ending: Ending | undefined;
  readonly marks: Mark[];
}

const FIRST_STEP = 0.02;
const LONGEST_STEP = 0.25;
/** Steps shrink towards a singular end. Below this, the path is left to the endgame. */
const SHORTEST_STEP = 1e-11;
/** Ten times the steps of a typical path. */
const BUDGET = 400;
/** How far from the tracker's last point a root may be. */
const REACH = 1e-4;
/** Failures up to this share, or this many, may be bad luck. More are due to singular ends. */
const UNLUCKY_SHARE = 0.02;
const UNLUCKY_COUNT = 3;

/** Tracks each path of a unit, and proves its end to be a simple root if it can. */
export function trackUnit(task: Task, orders: readonly Order[]): Outcome[] {
  const lane = new DoubleLane(doubleNewton(task.homotopy), chartLimit(task.degree));
  return orders.map(({ start, care }) => {
    const effort = noEffort();
    const marks = task.trace ? [{ t: 1, point: start }] : [];
    if (isLate(task)) return { effort, ending: undefined, marks };
    const settings = {
      care,
      firstStep: FIRST_STEP,
      longestStep: LONGEST_STEP,
      shortestStep: SHORTEST_STEP,
      budget: BUDGET * (1 + care) ** 2,
      deadline: task.deadline,
    };
    const mark = (u: number): number => marks.push({ t: 1 - u, point: lane.current() });
    lane.begin(start, { kind: "line", origin: 0 });
    const tracker = new Tracker(lane, settings, effort, task.trace ? mark : undefined);
    if (!tracker.advance(1)) return { effort, ending: undefined, marks };
    const correction = tracker.settle();
    const condition = lane.inverseNorm();
    if (!(correction < REACH)) return { effort, ending: undefined, marks };
    const point = lane.current();
    const inDoubles = { point, correction, condition, residual: lane.residual, bits: lane.bits };
    const ending = certify(
      task,
      { point, reach: REACH, bits: doubleDoubles.bits, inDoubles },
      effort,
    );
    return { effort, ending, marks };
  });
}

/** Paths that ended at the same simple root as another. Only one can have been tracked rightly. */
export function findJumpers(paths: readonly Path[]): Path[] {
  const ends = paths.flatMap((path) =>
    path.ending?.regular ? { point: path.ending.point, error: path.ending.error, path } : [],
  );
  return groupByPoint(ends).flatMap((group) =>
    group.length > 1 ? group.map((end) => end.path) : [],
  );
}

/**
 * Tracks all paths, and again with more care those that failed or met. Afterwards each path has
 * either a simple root of its own or no ending.
 */
export function* trackDirectly(task: Task, paths: readonly Path[]): Job<void> {
  let pending = paths;
  for (let care = 0; care <= MOST_CARE && pending.length > 0; care++) {
    const orders = pending.map(({ start }) => ({ start, care }));
    const work = care === 0 ? DIRECT : { ...DIRECT, stage: "tracking doubtful paths again" };
    const outcomes = yield* distribute<Order, Outcome>(work, task, orders);
    pending.forEach((path, k) => {
      addEffort(path, outcomes[k].effort);
      path.ending = outcomes[k].ending;
      path.marks = outcomes[k].marks;
    });
    const failed = pending.filter((path) => !path.ending);
    const jumpers = findJumpers(paths);
    for (const path of jumpers) path.ending = undefined;
    const unlucky = failed.length <= Math.max(UNLUCKY_COUNT, UNLUCKY_SHARE * paths.length);
    pending = unlucky ? [...failed, ...jumpers] : jumpers;
  }
}
