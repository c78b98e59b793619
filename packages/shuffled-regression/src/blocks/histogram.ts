import { allocateColumns, type Blocks } from "./blocks.js";
import type { Problem } from "./problem.js";

/** Enough that sharing out a bin between two blocks costs far less than 40 dB of noise. */
const BINS = 4096;
/** Rows handled at a time, so that their predictions stay in the first-level cache. */
const CHUNK = 1024;

/** Where the bins lie: u falls at s/(1 + |s|) of the way from the middle, s = (u − centre)/width. */
interface Axis {
  readonly centre: number;
  readonly width: number;
}

/**
 * Approximate block sums for one large group, in a single pass and with no sort: rows are added up
 * in narrow bins of their prediction, and a bin that straddles a cut is shared in proportion.
 */
export function createHistogram(
  problem: Problem,
): (blocks: Blocks, coefficients: Float64Array) => Float64Array[] {
  const { columns, sorted, spread } = problem;
  const quantile = (share: number): number => sorted[Math.floor(share * sorted.length)];
  const axis = { centre: quantile(0.5), width: quantile(0.95) - quantile(0.05) || spread };
  const totals = new Float64Array(BINS * (columns.length + 1));
  return (blocks, coefficients) => {
    fillBins(columns, coefficients, axis, totals.fill(0));
    return shareBins(totals, columns.length, blocks);
  };
}

const predictions = new Float64Array(CHUNK);
const places = new Int32Array(CHUNK);

/** Adds each row, and a 1 after it, to its bin. */
function fillBins(
  columns: readonly Float64Array[],
  coefficients: Float64Array,
  axis: Axis,
  totals: Float64Array,
): void {
  const n = columns.length;
  for (let start = 0; start < columns[0].length; start += CHUNK) {
    const count = Math.min(CHUNK, columns[0].length - start);
    predictions.fill(-axis.centre);
    for (let j = 0; j < n; j++) {
      const column = columns[j];
      const coefficient = coefficients[j];
      for (let i = 0; i < count; i++) predictions[i] += coefficient * column[start + i];
    }
    for (let i = 0; i < count; i++) {
      const u = predictions[i];
      places[i] = (((1 + u / (axis.width + Math.abs(u))) * (BINS / 2 - 0.5)) | 0) * (n + 1);
      totals[places[i] + n]++;
    }
    for (let j = 0; j < n; j++) {
      const column = columns[j];
      for (let i = 0; i < count; i++) totals[places[i] + j] += column[start + i];
    }
  }
}

function shareBins(totals: Float64Array, n: number, { cuts, weights }: Blocks): Float64Array[] {
  const sums = allocateColumns(n, weights.length);
  let rank = 0;
  let k = 0;
  for (let at = 0; at < totals.length; at += n + 1) {
    const count = totals[at + n];
    for (const end = rank + count; rank < end; ) {
      if (cuts[k + 1] === rank) k++;
      const taken = Math.min(end, cuts[k + 1]) - rank;
      const share = (taken / count) * weights[k];
      for (let j = 0; j < n; j++) sums[j][k] += share * totals[at + j];
      rank += taken;
    }
  }
  return sums;
}
