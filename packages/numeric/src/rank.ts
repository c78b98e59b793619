/** Runs this short are finished by insertion. */
const SHORT_RUN = 24;
/** More buckets than this in one pass would scatter writes beyond the cache. */
const MOST_BUCKETS = 2 ** 16;
/** Values that still crowd one bucket at this depth are left to a comparison sort. */
const DEEPEST = 6;

/**
 * The indices that put finite `values` in rising order; ties keep their order. A bucket sort:
 * linear on ordinary data, and O(m log m) on any.
 */
export function argsort(
  values: Float64Array,
  order: Int32Array = new Int32Array(values.length),
): Int32Array {
  distribute(values, undefined, order, 0);
  return order;
}

/** Writes the sorted indices into `order`. `keys[i]` belongs to `indices[i]`, or to `i` itself. */
function distribute(
  keys: Float64Array,
  indices: Int32Array | undefined,
  order: Int32Array,
  depth: number,
): void {
  const length = keys.length;
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < length; i++) {
    if (keys[i] < low) low = keys[i];
    if (keys[i] > high) high = keys[i];
  }
  const buckets = length > 4 * MOST_BUCKETS ? MOST_BUCKETS >> 4 : Math.min(length, MOST_BUCKETS);
  const scale = (buckets - 0.5) / (high - low);
  if (depth === DEEPEST || !(scale > 0 && Number.isFinite(scale))) {
    for (let i = 0; i < length; i++) order[i] = i;
    if (low < high) order.sort((a, b) => keys[a] - keys[b] || a - b);
    if (indices) for (let i = 0; i < length; i++) order[i] = indices[order[i]];
    return;
  }
  const ends = new Int32Array(buckets + 1);
  for (let i = 0; i < length; i++) ends[(((keys[i] - low) * scale) | 0) + 1]++;
  for (let b = 1; b <= buckets; b++) ends[b] += ends[b - 1];
  const placed = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const at = ends[((keys[i] - low) * scale) | 0]++;
    placed[at] = keys[i];
    order[at] = indices ? indices[i] : i;
  }
  for (let b = 0, start = 0; b < buckets; start = ends[b++]) {
    const end = ends[b];
    if (end - start <= SHORT_RUN) insertionSort(placed, order, start, end);
    else {
      const run = order.subarray(start, end);
      distribute(placed.subarray(start, end), run.slice(), run, depth + 1);
    }
  }
}

function insertionSort(keys: Float64Array, order: Int32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    const index = order[i];
    let j = i;
    for (; j > start && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      order[j] = order[j - 1];
    }
    keys[j] = key;
    order[j] = index;
  }
}
