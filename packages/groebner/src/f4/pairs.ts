import type { MonomialTable } from "../monomials/table.js";

/** Two polynomials, by their numbers, and the least common multiple of their leading monomials. */
export interface Pair {
  readonly first: number;
  readonly second: number;
  readonly lcm: number;
}

/** The leading monomials of a growing basis, and the S-pairs that are still to be reduced. */
export class PairSet {
  /** The leading monomial of each polynomial that was added, by its number. */
  readonly leads: number[] = [];
  /** The polynomials whose leading monomial no later one divides. */
  active: number[] = [];
  pending: Pair[] = [];

  constructor(private readonly table: MonomialTable) {}

  /** Adds a polynomial, with only those of its pairs that the Gebauer–Möller criteria leave. */
  add(second: number, lead: number): void {
    const { table, leads } = this;
    leads[second] = lead;
    // An old pair follows from two new ones whose multiples properly divide its own.
    this.pending = this.pending.filter(
      (pair) =>
        !table.divides(lead, pair.lcm) ||
        table.lcmDegree(leads[pair.first], lead) === table.degrees[pair.lcm] ||
        table.lcmDegree(leads[pair.second], lead) === table.degrees[pair.lcm],
    );

    // New pairs are visited by rising degree, and within a degree the coprime ones first.
    const ranks = new Map<number, number[]>();
    for (const first of this.active) {
      const degree = table.lcmDegree(leads[first], lead);
      const isCoprime = degree === table.degrees[leads[first]] + table.degrees[lead];
      const rank = 2 * degree + (isCoprime ? 0 : 1);
      const peers = ranks.get(rank);
      if (peers) peers.push(first);
      else ranks.set(rank, [first]);
    }
    // One is kept for each minimal multiple, and none where a coprime pair has that multiple, since
    // a coprime pair reduces to zero. lcm(a, lead) divides lcm(b, lead) exactly when a does.
    const minimal: number[] = [];
    for (const [rank, firsts] of [...ranks].sort(([a], [b]) => a - b)) {
      for (const first of firsts) {
        if (table.findDivisor(minimal, leads[first], lead) >= 0) continue;
        minimal.push(leads[first]);
        if (rank % 2 === 1)
          this.pending.push({ first, second, lcm: table.lcm(leads[first], lead) });
      }
    }

    this.active = this.active.filter((other) => !table.divides(lead, leads[other]));
    this.active.push(second);
  }

  /** The lowest degree of a pending pair, or infinity. */
  lowestDegree(): number {
    const { degrees } = this.table;
    return this.pending.reduce((low, { lcm }) => Math.min(low, degrees[lcm]), Infinity);
  }

  /** Removes and returns the pairs of one degree. */
  take(degree: number): Pair[] {
    const { degrees } = this.table;
    const taken = this.pending.filter(({ lcm }) => degrees[lcm] === degree);
    this.pending = this.pending.filter(({ lcm }) => degrees[lcm] !== degree);
    return taken;
  }
}
