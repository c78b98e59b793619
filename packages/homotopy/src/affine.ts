import { complex, type Root } from "@ai-em/polynomial";
import type { Mark } from "./path.js";
import { timesPowerOfTwo } from "./precision/big-float.js";
import { arithmeticFor } from "./precision/ladder.js";
import { inChart, type Located, round } from "./precision/points.js";
import type { PathPoint } from "./types.js";

/** A part within this many error bounds of zero is zero. */
const ZERO_ERRORS = 8;

const sizeOfLast = ({ point }: Located): number => {
  const { re, im } = round(point[point.length - 1]);
  return Math.hypot(re, im);
};

/** Whether x₀ is not zero. */
export const isFinitePoint = (end: Located): boolean => sizeOfLast(end) > ZERO_ERRORS * end.error;

/**
 * A finite end as a root in the user's units. For a real system the conjugate is a root too, and a
 * proved root has no other within many errors of it: so it is real if its imaginary parts are small.
 */
export function toRoot(end: Located, scales: readonly number[], multiplicity: number): Root {
  const tolerance = ZERO_ERRORS * end.error;
  const projective = end.point.map(round);
  const real = projective.every(({ im }) => Math.abs(im) <= tolerance);
  const affine = inChart(arithmeticFor(-Math.log2(end.error)), end.point, scales.length).map(round);
  const part = (which: "re" | "im"): number[] =>
    scales.map((scale, j) => {
      const noise =
        (tolerance * (1 + Math.abs(affine[j].re) + Math.abs(affine[j].im))) / sizeOfLast(end);
      // Only a part that is also invisible beside the other one, or a whole coordinate, is zeroed.
      const invisible =
        Math.abs(affine[j][which]) <=
        Math.min(noise, Number.EPSILON * Math.hypot(affine[j].re, affine[j].im));
      const vanishes = Math.hypot(projective[j].re, projective[j].im) <= tolerance;
      return vanishes || invisible || (real && which === "im")
        ? 0
        : timesPowerOfTwo(affine[j][which], scale);
    });
  return { re: part("re"), im: part("im"), real, multiplicity };
}

/** Whether the root survived the way back to the user's units, which may leave the doubles. */
export function isRepresentable(root: Root, end: Located): boolean {
  return root.re.every((re, j) => {
    const size = Math.abs(re) + Math.abs(root.im[j]);
    const scaled = round(end.point[j]);
    return (
      Number.isFinite(size) &&
      (size > 0 || Math.hypot(scaled.re, scaled.im) <= ZERO_ERRORS * end.error)
    );
  });
}

/** Real roots first, then by their coordinates. */
export function compareRoots(a: Root, b: Root): number {
  if (a.real !== b.real) return a.real ? -1 : 1;
  for (let j = 0; j < a.re.length; j++) {
    // Single precision, so that rounding errors do not part equal coordinates.
    const difference =
      Math.fround(a.re[j]) - Math.fround(b.re[j]) || Math.fround(a.im[j]) - Math.fround(b.im[j]);
    if (difference) return difference;
  }
  return a.re.map((re, j) => re - b.re[j] || a.im[j] - b.im[j]).find(Boolean) ?? 0;
}

/** The finite marks of a path, in the user's units. */
export function toPathPoints(marks: readonly Mark[], scales: readonly number[]): PathPoint[] {
  return marks.flatMap(({ t, point }) => {
    const last = round(point[scales.length]);
    if (complex.isZero(last)) return [];
    const affine = scales.map((_, j) => complex.divide(round(point[j]), last));
    const re = affine.map((z, j) => timesPowerOfTwo(z.re, scales[j]));
    const im = affine.map((z, j) => timesPowerOfTwo(z.im, scales[j]));
    return [...re, ...im].every(Number.isFinite) ? { t, re, im } : [];
  });
}
