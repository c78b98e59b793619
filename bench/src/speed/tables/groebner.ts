import { type BasisOptions, groebnerBasis } from "@ai-em/groebner";
import { convertSystem, equals, type PolynomialSystem, primeField } from "@ai-em/polynomial";
import { cyclic, katsura } from "../../../../packages/groebner/src/systems.fixture.js";
import { formatFigure, formatTime } from "../format.js";
import { runSingular } from "../peers.js";
import type { Row, Table } from "../table.js";
import { repeat, timeWarm } from "../timing.js";

const PRIME = 32003;

export function groebnerTable(quick: boolean): Table {
  const runs = quick ? 3 : 5;
  const [cycle, modular, rational] = quick ? [5, 6, 5] : [7, 9, 8];

  function row<T>(name: string, make: () => PolynomialSystem<T>, options?: BasisOptions): Row {
    const measure = (): string[] => {
      const system = make();
      const run = timeWarm(repeat(runs, system), (input) => groebnerBasis(input, options));
      const ours = run.results[0].equations;
      const cells = [formatTime(run.milliseconds), `${ours.length} polynomials`];
      const peer = runSingular(system, runs);
      if (!peer) return [...cells, "not installed", "", ""];
      const isSame =
        peer.basis.length === ours.length &&
        peer.basis.every((f) => ours.some((g) => equals(f, g)));
      const ratio = formatFigure(peer.milliseconds / run.milliseconds);
      return [...cells, formatTime(peer.milliseconds), ratio, isSame ? "yes" : "NO"];
    };
    return { name, measure };
  }

  return {
    id: "groebner",
    title: "Reduced Gröbner bases",
    header: ["System", "Time", "Basis", "Singular's `std`", "Its time over ours", "Same basis"],
    rows: [
      row(`cyclic-${cycle} modulo ${PRIME}`, () => convertSystem(cyclic(cycle), primeField(PRIME))),
      row(`katsura, ${modular} unknowns, modulo ${PRIME}`, () =>
        convertSystem(katsura(modular), primeField(PRIME)),
      ),
      row(`katsura, ${rational} unknowns, rationals, proved`, () => katsura(rational)),
      row(`katsura, ${rational} unknowns, rationals, probabilistic`, () => katsura(rational), {
        verify: "probabilistic",
      }),
    ],
    method: `Graded reverse lexicographic order, on one thread: the median of ${runs} runs, after a warm-up. Singular's time is that of \`std\` with its default options; its basis is then reduced, untimed, and compared with ours term by term.`,
  };
}
