// The values of polynomials in fixed point of any length. A number is a row of limbs, of which limb
// k counts 2^(−22k). A limb is a vector of two whole numbers, the real and the imaginary part, and is
// so short that sums of products are exact in doubles. src/torus/limbs.ts lays out the memory.

const LIMB_BITS = 22;
const BASE: f64 = 4194304;

/** Writes the first `count` limbs of a·b. */
function multiply(count: usize, a: usize, b: usize, product: usize): void {
  let carry = f64x2.splat(0);
  // One column more than is kept gives the carry into the last limb.
  for (let column = count; ; column--) {
    let byReal = carry;
    let byImaginary = f64x2.splat(0);
    const skipped: usize = column === count ? 1 : 0;
    for (let k = skipped; k + skipped <= column; k++) {
      const limb = v128.load(b + 16 * (column - k));
      byReal = f64x2.add(byReal, f64x2.mul(v128.load64_splat(a + 16 * k), limb));
      byImaginary = f64x2.add(byImaginary, f64x2.mul(v128.load64_splat(a + 16 * k, 8), limb));
    }
    const turned = f64x2.mul(v128.shuffle<f64>(byImaginary, byImaginary, 1, 0), f64x2(-1, 1));
    const sum = f64x2.add(byReal, turned);
    if (column === 0) {
      v128.store(product, sum);
      return;
    }
    carry = f64x2.nearest(f64x2.mul(sum, f64x2.splat(1 / BASE)));
    if (column === count) continue;
    v128.store(product + 16 * column, f64x2.sub(sum, f64x2.mul(carry, f64x2.splat(BASE))));
  }
}

/** Each recipe is two addresses, whose product is the next monomial. Numbers are `stride` apart. */
export function monomials(
  count: usize,
  stride: usize,
  recipes: usize,
  end: usize,
  first: usize,
): void {
  for (let at = recipes, target = first; at < end; at += 8, target += stride)
    multiply(count, load<u32>(at), load<u32>(at, 4), target);
}

/**
 * Writes Σ coefficient·monomial·2^−drop as two doubles. Each term is three words: the addresses of
 * its factors, and its drop. `scratch` has room for two numbers.
 */
export function sum(count: usize, terms: usize, end: usize, scratch: usize, result: usize): void {
  const product = scratch + 16 * count;
  for (let k: usize = 0; k < count; k++) v128.store(scratch + 16 * k, f64x2.splat(0));
  for (let at = terms; at < end; at += 12) {
    const drop = load<u32>(at, 8);
    const skipped: usize = drop / LIMB_BITS;
    if (skipped >= count) continue;
    const factor = f64x2.splat(1 / f64(1 << (drop % LIMB_BITS)));
    multiply(count - skipped, load<u32>(at), load<u32>(at, 4), product);
    for (let k = skipped; k < count; k++) {
      const limb = f64x2.mul(v128.load(product + 16 * (k - skipped)), factor);
      v128.store(scratch + 16 * k, f64x2.add(v128.load(scratch + 16 * k), limb));
    }
  }
  // From the top down, the sums are exact for as long as they cancel.
  let total = f64x2.splat(0);
  let weight: f64 = 1;
  for (let k: usize = 0; k < count; k++, weight /= BASE)
    total = f64x2.add(total, f64x2.mul(v128.load(scratch + 16 * k), f64x2.splat(weight)));
  v128.store(result, total);
}
