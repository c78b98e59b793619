import { LimitError } from "@ai-em/numeric";

/**
 * A symmetric polynomial with whole coefficients, held by its terms with falling exponents only;
 * the others are their permutations. Keys are the exponents joined by commas.
 */
export type Orbits = ReadonlyMap<string, bigint>;

/** Rewriting takes time in the square of this count. It allows degree 20 in any variables. */
const MOST_PARTITIONS = 3_000;

/** The exponents behind a key of {@link Orbits}. */
export function readKey(key: string): number[] {
  return key === "" ? [] : key.split(",").map(Number);
}

/** C(n, k), exactly. */
export function binomial(n: number, k: number): bigint {
  let value = 1n;
  for (let i = 1; i <= k; i++) value = (value * BigInt(n - i + 1)) / BigInt(i);
  return value;
}

/** Refuses a degree up to which there are too many symmetric monomials. */
export function checkPartitionCount(degree: number, variables: number): void {
  const counts = new Array<number>(Math.min(degree, MOST_PARTITIONS) + 1).fill(0).with(0, 1);
  for (let part = 1; part <= Math.min(variables, counts.length); part++) {
    for (let size = part; size < counts.length; size++) counts[size] += counts[size - part];
  }
  if (counts.reduce((a, b) => a + b) <= MOST_PARTITIONS) return;
  const message = `Degree ${degree} in ${variables} variables has more than ${MOST_PARTITIONS} symmetric monomials.`;
  throw new LimitError(message, { limit: MOST_PARTITIONS });
}

/** The product with eₖ, which adds 1 to k of the exponents in every way. */
export function timesElementary(orbits: Orbits, k: number): Orbits {
  const product = new Map<string, bigint>();
  for (const [key, coefficient] of orbits) {
    const old = readKey(key);
    // Among equal exponents only the first are raised, so that the exponents keep falling.
    const raise = (done: number[], left: number, weight: bigint): void => {
      if (left === 0) {
        const target = [...done, ...old.slice(done.length)].join();
        product.set(target, (product.get(target) ?? 0n) + weight);
        return;
      }
      const value = old[done.length];
      const run = old.lastIndexOf(value) + 1 - done.length;
      const above = done.filter((exponent) => exponent === value + 1).length;
      const least = Math.max(0, left - (old.length - done.length - run));
      for (let raised = least; raised <= Math.min(run, left); raised++) {
        const next = Array.from({ length: run }, (_, i) => (i < raised ? value + 1 : value));
        // Any of the exponents that end at value + 1 could have been the raised ones.
        raise([...done, ...next], left - raised, weight * binomial(above + raised, raised));
      }
    };
    raise([], k, coefficient);
  }
  return product;
}
