// The vector twin of `fillBins` in src/objectives/bins.ts. Addresses and strides are in bytes.
// Rows are 16-bit integers in planes of four columns; a bin holds four 32-bit sums in each plane.

function addRow(row: usize, bin: usize, sums: usize, counts: usize): void {
  const at = sums + 16 * bin;
  v128.store(at, i32x4.add(v128.load(at), v128.load16x4_s(row)));
  if (counts) store<i32>(counts + 4 * bin, load<i32>(counts + 4 * bin) + 1);
}

/** Adds one plane of `rows` rows, a multiple of four, to their bins, and counts them unless `counts` is 0. */
function addPlane(row: usize, rows: i32, places: usize, sums: usize, counts: usize): void {
  for (const end = places + 4 * usize(rows); places < end; places += 16, row += 32) {
    inline.always(addRow(row, load<u32>(places), sums, counts));
    inline.always(addRow(row + 8, load<u32>(places, 4), sums, counts));
    inline.always(addRow(row + 16, load<u32>(places, 8), sums, counts));
    inline.always(addRow(row + 24, load<u32>(places, 12), sums, counts));
  }
}

/** The weighted sums of four rows of one plane. */
function weighPlane(rows: usize, weights: usize): v128 {
  const weight = v128.load64_splat(weights);
  const first = i32x4.dot_i16x8_s(v128.load(rows), weight);
  const second = i32x4.dot_i16x8_s(v128.load(rows, 16), weight);
  return f32x4.convert_i32x4_s(
    i32x4.add(i32x4.shuffle(first, second, 0, 2, 4, 6), i32x4.shuffle(first, second, 1, 3, 5, 7)),
  );
}

/** Writes the bin of each of `rows` rows, a multiple of four, to `places`. */
function placeRows(
  data: usize,
  stride: usize,
  planes: i32,
  rows: i32,
  weights: usize,
  centre: f32,
  width: f32,
  bins: i32,
  places: usize,
): void {
  const half = f32x4.splat(f32(bins) / 2 - 0.5);
  const middle = f32x4.splat(f32(bins) / 2 - 1);
  const centres = f32x4.splat(centre);
  const widths = f32x4.splat(width);
  // Adding 1.5·2²³ leaves the nearest integer in the low bits.
  const rounder = f32x4.splat(12582912);
  const zero = i32x4.splat(0);
  for (const end = places + 4 * usize(rows); places < end; places += 16, data += 32) {
    let u = f32x4.sub(inline.always(weighPlane(data, weights)), centres);
    for (let p: usize = 1; p < usize(planes); p++) {
      u = f32x4.add(u, inline.always(weighPlane(data + p * stride, weights + p * 8)));
    }
    const share = f32x4.div(u, f32x4.add(widths, f32x4.abs(u)));
    const place = f32x4.add(f32x4.add(middle, f32x4.mul(share, half)), rounder);
    v128.store(places, i32x4.max_s(zero, i32x4.sub(place, rounder)));
  }
}

/** Rows placed at a time; `places` has room for this many. */
const CHUNK = 512;

export function fillBins(
  data: usize,
  stride: usize,
  planes: i32,
  rows: i32,
  weights: usize,
  centre: f32,
  width: f32,
  bins: i32,
  sums: usize,
  counts: usize,
  places: usize,
): void {
  for (let start = 0; start < rows; start += CHUNK) {
    const length = min(CHUNK, rows - start);
    const first = data + usize(start) * 8;
    placeRows(first, stride, planes, length, weights, centre, width, bins, places);
    addPlane(first, length, places, sums, counts);
    for (let p: usize = 1; p < usize(planes); p++) {
      addPlane(first + p * stride, length, places, sums + p * usize(bins) * 16, 0);
    }
  }
}

/** Moves the integer sums and counts into doubles, laid out alike, before they can overflow. */
export function flush(integers: usize, count: i32, totals: usize): void {
  for (let i: usize = 0; i < usize(count); i += 2) {
    const pair = f64x2.convert_low_i32x4_s(v128.load64_zero(integers + i * 4));
    v128.store(totals + i * 8, f64x2.add(v128.load(totals + i * 8), pair));
  }
  memory.fill(integers, 0, usize(count) * 4);
}
