import { type Kernel, loadKernel } from "@ai-em/numeric";
import { createMonomialTable, type MonomialTable } from "@ai-em/polynomial";
import { binary } from "../kernels/newton.wasm.js";
import { type Form, type Homotopy, toDouble } from "../system/forms.js";
import type { Newton } from "./types.js";

/** The functions of assembly/newton.ts, which describes their data. */
interface Exports {
  monomials(recipes: number, count: number, target: number): void;
  gradients(blocks: number, count: number): void;
  assemble(
    n: number,
    width: number,
    matrix: number,
    gradients: number,
    degrees: number,
    point: number,
    chart: number,
    tRe: number,
    tIm: number,
  ): number;
  solve(n: number, width: number, matrix: number): number;
}

/** Neighbouring derivatives of one form: for each monomial, its real coefficient in each. */
interface Block {
  readonly width: number;
  /** The place of its first derivative among all gradients. */
  readonly target: number;
  readonly entries: Map<number, number[]>;
}

/** The kernel keeps this many sums in registers. */
const WIDEST_BLOCK = 8;
const COMPLEX_BYTES = 16;

/** Treating i as one more variable, after the n + 1 coordinates, makes every coefficient real. */
function blocksOf({ terms }: Form, row: number, n: number, table: MonomialTable): Block[] {
  const blocks: Block[] = [];
  for (let first = 0; first <= n; first += WIDEST_BLOCK) {
    const width = Math.min(WIDEST_BLOCK, n + 1 - first);
    blocks.push({ width, target: row * (n + 1) + first, entries: new Map() });
  }
  for (const { re, im, exponents } of terms) {
    [toDouble(re), toDouble(im)].forEach((part, powerOfI) => {
      if (part === 0) return;
      const lowered = [...exponents, powerOfI];
      for (let j = 0; j <= n; j++) {
        if (exponents[j] === 0) continue;
        lowered[j]--;
        const monomial = table.indexOf(lowered);
        lowered[j]++;
        const { entries, width } = blocks[Math.floor(j / WIDEST_BLOCK)];
        const coefficients = entries.get(monomial) ?? new Array<number>(width).fill(0);
        coefficients[j % WIDEST_BLOCK] += part * exponents[j];
        entries.set(monomial, coefficients);
      }
    });
  }
  return blocks;
}

/** The place of each monomial when sorted by degree, so that no product waits for the last one. */
function placesByDegree({ parents }: MonomialTable): number[] {
  const degrees = [0];
  for (let k = 1; k < parents.length; k++) degrees.push(degrees[parents[k]] + 1);
  const order = parents.map((_, k) => k).sort((a, b) => degrees[a] - degrees[b]);
  const places = [...order];
  for (const [place, k] of order.entries()) places[k] = place;
  return places;
}

let kernel: Kernel<Exports> | undefined;
let loaded = false;

/**
 * Lays a homotopy out in the kernel's memory, which makes any earlier result of this function
 * void. Returns `undefined` where the kernel cannot run.
 */
