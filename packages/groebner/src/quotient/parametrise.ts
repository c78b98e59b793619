import { createRandom } from "@ai-em/numeric";
import type { Budget } from "../budget.js";
import { addCombination, type Vector } from "../modular/dense.js";
import { fromPowerSums, polynomialPart, squareFreePart } from "../modular/univariate.js";
import { type Algebra, compose, type Multiplication, valueAt } from "./algebra.js";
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

function multiplicationBy(form: readonly number[], algebra: Algebra): Multiplication {
  const { prime, variables } = algebra;
  const { size } = algebra.staircase;
  const used = [...form.keys()].filter((variable) => form[variable] !== 0);
  if (used.length === 1 && form[used[0]] === 1) return variables[used[0]];
  return Array.from({ length: size }, (_, b) => {
    const sum = new Float64Array(size);
    for (const variable of used) {
      const weight = ((form[variable] % prime) + prime) % prime;
      const product = variables[variable][b];
      if (typeof product === "number") sum[product] = (sum[product] + weight) % prime;
      else addCombination(sum, [product], [weight], prime);
    }
    return sum;
  });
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
  const { prime, variables } = algebra;
  const { size } = algebra.staircase;
  const multiplication = multiplicationBy(form, algebra);
  const elements = [0, ...variables.map((products) => products[0])];
  const series = elements.map(() => new Float64Array(size + 1));
  let current = trace;
  for (let k = 0; k <= size; k++) {
    budget.checkTime();
    for (const [i, element] of elements.entries()) series[i][k] = valueAt(current, element, prime);
    current = compose(current, multiplication, prime);
  }
  const eliminant = squareFreePart(fromPowerSums(series[0], prime), prime);
  const [denominator, ...numerators] = series.map((s) => polynomialPart(eliminant, s, prime));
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
  let form = algebra.variables.map((_, i, all) => Number(i === all.length - 1));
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
