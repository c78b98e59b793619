// The vector twin of `fillBins` in src/objectives/bins.ts. Addresses and strides are in bytes.
// Rows are 16-bit integers in planes of four columns; a bin holds four 32-bit sums in each plane.

function addRow(
  row: usize,
  stride: usize,
  planes: i32,
  sums: usize,
  counts: usize,
  bins: i32,
  bin: i32,
): void {
  const count = counts + usize(bin) * 4;
  store<i32>(count, load<i32>(count) + 1);
  let at = sums + usize(bin) * 16;
  v128.store(at, i32x4.add(v128.load(at), v128.load16x4_s(row)));
  for (let p = 1; p < planes; p++) {
    row += stride;
    at += usize(bins) * 16;
    v128.store(at, i32x4.add(v128.load(at), v128.load16x4_s(row)));
  }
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
  for (let i: usize = 0; i < usize(rows); i += 4) {
    let u = f32x4.splat(-centre);
    for (let p = 0; p < planes; p++) {
      const at = data + usize(p) * stride + i * 8;
      const weight = v128.load64_splat(weights + usize(p) * 8);
      const first = i32x4.dot_i16x8_s(v128.load(at), weight);
      const second = i32x4.dot_i16x8_s(v128.load(at, 16), weight);
      const sum = i32x4.add(
        i32x4.shuffle(first, second, 0, 2, 4, 6),
        i32x4.shuffle(first, second, 1, 3, 5, 7),
      );
      u = f32x4.add(u, f32x4.convert_i32x4_s(sum));
    }
    const share = f32x4.div(u, f32x4.add(f32x4.splat(width), f32x4.abs(u)));
    v128.store(places + i * 4, i32x4.trunc_sat_f32x4_s(f32x4.add(half, f32x4.mul(share, half))));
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
    for (let i: usize = 0; i < usize(length); i++) {
      const bin = load<i32>(places + i * 4);
      inline.always(addRow(first + i * 8, stride, planes, sums, counts, bins, bin));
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