export function createKernelNewton({ target, start }: Homotopy): Newton | undefined {
  if (!loaded) kernel = loadKernel<Exports>(binary);
  loaded = true;
  if (!kernel) return undefined;
  const n = target.length;
  const table = createMonomialTable(n + 2);
  const blocks = target
    .flatMap((form, i) => [form, start[i]])
    .flatMap((form, row) => blocksOf(form, row, n, table));
  const places = placesByDegree(table);

  let top = 0;
  function allocate(bytes: number): number {
    const address = top;
    top += COMPLEX_BYTES * Math.ceil(bytes / COMPLEX_BYTES);
    return address;
  }
  const point = allocate(COMPLEX_BYTES * (n + 2));
  const matrix = allocate(COMPLEX_BYTES * n * (2 * n + 2));
  const gradients = allocate(COMPLEX_BYTES * 2 * n * (n + 1));
  const degrees = allocate(8 * n);
  const monomials = allocate(COMPLEX_BYTES * places.length);
  const recipes = allocate(8 * places.length);
  const headers = allocate(16 * blocks.length);
  const bodies = blocks.map(({ width, entries }) => allocate(8 * (width + 1) * entries.size));
  const buffer = kernel.reserve(top);
  const reals = new Float64Array(buffer);
  const words = new Uint32Array(buffer);
  const addressOf = (monomial: number): number => monomials + COMPLEX_BYTES * places[monomial];

  reals.set([0, 1], point / 8 + 2 * (n + 1));
  reals.set([1, 0], monomials / 8);
  reals.set(
    target.map((form) => form.degree),
    degrees / 8,
  );
  places.forEach((place, k) => {
    words[recipes / 4 + 2 * place] = addressOf(table.parents[k]);
    words[recipes / 4 + 2 * place + 1] = point + COMPLEX_BYTES * table.factors[k];
  });
  blocks.forEach((block, b) => {
    let entry = bodies[b];
    for (const [monomial, coefficients] of block.entries) {
      words[entry / 4] = addressOf(monomial);
      reals.set(coefficients, entry / 8 + 1);
      entry += 8 * (block.width + 1);
    }
    words.set(
      [block.width, bodies[b], entry, gradients + COMPLEX_BYTES * block.target],
      headers / 4 + 4 * b,
    );
  });
  const layout = { n, point, matrix, gradients, degrees, monomials, recipes, headers };
  return new KernelNewton(kernel.exports, reals, {
    ...layout,
    monomialCount: places.length,
    blockCount: blocks.length,
  });
}

type Layout = Readonly<
  Record<
    | "n"
    | "point"
    | "matrix"
    | "gradients"
    | "degrees"
    | "monomials"
    | "recipes"
    | "headers"
    | "monomialCount"
    | "blockCount",
    number
  >
>;

class KernelNewton implements Newton {
  readonly point: Float64Array;
  readonly solution: Float64Array;
  readonly stride: number;

  constructor(
    private readonly exports: Exports,
    private readonly reals: Float64Array,
    private readonly layout: Layout,
  ) {
    const { n, point, matrix } = layout;
    this.point = reals.subarray(point / 8, point / 8 + 2 * (n + 1));
    this.solution = reals.subarray(matrix / 8 + 2 * n);
    this.stride = 2 * (n + 2);
  }

  private assemble(width: number, tRe: number, tIm: number, chart: number): number {
    const { exports, layout: at } = this;
    exports.monomials(at.recipes + 8, at.monomialCount - 1, at.monomials + COMPLEX_BYTES);
    exports.gradients(at.headers, at.blockCount);
    return exports.assemble(
      at.n,
      width,
      at.matrix,
      at.gradients,
      at.degrees,
      at.point,
      chart,
      tRe,
      tIm,
    );
  }

  solve(tRe: number, tIm: number, chart: number): number {
    const { n, matrix } = this.layout;
    const residual = this.assemble(n + 2, tRe, tIm, chart);
    return this.exports.solve(n, n + 2, matrix) ? residual : Number.NaN;
  }

  inverseNorm(chart: number): number {
    const { n, matrix } = this.layout;
    const width = 2 * n + 2;
    const inverseRow = (i: number): number => matrix / 8 + 2 * (i * width + n + 2);
    this.assemble(width, 0, 0, chart);
    for (let i = 0; i < n; i++) {
      this.reals.fill(0, inverseRow(i), inverseRow(i) + 2 * n)[inverseRow(i) + 2 * i] = 1;
    }
    if (!this.exports.solve(n, width, matrix)) return Number.POSITIVE_INFINITY;
    let greatest = 0;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let k = 0; k < 2 * n; k++) sum += Math.abs(this.reals[inverseRow(i) + k]);
      greatest = Math.max(greatest, sum);
    }
    return greatest;
  }
}
