// Mixed cells by tropical regeneration, after A. Jensen, "Tropical homotopy continuation" (2016).
// Every point has a random height. A cell is mixed if, for some normal α, each of its edges is
// where a·α + height(a) is least in its support. The search starts from n simplices, which have one
// cell, and exchanges them for the supports in turn. In stage k, support k sinks from far above its
// simplex to far below, and each cell is followed through the walls at which a third point ties.
import type { Random } from "@ai-em/numeric";
import { type Cell, type Support, stretchEdge, unitCell } from "./cell.js";
import { crossWall, toSlot, WallFinder } from "./walls.js";

/** Supports, with a height for each point. */
export interface Lifting {
  readonly supports: readonly Support[];
  readonly heights: readonly (readonly number[])[];
}

/** Corner heights that are this much greater keep a simplex to its edge of the unit cell. */
const OFF_THE_EDGE = 3;
/** Beyond this volume, the whole numbers of a pivot may not be exact in doubles. */
export const GREATEST_VOLUME = 2 ** 32;
const STEPS_BETWEEN_CLOCKS = 256;

/** Between 0 and 1, with all the bits of a double, since two walls must never be met at once. */
const randomHeight = (random: Random): number =>
  random.uniform() + (random.uniform() - 0.5) / 2 ** 32;

/** Random heights, which are generic with probability 1. */
export function liftAtRandom(supports: readonly Support[], random: Random): Lifting {
  return { supports, heights: supports.map((support) => support.map(() => randomHeight(random))) };
}

/** A search for mixed cells that can be given up, since nothing tells how long it will take. */
export interface Search {
  /** Is given each cell, whose volumes sum to the mixed volume. */
  found(cell: Cell): void;
  /** As from `Date.now()`. */
  readonly deadline: number;
  /** Is asked before each step, with the number of steps so far. */
  proceed?(steps: number): boolean;
}

/** Finds the mixed cells of n supports of nonnegative exponents. False if it was given up. */
export function findMixedCells(
  { supports, heights }: Lifting,
  random: Random,
  search: Search,
): boolean {
  const n = supports.length;
  const raised = supports.map((_, k) =>
    Array.from(
      { length: n + 1 },
      (_, corner) => randomHeight(random) + (corner === 0 || corner === k + 1 ? 0 : OFF_THE_EDGE),
    ),
  );
  const slots = supports.map((support, k) => toSlot(support, heights[k], raised[k]));
  const walls = new WallFinder(
    slots,
    raised.map((corners) => toSlot([], [], corners)),
  );
  const pending = [{ cell: unitCell(n), stage: -1 }];
  let steps = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { cell, stage } = next;
    if (steps++ % STEPS_BETWEEN_CLOCKS === 0 && Date.now() > search.deadline) return false;
    if (cell.volume > GREATEST_VOLUME || search.proceed?.(steps) === false) return false;
    if (stage >= 0 && Math.min(cell.ends[2 * stage], cell.ends[2 * stage + 1]) <= n) {
      // A cell that keeps a corner of the simplex to the end belongs to a root at infinity.
      if (!walls.find(cell, stage)) continue;
      const { points } = walls.slotAt(walls.slot, stage);
      for (const beyond of crossWall(cell, walls.slot, points, walls.point))
        pending.push({ cell: beyond, stage });
    } else if (stage + 1 < n) {
      stretchEdge(cell, stage + 1, slots[stage + 1].degree);
      pending.push({ cell, stage: stage + 1 });
    } else search.found({ ...cell, ends: cell.ends.map((end) => end - n - 1) });
  }
  return true;
}
