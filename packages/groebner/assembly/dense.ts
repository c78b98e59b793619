// The SIMD twins of src/template/dense-plain.ts, which explains them. The matrix is at address 0.

function get(index: i32): f64 {
  return load<f64>(index << 3);
}

function set(index: i32, value: f64): void {
  store<f64>(index << 3, value);
}

function swap(first: i32, second: i32): void {
  const held = get(first);
  set(first, get(second));
  set(second, held);
}

function subtractMultiple(target: i32, factor: f64, source: i32, count: i32): void {
  const factors = f64x2.splat(factor);
  let to: usize = target << 3;
  let from: usize = source << 3;
  let left = count;
  for (; left >= 4; left -= 4, to += 32, from += 32) {
    v128.store(to, f64x2.sub(v128.load(to), f64x2.mul(factors, v128.load(from))));
    v128.store(to, f64x2.sub(v128.load(to, 16), f64x2.mul(factors, v128.load(from, 16))), 16);
  }
  for (; left > 0; left--, to += 8, from += 8) {
    store<f64>(to, load<f64>(to) - factor * load<f64>(from));
  }
}

function dot(first: i32, second: i32, count: i32): f64 {
  let a: usize = first << 3;
  let b: usize = second << 3;
  let low = f64x2.splat(0);
  let high = low;
  let left = count;
  for (; left >= 4; left -= 4, a += 32, b += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(a), v128.load(b)));
    high = f64x2.add(high, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  low = f64x2.add(low, high);
  let sum = f64x2.extract_lane(low, 0) + f64x2.extract_lane(low, 1);
  for (; left > 0; left--, a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

export function solveBlock(size: i32, extra: i32): bool {
  const width = size + extra;
  for (let k = 0; k < size; k++) {
    const row = k * width;
    let best = row;
    let largest = 2 * abs(get(row + k));
    for (let other = row + width; other < size * width; other += width) {
      if (abs(get(other + k)) <= largest) continue;
      largest = abs(get(other + k));
      best = other;
    }
    if (!(largest > 0)) return false;
    const inverse = 1 / get(best + k);
    for (let j = k; j < width; j++) {
      const held = get(best + j);
      set(best + j, get(row + j));
      set(row + j, held * inverse);
    }
    for (let other = row + width; other < size * width; other += width) {
      const factor = get(other + k);
      if (factor !== 0) subtractMultiple(other + k + 1, factor, row + k + 1, width - k - 1);
    }
  }
  for (let k = size - 2; k >= 0; k--) {
    for (let i = k + 1; i < size; i++) {
      const factor = get(k * width + i);
      if (factor !== 0) subtractMultiple(k * width + size, factor, i * width + size, extra);
    }
  }
  return true;
}

export function reduceToHessenberg(n: i32): void {
  const factors = n * n;
  for (let k = 1; k < n - 1; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) {
      if (abs(get(i * n + k - 1)) > abs(get(best * n + k - 1))) best = i;
    }
    const pivot = get(best * n + k - 1);
    if (pivot === 0) continue;
    for (let j = 0; j < n; j++) swap(k * n + j, best * n + j);
    for (let i = 0; i < n; i++) swap(i * n + k, i * n + best);
    for (let i = k + 1; i < n; i++) {
      const factor = get(i * n + k - 1) / pivot;
      set(factors + i, factor);
      set(i * n + k - 1, 0);
      if (factor !== 0) subtractMultiple(i * n + k, factor, k * n + k, n - k);
    }
    for (let i = 0; i < n; i++) {
      set(i * n + k, get(i * n + k) + dot(factors + k + 1, i * n + k + 1, n - k - 1));
    }
  }
}

/** Reflects `count` triples, `stride` apart, whose entries lie at 0, `gap` and `farGap`. */
function reflect(
  start: i32,
  count: i32,
  stride: i32,
  gap: i32,
  farGap: i32,
  weight: f64,
  u: f64,
  w: f64,
): void {
  const weights = f64x2.splat(weight);
  const us = f64x2.splat(u);
  const ws = f64x2.splat(w);
  const second: usize = gap << 3;
  const third: usize = farGap << 3;
  let at: usize = start << 3;
  let left = count;
  for (; stride === 1 && gap !== farGap && left >= 2; left -= 2, at += 16) {
    const a = v128.load(at);
    const b = v128.load(at + second);
    const c = v128.load(at + third);
    const along = f64x2.mul(weights, f64x2.add(f64x2.add(a, f64x2.mul(us, b)), f64x2.mul(ws, c)));
    v128.store(at, f64x2.sub(a, along));
    v128.store(at + second, f64x2.sub(b, f64x2.mul(along, us)));
    v128.store(at + third, f64x2.sub(c, f64x2.mul(along, ws)));
  }
  for (; left > 0; left--, at += stride << 3) {
    const a = load<f64>(at);
    const b = load<f64>(at + second);
    const c = load<f64>(at + third);
    const along = weight * (a + u * b + w * c);
    store<f64>(at, a - along);
    store<f64>(at + third, c - along * w);
    store<f64>(at + second, b - along * u);
  }
}

export function chaseBulge(n: i32, start: i32, end: i32, x: f64, y: f64, z: f64): void {
  for (let k = start; k < end - 1; k++) {
    const corner = k * n + k;
    const step = k + 2 < end ? 2 : 1;
    if (k > start) {
      x = get(corner - 1);
      y = get(corner + n - 1);
      z = step === 2 ? get(corner + 2 * n - 1) : 0;
    }
    const norm = sqrt(x * x + y * y + z * z) * (x < 0 ? -1 : 1);
    if (norm === 0) continue;
    if (k > start) {
      set(corner - 1, -norm);
      set(corner + n - 1, 0);
      set(corner + step * n - 1, 0);
    }
    const weight = (x + norm) / norm;
    const u = y / (x + norm);
    const w = z / (x + norm);
    reflect(corner, end - k, 1, n, step * n, weight, u, w);
    reflect(start * n + k, min(end, k + 4) - start, n, 1, step, weight, u, w);
  }
}
