// The programs that we are compared with. Each function gives `undefined` if its program is missing.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  formatPolynomial,
  type Polynomial,
  type PolynomialSystem,
  parsePolynomial,
} from "@ai-em/polynomial";
import { middle } from "../recovery/measures.js";
import { inScratchFolder } from "./process.js";
import { timeCold } from "./timing.js";

function runPeer(program: string, args: string[], input = ""): string | undefined {
  const run = spawnSync(program, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  if ((run.error as NodeJS.ErrnoException)?.code === "ENOENT") return undefined;
  if (run.status !== 0) throw new Error(`${program} failed: ${run.stderr}${run.stdout}`);
  return run.stdout.trim();
}

export function peerVersions(): string[] {
  const versions = {
    PHCpack: runPeer("phc", ["--version"]),
    Singular: runPeer("Singular", ["--dump-versiontuple"]),
  };
  return Object.entries(versions).map(
    ([name, text]) => `${name} ${text?.match(/\d[\d.]*/)?.[0] ?? "is not installed"}`,
  );
}

/** The time of `phc -b` with its fixed seed, and how many distinct regular roots it reports. */
export function runPhc<T>({
  equations,
}: PolynomialSystem<T>): { milliseconds: number; roots: number } | undefined {
  return inScratchFolder((folder) => {
    const [input, output] = [join(folder, "system"), join(folder, "solutions")];
    const lines = equations.map((f) => `${formatPolynomial(f).replace(/ (?=[+-] )/g, "\n")};`);
    writeFileSync(input, `${lines.length}\n${lines.join("\n")}\n`);
    const { milliseconds, results } = timeCold([input], (file) =>
      runPeer("phc", ["-b", "-0", file, output]),
    );
    if (results[0] === undefined) return undefined;
    // The start system's counts come first, in the same words.
    const counts = readFileSync(output, "utf8").matchAll(/Number of regular solutions *: (\d+)/g);
    return { milliseconds, roots: Number([...counts].at(-1)?.[1] ?? 0) };
  });
}

/** The median time of Singular's `std` alone, with its default options, and the reduced basis. */
export function runSingular<T>(
  { field, variables, equations }: PolynomialSystem<T>,
  runs: number,
): { milliseconds: number; basis: Polynomial<T>[] } | undefined {
  const script = `
    system("--ticks-per-sec", 1000);
    ring r = ${field.characteristic}, (${variables}), dp;
    short = 0; ideal i = ${equations.map((f) => formatPolynomial(f))}; ideal g; int t; int k;
    for (k = 0; k < ${runs}; k++) { t = rtimer; g = std(i); print(rtimer - t); }
    option(redSB); g = simplify(interred(g), 1);
    for (k = 1; k <= size(g); k++) { print(string(g[k])); }
    quit;`;
  const lines = runPeer("Singular", ["-q"], script)?.split("\n");
  if (!lines) return undefined;
  return {
    milliseconds: middle(lines.slice(0, runs).map(Number)),
    basis: lines.slice(runs).map((line) => parsePolynomial(line, { field, variables })),
  };
}
