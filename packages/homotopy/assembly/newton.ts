// One Newton step of a homotopy in doubles. A vector holds one complex number: the real part in
// lane 0, the imaginary part in lane 1. src/newton/kernel.ts lays out the memory.

/** i·z. */
function rotate(z: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1));
}

function times(a: v128, b: v128): v128 {
  const re = v128.shuffle<f64>(a, a, 0, 0);
  const im = v128.shuffle<f64>(a, a, 1, 1);
  return f64x2.add(f64x2.mul(re, b), f64x2.mul(im, inline.always(rotate(b))));
}

/** |re| + |im|. */
function size(z: v128): f64 {
  const parts = f64x2.abs(z);
  return f64x2.extract_lane(parts, 0) + f64x2.extract_lane(parts, 1);
}

function invert(z: v128, scale: f64): v128 {
  const re = f64x2.extract_lane(z, 0) / scale;
  const im = f64x2.extract_lane(z, 1) / scale;
  return f64x2.div(f64x2(re, -im), f64x2.splat((re * re + im * im) * scale));
}

/** Each recipe is two addresses, whose product is the next monomial. */
export function monomials(recipes: usize, count: usize, target: usize): void {
  for (let k: usize = 0; k < count; k++) {
    const parent = v128.load(load<u32>(recipes + 8 * k));
    const factor = v128.load(load<u32>(recipes + 8 * k, 4));
    v128.store(target + 16 * k, inline.always(times(parent, factor)));
  }
}

function term(sum: v128, monomial: v128, coefficient: usize): v128 {
  return f64x2.add(sum, f64x2.mul(monomial, v128.load64_splat(coefficient)));
}

/**
 * Sums `width` derivatives that share their monomials. An entry is a monomial's address, padded to
 * 8 bytes, and `width` real coefficients. Inlining makes `width` a constant and the sums registers.
 */
function sumBlock(width: usize, first: usize, end: usize, target: usize): void {
  let a = f64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let entry = first; entry < end; entry += 8 + 8 * width) {
    const monomial = v128.load(load<u32>(entry));
    a = inline.always(term(a, monomial, entry + 8));
    if (width > 1) b = inline.always(term(b, monomial, entry + 16));
    if (width > 2) c = inline.always(term(c, monomial, entry + 24));
    if (width > 3) d = inline.always(term(d, monomial, entry + 32));
    if (width > 4) e = inline.always(term(e, monomial, entry + 40));
    if (width > 5) f = inline.always(term(f, monomial, entry + 48));
    if (width > 6) g = inline.always(term(g, monomial, entry + 56));
    if (width > 7) h = inline.always(term(h, monomial, entry + 64));
  }
  v128.store(target, a);
  if (width > 1) v128.store(target, b, 16);
  if (width > 2) v128.store(target, c, 32);
  if (width > 3) v128.store(target, d, 48);
  if (width > 4) v128.store(target, e, 64);
  if (width > 5) v128.store(target, f, 80);
  if (width > 6) v128.store(target, g, 96);
  if (width > 7) v128.store(target, h, 112);
}

/** Each block is four words: its width, the bounds of its entries, and where its sums go. */
export function gradients(blocks: usize, count: usize): void {
  for (let block = blocks; block < blocks + 16 * count; block += 16) {
    const width = load<u32>(block);
    const first = load<u32>(block, 4);
    const end = load<u32>(block, 8);
    const target = load<u32>(block, 12);
    if (width === 1) inline.always(sumBlock(1, first, end, target));
    else if (width === 2) inline.always(sumBlock(2, first, end, target));
    else if (width === 3) inline.always(sumBlock(3, first, end, target));
    else if (width === 4) inline.always(sumBlock(4, first, end, target));
    else if (width === 5) inline.always(sumBlock(5, first, end, target));
    else if (width === 6) inline.always(sumBlock(6, first, end, target));
    else if (width === 7) inline.always(sumBlock(7, first, end, target));
    else inline.always(sumBlock(8, first, end, target));
  }
}

/**
 * Writes the rows [∂H/∂x without the chart's column | H | ∂H/∂t] of H = F + t·(G − F), from the
 * gradients of F₁, G₁, F₂, …, and returns the largest |H|. Values come from Euler's identity,
 * x·∇f = degree·f. Rows are `width` numbers apart.
 */
