import { parseRealOrComplexSystem, type Root, type Solution } from "@ai-em/polynomial";
import { solveAsync } from "ai-em";
import type { Command } from "commander";
import type { SolveFlags } from "../commands/solve.js";
import { readSystem } from "../io/equations.js";
import { nameFlags } from "../io/flags.js";
import { interruptibly } from "../io/interrupt.js";
import { withProgress } from "../io/progress.js";
import { chooseSolver } from "../io/solver.js";
import { count, paint, plain, print, toJson, wrap } from "../io/terminal.js";
import { STATUS } from "../status.js";

/** Digits shown; the last few of a double are noise to the eye, and --json has them. */
const DIGITS = 12;

export async function runSolve(
  words: string[],
  flags: SolveFlags,
  command: Command,
): Promise<void> {
  const system = await readSystem(words, flags, (input) => parseRealOrComplexSystem(input, flags));
  const solver = await chooseSolver(flags.solver, ["homotopy", "groebner"]);
  const solution = await withProgress((onProgress) => {
    const start = (signal?: AbortSignal) =>
      solveAsync(system, { ...flags, solver, onProgress, signal });
    const runsOnWorkers = typeof solver === "string" && flags.threads !== 0;
    return runsOnWorkers ? interruptibly(start) : start();
  });

  const { variables } = system;
  const roots = flags.real ? solution.roots.filter((root) => root.real) : solution.roots;
  if (flags.json)
    await print(
      toJson({
        variables,
        ...solution,
        roots,
        paths: flags.real ? undefined : (solution as { paths?: unknown }).paths,
      }),
    );
  else {
    const reasons = solution.reasons?.map((reason) => wrap("  - ", nameFlags(reason, command)));
    const heading = [describeStatus(solution), ...(reasons ?? [])].join("\n");
    const blocks = roots.map((root, k) => describeRoot(root, k + 1, variables));
    await print(`${[heading, ...blocks].join("\n\n")}\n`);
  }
  if (flags.strict && solution.status !== "complete") process.exitCode = STATUS.doubtful;
}

function describeStatus({ status, roots }: Solution): string {
  const real = roots.filter((root) => root.real).length;
  const total = roots.reduce((sum, root) => sum + root.multiplicity, 0);
  const weighted = total > roots.length ? `, ${total} counted with multiplicity` : "";
  const noun = status === "positive-dimensional" ? "isolated root" : "root";
  const found =
    roots.length > 0 ? `${count(roots.length, noun)} (${real} real${weighted})` : "no roots";
  const words = {
    complete: found,
    incomplete: `${found} found, and the list is in doubt`,
    "positive-dimensional": `infinitely many roots${roots.length > 0 ? `; found ${found}` : ""}`,
  };
  const tone = status === "complete" ? paint.green : paint.yellow;
  return `${paint.bold("Status:")} ${paint.bold(tone(status))}, ${words[status]}`;
}

function describeRoot(
  { re, im, real, multiplicity }: Root,
  number: number,
  variables: readonly string[],
) {
  const kind = `${real ? "real" : "complex"}${multiplicity > 1 ? `, multiplicity ${multiplicity}` : ""}`;
  const lines = variables.map((name, j) => `  ${plain(name)} = ${formatComplex(re[j], im[j])}`);
  return [paint.dim(`Root ${number} (${kind})`), ...lines].join("\n");
}

/** Both parts to the precision of the larger, so that rounding noise in the other is not shown. */
function formatComplex(re: number, im: number): string {
  const least = Math.hypot(re, im) * Number.EPSILON * 16;
  const [a, b] = [re, im].map((part) =>
    Math.abs(part) < least ? 0 : Number(part.toPrecision(DIGITS)),
  );
  if (b === 0) return String(a);
  return a === 0 ? `${b}i` : `${a} ${b < 0 ? "-" : "+"} ${Math.abs(b)}i`;
}
