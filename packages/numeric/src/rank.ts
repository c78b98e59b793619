/** Runs this short are finished by insertion. */
const SHORT_RUN = 24;
/** Up to this many values are spread over as many buckets, in scratch space that is kept. */
const DIRECT = 2 ** 17;
/** More values are first cut into this many parts, each of which fits the cache. */
const PARTS = 2 ** 10;
/** Values that still crowd one bucket at this depth are left to a comparison sort. */
const DEEPEST = 7;

/** Sorting is never re-entered, so each depth can keep its arrays from call to call. */
const scratch: { ends: Int32Array; keys: Float64Array }[] = [];

function scratchAt(depth: number, length: number): { ends: Int32Array; keys: Float64Array } {
  if (!(scratch[depth]?.keys.length >= length)) {
    const room = 2 ** Math.ceil(Math.log2(length));
    scratch[depth] = { ends: new Int32Array(room + 1), keys: new Float64Array(room) };
  }
  return scratch[depth];
}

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
  const buckets = length > DIRECT ? PARTS : length;
  const scale = (buckets - 0.5) / (high - low);
  if (depth === DEEPEST || !(scale > 0 && Number.isFinite(scale))) {
    for (let i = 0; i < length; i++) order[i] = i;
    if (low < high) order.sort((a, b) => keys[a] - keys[b] || a - b);
    if (indices) for (let i = 0; i < length; i++) order[i] = indices[order[i]];
    return;
  }
  const { ends, keys: placed } = scratchAt(depth, buckets);
  const largest = countBuckets(keys, low, scale, ends, buckets);
  if (length > DIRECT) {
    // Keys are fetched part by part, so that no second array of the full length is needed.
    for (let i = 0; i < length; i++) order[ends[((keys[i] - low) * scale) | 0]++] = i;
    for (let b = 0, start = 0; b < buckets; start = ends[b++]) {
      const run = order.subarray(start, ends[b]);
      const part = new Float64Array(run.length);
      for (let i = 0; i < run.length; i++) part[i] = keys[run[i]];
      distribute(part, indices ? run.map((i) => indices[i]) : run.slice(), run, depth + 1);
    }
    return;
  }
  for (let i = 0; i < length; i++) {
    const at = ends[((keys[i] - low) * scale) | 0]++;
    placed[at] = keys[i];
    order[at] = indices ? indices[i] : i;
  }
  let done = 0;
  for (let b = 0, start = 0; largest > SHORT_RUN && b < buckets; start = ends[b++]) {
    if (ends[b] - start <= SHORT_RUN) continue;
    insertionSort(placed, order, done, start);
    done = ends[b];
    const run = order.subarray(start, done);
    distribute(placed.subarray(start, done), run.slice(), run, depth + 1);
  }
  insertionSort(placed, order, done, length);
}

/** Sets `starts[b]` to where bucket b begins, and returns the size of the largest. */
function countBuckets(
  keys: Float64Array,
  low: number,
  scale: number,
  starts: Int32Array,
  buckets: number,
): number {
  starts.fill(0, 0, buckets);
  for (let i = 0; i < keys.length; i++) starts[((keys[i] - low) * scale) | 0]++;
  let largest = 0;
  for (let b = 0, total = 0; b < buckets; b++) {
    const size = starts[b];
    largest = Math.max(largest, size);
    starts[b] = total;
    total += size;
  }
  return largest;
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
