import { collect } from "../system/cancel.js";
import { degreeOf, type Form } from "../system/forms.js";
import type { Support } from "./cell.js";

/** The affine exponents of a form's terms. */
const supportOf = ({ terms }: Form): number[][] =>
  collect(terms).map(({ exponents }) => exponents.slice(0, -1));

/** For each unknown, the highest power of it alone in a support, or 0. */
function purePowers(support: Support, n: number): number[] {
  const powers = new Array<number>(n).fill(0);
  for (const point of support) {
    const degree = degreeOf(point);
    const j = point.indexOf(degree);
    if (j >= 0) powers[j] = Math.max(powers[j], degree);
  }
  return powers;
}

/** The support with a constant term, less what the simplex of its pure powers holds anyway. */
function outline(support: Support, n: number): Support {
  const powers = purePowers(support, n);
  const isCorner = (point: readonly number[]): boolean =>
    point.some((exponent, j) => exponent > 0 && exponent === powers[j]) &&
    point.includes(degreeOf(point));
  const reach = (point: readonly number[]): number =>
    point.reduce((sum, exponent, j) => (exponent > 0 ? sum + exponent / powers[j] : sum), 0);
  const outer = support.filter((point) => isCorner(point) || reach(point) > 1 + 1e-12);
  return [new Array<number>(n).fill(0), ...outer];
}

/**
 * The supports of a start system whose paths reach every isolated root. With a constant in each
 * equation, that includes roots with zero coordinates (Li and Wang).
 */
export function rootSupports(forms: readonly Form[]): Support[] {
  return forms.map((form) => outline(supportOf(form), forms.length));
}

/**
 * Equations that are plainly smooth together: each sets a homogeneous polynomial to a constant
 * other than 0, so that by Euler's identity its gradient never vanishes, and no two share an unknown.
 */
function findSmooth(supports: readonly Support[], forms: readonly Form[]): Set<number> {
  const smooth = new Set<number>();
  const taken = new Set<number>();
  // Those of high degree come first, since widening them adds the most paths.
  for (const i of [...forms.keys()].sort((a, b) => forms[b].degree - forms[a].degree)) {
    const degrees = new Set(supports[i].map(degreeOf));
    const unknowns = [...forms.keys()].filter((j) => supports[i].some((point) => point[j] > 0));
    if (degrees.size !== 2 || !degrees.has(0) || unknowns.some((j) => taken.has(j))) continue;
    smooth.add(i);
    for (const j of unknowns) taken.add(j);
  }
  return smooth;
}

/**
 * The supports of a start system whose paths also reach a general point of every curve or surface
 * of solutions. Paths end on one where the start system meets its normal cone. They are sure to if
 * the start equations can take any value and any gradient at a general point of it, for which a
 * constant and a pure power of each unknown suffice. Smooth equations need none: they only say
 * on which manifold the others are solved.
 */
export function curveSupports(forms: readonly Form[]): Support[] {
  const n = forms.length;
  const supports = forms.map(supportOf);
  const smooth = findSmooth(supports, forms);
  return supports.map((support, i) => {
    const missing = purePowers(support, n).flatMap((power, j) =>
      power > 0 || smooth.has(i) ? [] : [new Array<number>(n).fill(0).with(j, 1)],
    );
    return outline([...support, ...missing], n);
  });
}

/**
 * Whether each equation has, at its full degree, a pure power of an unknown of its own. The mixed
 * volume is then the product of the degrees, and no search is needed to see it.
 */
export function reachesTotalDegree(forms: readonly Form[]): boolean {
  const n = forms.length;
  const options = forms.map(({ degree, terms }) =>
    terms.map(({ exponents }) => exponents.indexOf(degree)).filter((j) => j >= 0 && j < n),
  );
  const owners = new Map<number, number>();
  // A matching, by augmenting paths.
  const place = (i: number, seen: Set<number>): boolean =>
    options[i].some((j) => {
      if (seen.has(j)) return false;
      seen.add(j);
      const owner = owners.get(j);
      if (owner !== undefined && !place(owner, seen)) return false;
      owners.set(j, i);
      return true;
    });
  return forms.every((_, i) => place(i, new Set()));
}
