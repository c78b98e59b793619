import { rational } from "@ai-em/polynomial";
import { doubleNewton, preciseNewton } from "../newton/compiled.js";
import { isLate, type Mark, noEffort, type Task } from "../path.js";
import { DOUBLE_BITS, doubleDoubles } from "../precision/double-double.js";
import { arithmeticFor } from "../precision/ladder.js";
import type { Point } from "../precision/points.js";
import { DoubleLane } from "../tracking/double-lane.js";
import { chartLimit, type Lane, type Route } from "../tracking/lane.js";
import { PreciseLane } from "../tracking/precise-lane.js";
import { type Effort, Tracker } from "../tracking/tracker.js";
import { bitsLostAt, Sampler, TRACKING_BITS } from "./sampler.js";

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

/** A circle that is 2^this inside the radius of convergence should pass the test. */
const BITS_PER_SAMPLE = 9;
const DOUBLE_BUDGET = 500;
const PRECISE_BUDGET = 1500;

/**
 * The precisions to try in turn for tracking at a depth. In a curved valley the condition counts
 * twice; the last allows for that, since with BigInt a few more words cost little.
 */
function precisionsFor(depth: number, care: number): number[] {
  const least = bitsLostAt(depth) + TRACKING_BITS;
  const cheap = [DOUBLE_BITS, doubleDoubles.bits].filter(
    (bits) => bits >= least + care * TRACKING_BITS,
  );
  return [...cheap, arithmeticFor(2 * least + TRACKING_BITS).bits];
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
  const longestStep = route.kind === "circle" ? 1 / 8 : 4;
  for (const bits of precisionsFor(depth, care)) {
    if (isLate(task)) break;
    const lane: Lane =
      bits === DOUBLE_BITS
        ? new DoubleLane(doubleNewton(task.homotopy), limit).begin(start, route)
        : new PreciseLane(preciseNewton(task.homotopy, arithmeticFor(bits)), limit, start, route);
    const settings = {
      care,
      firstStep: longestStep / 8,
      longestStep,
      shortestStep: 2 ** (-bits / 2),
      budget: (bits === DOUBLE_BITS ? DOUBLE_BUDGET : PRECISE_BUDGET) * (1 + care),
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

function circle(task: Task, sampler: Sampler, order: Order): Outcome {
  const { point, from, depth, resolution } = order;
  const outcome: Outcome = { effort: noEffort(), marks: [] };
  const count = Math.ceil(1 + resolution / BITS_PER_SAMPLE);
  const sample = (rough: Point, k: number): Point | undefined =>
    sampler.sharpen(rough, { depth, resolution, turns: rational(k, count) }, outcome.effort);
  const descent: Route = { kind: "descent", origin: -from };
  const lowered = travel(task, point, descent, [depth - from], order, outcome);
  const first = lowered && sample(lowered[0], 0);
  if (!first) return outcome;
  const stops = Array.from({ length: count }, (_, k) => (k + 1) / count);
  const rough = travel(task, first, { kind: "circle", origin: -depth }, stops, order, outcome);
  const samples = [first];
  while (samples.length <= count) {
    const next = rough && !isLate(task) && sample(rough[samples.length - 1], samples.length);
    if (!next) return outcome;
    samples.push(next);
  }
  return { ...outcome, samples };
}

/** Carries out each order of a unit. */
export function circleUnit(task: Task, orders: readonly Order[]): Outcome[] {
  const sampler = new Sampler(task.homotopy);
  return orders.map((order) => circle(task, sampler, order));
}
