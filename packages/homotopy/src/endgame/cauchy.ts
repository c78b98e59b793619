import { rootsOfUnity } from "../precision/exponential.js";
import type { Arithmetic, Wide } from "../precision/types.js";
import { digitsAt, type TorusPoint } from "../torus/point.js";

/** The first terms of a path's series in s = t^(1/winding), at |s| as on the loop. */
export interface Leading {
  readonly terms: TorusPoint;
  /** For each unknown, the largest term of a lower power than it should have, in its digits. */
  readonly defects: number[];
}

/**
 * The terms in s^powers[j] of a path that closes after `winding` turns, from samples at equal angles.
 *
 * On the loop each unknown is a Laurent series in s, and Cauchy's integral gives its terms. They
 * tell the limit only if no lower power occurs, that is, if no branch point hides inside the
 * circle, as one does when the paths end at close roots or at a far one. The lower terms also show
 * the error of the first, since high powers alias to both. So the limit is good only if these
 * defects are as small as the noise.
 */
export function leadingTerms(
  arithmetic: Arithmetic,
  samples: readonly TorusPoint[],
  winding: number,
  powers: readonly number[],
): Leading {
  const { from, invert, multiply, multiplyAdd, size, zero } = arithmetic;
  const { orders } = samples[0];
  const points = samples.map((sample) => digitsAt(arithmetic, sample, orders));
  const count = points.length;
  const share = invert(from(count, 0));
  const roots = rootsOfUnity(arithmetic, count);
  function term(j: number, power: number): Wide {
    const turn = ((-power % count) + count) % count;
    let sum = zero;
    for (let k = 0; k < count; k++) sum = multiplyAdd(points[k][j], roots[(k * turn) % count], sum);
    return multiply(share, sum);
  }
  const defects = powers.map((power, j) => {
    let defect = 0;
    for (let lower = 1; lower <= winding; lower++)
      defect = Math.max(defect, size(term(j, power - lower)));
    return defect;
  });
  return { terms: { digits: powers.map((power, j) => term(j, power)), orders }, defects };
}
