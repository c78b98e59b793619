// Linear algebra modulo a prime: the SIMD twins of src/f4/block-plain.ts and of `plainProduct` in
// src/modular/matrix.ts. A sum of doubles is reduced only once it has taken `room` products.

const COLUMN_SHIFT = 6;
const RECORD_BYTES = 12;

function residues(values: v128, primes: v128): v128 {
  return f64x2.sub(values, f64x2.mul(f64x2.floor(f64x2.div(values, primes)), primes));
}

function reduceEntries(from: usize, end: usize, primes: v128): void {
  for (let at = from; at < end; at += 16) v128.store(at, residues(v128.load(at), primes));
}

/** The negative of each residue, from 0 to the prime less one. */
function negatives(values: v128, primes: v128): v128 {
  return f64x2.sub(f64x2.mul(f64x2.ceil(f64x2.div(values, primes)), primes), values);
}

function isZero(a: v128, b: v128, c: v128, d: v128): bool {
  return !v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)));
}

/**
 * Clears every column from `from` on that has a pivot. The dense rows are at address 0, with the
 * eight entries of a column in one cache line. Each column has a record of its pivot row: the length,
 * which is 0 if there is none, and the addresses of the columns (i32) and of the values (f64).
 */
export function clearPivots(records: usize, from: i32, width: i32, prime: f64, room: i32): void {
  const primes = f64x2.splat(prime);
  const zero = f64x2.splat(0);
  let added = 0;
  for (let column = from; column < width; column++) {
    const record = records + column * RECORD_BYTES;
    const length = load<i32>(record);
    if (length === 0) continue;
    const lead: usize = column << COLUMN_SHIFT;
    let a = v128.load(lead);
    let b = v128.load(lead, 16);
    let c = v128.load(lead, 32);
    let d = v128.load(lead, 48);
    if (isZero(a, b, c, d)) continue;
    v128.store(lead, zero);
    v128.store(lead, zero, 16);
    v128.store(lead, zero, 32);
    v128.store(lead, zero, 48);
    a = negatives(a, primes);
    b = negatives(b, primes);
    c = negatives(c, primes);
    d = negatives(d, primes);
    if (isZero(a, b, c, d)) continue;

    let next = load<usize>(record, 4);
    let values = load<usize>(record, 8);
    const end = next + (length << 2);
    for (next += 4; next < end; next += 4, values += 8) {
      const at = load<usize>(next) << COLUMN_SHIFT;
      const value = v128.load64_splat(values, 8);
      v128.store(at, f64x2.add(v128.load(at), f64x2.mul(a, value)));
      v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(b, value)), 16);
      v128.store(at, f64x2.add(v128.load(at, 32), f64x2.mul(c, value)), 32);
      v128.store(at, f64x2.add(v128.load(at, 48), f64x2.mul(d, value)), 48);
    }
    if (++added < room) continue;
    reduceEntries(lead, width << COLUMN_SHIFT, primes);
    added = 0;
  }
}

/**
 * Writes the product of each row of a matrix with a vector, modulo the prime. Both `rows` and
 * `width` are multiples of four. Rows start `stride` bytes apart, and may overlap.
 */
export function multiplyRows(
  matrix: usize,
  rows: i32,
  width: i32,
  stride: usize,
  vector: usize,
  products: usize,
  prime: f64,
  room: i32,
): void {
  const primes = f64x2.splat(prime);
  const bytes: usize = width << 3;
  // Each sum has two halves, which are added in the end.
  const stretch: usize = min(width, room & ~1) << 3;
  for (let row = 0; row < rows; row += 4, matrix += 4 * stride, products += 32) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let at: usize = 0; at < bytes; ) {
      for (const end = min(bytes, at + stretch); at < end; at += 16) {
        const entries = v128.load(vector + at);
        const first = matrix + at;
        a = f64x2.add(a, f64x2.mul(entries, v128.load(first)));
        b = f64x2.add(b, f64x2.mul(entries, v128.load(first + stride)));
        c = f64x2.add(c, f64x2.mul(entries, v128.load(first + 2 * stride)));
        d = f64x2.add(d, f64x2.mul(entries, v128.load(first + 3 * stride)));
      }
      a = residues(a, primes);
      b = residues(b, primes);
      c = residues(c, primes);
      d = residues(d, primes);
    }
    v128.store(products, residues(addHalves(a, b), primes));
    v128.store(products, residues(addHalves(c, d), primes), 16);
  }
}

function addHalves(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}
