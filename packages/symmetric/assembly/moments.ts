// The SIMD twin of sumBlock in src/moments/block.ts. Arguments that are addresses count bytes.

/** The bytes of one column of a block: 128 rows. */
const STRIDE: usize = 1024;

export function sumBlock(
  table: usize,
  given: usize,
  stored: usize,
  pairs: usize,
  sums: usize,
  count: usize,
): void {
  for (let i: usize = 1; i < count; i++) {
    const left = table + load<u32>(pairs + 8 * i) * STRIDE;
    const right = table + load<u32>(pairs + 8 * i, 4) * STRIDE;
    const target = table + i * STRIDE;
    const keep = i >= given && i < stored;
    // Four running sums hide the latency of addition.
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at: usize = 0; at < STRIDE; at += 64) {
      const p = f64x2.mul(v128.load(left + at), v128.load(right + at));
      const q = f64x2.mul(v128.load(left + at, 16), v128.load(right + at, 16));
      const r = f64x2.mul(v128.load(left + at, 32), v128.load(right + at, 32));
      const s = f64x2.mul(v128.load(left + at, 48), v128.load(right + at, 48));
      if (keep) {
        v128.store(target + at, p);
        v128.store(target + at, q, 16);
        v128.store(target + at, r, 32);
        v128.store(target + at, s, 48);
      }
      a = f64x2.add(a, p);
      b = f64x2.add(b, q);
      c = f64x2.add(c, r);
      d = f64x2.add(d, s);
    }
    const total = f64x2.add(f64x2.add(a, b), f64x2.add(c, d));
    const sum = f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
    store<f64>(sums + 8 * i, load<f64>(sums + 8 * i) + sum);
  }
}
