import { dot } from "@ai-em/numeric";

/** The bounds of one coefficient in whitened units: low ≤ direction·β ≤ high, with |direction| = 1. */
export interface CoefficientRange {
  readonly direction: Float64Array;
  readonly low: number;
  readonly high: number;
}

/** How far whitened coefficients lie outside their ranges; 0 inside. An intercept may follow them. */
export function distanceOutside(ranges: readonly CoefficientRange[], point: Float64Array): number {
  let furthest = 0;
  for (const { direction, low, high } of ranges) {
    const value = dot(direction, point);
    furthest = Math.max(furthest, low - value, value - high);
  }
  return furthest;
}

/** Those that are within `slack` of the ranges; all of them if none is, so that the verdict can say so. */
export function preferInside<Item extends { point: Float64Array }>(
  items: readonly Item[],
  ranges: readonly CoefficientRange[],
  slack: (item: Item) => number,
): Item[] {
  const inside = items.filter((item) => distanceOutside(ranges, item.point) <= slack(item));
  return inside.length > 0 ? inside : [...items];
}
