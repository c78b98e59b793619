// The vector twin of `plainWaves` in src/search/features.ts. Addresses and strides are in bytes.

/** 256 rows: all waves of a chunk stay in the first-level cache. */
const CHUNK: usize = 1024;

function total(lanes: v128): f64 {
  const low = f32x4.extract_lane(lanes, 0) + f32x4.extract_lane(lanes, 1);
  return f64(low + f32x4.extract_lane(lanes, 2) + f32x4.extract_lane(lanes, 3));
}

/** Writes cos(q·phase) and sin(q·phase), q = 1, 2, …, for the rows in `length` bytes. */
function fillWaves(
  phases: usize,
  stride: usize,
  length: usize,
  dimensions: i32,
  frequencies: i32,
  direction: usize,
  waves: usize,
): void {
  const one = f32x4.splat(1);
  for (let i: usize = 0; i < length; i += 16) {
    let phase = v128.load(phases + i);
    for (let j = 0; j < dimensions; j++) {
      const column = v128.load(phases + usize(j + 1) * stride + i);
      phase = f32x4.add(phase, f32x4.mul(v128.load32_splat(direction + usize(j) * 4), column));
    }
    // Half the angle, brought within ±π/2, where short Taylor series reach single precision.
    const turns = f32x4.mul(phase, f32x4.splat(f32(0.5 / Math.PI)));
    const half = f32x4.mul(f32x4.sub(turns, f32x4.nearest(turns)), f32x4.splat(f32(Math.PI)));
    const square = f32x4.mul(half, half);
    let s = f32x4.splat(-1.0 / 39916800);
    let c = f32x4.splat(-1.0 / 3628800);
    s = f32x4.add(f32x4.mul(s, square), f32x4.splat(1.0 / 362880));
    c = f32x4.add(f32x4.mul(c, square), f32x4.splat(1.0 / 40320));
    s = f32x4.add(f32x4.mul(s, square), f32x4.splat(-1.0 / 5040));
    c = f32x4.add(f32x4.mul(c, square), f32x4.splat(-1.0 / 720));
    s = f32x4.add(f32x4.mul(s, square), f32x4.splat(1.0 / 120));
    c = f32x4.add(f32x4.mul(c, square), f32x4.splat(1.0 / 24));
    s = f32x4.add(f32x4.mul(s, square), f32x4.splat(-1.0 / 6));
    c = f32x4.add(f32x4.mul(c, square), f32x4.splat(-0.5));
    s = f32x4.mul(f32x4.add(f32x4.mul(s, square), one), half);
    c = f32x4.add(f32x4.mul(c, square), one);
    const twice = f32x4.add(s, s);
    v128.store(waves + i, f32x4.sub(one, f32x4.mul(twice, s)));
    v128.store(waves + CHUNK + i, f32x4.mul(twice, c));
  }
  for (let q = 1; q < frequencies; q++) {
    const previous = waves + usize(q - 1) * 2 * CHUNK;
    for (let i: usize = 0; i < length; i += 16) {
      const cosine = v128.load(waves + i);
      const sine = v128.load(waves + i, CHUNK);
      const re = v128.load(previous + i);
      const im = v128.load(previous + i, CHUNK);
      v128.store(previous + i, f32x4.sub(f32x4.mul(re, cosine), f32x4.mul(im, sine)), 2 * CHUNK);
      v128.store(previous + i, f32x4.add(f32x4.mul(re, sine), f32x4.mul(im, cosine)), 3 * CHUNK);
    }
  }
}

function addTo(address: usize, lanes: v128): void {
  store<f64>(address, load<f64>(address) + total(lanes));
}

/** Adds one cosine and one sine wave, plain and weighted by each column, to two rows of sums. */
function addWaves(
  phases: usize,
  stride: usize,
  length: usize,
  dimensions: i32,
  waves: usize,
  sums: usize,
): void {
  const next = usize(dimensions + 1) * 8;
  let re = f32x4.splat(0);
  let im = f32x4.splat(0);
  for (let i: usize = 0; i < length; i += 16) {
    re = f32x4.add(re, v128.load(waves + i));
    im = f32x4.add(im, v128.load(waves + i, CHUNK));
  }
  addTo(sums, re);
  addTo(sums + next, im);
  // Two columns at a time keep four independent sums in flight; an odd last one is read twice.
  for (let j = 1; j <= dimensions; j += 2) {
    const first = phases + usize(j) * stride;
    const second = j < dimensions ? first + stride : first;
    let re1 = f32x4.splat(0);
    let im1 = f32x4.splat(0);
    let re2 = f32x4.splat(0);
    let im2 = f32x4.splat(0);
    for (let i: usize = 0; i < length; i += 16) {
      const cosine = v128.load(waves + i);
      const sine = v128.load(waves + i, CHUNK);
      const a = v128.load(first + i);
      const b = v128.load(second + i);
      re1 = f32x4.add(re1, f32x4.mul(cosine, a));
      im1 = f32x4.add(im1, f32x4.mul(sine, a));
      re2 = f32x4.add(re2, f32x4.mul(cosine, b));
      im2 = f32x4.add(im2, f32x4.mul(sine, b));
    }
    const at = sums + usize(j) * 8;
    addTo(at, re1);
    addTo(at + next, im1);
    if (j === dimensions) break;
    addTo(at + 8, re2);
    addTo(at + 8 + next, im2);
  }
}

export function sumWaves(
  phases: usize,
  rows: i32,
  dimensions: i32,
  frequencies: i32,
  direction: usize,
  sums: usize,
  scratch: usize,
): void {
  const stride = usize(rows) * 4;
  for (let start: usize = 0; start < stride; start += CHUNK) {
    const length = min(CHUNK, stride - start);
    fillWaves(phases + start, stride, length, dimensions, frequencies, direction, scratch);
    for (let q = 0; q < frequencies; q++) {
      const row = sums + usize(q * (dimensions + 1)) * 16;
      addWaves(phases + start, stride, length, dimensions, scratch + usize(q) * 2 * CHUNK, row);
    }
  }
}
