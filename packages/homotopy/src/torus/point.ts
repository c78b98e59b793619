import { doubleDoubles } from "../precision/double-double.js";
import { arithmeticFor } from "../precision/ladder.js";
import { groupBy, inChart, type Point, round } from "../precision/points.js";
import type { Arithmetic, Wide } from "../precision/types.js";

/**
 * A point with no zero coordinate, as all are on a path before its end. Coordinate j is
 * digits[j]·2^orders[j], so it keeps its relative precision however large or small it gets.
 */
export interface TorusPoint {
  readonly digits: readonly Wide[];
  readonly orders: readonly number[];
}

/** A point on the torus, and a bound on the relative error of its coordinates. */
export interface Placed {
  readonly point: TorusPoint;
  readonly error: number;
}

/** log₂ of the modulus of each coordinate. */
export function logSizes({ digits, orders }: TorusPoint): number[] {
  return digits.map((value, j) => {
    const { re, im } = round(value);
    return orders[j] + Math.log2(re * re + im * im) / 2;
  });
}

/** The affine coordinates of a projective point, in doubles or better. */
export function toTorus(point: Point): TorusPoint {
  const digits = inChart(doubleDoubles, point, point.length - 1).slice(0, -1);
  return { digits, orders: digits.map(() => 0) };
}

/** Homogeneous coordinates of size at most about 1. */
export function toProjective(point: TorusPoint, arithmetic: Arithmetic = doubleDoubles): Point {
  const { adopt, one, shift } = arithmetic;
  const top = Math.round(Math.max(0, ...logSizes(point)));
  const finite = point.digits.map((value, j) => shift(adopt(value), point.orders[j] - top));
  return [...finite, shift(one, -top)];
}

/** The digits of a point, were its orders those given. */
export function digitsAt(
  { adopt, shift }: Arithmetic,
  point: TorusPoint,
  orders: readonly number[],
): Wide[] {
  return point.digits.map((value, j) => shift(adopt(value), point.orders[j] - orders[j]));
}

/** Whether two points agree within their errors. */
function coincide(a: Placed, b: Placed): boolean {
  const tolerance = 8 * (a.error + b.error);
  const arithmetic = arithmeticFor(8 - Math.log2(tolerance));
  const { adopt, size, subtract } = arithmetic;
  return digitsAt(arithmetic, b.point, a.point.orders).every(
    (value, j) => size(subtract(value, adopt(a.point.digits[j]))) <= tolerance * size(value),
  );
}

/** A number that moves no faster than the logarithms of the coordinates. */
function sortKey({ digits, orders }: TorusPoint): number {
  let key = 0;
  for (let j = 0; j < digits.length; j++) {
    const { re, im } = round(digits[j]);
    const size = Math.sqrt(re * re + im * im);
    // Weights with no pattern, so that symmetric points get different keys.
    key += Math.sin(7 * j * j + 1) * (Math.log(size) + Math.LN2 * orders[j]);
    key += Math.cos(5 * j * j + 2) * ((re + 0.7 * im) / size);
  }
  return key / digits.length;
}

/** Sorts items into groups that are at the same point. Each group keeps the order of `items`. */
export function groupOnTorus<T extends Placed>(items: readonly T[]): T[][] {
  return groupBy(items, (item) => sortKey(item.point), coincide);
}
