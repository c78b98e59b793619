import { parseEquations, type Root, type Solution } from "@ai-em/polynomial";
import { solveAsync } from "ai-em";
import type { Command } from "commander";
import type { SolveFlags } from "../commands/solve.js";
import { readSystem, tellNotes } from "../io/equations.js";
import { nameFlags } from "../io/flags.js";
import { interruptibly } from "../io/interrupt.js";
import { withProgress } from "../io/progress.js";
import { chooseSolver, withAdvice } from "../io/solver.js";
import { count, paint, plain, print, tell, toJson, wrap } from "../io/terminal.js";
import { STATUS } from "../status.js";

/** Digits shown; the last few of a double are noise to the eye, and --json has them. */
const DIGITS = 12;

/** What to try when a solver gives up. */
const OTHER_SOLVER = new Map([
  [
    "homotopy",
    "--solver groebner may do better, if the roots are multiple or far fewer than the paths.",
  ],
  ["groebner", "--solver homotopy may do better: it needs less time and memory for many roots."],
]);
/** With more roots than this found already, exact algebra would only be slower. */
const MOST_EXACT_ROOTS = 2000;

export async function runSolve(
  words: string[],
  flags: SolveFlags,
  command: Command,
): Promise<void> {
  const read = await readSystem(words, flags, (input) => parseEquations(input, flags));
  const { system, unknowns: variables } = read;
  const readingNotes = tellNotes(read.notes);
  const unknowns = `Unknowns: ${variables.join(", ") || "none"}`;
  const solver = await chooseSolver(flags.solver, ["homotopy", "groebner"]);
  const advice = OTHER_SOLVER.get(flags.solver);
  const found = await withProgress((onProgress) => {
    const start = (signal?: AbortSignal) =>
      solveAsync(system, { ...flags, solver, onProgress, signal });
    const runsOnWorkers = typeof solver === "string" && flags.threads !== 0;
    return runsOnWorkers ? interruptibly(start) : start();
  }).catch((error) => {
    tell(unknowns);
    // The refusals of continuation name the other solver themselves.
    throw flags.solver === "homotopy" ? error : withAdvice(error, advice);
  });
  if (advice && found.status === "incomplete" && found.roots.length <= MOST_EXACT_ROOTS) {
    tell(`note: ${advice}`);
  }

  const solution = read.restrict(found);
  const roots = flags.real ? solution.roots.filter((root) => root.real) : solution.roots;
  if (flags.json)
    await print(
      toJson({
        variables,
        ...solution,
        roots,
        paths: flags.real ? undefined : (solution as { paths?: unknown }).paths,
        readingNotes,
      }),
    );
  else {
    const reasons = solution.reasons?.map((reason) => wrap("  - ", nameFlags(reason, command)));
    const heading = [describeStatus(solution), ...(reasons ?? []), wrap("", unknowns)].join("\n");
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
