import { rational } from "@ai-em/polynomial";
import { isLate, type Mark, noEffort, type Task } from "../path.js";
import { DOUBLE_BITS, doubleDoubles } from "../precision/double-double.js";
import { arithmeticFor } from "../precision/ladder.js";
import { follow, type Route } from "../torus/courses.js";
import { type LogLane, TorusLane } from "../torus/lane.js";
import { torusNewton } from "../torus/newton.js";
import { type TorusPoint, toProjective } from "../torus/point.js";
import { PreciseLane } from "../torus/precise-lane.js";
import { preciseTorusNewton } from "../torus/precise-newton.js";
import { type Effort, Tracker } from "../tracking/tracker.js";
import type { Turn } from "./cycles.js";
import { bitsLostAt } from "./depths.js";
import { sharpen, TRACKING_BITS } from "./sampler.js";

/** Taking a path down to a small |t| and once around t = 0. */
export const CIRCLE = { kind: "homotopy/circle", stage: "endgame", leastUnit: 4 };

/** A path at t = e^−`from`, to be taken around the circle |t| = e^−`depth`. */
export interface Order {
  readonly point: TorusPoint;
  readonly from: number;
  readonly depth: number;
  /** The accuracy of the samples, in bits. */
  readonly resolution: number;
  readonly care: number;
}

/** What came of an order. */
export interface Outcome {
  readonly effort: Effort;
  /** Its samples run from 0 to a full turn inclusive. Absent if tracking failed. */
  readonly turn?: Turn;
  readonly marks: Mark[];
}

/** A circle that is 2^this inside the radius of convergence should pass the test. */
const BITS_PER_SAMPLE = 9;
const DOUBLE_BUDGET = 500;
const PRECISE_BUDGET = 1500;
/** Doubles give way when their steps fall to this share of the longest. */
const DOUBLE_SHORTEST = 1e-5;

/**
 * The precisions to try in turn for tracking at a depth. Doubles come first at any depth, since
 * many paths stay well conditioned. In a curved valley the condition counts twice; the last allows
 * for that, since with BigInt a few more words cost little.
 */
function precisionsFor(depth: number, care: number): number[] {
  const least = bitsLostAt(depth) + TRACKING_BITS;
  const cheap = [DOUBLE_BITS, doubleDoubles.bits].filter(
    (bits) => bits >= least + care * TRACKING_BITS || (bits === DOUBLE_BITS && care === 0),
  );
  return [...cheap, arithmeticFor(2 * least + TRACKING_BITS).bits];
}

function beginLane({ homotopy }: Task, bits: number, start: TorusPoint, route: Route): LogLane {
  if (bits > DOUBLE_BITS)
    return new PreciseLane(preciseTorusNewton(homotopy, arithmeticFor(bits)), start, route);
  const newton = torusNewton(homotopy);
  return new TorusLane(newton).begin(start, follow(newton.terms, route));
}

/** The path's points at each of `stops`, in the cheapest precision that gets there. */
function travel(
  task: Task,
  start: TorusPoint,
  route: Route,
  stops: readonly number[],
  { care, depth }: Order,
  { effort, marks }: Outcome,
): { points: TorusPoint[]; windings: number[] } | undefined {
  const longestStep = route.kind === "circle" ? 1 / 4 : 4;
  for (const bits of precisionsFor(depth, care)) {
    if (isLate(task)) break;
    const lane = beginLane(task, bits, start, route);
    const settings = {
      care,
      firstStep: longestStep / 4,
      longestStep,
      shortestStep: bits === DOUBLE_BITS ? longestStep * DOUBLE_SHORTEST : 2 ** (-bits / 2),
      budget: (bits === DOUBLE_BITS ? DOUBLE_BUDGET : PRECISE_BUDGET) * (1 + care),
      deadline: task.deadline,
    };
    const passed: Mark[] = [];
    const mark = (u: number): number =>
      passed.push({ t: Math.exp(route.origin - u), point: toProjective(lane.current()) });
    const traced = task.trace && route.kind === "descent";
    const tracker = new Tracker(lane, settings, effort, traced ? mark : undefined);
    const points: TorusPoint[] = [];
    while (points.length < stops.length && tracker.advance(stops[points.length])) {
      // Refinement takes its Jacobian from this point.
      if (bits === DOUBLE_BITS) lane.correct();
      points.push(lane.current());
    }
    if (points.length < stops.length) continue;
    marks.push(...passed);
    return { points, windings: lane.turns() };
  }
  return undefined;
}

function circle(task: Task, order: Order): Outcome {
  const { point, from, depth, resolution } = order;
  const outcome: Outcome = { effort: noEffort(), marks: [] };
  const count = Math.ceil(1 + resolution / BITS_PER_SAMPLE);
  const sample = (rough: TorusPoint, k: number): TorusPoint | undefined =>
    sharpen(task.homotopy, rough, { depth, resolution, turns: rational(k, count) }, outcome.effort);
  const descent: Route = { kind: "descent", origin: -from };
  const lowered = travel(task, point, descent, [depth - from], order, outcome);
  const first = lowered && sample(lowered.points[0], 0);
  if (!first) return outcome;
  const stops = Array.from({ length: count }, (_, k) => (k + 1) / count);
  const rough = travel(task, first, { kind: "circle", origin: -depth }, stops, order, outcome);
  if (!rough) return outcome;
  const samples = [first];
  for (const point of rough.points) {
    const next = !isLate(task) && sample(point, samples.length);
    if (!next) return outcome;
    samples.push(next);
  }
  return { ...outcome, turn: { samples, windings: rough.windings, resolution } };
}

/** Carries out each order of a unit. */
export function circleUnit(task: Task, orders: readonly Order[]): Outcome[] {
  return orders.map((order) => circle(task, order));
}
