/** Monomials in an order in which each is an earlier one times a variable. Entry 0 is 1. */
export interface MonomialTable {
  /** The earlier monomial of each entry. */
  readonly parents: number[];
  /** The variable that multiplies it. */
  readonly factors: number[];
  /** The entry of a monomial, which is added, with any ancestors it lacks, if it is new. */
  indexOf(exponents: readonly number[]): number;
}

/** Starts a table that holds only the monomial 1. */
export function createMonomialTable(variableCount: number): MonomialTable {
  const parents = [0];
  const factors = [0];
  // A trie: the parent of a monomial lacks one power of its last variable.
  const children = new Map<number, number>();
  return {
    parents,
    factors,
    indexOf(exponents) {
      let entry = 0;
      for (let factor = 0; factor < variableCount; factor++) {
        for (let count = exponents[factor]; count > 0; count--) {
          const key = entry * variableCount + factor;
          let child = children.get(key);
          if (child === undefined) {
            child = parents.push(entry) - 1;
            factors.push(factor);
            children.set(key, child);
          }
          entry = child;
        }
      }
      return entry;
    },
  };
}