export function assemble(
  n: usize,
  width: usize,
  matrix: usize,
  gradients: usize,
  degrees: usize,
  point: usize,
  chart: usize,
  tRe: f64,
  tIm: f64,
): f64 {
  const t = f64x2(tRe, tIm);
  let residual: f64 = 0;
  for (let i: usize = 0; i < n; i++) {
    const target = gradients + 32 * (n + 1) * i;
    let cell = matrix + 16 * width * i;
    let value = f64x2.splat(0);
    let rate = value;
    for (let j: usize = 0; j <= n; j++) {
      const x = v128.load(point + 16 * j);
      const base = v128.load(target + 16 * j);
      const change = f64x2.sub(v128.load(target + 16 * (n + 1 + j)), base);
      const entry = f64x2.add(base, inline.always(times(t, change)));
      value = f64x2.add(value, inline.always(times(x, entry)));
      rate = f64x2.add(rate, inline.always(times(x, change)));
      if (j === chart) continue;
      v128.store(cell, entry);
      cell += 16;
    }
    const degree = v128.load64_splat(degrees + 8 * i);
    value = f64x2.div(value, degree);
    v128.store(cell, value);
    v128.store(cell, f64x2.div(rate, degree), 16);
    residual = max(residual, size(value));
  }
  return residual;
}

/** row −= factor·source, over the bytes `from` to `to` of each. */
function subtractRow(row: usize, source: usize, factor: v128, from: usize, to: usize): void {
  const turned = inline.always(rotate(factor));
  for (let j = from; j < to; j += 16) {
    const re = f64x2.mul(v128.load64_splat(source + j), factor);
    const im = f64x2.mul(v128.load64_splat(source + j, 8), turned);
    v128.store(row + j, f64x2.sub(v128.load(row + j), f64x2.add(re, im)));
  }
}

/** Replaces the columns from n on by their solutions. Returns the smallest pivot, 0 if singular. */
export function solve(n: usize, width: usize, matrix: usize): f64 {
  let smallest: f64 = f64.MAX_VALUE;
  const stride: usize = 16 * width;
  const end = matrix + n * stride;
  for (let k: usize = 0; k < n; k++) {
    const top = matrix + k * stride;
    const column: usize = 16 * k;
    let best = top;
    let largest: f64 = 0;
    for (let row = top; row < end; row += stride) {
      const entry = inline.always(size(v128.load(row + column)));
      best = select(row, best, entry > largest);
      largest = select(entry, largest, entry > largest);
    }
    if (!(largest > 0)) return 0;
    smallest = min(smallest, largest);
    const inverse = invert(v128.load(best + column), largest);
    for (let j = column; j < stride; j += 16) {
      const entry = v128.load(best + j);
      v128.store(best + j, v128.load(top + j));
      v128.store(top + j, inline.always(times(entry, inverse)));
    }
    for (let row = top + stride; row < end; row += stride) {
      const factor = v128.load(row + column);
      if (v128.any_true(factor)) inline.always(subtractRow(row, top, factor, column + 16, stride));
    }
  }
  for (let k = n - 1; k > 0; k--) {
    const source = matrix + k * stride;
    for (let row = matrix; row < source; row += stride) {
      inline.always(subtractRow(row, source, v128.load(row + 16 * k), 16 * n, stride));
    }
  }
  return smallest;
}

/**
 * Writes the row [x·∂H/∂x | H | ∂H/∂u] of each equation on the torus, over the size of its terms,
 * and returns the largest |H|. An equation's program is its degree and its number of terms, and for
 * each term the address of its monomial, its number of unknowns, and their columns and powers.
 * Unless `values` is 0, they take the place of H.
 */
export function assembleOnTorus(
  n: usize,
  matrix: usize,
  program: usize,
  coefficients: usize,
  rates: usize,
  scales: usize,
  values: usize,
): f64 {
  const stride: usize = 16 * (n + 2);
  let residual: f64 = 0;
  let at = program;
  let k: usize = 0;
  for (let i: usize = 0; i < n; i++) {
    const row = matrix + i * stride;
    const last = row + 16 * n;
    let value = f64x2.splat(0);
    let rate = value;
    let sizes = value;
    for (let cell = row; cell < last; cell += 16) v128.store(cell, value);
    const degree = f64(load<u32>(at));
    const end = k + load<u32>(at, 4);
    for (at += 8; k < end; k++) {
      const monomial = f64x2.mul(v128.load(load<u32>(at)), v128.load64_splat(scales + 8 * k));
      const term = inline.always(times(v128.load(coefficients + 16 * k), monomial));
      value = f64x2.add(value, term);
      rate = f64x2.add(rate, inline.always(times(v128.load(rates + 16 * k), monomial)));
      sizes = f64x2.add(sizes, f64x2.abs(term));
      const next = at + 8 + 8 * load<u32>(at, 4);
      for (at += 8; at < next; at += 8) {
        const cell = row + 16 * load<u32>(at);
        const power = f64x2.splat(f64(load<i32>(at, 4)));
        v128.store(cell, f64x2.add(v128.load(cell), f64x2.mul(term, power)));
      }
    }
    v128.store(last, values ? v128.load(values + 16 * i) : value);
    v128.store(last, rate, 16);
    const weight = f64x2.splat(1 / (degree * inline.always(size(sizes))));
    for (let cell = row; cell < row + stride; cell += 16)
      v128.store(cell, f64x2.mul(v128.load(cell), weight));
    residual = max(residual, inline.always(size(v128.load(last))));
  }
  return residual;
}
