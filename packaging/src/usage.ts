import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../scripts/workspace.js";
import type { Sandbox } from "./sandbox.js";

const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const BIN = "node_modules/.bin/ai-em";
const near = (values: number[], digits: number): unknown[] =>
  values.map((value) => expect.closeTo(value, digits));

/** Declares the test that the command works in `project`, with its workers. */
export function testCommand(getSandbox: () => Sandbox, project: string, bin: string = BIN): void {
  it("solves a system by the command", async () => {
    // Exact algebra on this many roots is moved to a worker.
    const args = ["solve", "x^3 = 2", "y^3 = x", "--solver", "groebner", "--json"];
    expect(JSON.parse(await getSandbox().run(project, bin, ...args)).roots).toHaveLength(9);
  });
}

/** Declares the test that each of `names` can be imported and required in `project`. */
export function testLoading(
  getSandbox: () => Sandbox,
  project: string,
  names: readonly string[],
): void {
  it("gives the same exports by import and by require", async () => {
    const loaded = JSON.parse(await getSandbox().run(project, "node", "load.mjs", ...names));
    expect(loaded).toHaveLength(names.length);
    for (const { imported, required } of loaded) {
      expect(imported).not.toEqual([]);
      expect(required).toEqual(imported);
    }
  });
}

/** Declares the tests of a whole install in `project`. `typed` names more programs to type-check. */
export function testUsage(
  getSandbox: () => Sandbox,
  project: string,
  typed: readonly string[] = [],
): void {
  const run = (program: string, ...args: string[]) => getSandbox().run(project, program, ...args);
  const command = (...args: string[]) => run(BIN, ...args);

  it.each([
    ["import", "by-import.mjs"],
    ["require", "by-require.cjs"],
  ])("fits by %s, on the calling thread and on workers", async (_, file) => {
    const { here, onWorkers } = JSON.parse(await run("node", file));
    expect(here.coefficients).toEqual(near([2, -3, 0.5], 6));
    expect(here.workersStarted).toBe(0);
    expect(here.kernelsStarted).toBeGreaterThan(0);
    expect(onWorkers.coefficients).toEqual(here.coefficients);
    expect(onWorkers.workersStarted).toBeGreaterThan(0);
    expect(onWorkers.kernelsStarted).toBe(0);
  });

  it("has types for import and for require", async () => {
    const flags = [
      "--noEmit",
      "--strict",
      "--exactOptionalPropertyTypes",
      "--module",
      "node16",
      "--skipDefaultLibCheck",
    ];
    expect(await run("node", TSC, ...flags, "typed.mts", "typed.cts", ...typed)).toBe("");
  });

  it("fits the example table by the command, with a report", async () => {
    const table = join(ROOT, "examples/deliveries.csv");
    const flags = ["--target", "fuel_litres", "--json", "--report", "report.html"];
    const { coefficients } = JSON.parse(await command("fit", table, ...flags));
    expect(coefficients).toEqual(near([0.09, 0.004, 0.03], 3));
    expect(readFileSync(join(getSandbox().folder, project, "report.html"), "utf8")).toMatch("<svg");
  });

  testCommand(getSandbox, project);
}
