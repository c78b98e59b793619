import { type Kernel, loadKernel } from "@ai-em/numeric";
import { binary } from "../kernels/moments.wasm.js";
import type { MonomialTable } from "./monomials.js";

/** Rows summed at a time: the columns of a block stay in the first-level cache. As in the kernel. */
const BLOCK_ROWS = 128;

/**
 * Each moment is the dot product of two monomials of at most half the degree, so only those are
 * ever stored, as the columns of a block.
 */
interface BlockPlan {
  /** Columns that are filled from the data: the constant 1 and the variables. */
  readonly given: number;
  readonly stored: number;
  /** For each monomial, the two stored columns whose product it is. */
  readonly pairs: Uint32Array;
}

interface MomentKernel {
  sumBlock(
    table: number,
    given: number,
    stored: number,
    pairs: number,
    sums: number,
    count: number,
  ): void;
}

const plans = new WeakMap<MonomialTable, BlockPlan>();
let kernel: Kernel<MomentKernel> | undefined | null = null;

function planBlocks(monomials: MonomialTable): BlockPlan {
  const known = plans.get(monomials);
  if (known) return known;
  const { degrees, starts, parents, factors, times } = monomials;
  const half = Math.ceil(degrees[degrees.length - 1] / 2);
  const pairs = new Uint32Array(2 * degrees.length);
  for (let i = 1; i < degrees.length; i++) {
    const parent = parents[i];
    const hasStoredParent = degrees[parent] <= half;
    pairs[2 * i] = hasStoredParent ? parent : pairs[2 * parent];
    pairs[2 * i + 1] = times[factors[i]][hasStoredParent ? 0 : pairs[2 * parent + 1]];
  }
  const plan = { given: times.length + 1, stored: starts[half + 1], pairs };
  plans.set(monomials, plan);
  return plan;
}

/** Copies the rows from `start` into the block; rows past the end become zeros, which add nothing. */
function fillBlock(block: Float64Array, columns: readonly ArrayLike<number>[], start: number) {
  const rows = Math.min(BLOCK_ROWS, columns[0].length - start);
  for (let j = 0; j < columns.length; j++) {
    const column = columns[j];
    const at = (j + 1) * BLOCK_ROWS;
    if (column instanceof Float64Array) block.set(column.subarray(start, start + rows), at);
    else for (let i = 0; i < rows; i++) block[at + i] = column[start + i];
    for (let i = rows; i < BLOCK_ROWS; i++) block[at + i] = 0;
  }
}

function sumBlock(block: Float64Array, plan: BlockPlan, sums: Float64Array): void {
  const { given, stored, pairs } = plan;
  // The order of additions is that of the kernel's lanes, so both give the same bits.
  const lanes = new Float64Array(8);
  for (let i = 1; i < sums.length; i++) {
    const left = pairs[2 * i] * BLOCK_ROWS;
    const right = pairs[2 * i + 1] * BLOCK_ROWS;
    const keep = i >= given && i < stored;
    lanes.fill(0);
    for (let row = 0; row < BLOCK_ROWS; row++) {
      const product = block[left + row] * block[right + row];
      if (keep) block[i * BLOCK_ROWS + row] = product;
      lanes[row & 7] += product;
    }
    const even = lanes[0] + lanes[2] + (lanes[4] + lanes[6]);
    sums[i] += even + (lanes[1] + lanes[3] + (lanes[5] + lanes[7]));
  }
}

/** The sum over the rows of each monomial but the first, in plain TypeScript. */
export function sumMonomialsPlainly(
  columns: readonly ArrayLike<number>[],
  monomials: MonomialTable,
): Float64Array {
  const plan = planBlocks(monomials);
  const sums = new Float64Array(monomials.degrees.length);
  const block = new Float64Array(plan.stored * BLOCK_ROWS).fill(1, 0, BLOCK_ROWS);
  for (let start = 0; start < columns[0].length; start += BLOCK_ROWS) {
    fillBlock(block, columns, start);
    sumBlock(block, plan, sums);
  }
  return sums;
}

/** {@link sumMonomialsPlainly} with SIMD instructions, where there are any. */
export function sumMonomials(
  columns: readonly ArrayLike<number>[],
  monomials: MonomialTable,
): Float64Array {
  if (kernel === null) kernel = loadKernel<MomentKernel>(binary);
  if (!kernel) return sumMonomialsPlainly(columns, monomials);
  const { given, stored, pairs } = planBlocks(monomials);
  const count = monomials.degrees.length;
  const sumsAt = 8 * stored * BLOCK_ROWS;
  const pairsAt = sumsAt + 8 * count;
  const memory = kernel.reserve(pairsAt + pairs.byteLength);
  const block = new Float64Array(memory, 0, stored * BLOCK_ROWS).fill(1, 0, BLOCK_ROWS);
  const sums = new Float64Array(memory, sumsAt, count).fill(0);
  new Uint32Array(memory, pairsAt).set(pairs);
  for (let start = 0; start < columns[0].length; start += BLOCK_ROWS) {
    fillBlock(block, columns, start);
    kernel.exports.sumBlock(0, given, stored, pairsAt, sumsAt, count);
  }
  return sums.slice();
}
