import { createRandom } from "@ai-em/numeric";
import type { Budget } from "../budget.js";
import type { Vector } from "../modular/dense.js";
import { correlate } from "../modular/matrix.js";
import { findRecurrence } from "../modular/recurrence.js";
import {
  derivative,
  fromPowerSums,
  multiplyResidues,
  polynomialPart,
  squareFreePart,
} from "../modular/univariate.js";
import type { Algebra } from "./algebra.js";
import { powerSeries } from "./series.js";
import { countDistinctRoots, traceForm } from "./traces.js";

/**
 * Rouillier's rational univariate representation, for a linear form t of the unknowns. `eliminant`
 * has the value of t at each root as a simple zero. There, unknown i is `numerators[i] /
 * denominator`, and the root's multiplicity is `denominator / eliminant′`.
 */
export interface Parametrisation<P> {
  readonly eliminant: P;
  readonly denominator: P;
  readonly numerators: readonly P[];
}

/**
 * The representation modulo the algebra's prime, with the highest coefficients first. It is right
 * if `form` takes different values at different roots. For v = 1 or an unknown, the series
 * Σ trace(v·t^k) / T^(k+1) is the sum over the roots of multiplicity · v / (T − t).
 */
export function parametrise(
  algebra: Algebra,
  form: readonly number[],
  budget: Budget,
  trace: Vector = traceForm(algebra, budget),
): Parametrisation<Vector> {
  const { prime, staircase } = algebra;
  const series = powerSeries(algebra, form, { form: trace, length: staircase.size + 1 }, budget);
  const eliminant = squareFreePart(fromPowerSums(series[0], prime), prime);
  const [denominator, ...numerators] = series.map((s) => polynomialPart(eliminant, s, prime));
  return { eliminant, denominator, numerators };
}

/**
 * The same where the roots are known to be simple, by Wiedemann's method, which needs no trace and
 * multiplies only by t. The values of a random linear form at the powers of t recur by the
 * eliminant f. For v = 1 or an unknown, its series at v·t^k is then N_v / f, and v is N_v / N_1.
 * Gives `undefined` if the recurrence is too short, which happens for about `size` forms in `prime`.
 */
export function parametriseSimple(
  algebra: Algebra,
  form: readonly number[],
  budget: Budget,
): Parametrisation<Vector> | undefined {
  const { prime } = algebra;
  const { size } = algebra.staircase;
  const random = createRandom(prime);
  const values = new Float64Array(size).map(() => random.integer(prime));
  const [powers, ...series] = powerSeries(
    algebra,
    form,
    { form: values, length: 2 * size },
    budget,
  );
  const { polynomial: eliminant, inverse } = findRecurrence(powers, prime);
  if (eliminant.length <= size) return undefined;
  const denominator = derivative(eliminant, prime);
  // The trace of any g is the form's value at h·g, for h = eliminant′ / N_1.
  const h = multiplyResidues(denominator, inverse, eliminant, prime).reverse();
  const numerators = series.map((s) =>
    polynomialPart(eliminant, correlate(h, s, size, prime), prime),
  );
  return { eliminant, denominator, numerators };
}

/**
 * A linear form that takes different values at different roots, with its representation. The last
 * unknown is the cheapest, and after it come forms with ever larger coefficients, the same ones for
 * every prime.
 */
export function findSeparatingForm(
  algebra: Algebra,
  budget: Budget,
): { form: number[]; parametrisation: Parametrisation<Vector> } {
  const trace = traceForm(algebra, budget);
  const random = createRandom(0);
  let form = algebra.unknowns.map((_, i, all) => Number(i === all.length - 1));
  let distinct: number | undefined;
  for (let range = 8; ; range = Math.min(2 * range, 2 ** 20)) {
    const parametrisation = parametrise(algebra, form, budget, trace);
    const values = parametrisation.eliminant.length - 1;
    if (values === algebra.staircase.size) return { form, parametrisation };
    distinct ??= countDistinctRoots(algebra, trace, budget);
    if (values === distinct) return { form, parametrisation };
    form = form.map(() => random.integer(2 * range + 1) - range);
  }
}
