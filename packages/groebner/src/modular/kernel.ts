import { type Kernel, loadKernel } from "@ai-em/numeric";
import { binary } from "../kernels/modular.wasm.js";
import { productsPerSum } from "./residues.js";

/** What assembly/modular.ts exports. `room` is the number of products that a sum has room for. */
interface Exports {
  clearPivots(records: number, from: number, width: number, prime: number, room: number): void;
  multiplyRows(
    matrix: number,
    rows: number,
    width: number,
    stride: number,
    vector: number,
    products: number,
    prime: number,
    room: number,
  ): void;
}

export type ModularKernel = Kernel<Exports>;

/** Half of what WebAssembly can address, which leaves room to grow. */
const MOST_BYTES = 2 ** 31;

/** Held weakly, because its memory grows to the largest matrix so far and cannot shrink. */
let shared: WeakRef<ModularKernel> | undefined;
let isMissing = false;

/**
 * The SIMD kernel, if there is one, it can hold so many bytes, and sums modulo this prime can wait
 * to be reduced. All callers get the same memory, so each must be done with it before another starts.
 */
export function borrowKernel(prime: number, bytes: number): ModularKernel | undefined {
  if (isMissing || bytes > MOST_BYTES || productsPerSum(prime) === 0) return undefined;
  const kernel = shared?.deref() ?? loadKernel<Exports>(binary);
  if (kernel && kernel !== shared?.deref()) shared = new WeakRef(kernel);
  isMissing = !kernel;
  return kernel;
}
