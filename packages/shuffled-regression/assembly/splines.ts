// The vector twin of `plainSplineSums` in src/starts/search/spline-sums.ts. Addresses count bytes.
// A row and a bin are up to four vectors of single-precision numbers, `stride` bytes in all.

/** Rows placed at a time; `places` has room for this many. */
const CHUNK: usize = 256;

/** The products of a row with the weights a, b, c and d, summed lane by lane. */
function weigh(row: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  let sum = f32x4.mul(v128.load(row), a);
  if (stride > 16) sum = f32x4.add(sum, f32x4.mul(v128.load(row, 16), b));
  if (stride > 32) sum = f32x4.add(sum, f32x4.mul(v128.load(row, 32), c));
  if (stride > 48) sum = f32x4.add(sum, f32x4.mul(v128.load(row, 48), d));
  return sum;
}

function addPairs(a: v128, b: v128): v128 {
  return f32x4.add(f32x4.shuffle(a, b, 0, 2, 4, 6), f32x4.shuffle(a, b, 1, 3, 5, 7));
}

/** Writes the address of each row's bin to `places`. */
function placeRows(
  row: usize,
  count: usize,
  stride: usize,
  weights: usize,
  width: f32,
  bins: i32,
  places: usize,
): void {
  const a = v128.load(weights);
  const b = v128.load(weights, 16);
  const c = v128.load(weights, 32);
  const d = v128.load(weights, 48);
  const half = f32x4.splat(f32(bins - 1) / 2);
  const widths = f32x4.splat(width);
  // Adding 1.5·2²³ leaves the nearest integer in the low bits.
  const rounder = f32x4.splat(12582912);
  const strides = i32x4.splat(i32(stride));
  for (const end = places + 4 * count; places < end; places += 16, row += 4 * stride) {
    const first = inline.always(weigh(row, stride, a, b, c, d));
    const second = inline.always(weigh(row + stride, stride, a, b, c, d));
    const third = inline.always(weigh(row + 2 * stride, stride, a, b, c, d));
    const fourth = inline.always(weigh(row + 3 * stride, stride, a, b, c, d));
    const u = addPairs(addPairs(first, second), addPairs(third, fourth));
    const place = f32x4.add(half, f32x4.mul(half, f32x4.div(u, f32x4.add(widths, f32x4.abs(u)))));
    v128.store(places, i32x4.mul(i32x4.sub(f32x4.add(place, rounder), rounder), strides));
  }
}

function addRows(row: usize, count: usize, stride: usize, places: usize): void {
  for (const end = places + 4 * count; places < end; places += 4, row += stride) {
    const bin = usize(load<u32>(places));
    v128.store(bin, f32x4.add(v128.load(bin), v128.load(row)));
    if (stride > 16) v128.store(bin, f32x4.add(v128.load(bin, 16), v128.load(row, 16)), 16);
    if (stride > 32) v128.store(bin, f32x4.add(v128.load(bin, 32), v128.load(row, 32)), 32);
    if (stride > 48) v128.store(bin, f32x4.add(v128.load(bin, 48), v128.load(row, 48)), 48);
  }
}

function addTo(address: usize, lanes: v128): void {
  const upper = f32x4.shuffle(lanes, lanes, 2, 3, 2, 3);
  v128.store(address, f64x2.add(v128.load(address), f64x2.promote_low_f32x4(lanes)));
  v128.store(address, f64x2.add(v128.load(address, 16), f64x2.promote_low_f32x4(upper)), 16);
}

/** Adds the bins from `bin` up to `end`, each times its piece (intercept, slope, slope, slope). */
function addSpline(bin: usize, end: usize, stride: usize, piece: usize, sums: usize): void {
  let a = f32x4.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (; bin < end; bin += stride, piece += 16) {
    const slope = v128.load32_splat(piece, 4);
    a = f32x4.add(a, f32x4.mul(v128.load(bin), v128.load(piece)));
    if (stride > 16) b = f32x4.add(b, f32x4.mul(v128.load(bin, 16), slope));
    if (stride > 32) c = f32x4.add(c, f32x4.mul(v128.load(bin, 32), slope));
    if (stride > 48) d = f32x4.add(d, f32x4.mul(v128.load(bin, 48), slope));
  }
  addTo(sums, a);
  if (stride > 16) addTo(sums + 32, b);
  if (stride > 32) addTo(sums + 64, c);
  if (stride > 48) addTo(sums + 96, d);
}

/** Adds `count` rows, a multiple of four, to `sums`. The bins lie at address 0. */
export function sumSplines(
  rows: usize,
  count: usize,
  stride: usize,
  weights: usize,
  width: f32,
  bins: i32,
  pieces: usize,
  splines: usize,
  sums: usize,
  places: usize,
): void {
  memory.fill(0, 0, usize(bins) * stride);
  for (let start: usize = 0; start < count; start += CHUNK) {
    const length = min(CHUNK, count - start);
    const row = rows + start * stride;
    // A copy of the loops for each stride has no branches left in it.
    if (stride === 32) {
      inline.always(placeRows(row, length, 32, weights, width, bins, places));
      inline.always(addRows(row, length, 32, places));
    } else if (stride === 48) {
      inline.always(placeRows(row, length, 48, weights, width, bins, places));
      inline.always(addRows(row, length, 48, places));
    } else if (stride === 64) {
      inline.always(placeRows(row, length, 64, weights, width, bins, places));
      inline.always(addRows(row, length, 64, places));
    } else {
      inline.always(placeRows(row, length, 16, weights, width, bins, places));
      inline.always(addRows(row, length, 16, places));
    }
  }
  let first: usize = 0;
  let last = usize(bins);
  while (first < last && load<f32>(first * stride) === 0) first++;
  while (first < last && load<f32>((last - 1) * stride) === 0) last--;
  for (let k: usize = 0; k < splines; k++) {
    const piece = pieces + 16 * (k * usize(bins) + first);
    addSpline(first * stride, last * stride, stride, piece, sums + 2 * k * stride);
  }
}
