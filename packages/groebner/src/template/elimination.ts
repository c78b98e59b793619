import { borrowDense } from "./dense.js";
import { MonomialIndex, targetsOf, times } from "./monomials.js";
import type { EliminationTemplate } from "./types.js";

/** A combination of rows must cancel the monomials that it does not eliminate to this share. */
const CANCELLED = 1e-11;

/**
 * A template's matrix M with its columns numbered: pivots, then the basis, then the excess
 * monomials, which cancel by themselves for the systems that the template was made for.
 */
export interface Elimination {
  /** For each row, its equation and the column of each monomial of that equation's support. */
  readonly rows: readonly { readonly equation: number; readonly columns: Int32Array }[];
  /** The square part of M is block triangular; its diagonal blocks end at these rows. */
  readonly blockEnds: readonly number[];
  readonly targetColumns: readonly number[];
  readonly basisSize: number;
  readonly columnCount: number;
  /** Scratch: what is left of each target, as a row of targets for each column. */
  readonly remainders: Float64Array;
  /** The entries of the largest block with its right-hand sides. */
  readonly blockLength: number;
}

/** One diagonal block of one system's matrix: its rows are those from `start` to `end`. */
interface Block {
  readonly coefficients: readonly (readonly number[])[];
  readonly start: number;
  readonly end: number;
  readonly block: Float64Array;
}

/** Does the bookkeeping that is the same for every system of the template's shape. */
export function planElimination(template: EliminationTemplate): Elimination {
  const { support, pivots, basis, action } = template;
  const index = new MonomialIndex([...pivots, ...basis]);
  const rows = template.rows.map(([equation, ...multiplier]) => ({
    equation,
    columns: Int32Array.from(support[equation].map((term) => index.add(times(term, multiplier)))),
  }));
  const blockEnds: number[] = [];
  for (let row = rows.length, leftmost = rows.length; row > 0; row--) {
    if (leftmost >= row) blockEnds.unshift(row);
    for (const column of rows[row - 1].columns) leftmost = Math.min(leftmost, column);
  }
  const targetColumns = targetsOf(basis, action).map((target) => index.find(target));
  const widest = Math.max(...blockEnds.map((end, b) => end - (blockEnds[b - 1] ?? 0)));
  return {
    rows,
    blockEnds,
    targetColumns,
    basisSize: basis.length,
    columnCount: index.monomials.length,
    remainders: new Float64Array(index.monomials.length * targetColumns.length),
    blockLength: widest * (widest + targetColumns.length),
  };
}

/**
 * Writes each target in the basis, modulo the system: finds the weights λ for which the target
 * less λᵀM has no pivot monomial. There are far fewer targets than basis monomials, so this is
 * cheaper than reducing M. Entry `b·targets + t` of the result is target t's coefficient on basis
 * monomial b; it is scratch space, valid until the next call.
 *
 * Returns `undefined` if the system is too special, or too general, for the template.
 */
export function reduceTargets(
  plan: Elimination,
  coefficients: readonly (readonly number[])[],
): Float64Array | undefined {
  const { rows, targetColumns, remainders } = plan;
  const dense = borrowDense(plan.blockLength);
  const targets = targetColumns.length;
  const excessAt = (rows.length + plan.basisSize) * targets;
  const excessSizes = new Float64Array(plan.columnCount - rows.length - plan.basisSize);
  remainders.fill(0);
  for (let t = 0; t < targets; t++) remainders[targetColumns[t] * targets + t] = 1;
  let start = 0;
  for (const end of plan.blockEnds) {
    const block = { coefficients, start, end, block: dense.matrix };
    fillBlock(plan, block);
    if (!dense.solveBlock(end - start, targets)) return undefined;
    subtractRows(plan, block);
    if (excessSizes.length > 0) measureExcess(plan, block, excessSizes);
    start = end;
  }
  for (let i = excessAt; i < remainders.length; i++) {
    const size = excessSizes[Math.floor((i - excessAt) / targets)];
    if (!(Math.abs(remainders[i]) <= CANCELLED * size)) return undefined;
  }
  return remainders.subarray(rows.length * targets, excessAt);
}

/** The transposed diagonal block, with the remainders on its monomials as right-hand sides. */
function fillBlock(
  { rows, targetColumns, remainders }: Elimination,
  { coefficients, start, end, block }: Block,
): void {
  const size = end - start;
  const targets = targetColumns.length;
  const width = size + targets;
  block.fill(0, 0, size * width);
  for (let i = 0; i < size; i++) {
    const { equation, columns } = rows[start + i];
    const values = coefficients[equation];
    for (let k = 0; k < columns.length; k++) {
      if (columns[k] < end) block[(columns[k] - start) * width + i] = values[k];
    }
    for (let t = 0; t < targets; t++) {
      block[i * width + size + t] = remainders[(start + i) * targets + t];
    }
  }
}

/** Takes the block's rows, with the weights just found, off the later columns. */
function subtractRows(
  { rows, targetColumns, remainders }: Elimination,
  { coefficients, start, end, block }: Block,
): void {
  const size = end - start;
  const targets = targetColumns.length;
  for (let i = 0; i < size; i++) {
    const { equation, columns } = rows[start + i];
    const values = coefficients[equation];
    const weights = i * (size + targets) + size;
    for (let k = 0; k < columns.length; k++) {
      const value = values[k];
      if (columns[k] < end || value === 0) continue;
      const at = columns[k] * targets;
      for (let t = 0; t < targets; t++) remainders[at + t] -= value * block[weights + t];
    }
  }
}

/** Adds the size of what the block put on each excess column, which bounds its rounding. */
function measureExcess(
  { rows, targetColumns, basisSize }: Elimination,
  { coefficients, start, end, block }: Block,
  sizes: Float64Array,
): void {
  const size = end - start;
  const width = size + targetColumns.length;
  let heaviest = 0;
  for (let i = 0; i < size; i++) {
    for (let j = size; j < width; j++)
      heaviest = Math.max(heaviest, Math.abs(block[i * width + j]));
  }
  for (const { equation, columns } of rows.slice(start, end)) {
    columns.forEach((column, k) => {
      const excess = column - rows.length - basisSize;
      if (excess >= 0) sizes[excess] += heaviest * Math.abs(coefficients[equation][k]);
    });
  }
}
