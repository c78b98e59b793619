// The polyhedral homotopy of Huber and Sturmfels. Seen from a mixed cell, each term of a random
// system gets a factor e^(−s·slack), with no slack on the cell's edges. For a large s only binomials
// are left; their roots are followed to s = 0, and those of all cells are all the roots.
import type { Job, Random } from "@ai-em/numeric";
import { distribute } from "../batches.js";
import { addEffort, createPath, isLate, MOST_CARE, noEffort, type Path } from "../path.js";
import { widen } from "../precision/points.js";
import { type Form, type Homotopy, toForm } from "../system/forms.js";
import { polar, randomAngle } from "../system/start.js";
import { fade } from "../torus/courses.js";
import { TorusLane } from "../torus/lane.js";
import { torusNewton } from "../torus/newton.js";
import { groupOnTorus, type TorusPoint, toProjective } from "../torus/point.js";
import { type Effort, Tracker } from "../tracking/tracker.js";
import { solveBinomials } from "./binomial.js";
import type { Cell } from "./cell.js";
import type { Lifting } from "./mixed-cells.js";
import type { Subdivision } from "./subdivide.js";

/** Tracking from the binomials of the cells to the random system. */
export const FADE = { kind: "homotopy/fade", stage: "solving the start system", leastUnit: 24 };

/** A start system, and a path from each of its roots. */
export interface PolyhedralStart {
  readonly forms: Form[];
  readonly paths: Path[];
}

interface Shared extends Lifting {
  /** Its start is the random system, whose terms are in the order of the supports. */
  readonly homotopy: Homotopy;
  readonly deadline: number;
}

/** A root of a cell's binomials, and the normal of the cell. */
interface Order {
  readonly ends: readonly number[];
  readonly normal: Float64Array;
  readonly angles: readonly number[];
  readonly care: number;
}

interface Outcome {
  readonly effort: Effort;
  readonly point?: TorusPoint;
}

const SETTINGS = { boldness: 2, firstStep: 1, longestStep: 2, shortestStep: 1e-9 };
const BUDGET = 500;
/** A random system has well-conditioned roots, which Newton's method finds at least this closely. */
const ROOT_ERROR = 1e-9;

function slacksOf({ supports, heights }: Lifting, { ends, normal }: Order): number[] {
  const slacks: number[] = [];
  supports.forEach((support, k) => {
    const levelOf = (p: number): number =>
      support[p].reduce((sum, exponent, j) => sum + exponent * normal[j], heights[k][p]);
    const least = levelOf(ends[2 * k]);
    for (let p = 0; p < support.length; p++)
      slacks.push(p === ends[2 * k + 1] ? 0 : levelOf(p) - least);
  });
  return slacks;
}

/** Follows each root of a unit to the random system. */
export function fadeUnit(shared: Shared, orders: readonly Order[]): Outcome[] {
  const newton = torusNewton(shared.homotopy);
  const lane = new TorusLane(newton);
  return orders.map((order) => {
    const { angles, care } = order;
    const effort = noEffort();
    if (isLate(shared)) return { effort };
    const { course, length } = fade(newton.terms, slacksOf(shared, order));
    const parts = angles.flatMap((angle) => [Math.cos(angle), Math.sin(angle)]);
    lane.begin({ digits: widen(parts), orders: angles.map(() => 0) }, course);
    const budget = BUDGET * (1 + care) ** 2;
    const settings = { ...SETTINGS, care, budget, deadline: shared.deadline };
    const tracker = new Tracker(lane, settings, effort);
    const arrived = tracker.advance(length) && tracker.settle() < 1e3 * ROOT_ERROR;
    return arrived ? { effort, point: lane.current() } : { effort };
  });
}

function ordersFor(cell: Cell, { heights }: Lifting, phases: readonly number[][]): Order[] {
  const { ends, adjugate, volume } = cell;
  const n = heights.length;
  const across = (values: readonly (readonly number[])[]): number[] =>
    values.map((row, k) => row[ends[2 * k]] - row[ends[2 * k + 1]]);
  const rises = across(heights);
  const normal = Float64Array.from(
    rises,
    (_, j) => rises.reduce((sum, rise, k) => sum + rise * adjugate[k * n + j], 0) / volume,
  );
  const turned = across(phases).map((phase) => phase + Math.PI);
  return solveBinomials(cell, turned).map((angles) => ({ ends, normal, angles, care: 0 }));
}

/**
 * A system with the supports of a subdivision and random coefficients, homogenised to the given
 * degrees, with all its roots. `undefined` if some are not found, by bad luck or for lack of time.
 */
export function* solveRandomSystem(
  { supports, heights, cells }: Subdivision,
  degrees: readonly number[],
  deadline: number,
  random: Random,
): Job<PolyhedralStart | undefined> {
  const phases = supports.map((support) => support.map(() => randomAngle(random)));
  const forms = supports.map((support, k) =>
    toForm(
      support.map((exponents, p) => ({ ...polar(1 / support.length, phases[k][p]), exponents })),
      degrees[k],
    ),
  );
  const shared = { supports, heights, homotopy: { target: forms, start: forms }, deadline };
  const tries = cells
    .flatMap((cell) => ordersFor(cell, shared, phases))
    .map((order) => ({ order, effort: noEffort(), point: undefined as TorusPoint | undefined }));
  let pending = tries;
  for (let care = 0; care <= MOST_CARE && pending.length > 0 && !isLate(shared); care++) {
    const orders = pending.map(({ order }) => ({ ...order, care }));
    const outcomes = yield* distribute<Order, Outcome>(FADE, shared, orders);
    pending.forEach((entry, k) => {
      addEffort(entry.effort, outcomes[k].effort);
      entry.point = outcomes[k].point;
    });
    const found = tries.flatMap((entry) =>
      entry.point ? { entry, point: entry.point, error: ROOT_ERROR } : [],
    );
    const met = groupOnTorus(found).filter((group) => group.length > 1);
    pending = [...tries.filter(({ point }) => !point), ...met.flat().map(({ entry }) => entry)];
  }
  if (pending.length > 0) return undefined;
  const paths = tries.map(({ effort, point }) => {
    const path = createPath(toProjective(point as TorusPoint));
    addEffort(path, effort);
    return path;
  });
  return { forms, paths };
}
