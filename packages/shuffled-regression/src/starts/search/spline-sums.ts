import { loadKernel } from "@ai-em/numeric";
import { binary } from "../../kernels/splines.wasm.js";
import type { SumFeatures } from "./features.js";
import { binOf, type Splines } from "./splines.js";

/** Rows, and the linear splines that are summed over their predictions. */
export interface SplineSource extends Splines {
  /** A multiple of four, up to 16: room for a 1 and for the columns. */
  readonly lanes: number;
  /** Row after row, each with a 1 in front. Rows of zeros make their number a multiple of four. */
  readonly rows: Float32Array;
}

/** Lays columns out as the rows of a {@link SplineSource}. Each is asked for once, and not kept. */
export function packRows(
  count: number,
  columns: number,
  columnAt: (j: number) => Float64Array,
): Pick<SplineSource, "lanes" | "rows"> {
  const lanes = 4 * Math.ceil((columns + 1) / 4);
  const rows = new Float32Array(4 * Math.ceil(count / 4) * lanes);
  for (let i = 0; i < count; i++) rows[i * lanes] = 1;
  for (let j = 0; j < columns; j++) {
    const column = columnAt(j);
    for (let i = 0; i < count; i++) rows[i * lanes + j + 1] = column[i];
  }
  return { lanes, rows };
}

/** On a linear piece, a sum is its intercept times the count, plus the weights times its slopes. */
function completeValues(sums: Float64Array, lanes: number, weights: Float64Array): Float64Array {
  for (let at = 0; at < sums.length; at += lanes) {
    let value = sums[at];
    for (let j = 0; j < weights.length; j++) value += weights[j] * sums[at + j + 1];
    sums[at] = value;
  }
  return sums;
}

/**
 * {@link SumFeatures} in plain TypeScript. Rows are added up in the bins of their predictions. Each
 * spline is linear on each bin, so those totals give its sum and its gradient exactly.
 */
export function plainSplineSums(source: SplineSource): SumFeatures {
  const { rows, lanes, bins, intercepts, slopes } = source;
  const totals = new Float64Array(bins * lanes);
  const sums = new Float64Array((slopes.length / bins) * lanes);
  return (weights) => {
    totals.fill(0);
    for (let row = 0; row < rows.length; row += lanes) {
      let prediction = 0;
      for (let j = 0; j < weights.length; j++) prediction += weights[j] * rows[row + j + 1];
      const bin = binOf(prediction, source) * lanes;
      for (let j = 0; j <= weights.length; j++) totals[bin + j] += rows[row + j];
    }
    sums.fill(0);
    for (let at = 0, piece = 0; at < sums.length; at += lanes) {
      for (let bin = 0; bin < totals.length; bin += lanes, piece++) {
        sums[at] += intercepts[piece] * totals[bin];
        for (let j = 1; j <= weights.length; j++) sums[at + j] += slopes[piece] * totals[bin + j];
      }
    }
    return completeValues(sums, lanes, weights);
  };
}

interface SplineExports {
  sumSplines(
    rows: number,
    count: number,
    stride: number,
    weights: number,
    width: number,
    bins: number,
    pieces: number,
    splines: number,
    sums: number,
    places: number,
  ): void;
}

/** The kernel notes the bins of this many rows at a time. */
const CHUNK_ROWS = 256;
/** So many rows are added up in single precision, whose rounding then stays 90 dB down. */
const ROWS_PER_CALL = 8192;
const MOST_LANES = 16;

/** {@link plainSplineSums} four numbers at a time; absent without WebAssembly SIMD. */
export function vectorSplineSums(source: SplineSource): SumFeatures | undefined {
  const { rows, lanes, bins, width, intercepts, slopes } = source;
  // A kernel of its own for each source, so that the copy of the data is freed with it.
  const kernel = lanes <= MOST_LANES ? loadKernel<SplineExports>(binary) : undefined;
  if (!kernel) return undefined;
  const [stride, count, splines] = [4 * lanes, rows.length / lanes, slopes.length / bins];
  const piecesAt = bins * stride;
  const sumsAt = piecesAt + 16 * slopes.length;
  const weightsAt = sumsAt + 2 * splines * stride;
  const placesAt = weightsAt + 4 * MOST_LANES;
  const rowsAt = placesAt + 4 * CHUNK_ROWS;
  const buffer = kernel.reserve(rowsAt + rows.byteLength);
  new Float32Array(buffer, rowsAt).set(rows);
  const pieces = new Float32Array(buffer, piecesAt, 4 * slopes.length);
  for (let at = 0; at < pieces.length; at++) pieces[at] = (at & 3 ? slopes : intercepts)[at >> 2];
  const input = new Float32Array(buffer, weightsAt + 4, MOST_LANES - 1);
  const sums = new Float64Array(buffer, sumsAt, splines * lanes);
  const { sumSplines } = kernel.exports;
  return (weights) => {
    for (let j = 0; j < weights.length; j++) input[j] = weights[j];
    sums.fill(0);
    for (let start = 0; start < count; start += ROWS_PER_CALL) {
      const [at, length] = [rowsAt + start * stride, Math.min(ROWS_PER_CALL, count - start)];
      sumSplines(at, length, stride, weightsAt, width, bins, piecesAt, splines, sumsAt, placesAt);
    }
    return completeValues(sums, lanes, weights);
  };
}
