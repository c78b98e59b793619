import { type BasisOptions, groebnerBasis, solve } from "@ai-em/groebner";
import {
  convertSystem,
  equals,
  type Polynomial,
  type PolynomialSystem,
  primeField,
  type Rational,
} from "@ai-em/polynomial";
import { cyclic, katsura } from "../../../../packages/groebner/src/systems.fixture.js";
import { formatFigure, formatTime } from "../format.js";
import { runSingular } from "../peers.js";
import type { Row, Table } from "../table.js";
import { repeat, timeWarm } from "../timing.js";

const PRIME = 32003;
/** Where our own run takes longer than this, Singular's takes seconds, and is made only once. */
const LONG_MILLISECONDS = 500;

/** Singular's time, its ratio to ours, and whether its basis is the one given. */
function compare<T>(
  system: PolynomialSystem<T>,
  ours: readonly Polynomial<T>[],
  { milliseconds, runs }: { readonly milliseconds: number; readonly runs: number },
): string[] {
  const peer = runSingular(system, milliseconds > LONG_MILLISECONDS ? 1 : runs);
  if (!peer) return ["not installed", "", ""];
  const isSame =
    peer.basis.length === ours.length && peer.basis.every((f) => ours.some((g) => equals(f, g)));
  const ratio = formatFigure(peer.milliseconds / milliseconds);
  return [formatTime(peer.milliseconds), ratio, isSame ? "yes" : "NO"];
}

export function groebnerTable(quick: boolean): Table {
  const runs = quick ? 3 : 5;
  const cycles = quick ? [5] : [7, 8];
  const [modular, rational, solved] = quick ? [6, 5, 5] : [11, 8, 9];
  const overField = (system: PolynomialSystem<Rational>) =>
    convertSystem(system, primeField(PRIME));

  function row<T>(name: string, make: () => PolynomialSystem<T>, options?: BasisOptions): Row {
    const measure = (): string[] => {
      const system = make();
      // Only the last basis is kept, so that no run pays for the memory of those before it.
      let basis: readonly Polynomial<T>[] = [];
      const { milliseconds } = timeWarm(repeat(runs, system), (input) => {
        basis = groebnerBasis(input, options).equations;
      });
      const cells = [formatTime(milliseconds), `${basis.length} polynomials`];
      return [...cells, ...compare(system, basis, { milliseconds, runs })];
    };
    return { name, measure };
  }

  function measureSolve(): string[] {
    const system = katsura(solved);
    const { milliseconds, results } = timeWarm(repeat(runs, system), (input) => solve(input));
    const { roots, status } = results[0];
    const basis = groebnerBasis(system, { verify: "probabilistic" }).equations;
    const cells = [formatTime(milliseconds), `${roots.length} roots, ${status}`];
    return [...cells, ...compare(system, basis, { milliseconds, runs: 1 })];
  }

  return {
    id: "groebner",
    title: "Gröbner bases and exact solving",
    header: ["System", "Time", "Result", "Singular's `std`", "Its time over ours", "Same basis"],
    rows: [
      ...cycles.map((n) => row(`cyclic-${n} modulo ${PRIME}`, () => overField(cyclic(n)))),
      row(`katsura, ${modular} unknowns, modulo ${PRIME}`, () => overField(katsura(modular))),
      row(`katsura, ${rational} unknowns, rationals, proved`, () => katsura(rational)),
      row(`katsura, ${rational} unknowns, rationals, probabilistic`, () => katsura(rational), {
        verify: "probabilistic",
      }),
      { name: `katsura, ${solved} unknowns, rationals, \`solve\``, measure: measureSolve },
    ],
    method: `Reduced bases in graded reverse lexicographic order, on one thread: the median of ${runs} runs, after a warm-up. Singular's time is that of \`std\` with its default options, run once for the long problems; its basis is then reduced, untimed, and compared with ours term by term. In the last row we find every root, confirmed but not proved, and Singular finds only the basis.`,
  };
}
