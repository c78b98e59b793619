import { backSubstitute } from "@ai-em/numeric";
import type { Objective } from "../blocks/race.js";
import { apply } from "../math/least-squares.js";
import { distance, scaled } from "../math/vectors.js";

type Symmetry = (point: Float64Array) => Float64Array;

/**
 * The maps under which designed experiments tend to repeat themselves: the mirror image, the
 * reversal of one column, and the exchange of two columns.
 */
function commonSymmetries(triangle: Float64Array, n: number): Symmetry[] {
  const sizes = Array.from({ length: n }, (_, j) =>
    Math.hypot(...triangle.filter((_, at) => at % n === j)),
  );
  const onColumns =
    (change: (original: Float64Array) => void): Symmetry =>
    (point) => {
      const original = backSubstitute(triangle, point);
      change(original);
      return apply(triangle, original);
    };
  const symmetries: Symmetry[] = [(point) => scaled(point, -1)];
  for (let j = 0; j < n && n > 1; j++) {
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

/**
 * Up to `most` other points, at least `radius` apart, that a symmetry of the design makes exactly
 * as good as `point`. Trying these is far cheaper than waiting for the search to find each.
 */
export function symmetricImages(
  objective: Objective,
  triangle: Float64Array,
  point: Float64Array,
  limits: { radius: number; most: number; mirrorOnly: boolean },
): Float64Array[] {
  const ceiling = 1.001 * objective.evaluate(point).cost + objective.floor;
  const ties = (image: Float64Array): boolean => objective.evaluate(image).cost <= ceiling;
  const symmetries = commonSymmetries(triangle, point.length)
    .slice(0, limits.mirrorOnly ? 1 : undefined)
    .filter((symmetry) => ties(symmetry(point)));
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
