import type { Job } from "@ai-em/numeric";

/** A kind of work, and the fewest items that repay a unit of it. */
export interface Work {
  readonly kind: string;
  readonly stage: string;
  readonly leastUnit: number;
}

/** Enough units for progress reports and for balance among threads. */
const AIMED_UNITS = 64;

/** Hands out `items` in units of a few, and returns a result for each, in order. */
export function* distribute<Item, Result>(
  work: Work,
  shared: unknown,
  items: readonly Item[],
): Job<Result[]> {
  if (items.length === 0) return [];
  const size = Math.min(
    4 * work.leastUnit,
    Math.max(work.leastUnit, Math.ceil(items.length / AIMED_UNITS)),
  );
  const units: Item[][] = [];
  for (let first = 0; first < items.length; first += size)
    units.push(items.slice(first, first + size));
  const results = yield { kind: work.kind, stage: work.stage, shared, units };
  return (results as Result[][]).flat();
}
