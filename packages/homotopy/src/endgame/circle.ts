import { doubleNewton, preciseNewton } from "../newton/compiled.js";
import { isLate, type Mark, noEffort, type Task } from "../path.js";
import { MOST_BITS } from "../precision/big-float.js";
import { doubleDoubles } from "../precision/double-double.js";
import { exp, fullTurn } from "../precision/exponential.js";
import { arithmeticFor } from "../precision/ladder.js";
import { inChart, largestCoordinate, type Point } from "../precision/points.js";
import type { Arithmetic } from "../precision/types.js";
import { DoubleLane } from "../tracking/double-lane.js";
import { chartLimit, type Lane, type Route } from "../tracking/lane.js";
import { PreciseLane } from "../tracking/precise-lane.js";
import { type Effort, Tracker } from "../tracking/tracker.js";

/** Taking a path down to a small |t| and once around t = 0. */
export const CIRCLE = { kind: "homotopy/circle", stage: "endgame", leastUnit: 4 };

/** A path at t = e^−`from`, to be taken around the circle |t| = e^−`depth`. */
export interface Order {
  readonly point: Point;
  readonly from: number;
  readonly depth: number;
  /** The accuracy of the samples, in bits. */
  readonly resolution: number;
  readonly care: number;
}

/** What came of an order. */
export interface Outcome {
  readonly effort: Effort;
  /** The path at equal angles, from 0 to a full turn inclusive. Absent if tracking failed. */
  readonly samples?: Point[];
  readonly marks: Mark[];
}

/** Samples are sure to be good to this many bits more than the resolution. */
export const GUARD_BITS = 6;
/** A circle that is 2^this inside the radius of convergence should pass the test. */
const BITS_PER_SAMPLE = 9;
/** The condition is about 1/t. Tracking needs this many bits on top of what that takes away. */
const TRACKING_BITS = 16;
const MOST_ITERATIONS = 10;
const DOUBLE_BUDGET = 500;
const PRECISE_BUDGET = 1500;

/** The bits that the condition at |t| = e^−depth takes away. */
export const bitsLostAt = (depth: number): number => Math.ceil(depth * Math.LOG2E);

/** The arithmetic that gives samples of a resolution at a depth. */
export const samplingArithmetic = (resolution: number, depth: number): Arithmetic =>
  arithmeticFor(resolution + GUARD_BITS + bitsLostAt(depth));

/** A power of two, so that the angles are exact. */
function sampleCount(resolution: number): number {
  return 2 ** Math.ceil(Math.log2(1 + resolution / BITS_PER_SAMPLE));
}

/** The precisions to try in turn for tracking at a depth. */
function precisionsFor(depth: number, care: number): number[] {
  const least = bitsLostAt(depth) + TRACKING_BITS;
  const ladder = [arithmeticFor(least + TRACKING_BITS).bits, arithmeticFor(2 * least + 64).bits];
  return [...new Set(least <= 53 && care < 2 ? [53, ...ladder] : ladder)];
}

/** The path's points at each of `stops`, in the cheapest precision that gets there. */
function travel(
  task: Task,
  start: Point,
  route: Route,
  stops: readonly number[],
  { care, depth }: Order,
  { effort, marks }: Outcome,
): Point[] | undefined {
  const limit = chartLimit(task.degree);
  const longestStep = route.kind === "circle" ? 1 / 8 : 2;
  for (const bits of precisionsFor(depth, care)) {
    if (isLate(task)) break;
    const lane: Lane =
      bits === 53
        ? new DoubleLane(doubleNewton(task.homotopy), limit).begin(start, route)
        : new PreciseLane(preciseNewton(task.homotopy, arithmeticFor(bits)), limit, start, route);
    const settings = {
      care,
      firstStep: longestStep / 16,
      longestStep,
      shortestStep: 2 ** (-bits / 2),
      budget: (bits === 53 ? DOUBLE_BUDGET : PRECISE_BUDGET) * (1 + care),
      deadline: task.deadline,
    };
    const passed: Mark[] = [];
    const mark = (u: number): number =>
      passed.push({ t: Math.exp(route.origin - u), point: lane.current() });
    const traced = task.trace && route.kind === "descent";
    const tracker = new Tracker(lane, settings, effort, traced ? mark : undefined);
    const points: Point[] = [];
    while (points.length < stops.length && tracker.advance(stops[points.length]))
      points.push(lane.current());
    if (points.length < stops.length) continue;
    marks.push(...passed);
    return points;
  }
  return undefined;
}

