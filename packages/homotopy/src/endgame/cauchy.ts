import { exp, fullTurn } from "../precision/exponential.js";
import { inChart, largestCoordinate, type Point, round } from "../precision/points.js";
import type { Arithmetic, Wide } from "../precision/types.js";

/** The coordinate that stays farthest from zero on the loop, and so has the fewest poles in it. */
function safestChart(samples: readonly Point[]): number {
  const least = samples[0].map((_, j) =>
    samples.reduce((size, sample) => {
      const { re, im } = round(sample[j]);
      return Math.min(size, re * re + im * im);
    }, Number.POSITIVE_INFINITY),
  );
  return least.indexOf(Math.max(...least));
}

/**
 * The limit at t = 0 of a path that closes after `winding` turns, from samples at equal angles.
 *
 * On the loop the path is a Laurent series in s = t^(1/winding), and its mean is the constant term.
 * That is the limit only if no negative power occurs, that is, if no branch point hides inside the
 * circle, as one does when the paths end at close but distinct roots. The negative coefficients
 * also show the error of the mean, since high positive powers alias to both. So the largest of
 * them is returned as the `defect`, and the point is good only if that is as small as the noise.
 */
export function cauchyLimit(
  arithmetic: Arithmetic,
  samples: readonly Point[],
  winding: number,
): { point: Point; defect: number } {
  const { from, invert, multiply, multiplyAdd, one, size, zero } = arithmetic;
  const chart = safestChart(samples);
  const points = samples.map((sample) => inChart(arithmetic, sample, chart));
  const count = points.length;
  const share = invert(from(count, 0));
  const root = exp(arithmetic, multiply(fullTurn(arithmetic), share));
  const powers = [one];
  while (powers.length < count) powers.push(multiply(powers[powers.length - 1], root));
  const coefficient = (order: number): Wide[] =>
    points[0].map((_, j) =>
      multiply(
        share,
        points.reduce(
          (sum, point, k) => multiplyAdd(point[j], powers[(k * order) % count], sum),
          zero,
        ),
      ),
    );
  let defect = 0;
  for (let order = 1; order <= winding; order++) {
    defect = Math.max(defect, ...coefficient(order).map(size));
  }
  const mean = coefficient(0);
  return { point: inChart(arithmetic, mean, largestCoordinate(mean)), defect };
}
