import { type Cell, solveEdges } from "./cell.js";

/**
 * The angles of all roots of the binomials x^edge = e^(i·phase), one for each edge of a cell. With
 * E the matrix of edges they are E⁻¹·(phases + 2π·k) for whole k, and modulo full turns the vectors
 * E⁻¹·k form a group of as many elements as the volume, which the columns of E⁻¹ generate.
 */
export function solveBinomials(cell: Cell, phases: readonly number[]): number[][] {
  const n = phases.length;
  const { adjugate, volume } = cell;
  const base = solveEdges(cell, phases);
  const group = [new Array<number>(n).fill(0)];
  const add = (a: readonly number[], b: readonly number[]): number[] =>
    a.map((entry, j) => (((entry + b[j]) % volume) + volume) % volume);
  for (let k = 0; k < n && group.length < volume; k++) {
    const generator = adjugate.slice(k * n, k * n + n);
    const subgroup = group.slice();
    const known = new Set(subgroup.map(String));
    let multiple = add(group[0], generator);
    for (; !known.has(String(multiple)); multiple = add(multiple, generator)) {
      for (const element of subgroup) group.push(add(element, multiple));
    }
  }
  return group.map((turns) => turns.map((turn, j) => base[j] + (2 * Math.PI * turn) / volume));
}
