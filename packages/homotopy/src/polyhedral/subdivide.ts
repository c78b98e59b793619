import { createRandom, type Job, type Random } from "@ai-em/numeric";
import type { Task } from "../path.js";
import type { Cell, Support } from "./cell.js";
import { findMixedCells, type Lifting, liftAtRandom } from "./mixed-cells.js";

/** Finding the mixed cells, as one unit of work. */
export const CELLS = { kind: "homotopy/cells", stage: "counting paths" };

/** When a search for cells is given up. */
type Limits = Pick<Task, "maxPaths" | "deadline">;

/** The mixed cells of some supports. */
export interface Subdivision extends Lifting {
  /** Those that fit within `maxPaths`. */
  readonly cells: readonly Cell[];
  /** The mixed volume. If the search was given up, it is the volume found until then. */
  readonly volume: number;
  readonly finished: boolean;
}

interface Order extends Limits {
  readonly seed: number;
}

/** A search that is past `maxPaths` goes on for this many steps, to name the count that is needed. */
const FREE_STEPS = 300_000;
/** Standard systems take 2 to 50 steps for each path, once there are thousands. */
const STEPS_PER_PATH = 100;

/** Lifts the supports at random, and finds their mixed cells. */
export function cellUnit(supports: readonly Support[], order: Order): Subdivision {
  const { maxPaths, deadline } = order;
  const random = createRandom(order.seed);
  const lifting = liftAtRandom(supports, random);
  const cells: Cell[] = [];
  let volume = 0;
  const finished = findMixedCells(lifting, random, {
    found(cell) {
      volume += cell.volume;
      if (volume <= maxPaths) cells.push(cell);
    },
    deadline,
    proceed: (steps) => steps <= FREE_STEPS + (volume > maxPaths ? 0 : STEPS_PER_PATH * maxPaths),
  });
  return { ...lifting, cells, volume, finished };
}

/** {@link cellUnit} as a step of a job. */
export function* subdivide(
  supports: readonly Support[],
  { maxPaths, deadline }: Limits,
  random: Random,
): Job<Subdivision> {
  const order: Order = { maxPaths, deadline, seed: random.integer(2 ** 31) };
  const [subdivision] = yield { ...CELLS, shared: supports, units: [order] };
  return subdivision as Subdivision;
}
