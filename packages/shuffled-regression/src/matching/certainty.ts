import type { Layout } from "../groups/layout.js";
import { sortWithinGroups } from "../groups/layout.js";
import { lowerBound } from "../math/vectors.js";
import type { Pairs } from "./pairs.js";

/** Exchanges that are less likely than e to the minus this are left out. */
const NEGLIGIBLE = 16;
/** With more look-alikes than this, a row's odds carry over to its closest neighbours. */
const CROWDED = 12;

/**
 * The odds against each pair being the true one. Exchanging the responses of pairs i and j changes
 * the likelihood by ρ = exp(−(uᵢ − uⱼ)(yᵢ − yⱼ)/σ²). Σρ is exact for two rows and for equal rows. In
 * a crowd, longer cycles add to it, and Σ√ρ is the limit; the two are blended in between.
 */
export function forEachOdds(
  predictions: Float64Array,
  values: Float64Array,
  { rows, responses, bounds }: Pairs,
  noise: number,
  visit: (pair: number, odds: number) => void,
): void {
  const precision = 1 / noise ** 2;
  for (let g = 0; g + 1 < bounds.length; g++) {
    const start = bounds[g];
    const end = bounds[g + 1];
    let odds = 0;
    let reference = Number.NEGATIVE_INFINITY;
    for (let i = start; i < end; i++) {
      const u = predictions[rows[i]];
      const y = values[responses[i]];
      if (odds < CROWDED || u + y - reference > noise / 2) {
        let swaps = 0;
        let cycles = 0;
        for (let side = -1; side <= 1; side += 2) {
          // Far neighbours are sampled in strides, so a crowd costs only a logarithm.
          for (let away = 1, stride = 1; ; away += stride) {
            const room = (side < 0 ? i - start : end - 1 - i) - away + 1;
            if (room <= 0) break;
            stride = Math.min(room, 1 + (away >> 2));
            const j = i + side * (away + (stride >> 1));
            const exponent = (u - predictions[rows[j]]) * (y - values[responses[j]]) * precision;
            if (exponent > NEGLIGIBLE) break;
            const root = Math.exp(-exponent / 2);
            swaps += stride * root * root;
            cycles += stride * root;
          }
        }
        odds = swaps + ((cycles - swaps) * swaps ** 2) / (swaps ** 2 + 4);
        reference = u + y;
      }
      visit(i, odds);
    }
  }
}

/**
 * With unequal counts, a left-over item could take the place of a paired one. Returns, for a pair
 * of a group whose `own` side has this value and whose other side has `partner`, the odds of that.
 */
export function leftOverOdds(
  values: Float64Array,
  layout: Layout,
  paired: Int32Array,
  noise: number,
): (group: number, own: number, partner: number) => number {
  if (paired.length === values.length) return () => 0;
  const used = new Uint8Array(values.length);
  for (const index of paired) used[index] = 1;
  const order = sortWithinGroups(values, layout);
  const spare: number[] = [];
  const bounds = [0];
  for (let g = 0; g + 1 < layout.bounds.length; g++) {
    for (let i = layout.bounds[g]; i < layout.bounds[g + 1]; i++)
      if (!used[order[i]]) spare.push(values[order[i]]);
    bounds.push(spare.length);
  }
  return (group, own, partner) => {
    const at = lowerBound(spare, partner, bounds[group], bounds[group + 1]);
    let odds = 0;
    for (let k = Math.max(bounds[group], at - 4); k < Math.min(bounds[group + 1], at + 4); k++) {
      odds += Math.exp(
        Math.min(0, ((partner - own) ** 2 - (partner - spare[k]) ** 2) / (2 * noise ** 2)),
      );
    }
    return odds;
  };
}
