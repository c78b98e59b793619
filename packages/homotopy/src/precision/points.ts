import type { Complex } from "@ai-em/polynomial";
import { doubleDoubles } from "./double-double.js";
import { arithmeticFor } from "./ladder.js";
import type { Arithmetic, Wide } from "./types.js";

/** Homogeneous coordinates (x₁ : … : xₙ : x₀), of which the largest has a size near 1. */
export type Point = readonly Wide[];

/** Units of a far point's own: its unknown j is 2^frame[j] times the coordinate that is held. */
export type Frame = readonly number[] | undefined;

/** A point, and a bound on the error of its coordinates. */
export interface Located {
  readonly point: Point;
  readonly error: number;
  readonly frame?: Frame;
}

/** Two points this far apart in doubles are different, without a closer look. */
const CLEARLY_APART = 1e-7;

/** The nearest doubles, for a number of any precision. */
export function round(value: Wide): Complex {
  return doubleDoubles.round(doubleDoubles.adopt(value));
}

/** A point from doubles that alternate between real and imaginary parts. */
export function widen(parts: ArrayLike<number>): Point {
  const point: Wide[] = [];
  for (let j = 0; j < parts.length; j += 2) point.push([parts[j], 0, parts[j + 1], 0]);
  return point;
}

/** The index of the largest coordinate. */
export function largestCoordinate(point: Point): number {
  const sizes = point.map(round).map(({ re, im }) => re * re + im * im);
  return sizes.indexOf(Math.max(...sizes));
}

/** The same projective point with coordinate `chart` equal to 1. */
export function inChart(arithmetic: Arithmetic, point: Point, chart: number): Wide[] {
  const { adopt, invert, multiply, one } = arithmetic;
  const factor = invert(adopt(point[chart]));
  return point.map((value, j) => (j === chart ? one : multiply(adopt(value), factor)));
}

/** A point in units that are no larger than its own, by default the common ones. */
export function inFrame({ point, error, frame }: Located, smaller?: Frame): Point {
  if (!frame) return point;
  const { adopt, shift } = arithmeticFor(8 - Math.log2(error));
  const shifts = [...frame.map((order, j) => order - (smaller?.[j] ?? 0)), 0];
  const greatest = Math.max(...shifts);
  return point.map((value, j) => shift(adopt(value), shifts[j] - greatest));
}

/** Whether two points agree within their errors. Cross-multiplying makes the charts irrelevant. */
function coincide(first: Located, second: Located): boolean {
  const shared = first.frame?.map((order, j) => Math.min(order, second.frame?.[j] ?? 0));
  const [a, b] = [inFrame(first, shared), inFrame(second, shared)];
  const chart = largestCoordinate(a);
  const tolerance = 8 * (first.error + second.error);
  const agree = ({ adopt, multiply, size, subtract }: Arithmetic, within: number): boolean =>
    a.every((_, j) => {
      const left = multiply(adopt(a[j]), adopt(b[chart]));
      return size(subtract(left, multiply(adopt(b[j]), adopt(a[chart])))) <= within;
    });
  return (
    agree(doubleDoubles, CLEARLY_APART) && agree(arithmeticFor(8 - Math.log2(tolerance)), tolerance)
  );
}

/** A number that depends on the projective point alone, and moves no faster than it. */
function sortKey(point: Point): number {
  let re = 0;
  let im = 0;
  let norm = 0;
  point.map(round).forEach((z, j) => {
    // Weights with no pattern, so that symmetric roots get different keys.
    const a = Math.sin(7 * j * j + 1);
    const b = Math.cos(5 * j * j + 2);
    re += a * z.re - b * z.im;
    im += a * z.im + b * z.re;
    norm += z.re * z.re + z.im * z.im;
  });
  return Math.sqrt((re * re + im * im) / (norm * point.length));
}

/**
 * Sorts items into groups that are at the same place. Such items have keys that differ by rounding
 * only. Each group keeps the order of `items`.
 */
export function groupBy<T>(
  items: readonly T[],
  keyOf: (item: T) => number,
  areSame: (a: T, b: T) => boolean,
): T[][] {
  const keys = items.map(keyOf);
  const order = items.map((_, index) => index).sort((a, b) => keys[a] - keys[b]);
  const groups: number[][] = [];
  for (const index of order) {
    let match = -1;
    for (let g = groups.length - 1; g >= 0 && match < 0; g--) {
      if (keys[index] - keys[groups[g][0]] > CLEARLY_APART) break;
      if (areSame(items[index], items[groups[g][0]])) match = g;
    }
    if (match < 0) groups.push([index]);
    else groups[match].push(index);
  }
  return groups.map((group) => group.sort((a, b) => a - b).map((index) => items[index]));
}

/** Sorts items into groups that are at the same point. Each group keeps the order of `items`. */
export function groupByPoint<T extends Located>(items: readonly T[]): T[][] {
  return groupBy(items, (item) => sortKey(inFrame(item)), coincide);
}
