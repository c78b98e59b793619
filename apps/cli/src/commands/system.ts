import type { ParseLimits } from "@ai-em/polynomial";
import type { Command } from "commander";
import { integer, list, notNegative } from "./values.js";

export interface SystemFlags extends ParseLimits {
  readonly file?: string;
  readonly variables?: string[];
  readonly json?: boolean;
  readonly seed?: number;
  /** In milliseconds. */
  readonly timeBudget?: number;
  readonly maxTotalDegree?: number;
  readonly maxRoots?: number;
  readonly maxMemory?: number;
}

export const SYNTAX = `
Write equations as "x^2 + 2x*y = 1/3" or "x**2 - 1e-3"; without "=" they equal
zero. In a file, part them with line breaks or semicolons, or use PHCpack's
format. Decimals and fractions are read exactly.`;

/** Adds a command that takes a system of equations. */
export function addSystemCommand(program: Command, name: string): Command {
  return (
    program
      .command(name)
      .argument("[equations...]", "the equations, or the name of a file of them")
      // An equation such as "-x + 1" looks like an option. Mistyped flags are caught on reading.
      .allowUnknownOption()
      .option("--file <file>", "read the equations from a file; - is standard input")
      .option(
        "--variables <x,y,...>",
        "the unknowns, in order (default: as they first appear)",
        list,
      )
      .option("--json", "print the result as JSON")
      .option("--seed <integer>", "seeds the random choices", integer)
  );
}

/** Adds the limits of the parser and of exact algebra, under a heading that stays open for more. */
export function addLimitFlags(command: Command): Command {
  return command
    .optionsGroup("Limits (work past one is refused, with the flag that raises it):")
    .option("--time-budget <seconds>", "stop after this long", (text) => 1000 * notNegative(text))
    .option("--max-exponent <n>", "the greatest exponent or degree", notNegative)
    .option("--max-depth <n>", "the deepest nesting of brackets", notNegative)
    .option("--max-expansion <n>", "the most products formed to multiply brackets out", notNegative)
    .option("--max-digits <n>", "the most digits in a coefficient", notNegative)
    .option("--max-variables <n>", "the most unknowns", notNegative)
    .option(
      "--max-total-degree <n>",
      "Gröbner bases: the greatest product of the degrees",
      notNegative,
    )
    .option("--max-roots <n>", "Gröbner bases: the most roots", notNegative)
    .option("--max-memory <MB>", "Gröbner bases: the most memory for one step", notNegative);
}
