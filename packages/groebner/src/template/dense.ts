import { type Kernel, loadKernel } from "@ai-em/numeric";
import { binary } from "../kernels/dense.wasm.js";
import { type Dense, plainDense } from "./dense-plain.js";

let kernel: Kernel<Omit<Dense, "matrix">> | undefined | null = null;
let shared: Dense | undefined;

/** Scratch of at least `length` entries, with SIMD where there is any. All callers get the same. */
export function borrowDense(length: number): Dense {
  if (shared && shared.matrix.length >= length) return shared;
  if (kernel === null) kernel = loadKernel(binary);
  const buffer = kernel?.reserve(8 * length);
  shared =
    kernel && buffer ? { ...kernel.exports, matrix: new Float64Array(buffer) } : plainDense(length);
  return shared;
}
