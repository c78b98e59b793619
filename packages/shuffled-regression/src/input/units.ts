import { backSubstitute, dot, scaled } from "@ai-em/numeric";
import type { Estimate, Line } from "../core/estimate.js";
import type { Frame } from "./whiten.js";

/** Takes a line from whitened units to those that the frame was made from. */
export function unwhitenLine(frame: Frame, line: Line): Line {
  const change = unwhitenChange(frame, Float64Array.of(...line.coefficients, line.intercept));
  const n = line.coefficients.length;
  return { coefficients: change.slice(0, n), intercept: frame.responseCentre + change[n] };
}

/** The linear part of {@link unwhitenLine}, on the coefficients followed by the intercept. */
export function unwhitenChange(frame: Frame, change: Float64Array): Float64Array {
  const n = frame.centres.length;
  const slopes = backSubstitute(frame.triangle, scaled(change.subarray(0, n), frame.responseScale));
  return Float64Array.of(...slopes, frame.responseScale * change[n] - dot(frame.centres, slopes));
}

/** Takes a whole estimate out of whitened units. */
export function unwhitenEstimate(frame: Frame, estimate: Estimate): Estimate {
  const size = frame.centres.length + 1;
  const convertColumns = (matrix: Float64Array): Float64Array => {
    const transposed = new Float64Array(matrix.length);
    for (let i = 0; i < size; i++) {
      const row = unwhitenChange(frame, matrix.subarray(i * size, i * size + size));
      for (let j = 0; j < size; j++) transposed[j * size + i] = row[j];
    }
    return transposed;
  };
  return {
    ...estimate,
    ...unwhitenLine(frame, estimate),
    covariance: convertColumns(convertColumns(estimate.covariance)),
    noise: estimate.noise * frame.responseScale,
    alternatives: estimate.alternatives.map((alternative) => ({
      ...alternative,
      ...unwhitenLine(frame, alternative),
    })),
  };
}
