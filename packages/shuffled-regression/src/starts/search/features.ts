import { type Kernel, loadKernel } from "@ai-em/numeric";
import { binary } from "../../kernels/features.wasm.js";
import type { SearchSpace } from "./space.js";

/** The lowest frequency, in radians per standard deviation; the others are its multiples. */
export const FREQUENCY_STEP = 0.45;

/**
 * For a direction x, fills `sums` with one row for each wave cos(q·phase), sin(q·phase): the sum of
 * the wave over all rows of the data, then its sum weighted by each of the space's columns.
 */
export type SumWaves = (direction: Float64Array, sums: Float64Array) => void;

/** {@link SumWaves} in plain TypeScript. */
export function plainWaves({ rows, dimensions, frequencies, phases }: SearchSpace): SumWaves {
  const width = dimensions + 1;
  const row = new Float64Array(width);
  return (direction, sums) => {
    sums.fill(0);
    row[0] = 1;
    for (let i = 0; i < rows; i++) {
      let phase = phases[i];
      for (let j = 1; j < width; j++) {
        row[j] = phases[j * rows + i];
        phase += direction[j - 1] * row[j];
      }
      const cosine = Math.cos(phase);
      const sine = Math.sin(phase);
      for (let q = 0, re = 1, im = 0; q < frequencies; q++) {
        const next = re * cosine - im * sine;
        im = re * sine + im * cosine;
        re = next;
        for (let j = 0, at = 2 * q * width; j < width; j++, at++) {
          sums[at] += re * row[j];
          sums[at + width] += im * row[j];
        }
      }
    }
  };
}

interface WaveExports {
  sumWaves(
    phases: number,
    rows: number,
    dimensions: number,
    frequencies: number,
    direction: number,
    sums: number,
    scratch: number,
  ): void;
}

/** The kernel's scratch space holds this many rows of each wave. */
const CHUNK_ROWS = 256;

/** {@link SumWaves} on four rows at a time, in single precision; absent without WebAssembly SIMD. */
export function vectorWaves({
  rows,
  dimensions,
  frequencies,
  phases,
}: SearchSpace): SumWaves | undefined {
  // A kernel of its own for each space, so that the copy of the data is freed with it.
  const kernel: Kernel<WaveExports> | undefined = loadKernel(binary);
  if (!kernel) return undefined;
  const count = 2 * frequencies * (dimensions + 1);
  const scratchAt = phases.byteLength;
  const sumsAt = scratchAt + 4 * CHUNK_ROWS * 2 * frequencies;
  const directionAt = sumsAt + 8 * count;
  const buffer = kernel.reserve(directionAt + 4 * dimensions);
  new Float32Array(buffer).set(phases);
  const input = new Float32Array(buffer, directionAt, dimensions);
  const output = new Float64Array(buffer, sumsAt, count);
  return (direction, sums) => {
    input.set(direction);
    output.fill(0);
    kernel.exports.sumWaves(0, rows, dimensions, frequencies, directionAt, sumsAt, scratchAt);
    sums.set(output);
  };
}
