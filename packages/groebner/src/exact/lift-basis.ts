import type { Budget } from "../budget.js";
import type { ModularSystem } from "../f4/f4.js";
import { type Lifted, lift } from "../modular/lift.js";
import { createPrimeSource } from "../modular/primes.js";
import type { Support } from "../monomials/exponents.js";
import type { IntegerPolynomial } from "./integers.js";

/** A computation of a monic basis that can be done modulo primes. */
export interface BasisTask {
  /** No prime that is used divides a coefficient of these. */
  readonly inputs: readonly IntegerPolynomial[];
  readonly seed: number;
  start(): (prime: number) => ModularSystem;
  readonly prove: ((basis: readonly IntegerPolynomial[]) => boolean) | undefined;
}

interface BasisImage {
  readonly shape: string;
  readonly supports: readonly Support[];
  readonly vectors: readonly Int32Array[];
}

function toPolynomials({ image, vectors }: Lifted<BasisImage>): IntegerPolynomial[] {
  return vectors.map(({ numerators }, i) => ({
    support: image.supports[i].filter((_, k) => numerators[k] !== 0n),
    coefficients: numerators.filter((numerator) => numerator !== 0n),
  }));
}

/** The basis over the rationals, with each polynomial scaled to integer coefficients. */
export function liftBasis(task: BasisTask, budget: Budget): IntegerPolynomial[] {
  const { inputs, seed, prove } = task;
  // Primes that follow one trace share their supports, which are then spelled out only once.
  const shapes = new WeakMap<readonly Support[], string>();
  function describe({ supports, coefficients }: ModularSystem): BasisImage {
    const shape = shapes.get(supports) ?? JSON.stringify(supports);
    shapes.set(supports, shape);
    return { shape, supports, vectors: coefficients };
  }
  const lifted = lift<BasisImage>(
    {
      nextPrime: createPrimeSource(seed, inputs),
      start() {
        const compute = task.start();
        return (prime) => describe(compute(prime));
      },
      prove: prove && ((candidate) => prove(toPolynomials(candidate))),
    },
    budget,
  );
  return toPolynomials(lifted);
}
