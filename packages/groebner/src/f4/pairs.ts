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
    const lcms: number[] = [];
    const lcmWith = (other: number): number => (lcms[other] ??= table.lcm(leads[other], lead));
    // An old pair follows from two new ones whose multiples properly divide its own.
    this.pending = this.pending.filter(
      (pair) =>
        !table.divides(lead, pair.lcm) ||
        lcmWith(pair.first) === pair.lcm ||
        lcmWith(pair.second) === pair.lcm,
    );

    const candidates = this.active.map((first) => {
      const lcm = lcmWith(first);
      const degree = table.degrees[lcm];
      const coprime = degree === table.degrees[leads[first]] + table.degrees[lead];
      return { first, lcm, degree, coprime };
    });
    // One new pair is kept for each minimal multiple, and none where a coprime pair has that
    // multiple, since a coprime pair reduces to zero.
    candidates.sort((a, b) => a.degree - b.degree || Number(b.coprime) - Number(a.coprime));
    const minimal: number[] = [];
    for (const { first, lcm, coprime } of candidates) {
      if (minimal.some((other) => table.divides(other, lcm))) continue;
      minimal.push(lcm);
      if (!coprime) this.pending.push({ first, second, lcm });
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
