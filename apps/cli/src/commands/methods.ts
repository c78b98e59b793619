import type { BaselineMethod } from "ai-em";
import { Option } from "commander";

export type Method = "fit" | "ai-em" | BaselineMethod;

/** For each method of the paper, the flags that it reads besides those that all of them do. */
export const COMPARED: Record<Exclude<Method, "fit">, readonly string[]> = {
  "ai-em": ["--solver"],
  "least-squares": [],
  "hard-em": [],
  "stochastic-em": [],
  l1: ["--noise"],
  "self-moments": ["--max-starts"],
  "brute-force": [],
};

export function methodOption(): Option {
  return new Option(
    "--method <name>",
    "for comparison: ai-em is the paper's algorithm, and the rest are its rivals; only fit gives a verdict",
  )
    .choices(["fit", ...Object.keys(COMPARED)])
    .default("fit");
}
