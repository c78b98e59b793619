import { applyMatrix, backSubstitute, distance, scaled } from "@ai-em/numeric";
import { gather } from "../core/arrays.js";
import type { Problem } from "../objectives/problem.js";

type Symmetry = (point: Float64Array) => Float64Array;

/**
 * The maps under which designed experiments tend to repeat themselves: the mirror image, the
 * reversal of one column, and the exchange of two columns.
 */
function commonSymmetries(triangle: Float64Array, n: number, mirrorOnly: boolean): Symmetry[] {
  const sizes = Array.from({ length: n }, (_, j) =>
    Math.hypot(...triangle.filter((_, at) => at % n === j)),
  );
  const onColumns =
    (change: (original: Float64Array) => void): Symmetry =>
    (point) => {
      const original = backSubstitute(triangle, point);
      change(original);
      return applyMatrix(triangle, original);
    };
  const symmetries: Symmetry[] = [(point) => scaled(point, -1)];
  for (let j = 0; j < n && n > 1 && !mirrorOnly; j++) {
    symmetries.push(onColumns((b) => b.fill(-b[j], j, j + 1)));
    for (let k = 0; k < j; k++) {
      for (const ratio of [sizes[k] / sizes[j], -sizes[k] / sizes[j]]) {
        symmetries.push(
          onColumns((b) => {
            [b[j], b[k]] = [b[k] * ratio, b[j] / ratio];
          }),
        );
      }
    }
  }
  return symmetries;
}

/** A number that depends on which predictions each group holds, and not on their order. */
function fingerprint({ predict, layout, spread, sorted }: Problem, point: Float64Array): number {
  const predictions = predict(point);
  const centre = sorted[Math.floor(0.3 * sorted.length)];
  const { groupOf } = layout;
  let total = 0;
  for (let i = 0; i < predictions.length; i++) {
    const s = (predictions[i] - centre) / spread;
    total += (groupOf ? 1 + groupOf[i] / layout.bounds.length : 1) / (1 + s * s);
  }
  return total;
}

/**
 * Up to `most` other points, at least `radius` apart, that a symmetry of the design makes as good as
 * `point`: they give the same predictions, within `tolerance`, to other rows. Trying these is far
 * cheaper than waiting for the search to find each.
 */
export function symmetricImages(
  problem: Problem,
  triangle: Float64Array,
  point: Float64Array,
  limits: { tolerance: number; radius: number; most: number; mirrorOnly: boolean },
): Float64Array[] {
  const ranked = (of: Float64Array): Float64Array => {
    const { predictions, order } = problem.rank(of);
    return gather(predictions, order);
  };
  const tolerance = limits.tolerance * Math.sqrt(problem.sorted.length);
  const own = fingerprint(problem, point);
  const ties = (image: Float64Array): boolean =>
    Math.abs(fingerprint(problem, image) - own) < (3 * tolerance) / problem.spread &&
    distance(ranked(image), ranked(point)) < tolerance;
  const symmetries = commonSymmetries(triangle, point.length, limits.mirrorOnly).filter(
    (symmetry) => ties(symmetry(point)),
  );
  const orbit = [point];
  for (let i = 0; i < orbit.length && orbit.length <= limits.most; i++) {
    for (const symmetry of symmetries) {
      const image = symmetry(orbit[i]);
      if (orbit.every((other) => distance(other, image) > limits.radius) && ties(image))
        orbit.push(image);
    }
  }
  return orbit.slice(1, limits.most + 1);
}