/** Newton's method at t = e^(2πi·turns − depth), until the error is below `accuracy`. */
function refine(
  task: Task,
  arithmetic: Arithmetic,
  start: Point,
  at: { depth: number; turns: number; accuracy: number },
): Point | undefined {
  const { from, multiply } = arithmetic;
  const angle = multiply(fullTurn(arithmetic), from(at.turns, 0));
  const t = multiply(exp(arithmetic, from(-at.depth, 0)), exp(arithmetic, angle));
  const newton = preciseNewton(task.homotopy, arithmetic);
  const chart = largestCoordinate(start);
  let point: Point = inChart(arithmetic, start, chart);
  let previous = 0;
  for (let k = 0; k < MOST_ITERATIONS; k++) {
    const step = newton.step(point, t, chart);
    if (!step || step.size > 0.1) return undefined;
    point = step.point;
    // The next step would shrink at least as much as this one did.
    const left = previous > step.size ? step.size * (step.size / previous) : step.size;
    if (left <= at.accuracy) return point;
    previous = step.size;
  }
  return undefined;
}

function sharpen(
  task: Task,
  rough: Point,
  turns: number,
  order: Order,
  effort: Effort,
): Point | undefined {
  const { depth, resolution } = order;
  const accuracy = 2 ** -(resolution + GUARD_BITS);
  let arithmetic = samplingArithmetic(resolution, depth);
  let point = rough;
  const cheapAccuracy = 2 ** (bitsLostAt(depth) + TRACKING_BITS - doubleDoubles.bits);
  if (arithmetic !== doubleDoubles && cheapAccuracy < 2 ** -40) {
    point = refine(task, doubleDoubles, rough, { depth, turns, accuracy: cheapAccuracy }) ?? rough;
  }
  let sharp = refine(task, arithmetic, point, { depth, turns, accuracy });
  if (!sharp && arithmetic.bits < MOST_BITS) {
    arithmetic = arithmeticFor(arithmetic.bits + 64);
    sharp = refine(task, arithmetic, point, { depth, turns, accuracy });
  }
  effort.precision = Math.max(effort.precision, arithmetic.bits);
  return sharp;
}

function circle(task: Task, order: Order): Outcome {
  const { from, depth, resolution } = order;
  const outcome: Outcome = { effort: noEffort(), marks: [] };
  const lowered = travel(
    task,
    order.point,
    { kind: "descent", origin: -from },
    [depth - from],
    order,
    outcome,
  );
  const first = lowered && sharpen(task, lowered[0], 0, order, outcome.effort);
  if (!first) return outcome;
  const count = sampleCount(resolution);
  const stops = Array.from({ length: count }, (_, k) => (k + 1) / count);
  const rough = travel(task, first, { kind: "circle", origin: -depth }, stops, order, outcome);
  if (!rough) return outcome;
  const samples = [first];
  for (const [k, point] of rough.entries()) {
    const sample = isLate(task) ? undefined : sharpen(task, point, stops[k], order, outcome.effort);
    if (!sample) return outcome;
    samples.push(sample);
  }
  return { ...outcome, samples };
}

/** Carries out each order of a unit. */
export function circleUnit(task: Task, orders: readonly Order[]): Outcome[] {
  return orders.map((order) => circle(task, order));
}
