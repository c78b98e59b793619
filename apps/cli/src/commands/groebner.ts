import { type Command, Option } from "commander";
import { addLimitFlags, addSystemCommand, items, SYNTAX, type SystemFlags } from "./system.js";
import { list, notNegative, positive } from "./values.js";

export interface GroebnerFlags extends SystemFlags {
  readonly order: "grevlex" | "lex";
  readonly weights?: number[];
  readonly modulus?: number;
  readonly eliminate?: string[];
  readonly reduce?: string;
  readonly verify: "exact" | "probabilistic";
}

const EPILOGUE = `${SYNTAX}

The basis is printed one polynomial a line, under comments that give the
dimension and the degree, so the output can be read again.

Examples:
  ai-em groebner "x^2 + y^2 - 1" "x - y" --order lex
  ai-em groebner "x - t^2" "y - t^3" --eliminate t
  ai-em groebner --file system.txt --modulus 32003 --json`;

export function addGroebner(program: Command): Command {
  const command = addSystemCommand(program, "groebner")
    .summary("compute a reduced Gröbner basis")
    .description(
      "Compute the reduced Gröbner basis of an ideal, over the rationals or a prime field, with its dimension and degree.",
    )
    .addOption(
      new Option("--order <name>", "the monomial order")
        .choices(["grevlex", "lex"])
        .default("grevlex"),
    )
    .addOption(
      new Option("--weights <w1,w2,...>", "a weight order instead, with a weight for each unknown")
        .argParser((text) => list(text).map((item) => notNegative(item)))
        .conflicts("order"),
    )
    .option("--modulus <prime>", "work modulo this prime", positive)
    .option(
      "--eliminate <x,y,...>",
      "keep only the polynomials that are free of these unknowns",
      items,
    )
    .option(
      "--reduce <polynomial>",
      "also give its normal form, which is 0 for a member of the ideal",
    )
    .addOption(
      new Option(
        "--verify <how>",
        "over the rationals: prove the basis, or check it modulo more primes",
      )
        .choices(["exact", "probabilistic"])
        .default("exact"),
    );
  return addLimitFlags(command).addHelpText("after", EPILOGUE);
}
