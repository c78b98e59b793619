import { mixedVolume, solve } from "@ai-em/homotopy";
import type { PolynomialSystem, Rational, Solution } from "@ai-em/polynomial";
import { solveAsync } from "ai-em";
import { cyclic, katsura } from "../../../../packages/groebner/src/systems.fixture.js";
import { formatFigure, formatTime } from "../format.js";
import { runPhc } from "../peers.js";
import { economics, game, neurons, quadrature, reimer } from "../sparse-systems.js";
import type { Row, Table } from "../table.js";
import { timeAsync, timeCold } from "../timing.js";

/** A name, the system, and its known number of roots. */
type Case = readonly [string, () => PolynomialSystem<Rational>, number];

const SMALL: Case[] = [
  ["cyclic-5", () => cyclic(5), 70],
  ["Gauss's rule, 2 nodes", () => quadrature(2), 2],
];
const STANDARD: Case[] = [
  ["cyclic-6", () => cyclic(6), 156],
  ["cyclic-7", () => cyclic(7), 924],
  ["economics, 8 unknowns", () => economics(8), 64],
  ["economics, 10 unknowns", () => economics(10), 256],
  ["Noonburg, 5 neurons", () => neurons(5), 233],
  ["Katsura, 9 unknowns", () => katsura(9), 256],
  ["Nash equilibria, 6 players", () => game(6), 265],
  ["Reimer, 5 unknowns", () => reimer(5), 144],
  ["Gauss's rule, 3 nodes", () => quadrature(3), 6],
];

const count = (value: number): string => value.toLocaleString("en-US");

const judge = ({ status, roots }: Solution, known: number): string =>
  `${status}, ${count(roots.length)} of ${count(known)} roots`;

function row([name, make, known]: Case): Row {
  function measure(): string[] {
    const system = make();
    const { milliseconds, results } = timeCold([system], (input) => solve(input));
    const counts = [mixedVolume(system, { affine: true }), results[0].paths.length].map(count);
    const ours = [...counts, formatTime(milliseconds), judge(results[0], known)];
    const peer = runPhc(system);
    if (!peer) return [...ours, "not installed", ""];
    const theirs = `${formatTime(peer.milliseconds)}, ${count(peer.roots)} roots`;
    return [...ours, theirs, formatFigure(peer.milliseconds / milliseconds)];
  }
  return { name, measure };
}

function geometricMean(rows: string[][]): string[] {
  const ratios = rows.map((cells) => Number(cells.at(-1)?.replaceAll(",", "")));
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  return ["Geometric mean", "", "", "", "", "", mean > 0 ? formatFigure(mean) : ""];
}

export function sparseTable(quick: boolean): Table {
  return {
    id: "sparse",
    title: "All roots of sparse systems",
    header: ["System", "Mixed volume", "Paths", "Time", "Answer", "`phc -b`", "Its time over ours"],
    rows: (quick ? SMALL : STANDARD).map(row),
    summary: geometricMean,
    method:
      "The first call of `solve` from @ai-em/homotopy in a new process, on one thread, so the time includes compiling. Paths beyond the mixed volume rule out curves, which `phc -b` does not look for. It is run once, and its time includes starting it.",
  };
}

export function cyclicTable(quick: boolean): Table {
  const [n, known] = quick ? [5, 70] : [10, 34_940];
  async function measure(): Promise<string[]> {
    const run = await timeAsync([cyclic(n)], (system) => solveAsync(system, { threads: 2 }));
    return [formatTime(run.milliseconds), judge(run.results[0], known)];
  }
  return {
    id: "large",
    title: "A large sparse system",
    header: ["System", "Time", "Answer"],
    rows: [{ name: `cyclic-${n}`, measure }],
    onRequest: true,
    method: "One call of `solveAsync` on two threads.",
  };
}
