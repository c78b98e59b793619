import type { PolynomialSystem, Root, Solution } from "@ai-em/polynomial";
import { totalDegree } from "../monomials/exponents.js";
import { type Action, estimateRoots, planAction } from "./action.js";
import { type Chart, enterChart, leaveChart, listCharts } from "./charts.js";
import { addIfNew } from "./distinct.js";
import { type Elimination, planElimination, reduceTargets } from "./elimination.js";
import { MonomialIndex } from "./monomials.js";
import { largestEntry, type PolishedRoot, Polisher } from "./polish.js";
import type { EliminationTemplate } from "./types.js";

/** Estimates this near their roots show that the elimination was sound, and not only rounding. */
const SOUND_ESTIMATE = 1e-4;

/** A template with its bookkeeping done and its scratch space made. */
interface Compiled {
  readonly terms: readonly MonomialIndex[];
  readonly elimination: Elimination;
  readonly action: Action;
  readonly polisher: Polisher;
  /** The given unknowns, which are `undefined`, and then the others to try. */
  readonly charts: readonly (Chart | undefined)[];
  /** Whether the roots are as many as the product of the degrees, which no system can exceed. */
  readonly meetsBezout: boolean;
}

const compiled = new WeakMap<EliminationTemplate, Compiled>();

function compile(template: EliminationTemplate): Compiled {
  const { support, basis } = template;
  const degrees = support.map((terms) => Math.max(...terms.map(totalDegree)));
  const parts = {
    terms: support.map((terms) => new MonomialIndex(terms)),
    elimination: planElimination(template),
    action: planAction(template),
    polisher: new Polisher(support),
    charts: [undefined, ...listCharts(support.length, basis.length)],
    meetsBezout: basis.length === degrees.reduce((a, b) => a * b),
  };
  compiled.set(template, parts);
  return parts;
}

/**
 * Each equation's coefficients in the order of its support, scaled to at most 1; `undefined` if the
 * system has a term that the support lacks.
 */
function readCoefficients(
  terms: readonly MonomialIndex[],
  { equations }: PolynomialSystem<number>,
): number[][] | undefined {
  const coefficients: number[][] = [];
  for (let e = 0; e < terms.length; e++) {
    const values = new Array<number>(terms[e].monomials.length).fill(0);
    let largest = 0;
    for (const { coefficient } of equations[e].terms) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    // A power of two scales without rounding.
    const scale = 2 ** -Math.ceil(Math.log2(largest));
    for (const { coefficient, exponents } of equations[e].terms) {
      const place = terms[e].find(exponents);
      if (place < 0) return undefined;
      values[place] = coefficient * scale;
    }
    coefficients.push(values);
  }
  return coefficients;
}

/** Estimates the roots in one chart, and polishes them on the system that the polisher holds. */
function findRoots(parts: Compiled, coefficients: number[][], chart?: Chart): PolishedRoot[] {
  const reduced = reduceTargets(parts.elimination, coefficients);
  const estimates = reduced && estimateRoots(parts.action, reduced);
  const roots: PolishedRoot[] = [];
  for (const { point, real } of estimates ?? []) {
    const root = parts.polisher.polish(chart ? leaveChart(point, chart) : point, real);
    if (root) roots.push(root);
  }
  return roots;
}

function toRoots(polished: readonly PolishedRoot[]): Root[] {
  const roots: Root[] = [];
  for (const { point, real } of polished) {
    const re: number[] = [];
    const im: number[] = [];
    for (let i = 0; i < point.length; i += 2) {
      re.push(point[i]);
      im.push(real ? 0 : point[i + 1]);
    }
    roots.push({ re, im, real, multiplicity: 1 });
    if (!real) roots.push({ re: [...re], im: im.map((value) => -value), real, multiplicity: 1 });
  }
  return roots;
}

/**
 * Runs a template on a system with as many equations and unknowns as it has. Returns `undefined`
 * if the system has terms outside the support.
 *
 * A fixed basis is ill conditioned for a few systems, but rarely so in every chart, so several are
 * tried until all roots are there.
 */
export function runTemplate(
  template: EliminationTemplate,
  system: PolynomialSystem<number>,
): Solution | undefined {
  const parts = compiled.get(template) ?? compile(template);
  const given = readCoefficients(parts.terms, system);
  if (!given) return undefined;
  parts.polisher.load(given);
  const expected = template.basis.length;
  const roots: PolishedRoot[] = [];
  let count = 0;
  for (const chart of parts.charts) {
    const coefficients = chart ? readCoefficients(parts.terms, enterChart(system, chart)) : given;
    if (!coefficients) continue;
    const found = findRoots(parts, coefficients, chart);
    // Short of Bézout's number, only a sound elimination proves that there are no other roots.
    if (!parts.meetsBezout && !isSound(found, expected)) continue;
    for (const root of found) count += addIfNew(roots, root);
    if (count === expected)
      return { status: "complete", roots: toRoots(roots), method: "template" };
  }
  const reason =
    `The template found ${count} of the ${expected} roots of a generic system of its shape. This ` +
    "one is special: it may have multiple roots, fewer, more or infinitely many. Use a general solver.";
  return { status: "incomplete", roots: toRoots(roots), reasons: [reason], method: "template" };
}

function isSound(found: readonly PolishedRoot[], expected: number): boolean {
  const size = Math.max(...found.map(({ point }) => largestEntry(point)));
  const count = found.reduce((sum, { real }) => sum + (real ? 1 : 2), 0);
  return count === expected && found.every(({ moved }) => moved <= SOUND_ESTIMATE * size);
}
