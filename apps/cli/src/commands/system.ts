import type { ParseLimits } from "@ai-em/polynomial";
import { type Command, InvalidArgumentError } from "commander";
import { integer, notNegative } from "./values.js";

export interface SystemFlags extends ParseLimits {
  readonly file?: string;
  readonly variables?: string[];
  readonly parameters?: Record<string, string>;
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
zero. In a file, part them with line breaks or semicolons, or paste them from
sympy, Mathematica, Maple, Singular, Julia, msolve, PHCpack or LaTeX. Decimals
and fractions are read exactly. A denominator may hold unknowns, and its zeros
are left out. A note tells of anything that may have been misread.`;

/** Gathers items that are parted by commas, but not by those in brackets, as of x[1,2]. */
export function items(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/,(?![^([{]*[)\]}])/).map((item) => item.trim())];
}

/** Reads "a=2,b=1/3", over repeats of the flag. */
function assignments(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const entries = Object.entries(earlier);
  for (const item of items(text)) {
    const [, name, value] = /^([^=\s][^=]*?)\s*=\s*([^=]+)$/.exec(item) ?? [];
    if (!name) throw new InvalidArgumentError("Give values such as a=2,b=1/3.");
    if (entries.some(([other]) => other === name)) {
      throw new InvalidArgumentError(`Give ${name} one value.`);
    }
    entries.push([name, value]);
  }
  return Object.fromEntries(entries);
}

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
        items,
      )
      .option("--parameters <a=1,b=2,...>", "values for names that are not unknowns", assignments)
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
