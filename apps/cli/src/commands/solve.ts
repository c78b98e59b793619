import type { Command } from "commander";
import { addLimitFlags, addSystemCommand, SYNTAX, type SystemFlags } from "./system.js";
import { natural, notNegative } from "./values.js";

export interface SolveFlags extends SystemFlags {
  readonly solver: string;
  readonly real?: boolean;
  readonly strict?: boolean;
  readonly threads?: number;
  readonly maxPaths?: number;
}

const EPILOGUE = `${SYNTAX}

i is the imaginary unit, unless --variables lists it. Constants such as sqrt(2),
pi and cos(pi/5) may stand for numbers.

Examples:
  ai-em solve "x^2 + y^2 = 1" "x = 3y"
  ai-em solve "(x - 1)^3 (x^2 + 2)" --solver groebner
  ai-em solve "1/x + 1/y = a" "x = sqrt(2) y" --parameters a=5/6
  ai-em solve --file system.phc --real --time-budget 60 --json`;

export function addSolve(program: Command): Command {
  const command = addSystemCommand(program, "solve")
    .summary("find all roots of a polynomial system")
    .description(
      "Find all isolated roots of a polynomial system, real and complex, with their multiplicities. The status says whether the list is complete.",
    )
    .option(
      "--solver <name>",
      "homotopy, groebner (exact counts, slower), or a module such as ./my-solver.js",
      "homotopy",
    )
    .option("--real", "list only the real roots")
    .option("--threads <count>", "worker threads (default: one for each core)", natural)
    .option("--strict", "exit with status 3 unless the status is complete");
  return addLimitFlags(command)
    .option("--max-paths <n>", "homotopy: the most paths to track", notNegative)
    .addHelpText("after", EPILOGUE);
}
