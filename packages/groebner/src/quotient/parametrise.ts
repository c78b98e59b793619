import { createRandom } from "@ai-em/numeric";
import type { Budget } from "../budget.js";
import { addCombination, dotModulo, type Vector } from "../modular/dense.js";
import { reduceModulo } from "../modular/residues.js";
import { fromPowerSums, polynomialPart, squareFreePart } from "../modular/univariate.js";
import { type Algebra, valueAt } from "./algebra.js";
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
 * Returns the map that composes a linear form with multiplication by t = Σ weights[i]·xᵢ. Most
 * products with a variable are standard monomials, so they are kept apart from the dense ones.
 */
function createComposer(weights: readonly number[], { prime, variables, staircase }: Algebra) {
  const rows = Array.from({ length: staircase.size }, (_, b) => {
    const terms = variables
      .map((products, i) => ({
        product: products[b],
        weight: ((weights[i] % prime) + prime) % prime,
      }))
      .filter(({ weight }) => weight !== 0);
    const standard = terms.filter(({ product }) => typeof product === "number");
    const others = terms.filter(({ product }) => typeof product !== "number");
    const vectors = others.map(({ product }) => product as Vector);
    const dense = new Float64Array(others.length > 0 ? staircase.size : 0);
    return {
      dense: addCombination(
        dense,
        vectors,
        others.map(({ weight }) => weight),
        prime,
      ),
      indices: standard.map(({ product }) => product as number),
      factors: standard.map(({ weight }) => weight),
    };
  });
  return (form: Vector): Vector => {
    const result = new Float64Array(form.length);
    for (let b = 0; b < result.length; b++) {
      const { dense, indices, factors } = rows[b];
      let sum = dense.length > 0 ? dotModulo(dense, form, prime) : 0;
      for (let k = 0; k < indices.length; k++) {
        sum = reduceModulo(sum + factors[k] * form[indices[k]], prime);
      }
      result[b] = sum;
    }
    return result;
  };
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
  const composeWithT = createComposer(form, algebra);
  const elements = [0, ...variables.map((products) => products[0])];
  const series = elements.map(() => new Float64Array(size + 1));
  let current = trace;
  for (let k = 0; k <= size; k++) {
    budget.checkTime();
    for (const [i, element] of elements.entries()) series[i][k] = valueAt(current, element, prime);
    current = composeWithT(current);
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
