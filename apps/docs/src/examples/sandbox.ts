import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import ts from "typescript";
import { COMMAND, ROOT } from "../site/paths.js";
import { listPackages } from "./blocks.js";

/** In milliseconds: an example that hangs must fail, not stall the run. */
const PATIENCE = 100_000;

/** Imports each module in turn, and keeps what it printed and threw. */
const RUNNER = `
import { writeFileSync } from "node:fs";
import { format } from "node:util";
const runs = [];
for (const file of process.argv.slice(2)) {
  const run = { output: "" };
  console.log = (...values) => { run.output += format(...values) + "\\n"; };
  await import(file).catch((error) => { run.error = error?.stack ?? String(error); });
  runs.push(run);
}
writeFileSync("runs.json", JSON.stringify(runs));`;

export interface Run {
  readonly output: string;
  readonly error?: string;
}

/** A folder like a user's project: the built packages are installed, and the examples are there. */
export function makeSandbox(): string {
  const sandbox = mkdtempSync(join(tmpdir(), "ai-em-examples-"));
  for (const folder of listPackages()) {
    const { name } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    const link = join(sandbox, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, folder), link, "junction");
  }
  cpSync(join(ROOT, "examples"), join(sandbox, "examples"), {
    recursive: true,
    filter: (path) => !path.endsWith("node_modules"),
  });
  return sandbox;
}

/** Runs each TypeScript or JavaScript source as a module of its own, all in one process. */
export function runModules(sandbox: string, sources: readonly string[]): Run[] {
  const files = sources.map((source, k) => {
    const file = `./example-${k}.${/\brequire\(/.test(source) ? "cjs" : "mjs"}`;
    const { outputText, diagnostics = [] } = ts.transpileModule(source, {
      compilerOptions: { module: ts.ModuleKind.Preserve, target: ts.ScriptTarget.ES2022 },
      reportDiagnostics: true,
    });
    // What does not parse is left as it is, for Node to refuse.
    writeFileSync(join(sandbox, file), diagnostics.length > 0 ? source : outputText);
    return file;
  });
  writeFileSync(join(sandbox, "runner.mjs"), RUNNER);
  const { error } = run(sandbox, process.execPath, ["runner.mjs", ...files]);
  if (error) throw new Error(error);
  return JSON.parse(readFileSync(join(sandbox, "runs.json"), "utf8"));
}

/** Runs a shell script in which `ai-em` is the built command. It stops at the first failure. */
export function runShell(sandbox: string, script: string): Run {
  const prelude = 'set -eo pipefail; ai-em() { "$0" "$COMMAND" "$@"; }';
  return run(sandbox, "bash", ["-c", `${prelude}\n${script}`, process.execPath]);
}

function run(cwd: string, program: string, words: string[]): Run {
  const env = { ...process.env, COMMAND };
  const ended = spawnSync(program, words, { cwd, env, encoding: "utf8", timeout: PATIENCE });
  const error = `${ended.error ?? `exit status ${ended.status}`}\n${ended.stderr}`;
  return { output: ended.stdout, error: ended.status === 0 ? undefined : error };
}
