import { createPolynomial, doubles, type PolynomialSystem, substitute } from "@ai-em/polynomial";

/** Up to this many roots, another try costs far less than a general solver would. */
const CHEAP_ROOTS = 32;

/** Other unknowns u for the same system, as the rows of the orthogonal Q in x = Q·u. */
export type Chart = readonly (readonly number[])[];

/**
 * What to try when the given unknowns are special for a template. A reflection in a direction
 * without a pattern parts roots that share coordinates, but only a dense support can hold the
 * result; other orders of the unknowns suit any support that is symmetric in them.
 */
export function listCharts(unknowns: number, roots: number): Chart[] {
  const given = Array.from({ length: unknowns }, (_, j) => j);
  const direction = given.map((j) => Math.sqrt(j + 1) + Math.sin(j + 1));
  const square = direction.reduce((sum, value) => sum + value * value, 0);
  const reflection = direction.map((a, i) =>
    direction.map((b, j) => Number(i === j) - (2 * a * b) / square),
  );
  const rotations = given.map((turn) => given.map((j) => (j + turn) % unknowns));
  const reverses = unknowns > 2 && roots <= CHEAP_ROOTS ? rotations : [];
  const orders = [...rotations.slice(1), ...reverses.map((order) => order.toReversed())];
  const permutations = orders.map((order) => order.map((i) => given.map((j) => Number(i === j))));
  return [reflection, ...permutations];
}

/** The system in the unknowns of a chart, which keep the old names. */
export function enterChart(
  system: PolynomialSystem<number>,
  chart: Chart,
): PolynomialSystem<number> {
  const { variables, equations } = system;
  const forms = chart.map((row, i) => {
    const terms = row.map((coefficient, j) => ({
      coefficient,
      exponents: row.map((_, k) => Number(j === k)),
    }));
    return [variables[i], createPolynomial(doubles, variables, terms)];
  });
  const replacements = Object.fromEntries(forms);
  return { ...system, equations: equations.map((f) => substitute(f, replacements)) };
}

/** A point of a chart, with real and imaginary parts in turn, in the system's own unknowns. */
export function leaveChart(point: readonly number[], chart: Chart): number[] {
  return point.map((_, at) =>
    chart[at >> 1].reduce((sum, entry, j) => sum + entry * point[2 * j + (at & 1)], 0),
  );
}
