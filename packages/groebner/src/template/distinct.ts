import { largestEntry, type PolishedRoot } from "./polish.js";

/**
 * Two points are different roots when they lie this many radii apart. Points that have crept
 * towards a multiple root lie only a few radii from each other.
 */
const SEPARATION = 1000;
/** A root must be known to this share of its size. */
const ACCURACY = 1e-8;

/** The distance from `a` to `b` or, with a `sign` of −1, to its conjugate. */
function distance(a: readonly number[], b: readonly number[], sign: number): number {
  let largest = 0;
  for (let i = 0; i < a.length; i += 2) {
    largest = Math.max(largest, Math.abs(a[i] - b[i]), Math.abs(a[i + 1] - sign * b[i + 1]));
  }
  return largest;
}

/**
 * Adds `root` to `roots` if it is accurate and plainly differs from them and from their conjugates.
 * Returns how many roots that adds: 1 if it is real, 2 for a conjugate pair, or 0.
 */
export function addIfNew(roots: PolishedRoot[], root: PolishedRoot): number {
  const { point, real, radius } = root;
  if (radius > ACCURACY * largestEntry(point)) return 0;
  if (!real && distance(point, point, -1) <= 2 * SEPARATION * radius) return 0;
  for (const other of roots) {
    const least = SEPARATION * (radius + other.radius);
    // Most pairs are told apart by one coordinate.
    if (Math.abs(point[0] - other.point[0]) > least) continue;
    if (Math.min(distance(point, other.point, 1), distance(point, other.point, -1)) <= least) {
      return 0;
    }
  }
  roots.push(root);
  return real ? 1 : 2;
}
