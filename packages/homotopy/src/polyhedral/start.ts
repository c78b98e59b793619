// The polyhedral homotopy of Huber and Sturmfels. Seen from a mixed cell, each term of a random
// system gets a factor e^(−s·slack), with no slack on the cell's edges. For a large s only binomials
// are left; their roots are followed to s = 0, and those of all cells are all the roots.
import type { Job, Random } from "@ai-em/numeric";
import { distribute } from "../batches.js";
import { addEffort, createPath, isLate, MOST_CARE, noEffort, type Path } from "../path.js";
import { doubleDoubles } from "../precision/double-double.js";
import { type Form, type Homotopy, toDouble } from "../system/forms.js";
import { perturb, polar } from "../system/start.js";
import { fade } from "../torus/courses.js";
import { BOLDNESS, TorusLane } from "../torus/lane.js";
import { torusNewton } from "../torus/newton.js";
import { groupOnTorus, type TorusPoint, toProjective } from "../torus/point.js";
import type { Terms } from "../torus/terms.js";
import { type Effort, Tracker } from "../tracking/tracker.js";
import { solveBinomials } from "./binomial.js";
import { type Cell, solveEdges } from "./cell.js";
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
  /** The natural logarithm of the modulus of each coefficient. */
  readonly logSizes: readonly (readonly number[])[];
  /** Its start is the random system, whose terms are in the order of the supports. */
  readonly homotopy: Homotopy;
  readonly deadline: number;
}

/** A root of a cell's binomials, and the normal of the cell. */
interface Order {
  readonly ends: readonly number[];
  readonly normal: readonly number[];
  readonly logSizes: readonly number[];
  readonly angles: readonly number[];
  readonly care: number;
}

interface Outcome {
  readonly effort: Effort;
  readonly point?: TorusPoint;
}

const SETTINGS = { boldness: BOLDNESS, firstStep: 1, longestStep: 2, shortestStep: 1e-9 };
const BUDGET = 500;
/** A random system has well-conditioned roots, which Newton's method finds at least this closely. */
const ROOT_ERROR = 1e-9;

/** For each term, by how much a·direction + offset exceeds its value on the cell's edge. */
function excessOver(
  { all, rows }: Terms,
  ends: readonly number[],
  direction: readonly number[],
  offsets: readonly (readonly number[])[],
): number[] {
  const excess: number[] = [];
  offsets.forEach((row, i) => {
    for (let p = 0; p < row.length; p++) {
      const { exponents, unknowns } = all[rows[i] + p];
      let level = row[p];
      for (const j of unknowns) level += exponents[j] * direction[j];
      excess.push(level);
    }
    const onEdge = excess[rows[i] + ends[2 * i]];
    for (let k = rows[i]; k < rows[i + 1]; k++) excess[k] -= onEdge;
    excess[rows[i] + ends[2 * i + 1]] = 0;
  });
  return excess;
}

/** Follows each root of a unit to the random system. */
export function fadeUnit(shared: Shared, orders: readonly Order[]): Outcome[] {
  const newton = torusNewton(shared.homotopy);
  const lane = new TorusLane(newton);
  return orders.map((order) => {
    const { ends, logSizes, angles, care } = order;
    const effort = noEffort();
    if (isLate(shared)) return { effort };
    const slacks = excessOver(newton.terms, ends, order.normal, shared.heights);
    const leads = excessOver(newton.terms, ends, logSizes, shared.logSizes);
    const { course, length } = fade(newton.terms, slacks, leads);
    const orders = logSizes.map((log) => Math.round(log / Math.LN2));
    const digits = angles.map((angle, j) => {
      const { re, im } = polar(Math.exp(logSizes[j] - Math.LN2 * orders[j]), angle);
      return doubleDoubles.from(re, im);
    });
    lane.begin({ digits, orders }, course);
    const budget = BUDGET * (1 + care) ** 2;
    const settings = { ...SETTINGS, care, budget, deadline: shared.deadline };
    const tracker = new Tracker(lane, settings, effort);
    const arrived = tracker.advance(length) && tracker.settle() < 1e3 * ROOT_ERROR;
    return arrived ? { effort, point: lane.current() } : { effort };
  });
}

function ordersFor(cell: Cell, shared: Shared, phases: readonly number[][]): Order[] {
  const { ends } = cell;
  const across = (values: readonly (readonly number[])[]): number[] =>
    values.map((row, k) => row[ends[2 * k]] - row[ends[2 * k + 1]]);
  const normal = solveEdges(cell, across(shared.heights));
  const logSizes = solveEdges(cell, across(shared.logSizes));
  const turned = across(phases).map((phase) => phase + Math.PI);
  return solveBinomials(cell, turned).map((angles) => ({
    ends,
    normal,
    logSizes,
    angles,
    care: 0,
  }));
}

/**
 * A random system near the target, on the supports of a subdivision, with all its roots.
 * `undefined` if some are not found, by bad luck or for lack of time.
 */
export function* solveRandomSystem(
  { supports, heights, cells }: Subdivision,
  target: readonly Form[],
  deadline: number,
  random: Random,
): Job<PolyhedralStart | undefined> {
  const forms = target.map((form, k) => perturb(form, supports[k], random));
  const eachCoefficient = (measure: (im: number, re: number) => number): number[][] =>
    forms.map(({ terms }) => terms.map(({ re, im }) => measure(toDouble(im), toDouble(re))));
  const phases = eachCoefficient(Math.atan2);
  const logSizes = eachCoefficient((im, re) => Math.log(Math.hypot(re, im)));
  const homotopy = { target: forms, start: forms };
  const shared = { supports, heights, logSizes, homotopy, deadline };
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
