import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Runs a script of this folder in a new process, and returns the JSON that it prints. */
export function runChild<T>(script: string, ...args: string[]): T {
  const file = fileURLToPath(new URL(`${script}.ts`, import.meta.url));
  const output = execFileSync(process.execPath, ["--import", "tsx", file, ...args], {
    // There tsx finds the tsconfig.json that leaves package names to the built packages.
    cwd: new URL("../..", import.meta.url),
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  return JSON.parse(output);
}

/** Lends `work` an empty folder. */
export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), "ai-em-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
