import { type Kernel, loadKernel } from "@ai-em/numeric";
import { binary } from "../kernels/newton.wasm.js";
import type { Terms } from "./terms.js";

/**
 * The linear algebra of a homotopy on the torus, in doubles. The unknowns are the logarithms, and
 * each equation is divided by its degree and the size of its terms, as its rounding errors are.
 * Complex numbers alternate real and imaginary parts. The caller writes all but `solution`.
 */
export interface Workspace {
  readonly point: Float64Array;
  /** For each term: its coefficient, the derivative of that by u, and a real factor for both. */
  readonly coefficients: Float64Array;
  readonly rates: Float64Array;
  readonly scales: Float64Array;
  /** Values of H from a higher precision. */
  readonly values: Float64Array;
  /** Rows that are 2n + 4 doubles apart, one for each unknown: its J⁻¹·H, then its J⁻¹·∂H/∂u. */
  readonly solution: Float64Array;
  /** Sets up the equations at `point`, with the values given or its own. Returns the largest |H|. */
  assemble(source: "given" | "own"): number;
  /** Fills `solution`. Returns the smallest pivot, or 0 if J is singular. */
  eliminate(): number;
}

/** The functions of assembly/newton.ts, which describes their data. */
interface Exports {
  monomials(recipes: number, count: number, target: number): void;
  assembleOnTorus(n: number, ...addresses: number[]): number;
  solve(n: number, width: number, matrix: number): number;
}

const COMPLEX_BYTES = 16;

let kernel: Kernel<Exports> | undefined;
let loaded = false;

/**
 * Lays the terms out in a kernel's memory, which makes any earlier result of this function void.
 * Returns `undefined` where the kernel cannot run.
 */
export function createKernelWorkspace({
  n,
  all,
  rows,
  degrees,
  table,
}: Terms): Workspace | undefined {
  if (!loaded) kernel = loadKernel<Exports>(binary);
  loaded = true;
  if (!kernel) return undefined;
  const count = table.parents.length;
  // Areas of so many complex numbers each, and then the words of the recipes and the program.
  const lengths = [n, n * (n + 2), count, all.length, all.length, all.length, n];
  const addresses = [0];
  for (const length of lengths)
    addresses.push(addresses[addresses.length - 1] + COMPLEX_BYTES * length);
  const [point, matrix, monomials, coefficients, rates, scales, values, recipes] = addresses;
  const program = recipes + 8 * count;
  const words = [
    ...table.parents.flatMap((parent, k) => [
      monomials + COMPLEX_BYTES * parent,
      point + COMPLEX_BYTES * table.factors[k],
    ]),
    ...degrees.flatMap((degree, i) => [
      degree,
      rows[i + 1] - rows[i],
      ...all
        .slice(rows[i], rows[i + 1])
        .flatMap(({ monomial, unknowns, exponents }) => [
          monomials + COMPLEX_BYTES * monomial,
          unknowns.length,
          ...unknowns.flatMap((j) => [j, exponents[j]]),
        ]),
    ]),
  ];
  const buffer = kernel.reserve(recipes + 4 * words.length);
  new Uint32Array(buffer, recipes).set(words);
  const view = (address: number, length: number): Float64Array =>
    new Float64Array(buffer, address, length);
  view(monomials, 2).set([1, 0]);
  const { exports } = kernel;
  return {
    point: view(point, 2 * n),
    coefficients: view(coefficients, 2 * all.length),
    rates: view(rates, 2 * all.length),
    scales: view(scales, all.length),
    values: view(values, 2 * n),
    solution: view(matrix, 2 * n * (n + 2)).subarray(2 * n),
    assemble(source) {
      exports.monomials(recipes + 8, count - 1, monomials + COMPLEX_BYTES);
      const given = source === "given" ? values : 0;
      return exports.assembleOnTorus(n, matrix, program, coefficients, rates, scales, given);
    },
    eliminate: () => exports.solve(n, n + 2, matrix),
  };
}
