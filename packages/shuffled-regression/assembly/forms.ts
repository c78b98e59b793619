// The vector twin of `plainRuns` in src/starts/search/power-forms.ts. Places count doubles.

/** Writes `factor` times a run to `target`. */
export function scale(target: usize, run: usize, length: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  let to: usize = 8 * target;
  let from: usize = 8 * run;
  const end: usize = from + 8 * length;
  for (; from + 16 <= end; from += 16, to += 16)
    v128.store(to, f64x2.mul(factors, v128.load(from)));
  if (from < end) store<f64>(to, factor * load<f64>(from));
}

/** Adds `factor` times a run to `target`, and returns the run's dot product with `monomials`. */
export function fold(target: usize, run: usize, monomials: usize, length: usize, factor: f64): f64 {
  const factors = f64x2.splat(factor);
  let to: usize = 8 * target;
  let from: usize = 8 * run;
  let other: usize = 8 * monomials;
  const end: usize = from + 8 * length;
  let even = f64x2.splat(0);
  let odd = even;
  for (; from + 32 <= end; from += 32, to += 32, other += 32) {
    const first = v128.load(from);
    const second = v128.load(from, 16);
    even = f64x2.add(even, f64x2.mul(first, v128.load(other)));
    odd = f64x2.add(odd, f64x2.mul(second, v128.load(other, 16)));
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(factors, first)));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(factors, second)), 16);
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; from < end; from += 8, to += 8, other += 8) {
    sum += load<f64>(from) * load<f64>(other);
    store<f64>(to, load<f64>(to) + factor * load<f64>(from));
  }
  return sum;
}
