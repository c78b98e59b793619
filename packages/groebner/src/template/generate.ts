import { createRandom, LimitError, type Random } from "@ai-em/numeric";
import { degree, grevlex, type Polynomial } from "@ai-em/polynomial";
import { Budget } from "../budget.js";
import { type Exponents, totalDegree } from "../monomials/exponents.js";
import { type SystemFamily, sampleFamily } from "./family.js";
import { MonomialIndex, monomialsUpTo, targetsOf, times } from "./monomials.js";
import { studyQuotient } from "./quotient.js";
import { TRACE_PRIME, Trace } from "./trace.js";
import type { EliminationTemplate } from "./types.js";

/** Past these a template loses roots to rounding, and is slower than continuation. */
const MOST_ROOTS = 256;
const MOST_COLUMNS = 5000;
/** Structure can leave far fewer roots than the degrees allow, but finding that out takes long. */
const MOST_BEZOUT = 4096;

/** Settings of the generator. */
export interface TemplateOptions {
  /** Picks the random sample. Default: 1. */
  readonly seed?: number;
  /** Milliseconds after which it stops with an error. There is no limit by default. */
  readonly timeBudget?: number;
}

/** An equation times a monomial: a row of the Macaulay matrix. */
interface Multiple {
  readonly equation: number;
  readonly multiplier: Exponents;
}

/**
 * Makes the template for a family of square systems. It solves one random member exactly, modulo a
 * prime, finds multiples of the equations from which elimination gives the action matrix, and
 * keeps only those that the result depends on.
 *
 * @example
 * const system = parseSystem(["x^2 + y^2 - r", "a*x + b*y - c"]);
 * generateTemplate({ system, unknowns: ["x", "y"] }).basis.length; // 2 roots
 */
export function generateTemplate(
  family: SystemFamily,
  options: TemplateOptions = {},
): EliminationTemplate {
  const random = createRandom(options.seed ?? 1);
  const budget = new Budget({ timeBudget: options.timeBudget });
  const sample = sampleFamily(family, random);
  const degrees = sample.map(degree);
  const bezout = degrees.reduce((a, b) => a * b);
  if (bezout > MOST_BEZOUT) throw tooLarge(`degrees whose product is ${bezout}`, MOST_BEZOUT);
  const { basis, action } = studyQuotient(sample, random, budget);
  if (basis.length > MOST_ROOTS) throw tooLarge(`${basis.length} roots`, MOST_ROOTS);
  const targets = targetsOf(basis, action);
  for (let top = Math.max(...degrees, ...targets.map(totalDegree)); ; top++) {
    budget.checkTime();
    const chosen = chooseRows(sample, top, { basis, targets }, random);
    if (!chosen) continue;
    return {
      format: 1,
      support: sample.map(({ terms }) => terms.map((term) => term.exponents)),
      rows: chosen.map(({ equation, multiplier }) => [equation, ...multiplier]),
      pivots: chosen.map(({ pivot }) => pivot),
      basis,
      action,
    };
  }
}

function tooLarge(what: string, limit: number): LimitError {
  const message = `A template for ${what} is past the limit of ${limit}. Use a general solver.`;
  return new LimitError(message, { limit });
}

/** The multiples up to degree `top` that reduce the targets, if they can, each with its pivot. */
function chooseRows(
  sample: readonly Polynomial<number>[],
  top: number,
  { basis, targets }: { basis: readonly Exponents[]; targets: readonly Exponents[] },
  random: Random,
): (Multiple & { pivot: Exponents })[] | undefined {
  const count = Math.round(
    sample.reduce((product, _, j) => (product * (top + j + 1)) / (j + 1), 1),
  );
  if (count > MOST_COLUMNS) throw tooLarge(`${count} monomials`, MOST_COLUMNS);
  const monomials = monomialsUpTo(sample.length, top);
  // The basis is independent modulo the system, so its columns take no part in the elimination.
  const inBasis = new MonomialIndex(basis);
  const index = new MonomialIndex(monomials.filter((monomial) => inBasis.find(monomial) < 0));
  const trace = (multiples: readonly Multiple[]): Trace => {
    const rows = multiples.map(({ equation, multiplier }) => {
      const entries = sample[equation].terms
        .map((term) => [index.find(times(term.exponents, multiplier)), term.coefficient])
        .filter(([column]) => column >= 0);
      return { columns: entries.map(([column]) => column), values: entries.map((e) => e[1]) };
    });
    return new Trace(index.monomials.length, rows);
  };
  // Of dependent rows the earlier stay: those of low degree, and of short equations.
  const degreeOf = (row: Multiple) => degree(sample[row.equation]) + totalDegree(row.multiplier);
  const byLength = (a: Multiple, b: Multiple) =>
    sample[a.equation].terms.length - sample[b.equation].terms.length || a.equation - b.equation;
  const all = sample
    .flatMap((_, equation) =>
      monomials.toReversed().map((multiplier) => ({ equation, multiplier })),
    )
    .filter((row) => degreeOf(row) <= top)
    .sort((a, b) => degreeOf(a) - degreeOf(b) || byLength(a, b));
  // A random combination of the targets needs every row that any one of them needs.
  const needed = trace(all)
    .sourcesOf({
      columns: targets.map((target) => index.find(target)),
      values: targets.map(() => 1 + random.integer(TRACE_PRIME - 1)),
    })
    ?.map((source) => all[source]);
  if (!needed) return undefined;
  // By falling degree the matrix is block triangular, and short rows go first in each block.
  return trace(needed)
    .rows.map(({ source, pivot }) => ({ ...needed[source], pivot: index.monomials[pivot] }))
    .sort(
      (a, b) =>
        totalDegree(b.pivot) - totalDegree(a.pivot) || byLength(a, b) || grevlex(b.pivot, a.pivot),
    );
}
